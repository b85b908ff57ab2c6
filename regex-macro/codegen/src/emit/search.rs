//! The constants of the shared search loops, as expressions of the run time's types.

use regex_core::compiler::{Haystack, Keys, Parts, Piece, Scan, Search};

use super::filter;
use super::literal::{at_least, at_most, bytes, join};
use super::parts::function_pointer;

/// An `rt::Pattern`.
pub fn pattern(search: &Search, parts: &Parts) -> String {
    let first = match (search.scans.first, parts.alphabet.haystack) {
        (Some(first), _) => bytes(&Vec::from_iter(
            (0..=255).map(|byte| u8::from(first.contains(byte))),
        )),
        (None, Haystack::Str) => "&rt::ANY_START".into(),
        (None, Haystack::Bytes) => "&rt::ANY_BYTE".into(),
    };
    let some =
        |value: Option<String>| value.map_or("None".into(), |value| format!("Some({value})"));
    format!(
        "rt::Pattern {{ nfa: NFA, root: {}, machine: {}, partial: {}, fallback: {}, lazy: rt::Lazy::{:?}, anchored: {}, min_len: {}, \
         first: {first}, scans: &[{}], resumable: {}, peeks: {}, opening_run: {} }}",
        search.root,
        function_pointer(search.machine),
        search.partial,
        some(search.fallback.then(|| "&rt::FALLBACK".into())),
        search.lazy,
        search.anchored,
        at_least(search.min_len),
        join(&search.scans.choices, ", ", scan),
        search.resumable,
        parts.peeks(),
        some(
            search
                .scans
                .opening_run
                .as_ref()
                .map(|stops| format!("*{}", bytes(stops)))
        ),
    )
}

/// A slice of `rt::Member`.
pub fn members(members: &[(usize, Search)], parts: &Parts) -> String {
    let member = |(index, search): &(usize, Search)| {
        format!(
            "rt::Member {{ index: {index}, pattern: {} }}",
            pattern(search, parts)
        )
    };
    format!("&[{}]", join(members, ",\n", member))
}

/// An `rt::Keys`.
pub fn keys(keys: &Keys, members: &str) -> String {
    format!(
        "rt::Keys {{ filter: &{}, slack: {}, rows: {}, masks: {}, words: {}, owners: {}, members: {members} }}",
        filter::filter(&keys.filter),
        keys.filter.slack(),
        bytes(&keys.rows),
        bytes(&keys.masks),
        keys.words,
        bytes(&keys.owners),
    )
}

fn scan(scan: &Scan) -> String {
    let piece = |piece: &Piece| {
        format!(
            "rt::Piece {{ stops: *{}, max: {}, chars: {} }}",
            bytes(&piece.stops()),
            at_most(piece.max),
            at_most(piece.chars)
        )
    };
    let filter = filter::of_scan(scan);
    format!(
        "rt::Scan {{ filter: &{filter}, slack: {}, len: {}, behind: {}, zero: {}, rare: {}, min: {}, reach: {}, walks: &[{}] }}",
        scan.filter.slack(),
        scan.len,
        scan.leads.behind,
        scan.zero,
        scan.rare,
        at_least(scan.leads.min),
        at_most(Some(scan.leads.reach)),
        join(&scan.leads.walks, ", ", |walk| format!(
            "&[{}]",
            join(walk, ", ", piece)
        )),
    )
}
