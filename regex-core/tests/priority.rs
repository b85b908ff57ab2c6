//! The backtracking definition keeps what `proofs/` proves of its twin, under the same names.

#[expect(dead_code, reason = "only the seed and the alphabet are used here")]
mod laws;

use std::collections::BTreeMap;
use std::rc::Rc;

use laws::{ALPHABET, DEPTH, config};
use proptest::prelude::*;
use regex_core::backtracking::{Match, Pattern, Text};
use regex_core::{Exp, denotational};

fn text(symbols: &[char]) -> Text<'_, char> {
    let looks = &|_, _| true;
    Text { symbols, looks }
}

fn class(members: &[char]) -> Pattern<char> {
    Pattern::Class(members.into())
}

fn pattern() -> impl Strategy<Value = Pattern<char>> {
    let leaf = prop_oneof![
        1 => Just(Pattern::Empty),
        4 => prop::sample::subsequence(&ALPHABET, 0..=2).prop_map(|members| class(&members)),
    ];
    leaf.prop_recursive(3, 10, 2, |p| {
        let counts = (0..3u32, prop::option::of(0..2u32), any::<bool>());
        prop_oneof![
            (p.clone(), p.clone()).prop_map(|(p, q)| p.then(q)),
            (p.clone(), any::<usize>(), p.clone()).prop_map(|(p, id, q)| p.either(id, q)),
            (p.clone(), 1..3usize).prop_map(|(p, index)| p.group(index)),
            (p, any::<usize>(), counts).prop_map(|(p, id, (min, more, greedy))| {
                p.repeat(id, min, more.map(|more| min + more), greedy)
            }),
        ]
    })
}

fn word() -> impl Strategy<Value = Vec<char>> {
    prop::collection::vec(prop::sample::select(&ALPHABET), 0..=DEPTH)
}

fn erase(p: &Pattern<char>) -> Exp<char> {
    match p {
        Pattern::Empty | Pattern::Look(_) | Pattern::Save(_) => Exp::One,
        Pattern::Class(members) => Exp::any_of(members.iter().copied()),
        Pattern::Then(p, q) => erase(p).comp(erase(q)),
        Pattern::Either(_, p, q) => erase(p).plus(erase(q)),
        Pattern::Loop(_, body, _) => erase(body).star(),
    }
}

/// `p`, but it records no slot other than `kept`.
fn recording(p: &Pattern<char>, kept: usize) -> Pattern<char> {
    let inner = |p: &Pattern<char>| Rc::new(recording(p, kept));
    match p {
        Pattern::Save(slot) if *slot != kept => Pattern::Look(*slot),
        Pattern::Then(p, q) => Pattern::Then(inner(p), inner(q)),
        Pattern::Either(id, p, q) => Pattern::Either(*id, inner(p), inner(q)),
        Pattern::Loop(id, body, greedy) => Pattern::Loop(*id, inner(body), *greedy),
        _ => p.clone(),
    }
}

#[test]
fn rounds_prefer_nothing() {
    let choice = Pattern::Empty.either(0, class(&['a']));
    let rounds = choice.repeat(1, 1, None, true).group(1);
    let (start, end, slots) = (0, 0, BTreeMap::from([(2, 0), (3, 0)]));
    let found = rounds.preferred(&text(&['a', 'a']), 0);
    assert_eq!(found, Some(Match { start, end, slots }));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, ..config() })]

    #[test]
    fn preferred_match_exists_just_if_a_prefix_is_denoted(p in pattern(), w in word()) {
        let language = denotational(&erase(&p));
        let denotes = |end: usize| language.contains(w[..end].iter().copied());
        match p.preferred(&text(&w), 0) {
            Some(found) => prop_assert!(denotes(found.end)),
            None => prop_assert!(!(0..=w.len()).any(denotes)),
        }
    }

    #[test]
    fn priority_ignores_slots(p in pattern(), w in word(), kept in 2..6usize) {
        let mut found = p.leftmost(&text(&w), 0);
        if let Some(found) = &mut found {
            found.slots.retain(|&slot, _| slot == kept);
        }
        prop_assert_eq!(recording(&p, kept).leftmost(&text(&w), 0), found);
    }
}
