//! Passes that make matches cheap to record.

use super::{Action, Actions, DEAD, Dfa, Edge, Source, StateId};
use crate::compiler::base::narrow;
use alloc::{vec, vec::Vec};

impl Dfa {
    /// For each state, whether every continuation of the input gives a match.
    pub fn certain(&self) -> Vec<bool> {
        let mut certain: Vec<bool> = (0..narrow::id(self.len()))
            .map(|state| self.accepts(self.row(state)[self.width - 1]))
            .collect();
        let mut changed = certain.contains(&true);
        let predecessors = if changed {
            self.predecessors()
        } else {
            Vec::new()
        };
        let mut stack: Vec<StateId> = (0..narrow::id(self.len())).collect();
        while let Some(state) = stack.pop() {
            let holds = |&edge: &Edge| certain[edge.next as usize] || self.accepts(edge);
            changed = certain[state as usize] && !self.row(state).iter().all(holds);
            if changed {
                certain[state as usize] = false;
                stack.extend_from_slice(&predecessors[state as usize]);
            }
        }
        certain
    }

    /// Drops each match that a later one is `certain` to replace. A run of `[a-z]+` then records
    /// one match, at its end.
    pub fn defer_accepts(&mut self, certain: &[bool]) {
        self.rewrite_actions(
            |_, edge| usize::from(certain[edge.next as usize]),
            |action, _| Action {
                accepts: false,
                writes: Vec::new(),
                moves: action.moves.clone(),
            },
        );
    }

    /// Makes each match unset the slots that an earlier match may have written and it does not.
    /// On `abc`, `a(?:bc|())` records group 1 and must then forget it.
    pub fn unset_stale_slots(&mut self) {
        let mut stale: Vec<Vec<u32>> = vec![Vec::new(); self.len()];
        let mut stack: Vec<StateId> = (0..narrow::id(self.len())).rev().collect();
        while let Some(state) = stack.pop() {
            let mut previous = Edge::default();
            let inherited = !stale[state as usize].is_empty();
            for &edge in self.row(state) {
                if edge.next == DEAD
                    || (edge.action == 0 && !inherited)
                    || core::mem::replace(&mut previous, edge) == edge
                {
                    continue;
                }
                let action = &self.actions[edge.action as usize];
                let slots: Vec<u32> = if action.accepts {
                    action.writes.iter().map(|&(slot, _)| slot).collect()
                } else {
                    stale[state as usize].clone()
                };
                let next = &mut stale[edge.next as usize];
                let known = next.len();
                next.extend(slots);
                next.sort_unstable();
                next.dedup();
                if next.len() > known {
                    stack.push(edge.next);
                }
            }
        }
        self.rewrite_actions(
            |state, _| if stale[state].is_empty() { 0 } else { state },
            |action, state| {
                let mut action = action.clone();
                for &slot in if action.accepts {
                    &stale[state]
                } else {
                    &stale[DEAD as usize]
                } {
                    if action.writes.iter().all(|&(written, _)| written != slot) {
                        action.writes.push((slot, Source::Unset));
                    }
                }
                action
            },
        );
    }

    /// Applies `rewrite` to the action of each edge whose `case` is not 0.
    fn rewrite_actions(
        &mut self,
        case: impl Fn(usize, Edge) -> usize,
        rewrite: impl Fn(&Action, usize) -> Action,
    ) {
        let mut actions = Actions::default();
        // For each old action, the last case that it was seen in, and what it became.
        let mut latest = vec![(usize::MAX, 0); self.actions.len()];
        for (cell, edge) in self.edges.iter_mut().enumerate() {
            if edge.action != 0 {
                let (case, old) = (case(cell / self.width, *edge), edge.action as usize);
                if latest[old].0 != case {
                    let action = &self.actions[old];
                    latest[old] = (
                        case,
                        actions.add(if case == 0 {
                            action.clone()
                        } else {
                            rewrite(action, case)
                        }),
                    );
                }
                edge.action = latest[old].1;
            }
        }
        self.actions = actions.into_list();
    }
}
