//! Samples of real patterns. A `.jsonl` file has an object with a `pattern` on each line.

use std::fs;

use regex_core::compiler::Haystack;
use serde_json::Value;

use crate::cases::text;
use crate::draw::Draw;
use crate::invoke::{self, SHIPPED, list, literal};
use crate::settings;

/// The text of a file, or none if no folder is named.
fn read(file: &str) -> String {
    settings::folder("REGEX_MACRO_CORPORA").map_or(String::new(), |folder| {
        fs::read_to_string(folder.join(file))
            .unwrap_or_else(|error| panic!("REGEX_MACRO_CORPORA: cannot read {file}: {error}"))
    })
}

fn records(file: &str) -> Vec<Value> {
    let parse = |line| serde_json::from_str(line).expect("a line of JSON");
    read(file).lines().map(parse).collect()
}

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().expect("a list").iter()
}

fn variants(record: &Value, haystack: Haystack) -> String {
    invoke::regex(&text(&record["pattern"]), haystack, SHIPPED)
}

/// Patterns from Python's packages, each with its `inputs`. Every third searches bytes.
pub fn packages(draw: &mut Draw, count: usize) -> String {
    let haystacks = [Haystack::Str, Haystack::Bytes, Haystack::Str];
    let sample = draw.sample(records("pypi.jsonl"), count);
    let cases = sample.iter().zip(haystacks.into_iter().cycle());
    list(cases.map(|(record, haystack)| {
        let inputs = list(items(&record["inputs"]).map(text));
        format!("({}, {inputs})", variants(record, haystack))
    }))
}

/// Rules that recognise user agents, and then the user agents.
pub fn user_agent_rules(draw: &mut Draw, count: usize) -> String {
    let sample = draw.sample(records("user-agent-rules.jsonl"), count);
    let rules = list(sample.iter().map(|record| variants(record, Haystack::Str)));
    format!("({rules}, {})", literal(&read("user-agents.txt")))
}
