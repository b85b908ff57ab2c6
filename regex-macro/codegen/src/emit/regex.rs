//! `Pattern`, with its `Engine`.

use regex_core::compiler::{AtZero, Earliest, Find, Plan, Purpose, Shortest, Test};

use super::parts::{self, ALWAYS, function, function_pointer};
use super::search;
use super::steps::Call;

pub fn regex(plan: &Plan, source: &str) -> String {
    let (parts, words) = (&plan.parts, plan.stream_words);
    let (any, span, filling) = (
        Call::new(parts, true),
        Call::new(parts, false),
        Call::filling(parts),
    );
    let [rare_any, rare_span] = [any, span].map(|call| Call {
        apart: plan.apart,
        ..call
    });
    let shared = parts
        .sweep(Purpose::Earliest)
        .is_some_and(|sweep| sweep.shared);
    let (earliest, feed) = match plan.earliest {
        Earliest::Table if shared => (
            "EARLIEST.earliest(haystack, start)".into(),
            "EARLIEST.feed(state, haystack, last)".into(),
        ),
        Earliest::Table => (
            "EARLIEST.earliest(SYMBOLS.reader(), haystack, start)".into(),
            "EARLIEST.feed(SYMBOLS.reader(), state, haystack, last)".into(),
        ),
        Earliest::Unordered(words) => (
            format!("NFA.earliest::<{words}>(haystack, start)"),
            format!("NFA.feed::<{words}>(state, haystack, last)"),
        ),
    };
    let earliest: String = match plan.search.anchored {
        true => format!("if start == 0 {{ {earliest} }} else {{ None }}"),
        false => earliest,
    };
    let search = |caller: &str| match plan.own_find {
        true => format!(
            "rt::find_apart(self, haystack, start, &mut rt::Caller::{caller}(), Self::find_at).span()"
        ),
        false => format!("PATTERN.find(haystack, start, &mut rt::Caller::{caller}()).span()"),
    };
    let after = |first: Option<Find>, then: &str| match first {
        Some(find) => format!("let start = ({})?.start;\n{then}", rare_any.find(find)),
        None => then.into(),
    };
    let shortest = match plan.shortest {
        Shortest::End(Find::Search) => format!("Some({}?.end)", search("alone")),
        Shortest::End(find) => format!("Some(({})?.end)", rare_span.find(find)),
        Shortest::Last => {
            "rt::Engine::is_match_at(self, haystack, start).then_some(haystack.len())".into()
        }
        Shortest::Earliest(first) => after(first, &earliest),
        Shortest::Shared => match plan.earliest {
            Earliest::Table => format!(
                "PATTERN.shortest_by(haystack, {}?, EARLIEST)",
                search("any")
            ),
            Earliest::Unordered(words) if plan.search.machine.is_none() => {
                format!("PATTERN.shortest::<{words}>(haystack, start)")
            }
            Earliest::Unordered(words) => format!(
                "PATTERN.shortest_after::<{words}>(haystack, {}?)",
                search("any")
            ),
        },
        Shortest::Waiting(first) => after(first, "NFA.shortest(haystack, start)"),
    };
    let is_match = match plan.is_match {
        Test::Find(Find::Search) => {
            format!("{}.is_some()", search("any"))
        }
        Test::Find(find) => format!("({}).is_some()", any.find(find)),
        Test::Earliest => format!("({earliest}).is_some()"),
    };
    let inline = if parts.own_loop { "_inline" } else { "" };
    let find_inline = if plan.own_find { "_inline" } else { "" };
    let (find, resume) = match plan.find {
        Find::Search => (
            format!("PATTERN.find{find_inline}(haystack, start, caller)"),
            "PATTERN.resume(haystack, pause, memo, span)",
        ),
        find => (format!("rt::Found::new({})", span.find(find)), "None"),
    };
    let (captures, resume_groups) = match filling.captures(plan.captures) {
        Some(span) => (
            format!("rt::Found::new({{ {} }})", filling.finish(&span)),
            "None",
        ),
        None if parts.own_loop && plan.groups.names.len() == 1 => (
            "let found = rt::find_apart(self, haystack, start, caller, Self::find_at);\n\
             rt::finish(found.span(), groups.as_flattened_mut(), &[]);\nfound"
                .into(),
            "GROUPS.resume(haystack, pause, memo, groups)",
        ),
        None => (
            format!("GROUPS.captures{inline}(haystack, start, groups, caller)"),
            "GROUPS.resume(haystack, pause, memo, groups)",
        ),
    };
    format!(
        "{items}\
         pub const SIEVE: rt::Sieve = {sieve};
         pub const INFO: &rt::Info = &rt::Info {{ pattern: {source:?}, names: &{names:?}, static_len: {static_len:?}, \
             anchored: {anchored}, stream_words: {words} }};
         const PATTERN: &rt::Pattern = &{pattern};
         const GROUPS: &rt::Groups = &rt::Groups {{ pattern: PATTERN, recorded: {recorded}, tagged: {tagged}, \
             derived: DERIVED, nested: {nested}, history: {history} }};
         impl rt::Engine for Pattern {{
             #[inline] fn data(&self) -> (&'static rt::Info, &'static rt::Groups) {{
                 (INFO, GROUPS)
             }}
             #[inline] fn is_match_at(&self, haystack: &[u8], start: usize) -> bool {{ {is_match} }}
             #[{hot}] fn find_at(&self, haystack: &[u8], start: usize, caller: &mut rt::Caller) -> rt::Found {{ {find} }}
             #[{hot}] fn captures_at(&self, haystack: &[u8], start: usize, groups: &mut [rt::Group], caller: &mut rt::Caller) -> rt::Found {{
                 {captures}
             }}
             #[{ALWAYS}]
             fn ask(&self, haystack: &[u8], ask: rt::Ask<'_>) -> Option<usize> {{
                 match ask {{
                     rt::Ask::Shortest(start) => {{ {shortest} }}
                     rt::Ask::Prefix => {prefix},
                     rt::Ask::Whole => {is_full_match},
                     rt::Ask::WholeGroups(groups) => {full_captures},
                     rt::Ask::Feed(state, last) => {feed},
                     rt::Ask::Resume(pause, memo, span) => {resume},
                     rt::Ask::ResumeGroups(pause, memo, groups) => {resume_groups},
                 }}
             }}
         }}
         {streaming}",
        items = parts::items(parts),
        pattern = search::pattern(&plan.search, parts),
        sieve = super::filter::sieve(&plan.sieve),
        anchored = plan.search.anchored,
        hot = if parts.own_loop { ALWAYS } else { "inline" },
        recorded = plan.recorded,
        tagged = function_pointer(plan.tagged),
        history = plan.history,
        nested = if parts.nested.is_empty() { "None" } else { "Some(NESTED)" },
        names = plan.groups.names,
        static_len = plan.groups.static_len,
        prefix = prefix(plan.prefix, span),
        is_full_match = is_full_match(plan.is_full_match, span),
        full_captures = full_captures(plan.full_captures, filling),
        streaming = match plan.own_type {
            true => format!("impl rt::Streaming for Pattern {{ type State = [u32; {words}]; const START: [u32; {words}] = [0; {words}]; }}"),
            false => String::new(),
        },
    )
}

fn prefix(how: AtZero, call: Call<'_>) -> String {
    match how {
        AtZero::Own(find) => format!("{{ let start = 0; Some(({})?.end) }}", call.find(find)),
        AtZero::Machine(role) => format!("rt::prefix_end(haystack, {})", function(role)),
        AtZero::Program(role) => format!("NFA.prefix_end(haystack, {})", function_pointer(role)),
    }
}

fn is_full_match(how: AtZero, call: Call<'_>) -> String {
    let end = match how {
        AtZero::Own(find) => return format!("Some(({})?.end)", call.find(find)),
        AtZero::Machine(role) => format!("rt::whole_end(haystack, {})", function(role)),
        AtZero::Program(role) => format!("NFA.whole_end(haystack, {})", function_pointer(role)),
    };
    format!("if {} {{ {end} }} else {{ None }}", call.fits(true))
}

fn full_captures(how: AtZero, call: Call<'_>) -> String {
    match how {
        AtZero::Own(find) => format!(
            "{{ {}?; Some(haystack.len()) }}",
            call.finish(&call.find(find))
        ),
        AtZero::Machine(role) => format!(
            "rt::whole_groups(haystack, groups, {}, &DERIVED)",
            function(role)
        ),
        AtZero::Program(role) => {
            format!("GROUPS.whole(haystack, groups, {})", function_pointer(role))
        }
    }
}
