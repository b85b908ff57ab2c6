//! The loops over matches and over tokens, by brute force from a single search.

use crate::{Groups, Span, Token};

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

/// The tokens of `h`. `offer` gives the end of the match that a member prefers at a position.
pub fn tokens(
    h: &[u8],
    is_str: bool,
    members: usize,
    offer: impl Fn(usize, usize) -> Option<usize>,
) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::<Token>::new(), 0);
    while let Some(after) = starts(h, at + 1, is_str).next() {
        let offers = (0..members).filter_map(|member| Some((member, offer(member, at)?)));
        let best = offers
            .filter(|&(_, end)| end > at)
            .rev()
            .max_by_key(|&(_, end)| end);
        match (best, tokens.last_mut()) {
            (Some((member, end)), _) => tokens.push(Ok((member, [at, end]))),
            (None, Some(Err([_, end]))) => *end = after,
            (None, _) => tokens.push(Err([at, after])),
        }
        at = best.map_or(after, |(_, end)| end);
    }
    tokens
}
