//! `Pattern`, with its `Engine`.

use regex_core::compiler::{Earliest, Find, Plan, Purpose, Role, Shortest, Test};

use super::literal::at_most;
use super::parts::{self, function_pointer};
use super::search;
use super::steps::Call;

pub fn regex(plan: &Plan, source: &str) -> String {
    let (parts, words) = (&plan.parts, plan.stream_words);
    let (any, span, filling) = (
        Call::new(parts, true),
        Call::new(parts, false),
        Call::filling(parts),
    );
    let shared = parts
        .sweep(Purpose::Earliest)
        .is_some_and(|sweep| sweep.shared);
    let (earliest, feed) = match plan.earliest {
        Earliest::Table if shared => (
            "EARLIEST.earliest(haystack, start)".into(),
            "EARLIEST.feed(state, chunk, last)".into(),
        ),
        Earliest::Table => (
            "EARLIEST.earliest(SYMBOLS.reader(), haystack, start)".into(),
            "EARLIEST.feed(SYMBOLS.reader(), state, chunk, last)".into(),
        ),
        Earliest::Unordered(words) => (
            format!("NFA.earliest::<{words}>(haystack, start)"),
            format!("NFA.feed::<{words}>(state, chunk, last)"),
        ),
    };
    let earliest: String = match plan.search.anchored {
        true => format!("if start == 0 {{ {earliest} }} else {{ None }}"),
        false => earliest,
    };
    let after = |first: Option<Find>, then: &str| match first {
        Some(find) => format!("let [start, _] = ({})?;\n{then}", any.find(find)),
        None => then.into(),
    };
    let shortest = match plan.shortest {
        Shortest::End(find) => format!(
            "let memo = &mut rt::Memo::new();\nSome(({})?[1])",
            span.find(find)
        ),
        Shortest::Earliest(first) => after(first, &earliest),
        Shortest::Waiting(first) => after(first, "NFA.shortest(haystack, start)"),
    };
    let is_match = match plan.is_match {
        Test::Find(find) => any.find(find),
        Test::Earliest => earliest,
    };
    let captures = match filling.captures(plan.captures) {
        Some(span) => filling.finish(&span),
        None => "GROUPS.captures(haystack, start, groups, memo)".into(),
    };
    format!(
        "{items}\
         pub const SIEVE: rt::Sieve = rt::Sieve({sieve});
         const PATTERN: &rt::Pattern = &{pattern};
         const GROUPS: &rt::Groups = &rt::Groups {{ pattern: PATTERN, recorded: {recorded}, tagged: {tagged}, \
             derived: DERIVED, nested: NESTED, history: {history} }};
         impl rt::Engine for Pattern {{
             #[inline] fn info(&self) -> &'static rt::Info {{
                 &rt::Info {{ pattern: {source:?}, names: &{names:?}, static_len: {static_len:?}, stream_words: {words} }}
             }}
             #[inline] fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {{ ({is_match}).is_some() }}
             #[inline] fn shortest_match_at(&self, haystack: &[u8], start: usize) -> Option<usize> {{ {shortest} }}
             #[inline] fn find_at(&self, haystack: &[u8], start: usize, memo: &mut rt::Memo) -> rt::Bounds {{ rt::bounds({find}) }}
             #[inline] fn captures_at(&self, haystack: &[u8], start: usize, groups: &mut [rt::Span], memo: &mut rt::Memo) -> bool {{
                 {captures}
             }}
             #[inline] fn find_prefix(&self, haystack: &[u8]) -> usize {{ {prefix}.end }}
             #[inline] fn is_full_match(&self, haystack: &[u8]) -> bool {{ ({is_full_match}).is_some() }}
             #[inline] fn full_captures(&self, haystack: &[u8], groups: &mut [rt::Span]) -> bool {{ {full_captures} }}
             #[inline] fn feed(&self, state: &mut [u32], chunk: &[u8], last: bool) -> rt::Verdict {{ {feed} }}
             #[inline] fn groups(&self) -> &'static rt::Groups {{ GROUPS }}
         }}
         {streaming}",
        items = parts::items(parts),
        pattern = search::pattern(&plan.search, parts),
        sieve = search::sieve(plan.sieve.as_ref()),
        recorded = plan.recorded,
        tagged = function_pointer(plan.tagged),
        history = at_most(plan.history),
        names = plan.groups.names,
        static_len = plan.groups.static_len,
        find = span.find(plan.find),
        prefix = span.attempt(Role::Prefix, "0"),
        is_full_match = span.find(plan.is_full_match),
        full_captures = filling.finish(&filling.find(plan.full_captures)),
        streaming = match plan.own_type {
            true => format!("impl rt::Streaming for Pattern {{ type State = [u32; {words}]; const START: [u32; {words}] = [0; {words}]; }}"),
            false => String::new(),
        },
    )
}
