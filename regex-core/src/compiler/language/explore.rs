//! Explores all derivatives of a term.

use super::term::{Term, Terms};
use super::translate::Direction;
use crate::compiler::alphabet::Splitter;
use crate::compiler::budget::Exhausted;
use crate::compiler::dfa::{Action, Actions, DEAD, Dfa, Edge, Source, StateId};
use crate::compiler::intern::Interner;
use crate::compiler::look::{self, Kind};
use alloc::vec::Vec;

/// The matches that an automaton reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The first to end. The automaton stops there.
    Earliest,
    /// Each one. Of several patterns that end together, the first writes its index to slot 0.
    Longest,
    /// Each one. Every pattern that ends there writes to the slot of its own index.
    All,
    /// One that ends with the input.
    Whole,
}

/// The automaton whose states are the derivatives of `root`, and the term of each state.
pub fn explore(
    terms: &mut Terms<'_>,
    root: Term,
    goal: Goal,
    direction: Direction,
) -> Result<(Dfa, Vec<Term>), Exhausted> {
    let alphabet = terms.alphabet;
    let (behind, ahead): (&[Kind], &[Kind]) = match direction {
        Direction::Forward => (&alphabet.behind, &alphabet.ahead),
        Direction::Backward => (&alphabet.ahead, &alphabet.behind),
    };
    let mut splitter = Splitter::new(alphabet, ahead);
    let (mut states, mut actions) = (Interner::default(), Actions::default());
    // A state remembers the kind of the last symbol only if an assertion may ask for it.
    let state = |states: &mut Interner, terms: &Terms<'_>, term: Term, kind: Kind| -> StateId {
        states
            .intern(&[
                term,
                if terms.asserts(term) {
                    kind
                } else {
                    look::OTHER
                }
                .into(),
            ])
            .0
    };
    state(&mut states, terms, Terms::ZERO, look::OTHER);
    let mut dfa = Dfa::new(behind, |kind| state(&mut states, terms, root, kind));

    while dfa.len() < states.len() {
        let key = states.get(dfa.len() as StateId);
        let (term, kind) = (key[0], key[1] as Kind);
        terms
            .budget
            .spend(Dfa::STATE_COST + Dfa::CELL_COST * dfa.width)?;
        let row = dfa.add_state();
        for next_kind in splitter.aheads(terms.asserts(term)) {
            let mut form = terms.expand(term, kind, next_kind.unwrap_or(look::OTHER))?;
            form.marks.sort_unstable();
            form.marks.dedup();
            let writes = match goal {
                Goal::All => form
                    .marks
                    .iter()
                    .map(|&pattern| (pattern, Source::Position))
                    .collect(),
                _ => form
                    .marks
                    .iter()
                    .take(1)
                    .map(|&pattern| (0, Source::Index(pattern)))
                    .collect(),
            };
            let accepts = form.nullable || !form.marks.is_empty();
            let action = actions.add(Action {
                accepts,
                writes,
                moves: Vec::new(),
            });
            for group in splitter
                .split(next_kind, &form.steps, &mut terms.budget)
                .iter()
            {
                let stops = accepts && goal == Goal::Earliest;
                let rest = if stops {
                    Terms::ZERO
                } else {
                    terms.derivative(&form, group[0])
                };
                let mut by_kind = [if rest == Terms::ZERO {
                    Some(DEAD)
                } else {
                    None
                }; look::KINDS];
                for &class in group {
                    let kind = behind[class as usize];
                    let next = match by_kind[kind as usize] {
                        Some(next) => next,
                        None => state(&mut states, terms, rest, kind),
                    };
                    by_kind[kind as usize] = Some(next);
                    let counts = goal != Goal::Whole || class as usize == row.len() - 1;
                    row[class as usize] = Edge {
                        next,
                        action: if counts { action } else { 0 },
                    };
                }
            }
        }
    }
    dfa.actions = actions.into_list();
    Ok((
        dfa,
        (0..states.len() as StateId)
            .map(|state| states.get(state)[0])
            .collect(),
    ))
}
