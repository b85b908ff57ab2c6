//! Checks every method of a set against the definitions of its patterns.

use fastrand::Rng;

use crate::definition::Definition;
use crate::iterate::{self, span};
use crate::{SetSubject, Variants, agree, spans};

pub fn check(rng: &mut Rng, variants: Variants<dyn SetSubject>, members: &[Definition], h: &[u8]) {
    let (patterns, is_str) = (variants[0].1.patterns(), variants[0].1.is_str());
    let starts = |from: usize| iterate::starts(h, from, is_str);
    let mut offers = vec![vec![None; members.len()]; h.len() + 1];
    for at in starts(0) {
        let offer = |member: &Definition| Some(span(&member.prefix_at(h, at)?)[1]);
        offers[at] = members.iter().map(offer).collect();
    }
    let first = |at: usize| (0..members.len()).find_map(|nth| Some((nth, [at, offers[at][nth]?])));
    let search = |from| Some(vec![Some(starts(from).find_map(first)?.1)]);
    let found = iterate::matches(h, 0, search);
    let found = Vec::from_iter(found.iter().filter_map(|groups| first(span(groups)[0])));
    let tokens = iterate::tokens(h, is_str, members.len(), |nth, at| offers[at][nth]);
    let prefixes =
        (0..members.len()).filter_map(|nth| Some((nth, members[nth].ends(h, 0).pop_last()?)));
    let longest = prefixes.rev().max_by_key(|&(_, end)| end);
    for (options, ours) in variants {
        agree!(ours.find_iter(h), found, patterns, options, h);
        agree!(ours.tokens(h), tokens, patterns, options, h);
        agree!(ours.longest_prefix(h), longest, patterns, options, h);
        for at in [0, spans::start(rng, h, is_str)] {
            let options = format!("{options}; at = {at}");
            let matches = |&nth: &usize| offers[at..].iter().any(|offers| offers[nth].is_some());
            let matched = Vec::from_iter((0..members.len()).filter(matches));
            agree!(ours.matches_at(h, at), matched, patterns, options, h);
            agree!(
                ours.is_match_at(h, at),
                !matched.is_empty(),
                patterns,
                options,
                h
            );
        }
    }
}
