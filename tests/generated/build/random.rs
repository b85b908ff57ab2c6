//! Random patterns.

use fastrand::Rng;
use regex_core::compiler::Haystack;

pub const LOOKS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];

const REPEATS: &[&str] = &[
    "*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0,4}",
];

pub fn pick<'a>(rng: &mut Rng, items: &[&'a str]) -> &'a str {
    items[rng.usize(..items.len())]
}

/// A pattern with `leaves` of what `leaf` gives, full of groups, and of loops that can be empty.
pub fn tree(rng: &mut Rng, leaves: usize, leaf: &dyn Fn(&mut Rng) -> &'static str) -> String {
    let mut pattern = if leaves == 1 {
        leaf(rng).to_string()
    } else {
        let left = rng.usize(1..leaves);
        let (left, right) = (tree(rng, left, leaf), tree(rng, leaves - left, leaf));
        if rng.u8(..5) < 3 {
            left + &right
        } else {
            format!("(?:{left}|{right})")
        }
    };
    if rng.u8(..4) == 0 {
        pattern = format!("({pattern})");
    }
    if rng.u8(..3) == 0 {
        pattern = format!(
            "(?:{pattern}){}{}",
            pick(rng, REPEATS),
            pick(rng, &["", "", "?"])
        );
    }
    pattern
}

/// A pattern that may use any of the syntax.
pub fn rich(rng: &mut Rng, haystack: Haystack) -> String {
    let (unicode, asserts, raw) = (
        rng.bool(),
        rng.bool(),
        haystack == Haystack::Bytes && rng.u8(..3) == 0,
    );
    let leaf = move |rng: &mut Rng| match rng.u8(..12) {
        0 => "",
        1 | 2 if asserts => pick(rng, LOOKS),
        3..6 if unicode => pick(
            rng,
            &[
                r"\w",
                r"\W",
                r"\d",
                r"\s",
                ".",
                "(?s:.)",
                "[^a]",
                "é",
                "(?i:k)",
                "(?i:ж)",
                r"\p{Greek}",
                "[☃𝄞]",
                r"\x{FFFD}",
            ],
        ),
        6 | 7 if raw => pick(
            rng,
            &[
                r"(?-u:\xFF)",
                "(?-u:.)",
                r"(?-u:[\x80-\xBF])",
                r"(?-u:\W)",
                r"(?-u:\xC3)",
            ],
        ),
        _ => pick(
            rng,
            &[
                "a", "a", "b", "b", "ab", "[ab]", "[a-c]", " ", r"\n", r"\r", "[0-9]",
            ],
        ),
    };
    let leaves = rng.usize(1..8);
    format!(
        "{}{}{}",
        pick(rng, &["", "", "", "", "^"]),
        tree(rng, leaves, &leaf),
        pick(rng, &["", "", "", "", "$"])
    )
}
