//! Stretches of an automaton that can be checked at once, with one length test and no branches.

use super::block::{Branch, Chain, Fork};
use crate::compiler::base::ByteSet;
use crate::compiler::dfa::{DEAD, Dfa, StateId};
use alloc::{vec, vec::Vec};

/// The longest chain.
const MAX_LEN: usize = 64;

/// The most tests for the paths of a fork, all of which are evaluated.
const MAX_FORK_TESTS: usize = 12;

/// The ways from one state to the next that all ways pass.
struct Link {
    paths: Vec<Vec<ByteSet>>,
    actions: Vec<u32>,
    next: StateId,
    /// The states just before `next`.
    sources: Vec<StateId>,
}

/// Finds the chains of an automaton.
pub struct Chains<'a> {
    pub dfa: &'a Dfa,
    pub predecessors: &'a [Vec<StateId>],
    /// The branches of a state, if the first byte of a symbol is enough to pick one.
    pub by_byte: &'a dyn Fn(StateId) -> Option<Vec<Branch>>,
}

impl Chains<'_> {
    /// The chain that starts with `branches`, the edges of `state` that are not part of a run.
    pub(super) fn chain(&self, state: StateId, branches: &[Branch]) -> Option<Chain> {
        let mut link = self.link(state, branches)?;
        let mut chain = Chain::default();
        loop {
            let offset = chain.sets.len();
            for (nth, &action) in link.actions.iter().enumerate() {
                chain.sets.push(
                    link.paths
                        .iter()
                        .fold(ByteSet::EMPTY, |all, path| all | path[nth]),
                );
                chain
                    .actions
                    .extend((action != 0).then_some((offset + nth, action)));
            }
            if link.paths.len() > 1 {
                chain.forks.push(Fork {
                    offset,
                    paths: link.paths,
                });
            }
            chain.next = link.next;
            // Going on past a state that has other ways in would write its code twice.
            let shared = self.dfa.starts.contains(&link.next)
                || self.predecessors[link.next as usize]
                    .iter()
                    .any(|source| !link.sources.contains(source));
            if shared || chain.sets.len() >= MAX_LEN {
                return Some(chain);
            }
            match (self.by_byte)(link.next).and_then(|branches| self.link(link.next, &branches)) {
                Some(next) => link = next,
                None => return Some(chain),
            }
        }
    }

    fn link(&self, state: StateId, branches: &[Branch]) -> Option<Link> {
        let mut ends: Vec<(StateId, Vec<ByteSet>)> = vec![(state, Vec::new())];
        let mut actions = Vec::new();
        loop {
            let (mut longer, mut action) = (Vec::new(), None);
            for (end, path) in &ends {
                let own = if actions.is_empty() {
                    branches.to_vec()
                } else {
                    (self.by_byte)(*end)?
                };
                if self.dfa.row(*end)[self.dfa.width - 1].action != 0 {
                    return None;
                }
                for Branch {
                    bytes, edge, wide, ..
                } in own
                {
                    let loops = edge.next == *end || edge.next == DEAD;
                    if wide
                        || loops
                        || self.dfa.accepts(edge)
                        || *action.get_or_insert(edge.action) != edge.action
                    {
                        return None;
                    }
                    longer.push((edge.next, [path, &[bytes][..]].concat()));
                }
            }
            actions.push(action?);
            let next = longer.first()?.0;
            if longer.len() > 1 && longer.len() * actions.len() > MAX_FORK_TESTS {
                return None;
            }
            if longer.iter().all(|(end, _)| *end == next) {
                let sources = ends.iter().map(|(end, _)| *end).collect();
                return Some(Link {
                    paths: longer.into_iter().map(|(_, path)| path).collect(),
                    actions,
                    next,
                    sources,
                });
            }
            ends = longer;
        }
    }
}
