//! What a failed attempt can cost, when an anchored automaton is tried at one start after another.

use super::{DEAD, Dfa, StateId};
use crate::compiler::base::{Interner, narrow};
use crate::compiler::expr::Contexts;
use alloc::{vec, vec::Vec};

/// The edges to look at before giving up on a proof of [`Attempts::Resumable`].
const MAX_WORK: usize = 100_000;

/// How attempts stay linear in the haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempts {
    /// No match starts inside the text that a failed attempt read, so the next begins after it.
    /// True of `\w+@` and false of `aab`.
    Resumable,
    /// A failed attempt reads at most this many symbols.
    Bounded(usize),
    /// They do not: the search must count what they waste.
    Unbounded,
}

impl Dfa {
    pub fn attempts(&self, contexts: &Contexts) -> Attempts {
        if self.unknown.is_some() {
            Attempts::Unbounded
        } else if !contexts.deep && self.resumable(contexts) {
            Attempts::Resumable
        } else {
            self.longest_failure(&self.starts)
                .map_or(Attempts::Unbounded, Attempts::Bounded)
        }
    }

    /// The most symbols that an attempt reads after its last match, if that is bounded.
    pub fn overreading(&self) -> Option<usize> {
        let after = self
            .edges
            .iter()
            .filter(|&&edge| edge.next != DEAD && self.accepts(edge));
        let mut states: Vec<StateId> = after.map(|edge| edge.next).chain([DEAD]).collect();
        states.dedup();
        self.longest_failure(&states)
    }

    /// Runs an attempt that has not matched yet beside one that began later, and looks for a way
    /// for the later one to match first or to outlive it.
    fn resumable(&self, contexts: &Contexts) -> bool {
        const JUST_BEGUN: u32 = 1;
        let certain = self.certain();
        let mut pairs = Interner::default();
        for &start in &self.starts {
            pairs.intern(&[start, DEAD, 0]);
        }
        let mut current = 0;
        while current < pairs.len() {
            if current * self.width > MAX_WORK {
                return false;
            }
            let key = pairs.get(narrow::id(current));
            let (first, later, begun) = (self.row(key[0]), self.row(key[1]), key[2]);
            let alone = key[1] == DEAD;
            for class in 0..self.width {
                let (edge, other) = (first[class], later[class]);
                if edge.next == DEAD && (alone || begun == JUST_BEGUN) {
                    continue;
                }
                if self.accepts(edge) || certain[edge.next as usize] {
                    continue;
                }
                if self.accepts(other) || (edge.next == DEAD && other.next != DEAD) {
                    return false;
                }
                if alone {
                    pairs.intern(&[edge.next, DEAD, 0]);
                    pairs.intern(&[
                        edge.next,
                        self.starts[contexts.next[class] as usize],
                        JUST_BEGUN,
                    ]);
                } else if other.next != DEAD && other.next != edge.next {
                    pairs.intern(&[edge.next, other.next, 0]);
                }
            }
            current += 1;
        }
        true
    }

    /// The longest path from one of `roots` that passes no match, unless there is a cycle on one.
    fn longest_failure(&self, roots: &[StateId]) -> Option<usize> {
        const NEW: usize = usize::MAX;
        const OPEN: usize = usize::MAX - 1;
        let mut lengths = vec![NEW; self.len()];
        let length: &mut [usize] = &mut lengths;
        length[DEAD as usize] = 0;
        let mut stack: Vec<StateId> = roots.to_vec();
        while let Some(&state) = stack.last() {
            let opening = length[state as usize] == NEW;
            if opening {
                length[state as usize] = OPEN;
            } else if stack.pop().is_some() && length[state as usize] != OPEN {
                continue;
            }
            let mut longest = 0;
            for &edge in self.row(state) {
                if edge.next != DEAD && !self.accepts(edge) {
                    match length[edge.next as usize] {
                        OPEN => return None,
                        NEW => stack.push(edge.next),
                        known => longest = longest.max(known),
                    }
                }
            }
            if !opening {
                length[state as usize] = longest + 1;
            }
        }
        roots.iter().map(|&start| length[start as usize]).max()
    }
}
