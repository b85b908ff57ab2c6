//! The shape of one state: the run that it skips, and how it picks its edge.

use super::block::{Body, Branch, Run};
use super::chain::Chains;
use crate::compiler::base::{ByteSet, Haystack, narrow, sort_by};
use crate::compiler::dfa::{DEAD, Dfa, Edge, StateId};
use crate::compiler::expr::{Alphabet, Units};
use alloc::vec::Vec;

/// Past this many ranges of bytes, a jump on the class beats comparing with each.
const MAX_COMPARES: usize = 7;

pub(super) struct Shaper<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a Alphabet,
    pub plain: bool,
    pub predecessors: Vec<Vec<StateId>>,
}

impl Shaper<'_> {
    pub fn shape(&self, state: StateId) -> (Option<Run>, Body) {
        let end = self.dfa.row(state)[self.dfa.width - 1];
        let stays = |branch: &Branch| {
            !self.plain
                && branch.edge
                    == Edge {
                        next: state,
                        action: 0,
                    }
        };
        let Some(mut branches) = self.by_byte(state) else {
            let branches = self.by_class(state);
            let run = branches
                .iter()
                .find(|branch| stays(branch) && !branch.bytes.is_empty());
            let run = run.map(|branch| Run {
                bytes: branch.bytes,
                limit: None,
            });
            return (
                run,
                Body::Match {
                    by_class: true,
                    branches,
                    end,
                },
            );
        };
        let run = branches.iter().position(stays).map(|index| Run {
            bytes: branches.remove(index).bytes,
            limit: None,
        });
        if !self.plain {
            let chains = Chains {
                dfa: self.dfa,
                predecessors: &self.predecessors,
                by_byte: &|state| self.by_byte(state),
            };
            if let Some(chain) = chains.chain(state, &branches) {
                return (run, Body::Chain(chain));
            }
            if let (None, Some((run, next))) = (run, self.counted_run(state, &branches)) {
                return (Some(run), Body::Goto(next));
            }
        }
        // The branch with the most ranges can be the default one, if no byte is left over.
        let mut compares: Vec<usize> = branches
            .iter()
            .map(|branch| branch.bytes.ranges().len())
            .collect();
        sort_by(&mut compares, Ord::cmp);
        if branches
            .iter()
            .map(|branch| branch.bytes.len())
            .sum::<usize>()
            + run.map_or(0, |run| run.bytes.len())
            == 256
        {
            compares.pop();
        }
        let by_class = compares.iter().sum::<usize>() > MAX_COMPARES
            && branches.len() > 1
            && self.alphabet.decoded.is_empty();
        (
            run,
            Body::Match {
                by_class,
                branches,
                end,
            },
        )
    }

    fn by_class(&self, state: StateId) -> Vec<Branch> {
        let mut branches: Vec<Branch> = Vec::new();
        let (row, bytes): (&[Edge], &[ByteSet]) = (self.dfa.row(state), &self.alphabet.bytes);
        for class in 0..bytes.len() {
            let edge = row[class];
            if edge.next | edge.action == 0 {
                continue;
            }
            match branches.iter_mut().rfind(|branch| branch.edge == edge) {
                Some(branch) => {
                    branch.bytes |= bytes[class];
                    branch.classes.push(narrow::id(class));
                }
                None => branches.push(Branch {
                    bytes: bytes[class],
                    classes: [narrow::id(class)].into(),
                    edge,
                    wide: false,
                }),
            }
        }
        branches
    }

    /// The branches of `state`, if the first byte of a symbol is enough to pick one.
    fn by_byte(&self, state: StateId) -> Option<Vec<Branch>> {
        let high = self.high_edge(state)?;
        let mut branches = self.by_class(state);
        if let Some(branch) = branches.iter_mut().find(|branch| branch.edge == high) {
            branch.bytes |= ByteSet::HIGH;
            // A run over all non-ASCII bytes swallows the rest of the character.
            let swallowed = !self.plain
                && self.high_edge(high.next)
                    == Some(Edge {
                        next: high.next,
                        action: 0,
                    });
            branch.wide = self.alphabet.units == Units::Chars && high.next != DEAD && !swallowed;
        }
        Some(branches)
    }

    /// The one edge for all the symbols that would need decoding, if they share one.
    pub fn high_edge(&self, state: StateId) -> Option<Edge> {
        let row = self.dfa.row(state);
        let Some(&first) = self.alphabet.decoded.first() else {
            return Some(Edge::default());
        };
        let edge = row[first as usize];
        // Only on `str` does the first byte tell how long a character is.
        let measurable =
            self.alphabet.haystack == Haystack::Str || self.alphabet.units == Units::Bytes;
        let shared = self
            .alphabet
            .decoded
            .iter()
            .all(|&class| row[class as usize] == edge);
        (shared && (measurable || edge.next == DEAD)).then_some(edge)
    }

    /// States that differ only in how many more bytes of one set they take, as in `[a-z]{0,32}`,
    /// are one run with a limit. Gives the run and the last of the states.
    fn counted_run(&self, state: StateId, branches: &[Branch]) -> Option<(Run, StateId)> {
        let first = self.dfa.row(state);
        let counting = |branch: &&Branch| !branch.wide && branch.edge.action == 0;
        branches.iter().filter(counting).find_map(|branch| {
            let (mut last, mut next, mut limit) = (state, branch.edge.next, 0);
            let inside = |class: usize| branch.classes.binary_search(&narrow::id(class)).is_ok();
            let ascii = self
                .alphabet
                .decoded
                .first()
                .is_none_or(|&class| !inside(class as usize));
            while ascii && next != DEAD && next != last && limit < self.dfa.len() {
                let row = self.dfa.row(next);
                if !(0..row.len())
                    .rev()
                    .all(|class| row[class] == first[class] || inside(class))
                {
                    break;
                }
                (last, limit) = (next, limit + 1);
                let edge = row[branch.classes[0] as usize];
                if edge.action != 0
                    || branch
                        .classes
                        .iter()
                        .any(|&class| row[class as usize] != edge)
                {
                    break;
                }
                next = edge.next;
            }
            (2..self.dfa.len()).contains(&limit).then_some((
                Run {
                    bytes: branch.bytes,
                    limit: Some(limit),
                },
                last,
            ))
        })
    }
}
