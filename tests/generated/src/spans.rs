//! Checks every method of a pattern against the regex crate.

use fastrand::Rng;
use regex_macro::Status;

use crate::oracle::Oracle;
use crate::{Common, Subject, Variants, agree, chunked, edges, haystacks};

const TEMPLATE: &[u8] = b"<$2|${1}$0>";

/// Calls `check` with the regex crate's version of `pattern`.
pub fn with_peer(pattern: &str, is_str: bool, check: impl FnOnce(&dyn Common)) {
    if is_str {
        check(
            &&regex::RegexBuilder::new(pattern)
                .size_limit(usize::MAX)
                .build()
                .unwrap(),
        )
    } else {
        check(
            &&regex::bytes::RegexBuilder::new(pattern)
                .size_limit(usize::MAX)
                .build()
                .unwrap(),
        )
    }
}

/// A position where a search may start.
pub fn start(rng: &mut Rng, haystack: &[u8], is_str: bool) -> usize {
    let at = rng.usize(..=haystack.len());
    // The middle of a character is the hardest place to start from.
    let inside = (at..haystack.len()).find(|&at| haystack[at] & 0xC0 == 0x80);
    let at = inside.filter(|_| !is_str && rng.bool()).unwrap_or(at);
    (at..haystack.len())
        .find(|&at| !is_str || haystack[at] & 0xC0 != 0x80)
        .unwrap_or(haystack.len())
}

/// Checks on haystacks made from the pattern's syntax, and on those that cover its automaton.
pub fn check(variants: Variants<dyn Subject>) {
    let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
    let hirs = [haystacks::parse(pattern, is_str)];
    let mut rng = Rng::with_seed(pattern.len() as u64);
    check_on(variants, &haystacks::around(&mut rng, &hirs, is_str, 18));
    edges::check(variants);
}

pub fn check_on(variants: Variants<dyn Subject>, haystacks: &[Vec<u8>]) {
    let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
    let (hirs, mut rng) = (
        [haystacks::parse(pattern, is_str)],
        Rng::with_seed(pattern.len() as u64),
    );
    let oracle = Oracle::new(&hirs, is_str);
    with_peer(pattern, is_str, |peer| {
        for h in haystacks {
            let at = start(&mut rng, h, is_str);
            macro_rules! expect {
                ($source:ident.$method:ident($($argument:expr),*)) => {
                    let want = $source.$method($($argument),*);
                    for (options, ours) in variants {
                        agree!(ours.$method($($argument),*), want, pattern, format!("{options}; at = {at}"), h);
                    }
                };
            }
            expect!(peer.find_iter(h));
            expect!(peer.find_at(h, at));
            expect!(peer.captures_iter(h));
            if h.len() < 400 {
                expect!(peer.captures_at(h, at));
                expect!(peer.captures_read_at(h, at));
                expect!(peer.split(h));
                expect!(peer.replace_all(h, TEMPLATE));
                expect!(peer.static_captures_len());
            }
            expect!(oracle.shortest_match_at(h, at));
            expect!(oracle.find_prefix(h));
            expect!(oracle.full_captures(h));
            let (any, later, whole) = (
                peer.find_at(h, 0).is_some(),
                peer.find_at(h, at).is_some(),
                oracle.full_captures(h).is_some(),
            );
            for (options, ours) in variants {
                agree!(ours.is_match_at(h, 0), any, pattern, options, h);
                agree!(ours.is_match_at(h, at), later, pattern, options, h);
                agree!(ours.is_full_match(h), whole, pattern, options, h);
                check_stream(&mut rng, *ours, options, h, any);
            }
            chunked::check(&mut rng, variants, h, |from| peer.captures_at(h, from));
        }
    });
}

/// Feeds `haystack` in random pieces. No status may contradict `matches`.
pub fn check_stream(
    rng: &mut Rng,
    ours: &dyn Subject,
    options: &str,
    haystack: &[u8],
    matches: bool,
) {
    let (mut chunks, mut rest, longest) = (
        Vec::new(),
        haystack,
        if haystack.len() < 100 {
            rng.usize(1..6)
        } else {
            200
        },
    );
    while !rest.is_empty() {
        chunks.extend(rest.split_off(..rng.usize(..=longest.min(rest.len()))));
    }
    let Some((statuses, answer)) = ours.stream(&chunks) else {
        return;
    };
    let wrong = if matches {
        Status::Failed
    } else {
        Status::Matched
    };
    agree!(
        (answer, statuses.contains(&wrong)),
        (matches, false),
        ours.pattern(),
        options,
        haystack
    );
}
