//! The regex crate's test data, as cases for the public API.

use std::{collections::BTreeMap, fs, path::PathBuf};

use bstr::ByteVec;
use regex_core::compiler::Haystack;
use serde_json::Value;

use crate::draw::Draw;
use crate::invoke::{self, FORMS, list, literal};
use crate::settings;

/// Glenn Fowler's cases or the others, and why some are left out. The halves compile side by side.
pub fn half(draw: &mut Draw, fowler: bool) -> String {
    let mut paths: Vec<PathBuf> = Vec::new();
    if let Some(folder) = settings::folder("REGEX_MACRO_CONFORMANCE") {
        let entries = fs::read_dir(folder).expect("a readable folder");
        paths.extend(entries.map(|entry| entry.expect("a readable folder").path()));
    }
    paths.retain(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.ends_with(".toml") && name.starts_with("fowler-") == fowler
    });
    paths.sort();

    // Cases that share a pattern share its code.
    let mut cases: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut skipped: BTreeMap<&str, usize> = BTreeMap::new();
    for path in paths {
        let file: Value =
            toml::from_str(&fs::read_to_string(&path).expect("a readable file")).expect("TOML");
        for test in file["test"].as_array().expect("a list of tests") {
            match case(test) {
                Ok((subject, case)) => cases.entry(subject).or_default().push(case),
                Err(reason) => *skipped.entry(reason).or_default() += 1,
            }
        }
    }
    let cases = list(
        draw.share(Vec::from_iter(cases))
            .into_iter()
            .map(|(subject, cases)| format!("({subject}, {})", list(cases))),
    );
    format!(
        "Suite {{ cases: {cases}, skipped: &{:?} }}",
        Vec::from_iter(skipped)
    )
}

/// A `Compiled` and a `Case`, or why the API cannot express the test.
fn case(test: &Value) -> Result<(String, String), &'static str> {
    let flag = |name: &str, default: bool| test[name].as_bool().unwrap_or(default);
    let text = test["haystack"].as_str().expect("a haystack");
    let haystack = if flag("unescape", false) {
        Vec::unescape_bytes(text)
    } else {
        text.into()
    };
    let kind = if flag("utf8", true) {
        Haystack::Str
    } else {
        Haystack::Bytes
    };
    let bound = |index: usize, name: &str| {
        test["bounds"][index]
            .as_u64()
            .or(test["bounds"][name].as_u64())
    };
    let (start, overlapping) = (
        bound(0, "start").unwrap_or(0),
        test["search-kind"] == "overlapping",
    );
    let is_set = overlapping || test["regex"].is_array();

    if bound(1, "end").is_some_and(|end| end != haystack.len() as u64) {
        return Err(
            "no method stops before the end of the haystack while it looks past that point",
        );
    } else if kind == Haystack::Str && str::from_utf8(&haystack).is_err() {
        return Err("a `str` cannot hold the haystack");
    } else if is_set && flag("anchored", false) {
        return Err("sets have no anchored search for overlapping matches");
    } else if !flag("compiles", true) {
        return Err("the pattern is a compile error");
    } else if test.get("line-terminator").is_some()
        || test["search-kind"] == "earliest"
        || (test["match-kind"] == "all" && !overlapping)
    {
        return Err("it needs an option of regex-automata");
    }

    let flags = [
        if flag("unicode", true) { "" } else { "(?-u)" },
        if flag("case-insensitive", false) {
            "(?i)"
        } else {
            ""
        },
    ]
    .concat();
    let patterns = test["regex"]
        .as_array()
        .map_or(std::slice::from_ref(&test["regex"]), Vec::as_slice);
    let patterns: Vec<String> = patterns
        .iter()
        .map(|pattern| flags.clone() + pattern.as_str().expect("a pattern"))
        .collect();
    let compiled = match is_set {
        true => format!("Compiled::Set({})", invoke::set(&patterns, kind, FORMS)),
        false => format!(
            "Compiled::One({})",
            invoke::regex(&literal(&patterns[0]), kind, FORMS)
        ),
    };
    let case = format!(
        "Case {{ name: {}, haystack: b\"{}\", start: {start}, anchored: {}, overlapping: {overlapping}, limit: {:?}, matches: {} }}",
        test["name"],
        haystack.escape_ascii(),
        flag("anchored", false),
        test["match-limit"].as_u64(),
        list(
            test["matches"]
                .as_array()
                .expect("a list of matches")
                .iter()
                .map(expected)
        )
    );
    Ok((compiled, case))
}

/// The pattern of a match, and its span or those of all its groups.
fn expected(found: &Value) -> String {
    let spans = found.get("span").or(found.get("spans")).unwrap_or(found);
    let groups = if spans[0].is_array() {
        spans.as_array().expect("groups")
    } else {
        std::slice::from_ref(spans)
    };
    let group = |span: &Value| {
        if span[0].is_null() {
            "None".into()
        } else {
            format!("Some({span})")
        }
    };
    format!(
        "({}, {})",
        found["id"].as_u64().unwrap_or(0),
        list(groups.iter().map(group))
    )
}
