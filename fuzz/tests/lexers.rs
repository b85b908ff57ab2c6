//! Derived lexers, under the adversary and the meter.

#[path = "../../tests/lex/modes.rs"]
mod modes;

use fastrand::Rng;
use regex_macro::Lex;
use regex_macro::engine::checks::{Conduct, behave, take_work};

use modes::{MODES, Plain, step_in};

#[test]
fn what_one_mode_has_proved_never_misleads_another() {
    for seed in 0..6000 {
        let mut rng = Rng::with_seed(seed);
        let letters = ["aabbé z", "aaabbbé", "ab", "aaaabbbb z"][rng.usize(..4)];
        let text = modes::text(&mut rng, letters, 60);
        behave(Conduct::Adversary(seed));
        modes::check(&mut rng, &text);
    }
}

/// The work for `text`, with the modes of `turns` in a cycle.
fn work(turns: &[usize], text: &str) -> u64 {
    let (mut lexer, mut turns) = (Plain::lexer(text), turns.iter().cycle());
    take_work();
    while !lexer.remainder().is_empty() {
        lexer = step_in(*turns.next().unwrap(), lexer, None);
    }
    take_work() + text.len() as u64
}

#[test]
fn the_work_is_linear_across_morph_and_bump() {
    let pairs = (0..MODES).flat_map(|a| (a..MODES).map(move |b| vec![a, b]));
    for turns in pairs.chain([vec![0, 1, 2, 6], vec![0, 1, 2, 3], vec![4, 6, 2, 1]]) {
        for (head, piece, tail) in [
            ("", "ab", ""),
            ("é", "ab", "é"),
            ("", "ba", "a "),
            ("", "b", "é"),
        ] {
            for (conduct, len) in [(Conduct::Impatient, 600), (Conduct::Usual, 2000)] {
                behave(conduct);
                let text = |len: usize| format!("{head}{}{tail}", piece.repeat(len));
                let [short, long] = [len, 4 * len].map(|len| work(&turns, &text(len)));
                assert!(
                    long < 7 * short,
                    "{short} to {long} for {turns:?} on {}",
                    text(2)
                );
            }
        }
    }
}
