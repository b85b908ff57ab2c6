//! Checks on haystacks too long for brute force: every variant must agree with the first.
//!
//! That is the plain simulation, which has no scan, no fallback and no memo.

use checks::{SetSubject, Subject, Variants, agree, chunked, spans};
use fastrand::Rng;

macro_rules! compare {
    ($variants:ident, $pattern:ident, $h:ident, $at:ident: $($method:ident($($argument:expr),*)),*) => {$(
        let want = $variants[0].1.$method($($argument),*);
        for (options, ours) in &$variants[1..] {
            agree!(ours.$method($($argument),*), want, $pattern, format!("{options}; at = {}", $at), $h);
        }
    )*};
}

pub fn check(rng: &mut Rng, variants: Variants<dyn Subject>, h: &[u8]) {
    let (_, plain) = variants[0];
    let (pattern, at) = (plain.pattern(), spans::start(rng, h, plain.is_str()));
    compare!(variants, pattern, h, at: find_iter(h), captures_iter(h), captures_at(h, at),
        is_match_at(h, 0), is_match_at(h, at), shortest_match_at(h, 0), shortest_match_at(h, at),
        find_prefix(h), is_full_match(h), full_captures(h));
    for (options, ours) in variants {
        spans::check_stream(rng, *ours, options, h, plain.is_match_at(h, 0));
    }
    chunked::check(rng, &variants[1..], h, |from| plain.captures_at(h, from));
}

pub fn check_set(rng: &mut Rng, variants: Variants<dyn SetSubject>, h: &[u8]) {
    let (_, plain) = variants[0];
    let (patterns, at) = (plain.patterns(), spans::start(rng, h, plain.is_str()));
    compare!(variants, patterns, h, at: find_iter(h), tokens(h), longest_prefix(h),
        matches_at(h, 0), matches_at(h, at), is_match_at(h, 0), is_match_at(h, at));
}
