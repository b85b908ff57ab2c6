//! The loops over matches and over tokens, by brute force from a single search.

use crate::{Groups, Span};

/// The positions from `from` on where a match may start.
pub fn starts(h: &[u8], from: usize, is_str: bool) -> impl Iterator<Item = usize> {
    (from..=h.len()).filter(move |&at| !is_str || h.get(at).is_none_or(|byte| byte & 0xC0 != 0x80))
}

pub fn span(groups: &Groups) -> Span {
    groups[0].expect("group 0 takes part")
}

/// Each match from `from` on. An empty match where the last one ended does not count.
pub fn matches(
    h: &[u8],
    mut from: usize,
    mut search: impl FnMut(usize) -> Option<Groups>,
) -> Vec<Groups> {
    let mut found: Vec<Groups> = Vec::new();
    while from <= h.len()
        && let Some(groups) = search(from)
    {
        let [_, end] = span(&groups);
        if found.last().is_some_and(|last| span(last)[1] == end) {
            from += 1;
        } else {
            from = end;
            found.push(groups);
        }
    }
    found
}
