//! Random sets against the regex crate's PikeVM, on the patterns together and one by one.

use std::slice;

use generated_tests::{
    SetSubject, Variants, agree, cases, haystacks, iterate, oracle::Oracle, spans,
};

#[test]
fn sets_agree_with_their_members() {
    static CASES: &[Variants<dyn SetSubject>] = cases!("sets");
    let mut rng = fastrand::Rng::with_seed(0);
    for &variants in CASES {
        let (patterns, is_str) = (variants[0].1.patterns(), variants[0].1.is_str());
        let hirs: Vec<_> = patterns
            .iter()
            .map(|pattern| haystacks::parse(pattern, is_str))
            .collect();
        let together = Oracle::new(&hirs, is_str);
        let members: Vec<_> = hirs
            .iter()
            .map(|hir| Oracle::new(slice::from_ref(hir), is_str))
            .collect();
        for h in &haystacks::around(&mut rng, &hirs, is_str, 20) {
            let at = if rng.bool() {
                0
            } else {
                spans::start(&mut rng, h, is_str)
            };
            let matched: Vec<_> = (0..members.len())
                .filter(|&index| members[index].shortest_match_at(h, at).is_some())
                .collect();
            let prefixes = members
                .iter()
                .enumerate()
                .filter_map(|(index, member)| Some((index, member.longest_prefix(h)?)));
            let (longest, found) = (
                prefixes.rev().max_by_key(|&(_, end)| end),
                together.find_iter(h),
            );
            // Asking each member at each position takes time, so only the start is read.
            let len =
                iterate::starts(h, h.len().min((3000 / members.len()).min(400)), is_str).next();
            let head = &h[..len.unwrap()];
            let offer = |index: usize, at| members[index].prefix_at(head, at);
            let tokens = iterate::tokens(head, is_str, members.len(), offer);
            for (options, ours) in variants {
                agree!(ours.tokens(head), tokens, patterns, options, head);
                agree!(ours.matches_at(h, at), matched, patterns, options, h);
                agree!(
                    ours.is_match_at(h, at),
                    !matched.is_empty(),
                    patterns,
                    options,
                    h
                );
                agree!(ours.find_iter(h), found, patterns, options, h);
                agree!(ours.longest_prefix(h), longest, patterns, options, h);
            }
        }
    }
}
