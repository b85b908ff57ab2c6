//! The exact decisions, against the reference semantics on every short word.

#[allow(dead_code)]
mod laws;

use laws::{ALPHABET, config, exp};
use proptest::prelude::*;
use regex_core::compiler::{self, Formula, Haystack, Relation};
use regex_core::{Counterexample, Exp, Lang, disjoint, equivalent, operational, subset};

const RELATIONS: [Relation; 3] = [Relation::Equivalent, Relation::Subset, Relation::Disjoint];

fn refutes(relation: Relation, left: bool, right: bool) -> bool {
    match relation {
        Relation::Equivalent => left != right,
        Relation::Subset => left && !right,
        Relation::Disjoint => left && right,
    }
}

/// The length of the shortest word that refutes `relation`, if there is one within `depth`.
fn brute_force(
    relation: Relation,
    left: &Lang<char>,
    right: &Lang<char>,
    depth: usize,
) -> Option<usize> {
    if refutes(relation, left.eps(), right.eps()) {
        return Some(0);
    }
    let depth = depth.checked_sub(1)?;
    let after = |a| brute_force(relation, &left.delta(a), &right.delta(a), depth);
    ALPHABET.iter().filter_map(after).min().map(|len| len + 1)
}

fn confirm(
    relation: Relation,
    left: &Exp<char>,
    right: &Exp<char>,
    found: Option<Counterexample<char>>,
) {
    let (left, right) = (operational(left), operational(right));
    let len = found.as_ref().map(|found| found.word.len());
    assert_eq!(
        brute_force(relation, &left, &right, len.unwrap_or(4)),
        len,
        "{relation:?}"
    );
    if let Some(Counterexample {
        word,
        in_left,
        in_right,
    }) = found
    {
        assert_eq!(
            (left.contains(word.clone()), right.contains(word)),
            (in_left, in_right)
        );
        assert!(refutes(relation, in_left, in_right));
    }
}

/// `exp` as a pattern, if it has no Boolean operator.
fn pattern(exp: &Exp<char>) -> Option<String> {
    Some(match exp {
        Exp::Zero => "[a&&b]".into(),
        Exp::One => "(?:)".into(),
        Exp::Char(c) => c.to_string(),
        Exp::Plus(a, b) => format!("(?:{}|{})", pattern(a)?, pattern(b)?),
        Exp::Comp(a, b) => pattern(a)? + &pattern(b)?,
        Exp::Star(inner) => format!("(?:{})*", pattern(inner)?),
        Exp::And(..) | Exp::Not(_) => return None,
    })
}

fn formula(exp: &Exp<char>) -> Option<Formula> {
    Some(match exp {
        Exp::And(a, b) => Formula::And(vec![formula(a)?, formula(b)?]),
        Exp::Plus(a, b) => Formula::Or(vec![formula(a)?, formula(b)?]),
        Exp::Not(inner) => Formula::Not(formula(inner)?.into()),
        _ => Formula::Pattern(compiler::parse(&pattern(exp)?, Haystack::Str).unwrap()),
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, ..config() })]

    #[test]
    fn counterexamples_are_real_and_shortest(e in exp(), f in exp()) {
        for (relation, decide) in RELATIONS.into_iter().zip([equivalent, subset, disjoint]) {
            confirm(relation, &e, &f, decide(&e, &f, &ALPHABET).err());
        }
    }

    #[test]
    fn so_are_those_of_the_macros(e in exp(), f in exp()) {
        let (Some(left), Some(right)) = (formula(&e), formula(&f)) else { return Ok(()) };
        for relation in RELATIONS {
            let found = compiler::decide(relation, &left, &right).unwrap().map(|found| Counterexample {
                word: found.input.chars().collect(),
                in_left: found.in_left,
                in_right: found.in_right,
            });
            confirm(relation, &e, &f, found);
        }
    }

    #[test]
    fn laws_are_proved(e in exp(), f in exp()) {
        let denested = e.clone().star().comp(f.clone().comp(e.clone().star()).star());
        prop_assert_eq!(equivalent(&e.clone().plus(f.clone()).star(), &denested, &ALPHABET), Ok(()));
        prop_assert_eq!(subset(&e.clone().and(f), &e, &ALPHABET), Ok(()));
        prop_assert_eq!(disjoint(&e, &!e.clone(), &ALPHABET), Ok(()));
    }
}

#[test]
fn a_complement_is_over_the_given_alphabet() {
    let (everything, runs) = (!Exp::Zero, Exp::Char('a').star());
    assert_eq!(equivalent(&everything, &runs, &['a']), Ok(()));
    assert_eq!(
        equivalent(&everything, &runs, &['a', 'z'])
            .unwrap_err()
            .word,
        ['z']
    );
}
