//! Decides claims about patterns, for the build-time assertions.

use super::alphabet::{Class, Units};
use super::budget::Budget;
use super::error::Error;
use super::language::{self, Direction, Terms};
use super::lower::Lowered;
use super::request::{Formula, Options, Relation};
use alloc::{string::String, vec::Vec};

const BUDGET: usize = 30_000_000;

/// An input that refutes a claim. None has fewer characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    /// The input.
    pub input: String,
    /// Whether the left pattern matches all of it.
    pub in_left: bool,
    /// Whether the right one does.
    pub in_right: bool,
}

/// Decides `relation` between the strings that `left` and `right` match whole.
pub fn decide(
    relation: Relation,
    left: &Formula,
    right: &Formula,
) -> Result<Option<Counterexample>, Error> {
    let Lowered { alphabet, exprs } = Lowered::over(
        Units::Chars,
        &[left.clone(), right.clone()],
        Options::default(),
        false,
    )?;
    let samples: Vec<(usize, char)> = alphabet
        .ranges
        .iter()
        .map(|ranges| sample(ranges))
        .collect();
    let mut classes: Vec<Class> = (0..alphabet.len() as Class).collect();
    classes.sort_by_key(|&class| samples[class as usize]);

    let mut terms = Terms::new(&alphabet, Budget::new(BUDGET));
    let mut term = |index: usize| {
        language::translate(&mut terms, &exprs[index], Terms::ONE, Direction::Forward)
    };
    let pair = term(0).and_then(|left| Ok([left, term(1)?]));
    let witness = pair.and_then(|pair| language::distinguish(&mut terms, relation, pair, &classes));
    Ok(witness
        .map_err(|_| Error::Work)?
        .map(|witness| Counterexample {
            input: witness
                .word
                .iter()
                .map(|&class| samples[class as usize].1)
                .collect(),
            in_left: witness.accepted[0],
            in_right: witness.accepted[1],
        }))
}

/// The most readable character of a class, after its rank: the lower, the more readable.
fn sample(ranges: &[(u32, u32)]) -> (usize, char) {
    let tests: [fn(char) -> bool; 7] = [
        |c| c.is_ascii_lowercase(),
        |c| c.is_ascii_alphanumeric(),
        |c| c.is_ascii_graphic(),
        |c| c == ' ',
        |c| c.escape_debug().len() == 1,
        |c| c.is_ascii_whitespace(),
        |_| true,
    ];
    let chars = ranges
        .iter()
        .flat_map(|&(low, high)| (low..=high).take(256))
        .filter_map(char::from_u32)
        .take(1024);
    let found = tests
        .iter()
        .enumerate()
        .find_map(|(rank, test)| Some((rank, chars.clone().find(|&c| test(c))?)));
    found.unwrap_or((tests.len(), char::REPLACEMENT_CHARACTER))
}
