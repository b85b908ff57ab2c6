//! Random expressions and languages, and the comparison that the laws are stated in.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regex_core::{Exp, Lang, denotational};

/// Expressions use only the first two symbols: a complement must accept the third unprompted.
pub const ALPHABET: [char; 3] = ['a', 'b', 'c'];
pub const DEPTH: usize = 4;

/// The same cases on every run, unless `PROPTEST_RNG_SEED` or `PROPTEST_CASES` asks for others.
pub fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(1964),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn exp() -> impl Strategy<Value = Exp<char>> {
    let leaf = prop_oneof![
        1 => Just(Exp::Zero),
        1 => Just(Exp::One),
        6 => prop::sample::select(&ALPHABET[..2]).prop_map(Exp::Char),
    ];
    leaf.prop_recursive(3, 10, 2, |exp| {
        let pair = (exp.clone(), exp.clone());
        prop_oneof![
            3 => pair.clone().prop_map(|(e, f)| e.plus(f)),
            3 => pair.clone().prop_map(|(e, f)| e.comp(f)),
            2 => exp.clone().prop_map(Exp::star),
            1 => pair.prop_map(|(e, f)| e.and(f)),
            1 => exp.prop_map(|e| !e),
        ]
    })
}

/// The laws hold of all languages, so half of these come from no expression.
pub fn lang() -> impl Strategy<Value = Lang<char>> {
    prop_oneof![
        exp().prop_map(|e| denotational(&e)),
        any::<u64>().prop_map(scattered),
    ]
}

/// A language that has about a quarter of all words, picked by a hash.
fn scattered(hash: u64) -> Lang<char> {
    Lang::new(hash >> 62 == 0, move |&a| {
        let mixed = hash.rotate_left(29) ^ u64::from(a);
        scattered(mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15))
    })
}

pub fn bisimilar(l: &Lang<char>, m: &Lang<char>) -> bool {
    l.bisimilar(m, &ALPHABET, DEPTH)
}
