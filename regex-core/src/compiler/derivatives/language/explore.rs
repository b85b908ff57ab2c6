//! Explores all derivatives of a term.

use super::term::{Direction, Term, Terms};
use crate::compiler::base::{Exhausted, Interner, narrow};
use crate::compiler::dfa::{Action, Actions, DEAD, Dfa, Edge, Source};
use crate::compiler::expr::{Class, Kind, Splitter};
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
) -> Result<(Dfa, Vec<Term>), Exhausted> {
    let alphabet = terms.alphabet;
    let (contexts, direction) = (&alphabet.contexts, terms.direction);
    let first_row = &contexts.next[..=alphabet.len()];
    // Going backwards the two sides trade places, which takes contexts that are not deep.
    let (ahead, starts): (&[Kind], Vec<Kind>) = match direction {
        Direction::Forward => (&contexts.ahead, (0..contexts.count()).collect()),
        Direction::Backward => (first_row, contexts.ahead.clone()),
    };
    let after = |kind: Kind, class: Class| match direction {
        Direction::Forward => contexts.after(kind, class),
        Direction::Backward => contexts.ahead[class as usize],
    };
    let mut splitter = Splitter::new(alphabet, ahead);
    let (mut states, mut actions) = (Interner::default(), Actions::default());
    states.intern(&[Terms::ZERO, 0]);
    let start = |kind: Kind| states.intern(&[root, terms.remembered(root, kind)]).0;
    let mut dfa = Dfa::new(alphabet.len() + 1, starts.into_iter().map(start).collect());

    while dfa.len() < states.len() {
        let key = states.get(narrow::id(dfa.len()));
        let (term, kind) = (key[0], key[1]);
        terms
            .budget
            .spend(Dfa::STATE_COST + Dfa::CELL_COST * dfa.width)?;
        let row = dfa.add_state();
        for next_kind in splitter.aheads(terms.asserts(term)) {
            let mut form = terms.expand(term, kind, next_kind.unwrap_or(0))?;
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
                let mut latest = (Kind::MAX, DEAD);
                for &class in group {
                    if rest != Terms::ZERO {
                        let kind = terms.remembered(rest, after(kind, class));
                        if kind != latest.0 {
                            latest = (kind, states.intern(&[rest, kind]).0);
                        }
                    }
                    let next = latest.1;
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
        (0..narrow::id(states.len()))
            .map(|state| states.get(state)[0])
            .collect(),
    ))
}
