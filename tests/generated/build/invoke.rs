//! Macro invocations as text.

use regex_core::compiler::{self, Formula, Haystack};

/// The options that each pattern is compiled with. The first six are the forms.
pub const VARIANTS: [&str; 8] = [
    "",
    "__form = code",
    "__form = table",
    "__form = simulation",
    "__form = depth",
    "__form = lazy",
    "__plain = true, __form = code",
    "optimize = size",
];
pub const FORMS: &[&str] = VARIANTS.split_at(6).0;

/// The options that users can give.
pub const SHIPPED: &[&str] = &["", "optimize = size"];

pub fn parse(pattern: &str, haystack: Haystack) -> Option<Formula> {
    compiler::parse(pattern, haystack)
        .ok()
        .map(Formula::Pattern)
}

pub fn literal(pattern: &str) -> String {
    format!("{pattern:?}")
}

fn invocations(name: &str, arguments: &str, haystack: Haystack, variants: &[&str]) -> String {
    let side = if haystack == Haystack::Str {
        "text"
    } else {
        "bytes"
    };
    let separator = if arguments.is_empty() { "" } else { ", " };
    let each = variants.iter().map(|options| {
        format!("({options:?}, generated_tests::{name}!({side}, {arguments}{separator}warnings = false, {options}))")
    });
    format!("&[{}]", each.collect::<Vec<String>>().join(", "))
}

/// A `Variants<dyn Subject>` for the macro arguments `formula`.
pub fn regex(formula: &str, haystack: Haystack, variants: &[&str]) -> String {
    invocations("subject", formula, haystack, variants)
}

/// A `Variants<dyn SetSubject>`.
pub fn set(patterns: &[String], haystack: Haystack, variants: &[&str]) -> String {
    let literals: Vec<String> = patterns.iter().map(|pattern| literal(pattern)).collect();
    invocations("set_subject", &literals.join(", "), haystack, variants)
}

/// The pattern, whether it is for `str`, and a `Function` for each variant.
pub fn functions(pattern: &str, haystack: Haystack) -> String {
    let (parameter, argument) = match haystack {
        Haystack::Str => ("&str", "str::from_utf8(haystack).unwrap()"),
        Haystack::Bytes => ("&[u8]", "haystack"),
    };
    let function = |options: &str| {
        format!(
            "({options:?}, |haystack| {{ regex_macro::regex_fn! {{ const fn test(input: {parameter}) -> bool = {pattern:?}, warnings = false, {options}; }} test({argument}) }})"
        )
    };
    format!(
        "({pattern:?}, {}, &[{}])",
        haystack == Haystack::Str,
        VARIANTS.map(function).join(", ")
    )
}

pub fn list(items: impl IntoIterator<Item = String>) -> String {
    format!(
        "&[\n{}]",
        items
            .into_iter()
            .map(|item| item + ",\n")
            .collect::<String>()
    )
}
