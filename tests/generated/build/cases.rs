//! The cases of `tests/data`.

use regex_core::compiler::Haystack;
use serde_json::Value;

use crate::draw::Draw;
use crate::invoke::{self, VARIANTS, list, literal};

/// Each line of `file` as a tuple: the pattern's variants, and then what `rest` makes of the line.
fn cases(draw: &mut Draw, file: &str, rest: impl Fn(&Value) -> String) -> String {
    list(draw.share(file.lines().collect()).into_iter().map(|line| {
        let case: Value = serde_json::from_str(line).expect("a line of JSON");
        format!(
            "({}, {})",
            invoke::regex(&text(&case["pattern"]), Haystack::Str, &VARIANTS),
            rest(&case)
        )
    }))
}

pub fn text(value: &Value) -> String {
    literal(value.as_str().expect("a string"))
}

pub fn everyday(draw: &mut Draw) -> String {
    let texts = |value: &Value| list(value.as_array().expect("a list").iter().map(text));
    cases(draw, include_str!("../../data/everyday.jsonl"), |case| {
        format!("{}, {}", texts(&case["yes"]), texts(&case["no"]))
    })
}

pub fn reported(draw: &mut Draw) -> String {
    cases(draw, include_str!("../../data/reported.jsonl"), |case| {
        let groups = case.get("groups").map_or("[]".into(), Value::to_string);
        format!(
            "{}, &{}, &{groups}",
            text(&case["haystack"]),
            case["matches"]
        )
    })
}
