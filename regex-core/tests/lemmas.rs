//! The lemmas of the paper, on random expressions and languages. `proofs/` proves them
//! under the same names.

mod laws;

use laws::{ALPHABET, DEPTH, bisimilar, config, exp, lang};
use proptest::prelude::*;
use regex_core::{Exp, Lang, denotational, operational};

type Semantics = fn(&Exp<char>) -> Lang<char>;

fn words(max_len: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    if max_len > 0 {
        for rest in words(max_len - 1) {
            all.extend(ALPHABET.map(|a| format!("{a}{rest}")));
        }
    }
    all
}

/// Membership as a textbook defines it, by trying every split. It takes no derivative.
fn matches(e: &Exp<char>, w: &str) -> bool {
    match e {
        Exp::Zero => false,
        Exp::One => w.is_empty(),
        Exp::Char(c) => w.chars().eq([*c]),
        Exp::Plus(f, g) => matches(f, w) || matches(g, w),
        Exp::Comp(f, g) => (0..=w.len()).any(|i| matches(f, &w[..i]) && matches(g, &w[i..])),
        Exp::Star(f) => {
            w.is_empty() || (1..=w.len()).any(|i| matches(f, &w[..i]) && matches(e, &w[i..]))
        }
        Exp::And(f, g) => matches(f, w) && matches(g, w),
        Exp::Not(f) => !matches(f, w),
    }
}

/// `l`, but with the opposite answer for `word`.
fn toggled(l: &Lang<char>, word: &str) -> Lang<char> {
    let word = denotational(&Exp::word(word.chars()));
    l.clone().and(!word.clone()).plus(word.and(!l.clone()))
}

/// A different language that is bisimilar to `l` to `DEPTH`, and no deeper.
fn lookalike(l: &Lang<char>, a: char) -> Lang<char> {
    toggled(l, &a.to_string().repeat(DEPTH + 1))
}

fn is_algebra_homomorphism(h: Semantics, e: &Exp<char>) -> bool {
    let interpreted = match e {
        Exp::Zero => Lang::zero(),
        Exp::One => Lang::one(),
        Exp::Char(c) => Lang::singleton(*c),
        Exp::Plus(f, g) => h(f).plus(h(g)),
        Exp::Comp(f, g) => h(f).comp(h(g)),
        Exp::Star(f) => h(f).star(),
        Exp::And(f, g) => h(f).and(h(g)),
        Exp::Not(f) => !h(f),
    };
    bisimilar(&h(e), &interpreted)
}

fn is_coalgebra_homomorphism(h: Semantics, e: &Exp<char>) -> bool {
    let keeps_delta = |a| bisimilar(&h(e).delta(a), &h(&e.delta(a)));
    h(e).eps() == e.eps() && ALPHABET.iter().all(keeps_delta)
}

/// A third coalgebra homomorphism, which owes nothing to the other two.
fn by_splitting(e: &Exp<char>) -> Lang<char> {
    fn after(e: Exp<char>, prefix: String) -> Lang<char> {
        Lang::new(matches(&e, &prefix), move |a| {
            after(e.clone(), format!("{prefix}{a}"))
        })
    }
    after(e.clone(), String::new())
}

#[test]
fn bisimilarity_sees_every_word_up_to_its_depth_and_no_longer_one() {
    let l = Lang::singleton('a').star();
    for word in words(DEPTH + 1) {
        assert_eq!(
            bisimilar(&l, &toggled(&l, &word)),
            word.len() > DEPTH,
            "{word:?}"
        );
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn bisimilarity_is_reflexive(l in lang()) {
        prop_assert!(bisimilar(&l, &l));
    }

    #[test]
    fn bisimilarity_is_symmetric(l in lang(), m in lang()) {
        for m in [m, lookalike(&l, 'a')] {
            prop_assert_eq!(bisimilar(&l, &m), bisimilar(&m, &l));
        }
    }

    #[test]
    fn bisimilarity_is_transitive(l in lang()) {
        let m = lookalike(&l, 'a');
        let n = lookalike(&m, 'b');
        prop_assert!(bisimilar(&l, &m) && bisimilar(&m, &n));
        prop_assert!(bisimilar(&l, &n));
    }

    #[test]
    fn plus_congruence(l in lang(), m in lang()) {
        prop_assert!(bisimilar(&lookalike(&l, 'a').plus(lookalike(&m, 'b')), &l.plus(m)));
    }

    #[test]
    fn comp_congruence(l in lang(), m in lang()) {
        prop_assert!(bisimilar(&lookalike(&l, 'a').comp(lookalike(&m, 'b')), &l.comp(m)));
    }

    #[test]
    fn star_congruence(l in lang()) {
        prop_assert!(bisimilar(&lookalike(&l, 'a').star(), &l.star()));
    }

    #[test]
    fn and_congruence(l in lang(), m in lang()) {
        prop_assert!(bisimilar(&lookalike(&l, 'a').and(lookalike(&m, 'b')), &l.and(m)));
    }

    #[test]
    fn not_congruence(l in lang()) {
        prop_assert!(bisimilar(&!lookalike(&l, 'a'), &!l));
    }

    #[test]
    fn denotational_is_algebra_homomorphism(e in exp()) {
        prop_assert!(is_algebra_homomorphism(denotational, &e));
    }

    #[test]
    fn denotational_is_coalgebra_homomorphism(e in exp()) {
        prop_assert!(is_coalgebra_homomorphism(denotational, &e));
    }

    #[test]
    fn operational_is_algebra_homomorphism(e in exp()) {
        prop_assert!(is_algebra_homomorphism(operational, &e));
    }

    #[test]
    fn operational_is_coalgebra_homomorphism(e in exp()) {
        prop_assert!(is_coalgebra_homomorphism(operational, &e));
    }

    #[test]
    fn coalgebra_homomorphisms_are_unique(e in exp()) {
        prop_assert!(is_coalgebra_homomorphism(by_splitting, &e));
        prop_assert!(bisimilar(&by_splitting(&e), &operational(&e)));
        prop_assert!(bisimilar(&by_splitting(&e), &denotational(&e)));
    }

    #[test]
    fn operational_and_denotational_are_bisimilar(e in exp(), f in exp()) {
        for e in [e.clone(), e.clone().comp(f.clone()), e.plus(f).star()] {
            prop_assert!(bisimilar(&operational(&e), &denotational(&e)));
        }
    }

    #[test]
    fn contains_is_textbook_membership(e in exp()) {
        let l = denotational(&e);
        for word in words(DEPTH) {
            prop_assert_eq!(l.contains(word.chars()), matches(&e, &word), "{:?}", word);
        }
    }
}
