//! `Pattern`, with its `SetEngine`.

use regex_core::compiler::{AnyMember, Find, Marks, Parts, SetPlan};

use super::literal::join;
use super::parts::{self, constant, function_pointer};
use super::search;
use super::steps::Call;

pub fn set(plan: &SetPlan, sources: &[String]) -> String {
    let (parts, filling) = (&plan.parts, Call::filling(&plan.parts));
    let first = format!(
        "({{ let matched = &mut [0; {}]; mark(haystack, start, true, matched); rt::marked(matched) }})",
        sources.len().div_ceil(32)
    );
    let is_match = match &plan.is_match {
        // A program has few sets, so each can afford a loop of its own.
        AnyMember::Find(Find::Search) => {
            "PATTERN.find_inline(haystack, start, &mut rt::Caller::any()).span().is_some()".into()
        }
        &AnyMember::Find(find) => format!("({}).is_some()", Call::new(parts, true).find(find)),
        AnyMember::Marks => format!("{first}.is_some()"),
        AnyMember::Sampled => {
            format!("PATTERN.matches_early(haystack, start) || {first}.is_some()")
        }
    };
    let find = match filling.captures(plan.find) {
        Some(span) => {
            format!(
                "let slots = &mut [rt::Slot(0)];\nlet span = ({span})?;\nSome((slots[0].0, span))"
            )
        }
        None => "PATTERN.find_indexed(haystack, start, memo)".into(),
    };
    format!(
        "{items}\
         const PATTERN: &rt::Pattern = &{pattern};
         const LEXER: &rt::Lexer = &rt::Lexer {{ nfa: NFA, roots: &{roots:?} }};
         #[inline] fn mark(haystack: &[u8], start: usize, any: bool, matched: &mut [u32]) {{ {marks} }}
         impl rt::SetEngine for Pattern {{
             #[inline] fn patterns(&self) -> &'static [&'static str] {{ &{sources:?} }}
             #[inline] fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {{ {is_match} }}
             #[inline] fn matches_at(&self, haystack: &[u8], start: usize, matched: &mut [u32]) {{
                 mark(haystack, start, false, matched);
             }}
             #[inline] fn find_at(&self, haystack: &[u8], start: usize, memo: &mut rt::Memo) -> Option<(usize, rt::Span)> {{ {find} }}
             #[inline] fn longest_prefix(&self, haystack: &[u8]) -> Option<(usize, usize)> {{
                 let slots = &mut [rt::Slot(0)];
                 let end = {longest}.end.get()?;
                 Some((slots[0].0, end))
             }}
             #[inline] fn lexer(&self) -> (&'static rt::Lexer, Option<rt::Machine>, rt::Memo) {{ (LEXER, {token}, rt::Memo::new()) }}
         }}",
        items = parts::items(parts),
        pattern = search::pattern(&plan.search, parts),
        roots = parts.image.roots,
        marks = join(&plan.matches, "\nif any && rt::marked(matched).is_some() { return; }\n", |marks| step(marks, parts)),
        longest = filling.attempt(plan.longest, "0"),
        token = function_pointer(plan.token),
    )
}

/// A statement that marks some patterns.
fn step(marks: &Marks, parts: &Parts) -> String {
    match marks {
        Marks::Table {
            purpose,
            scans,
            patterns,
            sweeps,
        } => {
            let (table, scan) = (
                constant(*purpose),
                if *scans {
                    "PATTERN.scans.first()"
                } else {
                    "None"
                },
            );
            match patterns {
                Some(patterns) => format!(
                    "let bits = &mut [0];\n{table}.mark_all(SYMBOLS.reader(), {scan}, ({all:#X}, any), haystack, start, bits);\n\
                     rt::spread(bits[0], &{patterns:?}, matched);",
                    all = if *sweeps {
                        (1u32 << patterns.len()) - 1
                    } else {
                        0
                    }
                ),
                None => format!(
                    "{table}.mark_all(SYMBOLS.reader(), {scan}, (0, any), haystack, start, matched);"
                ),
            }
        }
        Marks::Each(members) => {
            format!(
                "rt::mark_each(const {{ {} }}, haystack, start, any, matched);",
                search::members(members, parts)
            )
        }
        Marks::Keyed(keys, members) => format!(
            "const KEYS: &rt::Keys = &{};\nKEYS.mark(haystack, start, any, &mut [0; {}], matched);",
            search::keys(keys, &search::members(members, parts)),
            members.len().div_ceil(32)
        ),
        Marks::Unordered(words) => format!("NFA.mark_all::<{words}>(haystack, start, matched);"),
    }
}
