//! Patterns that read far ahead in vain, each with the units of a text that makes them do so, and
//! with what breaks a run of those units.

use regex_core::compiler::Haystack;

use crate::draw::Draw;
use crate::invoke::{self, VARIANTS, list, literal};

type Texts = &'static [&'static str];

#[rustfmt::skip]
const PATTERNS: &[(&str, Texts, Texts)] = &[
    ("[a-z]+[0-9]|[a-z]", &["q", "ab"], &["", "", "7", " "]),
    ("([a-z]+)([0-9])|([a-z])([a-z])?", &["q", "ab"], &["", "", "7"]),
    (r"/\*.*?\*/|/", &["/* ", "/* a"], &["", "", "*/"]),
    ("(a+)b|(a*?)", &["a"], &["", "", "b", "é"]),
    ("(?:aa)+b|(?:aaa)+c|a", &["a"], &["", "b", "c"]),
    ("a(?:.*z)?", &["a", "ab", "aé"], &["", "", "z"]),
    (r"\b\w[\w ]*!|\b\w", &["é ", "ab "], &["", "", "!"]),
    ("(?m)(a)[ab]*c$|b", &["ab", "a", "aab"], &["", "c", "cc"]),
    ("a[ab]{20}[ab]*c|bd", &["a", "ab", "x"], &["", "bd", "c"]),
    ("([ab]*)a([ab]{20})c|a", &["a", "abb"], &["", "", "c"]),
    ("(a).{0,100}(b).{0,50}c|aa", &["a", "ab"], &["", "b", "c"]),
    (r"(\w+)@(\w+)\.com", &["a", "a@", "é"], &["", "@b.co", "@b.com"]),
    ("(a|ab)(c|bcd)*(e+)f", &["abcd", "c", "e"], &["a", "ae", "ef"]),
];

#[rustfmt::skip]
const SETS: &[(Texts, Texts, Texts)] = &[
    (&[r"/\*.*?\*/", "[/*]", " +"], &["/* ", "/* a"], &["", "", "*/"]),
    (&["[a-z]+[0-9]", "[a-z]", "qq"], &["q", "ab"], &["", "", "7", "é"]),
    (&["<<<.*?>>>", "(?:<<)+!"], &["<", "<<<a"], &["", ">>>", "!"]),
    (&["a[ab]{20}[ab]*c", r"\ba", "b*"], &["a", "ab"], &["", "c", " "]),
];

pub fn patterns(draw: &mut Draw) -> String {
    let kinds = PATTERNS
        .iter()
        .zip([Haystack::Bytes, Haystack::Str].into_iter().cycle());
    list(
        draw.share(kinds.collect())
            .into_iter()
            .map(|((pattern, units, breaks), haystack)| {
                let variants = invoke::regex(&literal(pattern), haystack, &VARIANTS);
                format!("({variants}, &{units:?}, &{breaks:?})")
            }),
    )
}

pub fn sets(draw: &mut Draw) -> String {
    list(
        draw.share(SETS.to_vec())
            .into_iter()
            .map(|(patterns, units, breaks)| {
                let patterns = Vec::from_iter(patterns.iter().map(|pattern| pattern.to_string()));
                let variants = invoke::set(&patterns, Haystack::Str, &VARIANTS);
                format!("({variants}, &{units:?}, &{breaks:?})")
            }),
    )
}
