//! Decides claims about patterns, for the build-time assertions.

use super::{lower, whole_automata};
use crate::compiler::base::{Budget, Error, Interner, Options, Relation, narrow, sort_by};
use crate::compiler::derivatives::language::{self, Direction, Terms, Witness};
use crate::compiler::dfa::Dfa;
use crate::compiler::expr::{Class, Expr, Units};
use crate::compiler::syntax::Formula;
use alloc::{string::String, vec, vec::Vec};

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
    let (mut alphabet, exprs) = lower(
        Some(Units::Chars),
        &[left.clone(), right.clone()],
        Options::default(),
    )?;
    let samples: Vec<(usize, char)> = alphabet
        .ranges
        .iter()
        .map(|ranges| sample(ranges))
        .collect();
    let mut classes: Vec<Class> = (0..narrow::id(alphabet.len())).collect();
    sort_by(&mut classes, |&a, &b| {
        samples[a as usize].cmp(&samples[b as usize])
    });

    let witness = if exprs.iter().any(Expr::has_conditions) {
        compare(
            relation,
            &whole_automata(&exprs, &mut alphabet, BUDGET / 3, None)?,
            &classes,
        )?
    } else {
        let mut terms = Terms::new(&alphabet, Direction::Forward, Budget::new(BUDGET));
        let mut term = |index: usize| language::translate(&mut terms, &exprs[index], Terms::ONE);
        let pair = term(0).and_then(|left| Ok([left, term(1)?]));
        let witness =
            pair.and_then(|pair| language::distinguish(&mut terms, relation, pair, &classes));
        witness.map_err(|_| Error::Work)?
    };
    Ok(witness.map(|witness| Counterexample {
        input: witness
            .word
            .iter()
            .map(|&class| samples[class as usize].1)
            .collect(),
        in_left: witness.accepted[0],
        in_right: witness.accepted[1],
    }))
}

/// A shortest word that refutes `relation` between two automata. Look-ahead has no language
/// derivatives to do that with.
fn compare(relation: Relation, pair: &[Dfa], classes: &[Class]) -> Result<Option<Witness>, Error> {
    let (mut states, mut origins) = (Interner::default(), vec![(0, 0)]);
    states.intern(&[pair[0].starts[0], pair[1].starts[0]]);
    let (mut current, mut budget) = (0, Budget::new(BUDGET / 3));
    while current < states.len() {
        budget.spend(4 * classes.len()).map_err(|_| Error::Work)?;
        let rows = [0, 1].map(|side| pair[side].row(states.get(narrow::id(current))[side]));
        let accepted = [0, 1].map(|side| pair[side].accepts(rows[side][classes.len()]));
        if relation.is_refuted_by(accepted) {
            return Ok(Some(Witness::new(&origins, current, accepted)));
        }
        for &class in classes {
            if states.intern(&rows.map(|row| row[class as usize].next)).1 {
                origins.push((current, class));
            }
        }
        current += 1;
    }
    Ok(None)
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
