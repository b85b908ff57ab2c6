//! Samples of real patterns. A `.jsonl` file has an object with a `pattern` on each line.

use std::fs;

use regex_core::compiler::Haystack;
use serde_json::Value;

use crate::cases::text;
use crate::draw::Draw;
use crate::invoke::{self, SHIPPED, list, literal};
use crate::look_around::builds;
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

const LOOK_AROUND: &str = "look-around.jsonl";

/// The `cases` of a pattern, as a `Recorded`.
fn recorded(record: &Value) -> String {
    let group = |span: &Value| match span {
        Value::Null => "None".into(),
        _ => format!("Some({span})"),
    };
    list(items(&record["cases"]).map(|case| {
        let matches = items(&case["matches"]).map(|groups| list(items(groups).map(group)));
        format!("({}, {})", text(&case["input"]), list(matches))
    }))
}

/// Patterns with look-around that build, each with its recorded matches.
pub fn look_around(draw: &mut Draw, count: usize) -> String {
    let mut records = records(LOOK_AROUND);
    draw.rng.shuffle(&mut records);
    let built = records.iter().filter(|record| {
        builds(
            record["pattern"].as_str().expect("a pattern"),
            Haystack::Str,
        )
    });
    let case = |record| {
        format!(
            "({}, {})",
            variants(record, Haystack::Str),
            recorded(record)
        )
    };
    list(built.take(draw.scale(count)).map(case))
}

/// Patterns with look-around as text, each with its recorded matches.
pub fn recorded_matches(draw: &mut Draw) -> String {
    let case = |record: &Value| format!("({}, {})", text(&record["pattern"]), recorded(record));
    list(draw.share(records(LOOK_AROUND)).iter().map(case))
}

/// Every pattern with look-around, as text.
pub fn look_around_patterns() -> String {
    list(
        records(LOOK_AROUND)
            .iter()
            .map(|record| text(&record["pattern"])),
    )
}
