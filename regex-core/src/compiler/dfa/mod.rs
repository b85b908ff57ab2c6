//! Deterministic automata, and the passes over them.
//!
//! A match is reported on an *edge*, before its symbol is consumed. The symbol then serves as the
//! look-ahead that assertions need, and the end of input is one more symbol.

mod accepts;
mod attempts;
mod minimize;

pub use attempts::Attempts;

use crate::compiler::base::{Interner, narrow};
use alloc::{vec, vec::Vec};

/// A state.
pub type StateId = u32;

/// The state from which nothing matches.
pub const DEAD: StateId = 0;

/// Where a value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// The position before the symbol.
    Position,
    /// No position: the group took no part.
    Unset,
    /// A register.
    Register(u32),
    /// The index of a pattern in its set.
    Index(u32),
}

/// What happens on an edge, in the order of the fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action {
    /// Whether a match ends before the symbol.
    pub accepts: bool,
    /// The slots of the result that this match fills.
    pub writes: Vec<(u32, Source)>,
    /// Assignments to registers, one after the other.
    pub moves: Vec<(u32, Source)>,
}

impl Action {
    /// The slot for the end of a match that a look-ahead kept waiting.
    pub const END: u32 = 1;
}

/// Numbers distinct actions. 0 does nothing.
pub struct Actions {
    numbers: Interner,
    list: Vec<Action>,
}

impl Default for Actions {
    fn default() -> Actions {
        let mut numbers = Interner::default();
        numbers.intern(&[]);
        let list = vec![Action::default()];
        Actions { numbers, list }
    }
}

impl Actions {
    pub fn add(&mut self, action: Action) -> u32 {
        if !action.accepts && action.moves.is_empty() {
            return 0;
        }
        let mut key = vec![action.accepts.into(), narrow::id(action.writes.len())];
        for &(target, source) in action.writes.iter().chain(&action.moves) {
            key.extend(match source {
                Source::Position => [target, 0, 0],
                Source::Unset => [target, 1, 0],
                Source::Register(register) => [target, 2, register],
                Source::Index(pattern) => [target, 3, pattern],
            });
        }
        let (number, new) = self.numbers.intern(&key);
        if new {
            self.list.push(action);
        }
        number
    }

    pub fn into_list(self) -> Vec<Action> {
        self.list
    }
}

/// A transition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    /// The state after the symbol.
    pub next: StateId,
    /// An index into the automaton's actions.
    pub action: u32,
}

/// A deterministic automaton, perhaps with registers.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The edges of a state: one for each class, then one for the end of input.
    pub width: usize,
    pub edges: Vec<Edge>,
    pub actions: Vec<Action>,
    /// The first state for each context or, going backwards, for each class ahead.
    pub starts: Vec<StateId>,
    /// Whether a match can end a thread that might have gone on to a longer one.
    pub cuts: bool,
    pub registers: usize,
    /// Stands for all the states that the budget left unexplored.
    pub unknown: Option<StateId>,
}

impl Dfa {
    /// The work that the later passes spend on a state, and on each of its edges.
    pub const STATE_COST: usize = 60;
    pub const CELL_COST: usize = 3;

    /// An automaton with the dead state alone.
    pub fn new(width: usize, starts: Vec<StateId>) -> Dfa {
        Dfa {
            width,
            edges: vec![Edge::default(); width],
            cuts: false,
            actions: Vec::new(),
            starts,
            registers: 0,
            unknown: None,
        }
    }

    pub fn len(&self) -> usize {
        self.edges.len() / self.width
    }

    /// Adds a state whose edges are all dead.
    pub fn add_state(&mut self) -> &mut [Edge] {
        let start = self.edges.len();
        self.edges.extend_from_within(..self.width);
        &mut self.edges[start..]
    }

    pub fn row(&self, state: StateId) -> &[Edge] {
        &self.edges[state as usize * self.width..(state as usize + 1) * self.width]
    }

    pub fn accepts(&self, edge: Edge) -> bool {
        edge.action != 0 && self.actions.as_slice()[edge.action as usize].accepts
    }

    /// Whether two minimal automata do the same.
    pub fn same_as(&self, other: &Dfa) -> bool {
        let same = |(a, b): (&Edge, &Edge)| {
            a.next == b.next && self.actions[a.action as usize] == other.actions[b.action as usize]
        };
        self.starts == other.starts
            && self.len() == other.len()
            && self.edges.iter().zip(&other.edges).all(same)
    }

    /// For each state, the states with an edge to it. The dead state's list is left empty.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut lists = vec![Vec::new(); self.len()];
        let mut last = vec![DEAD; self.len()];
        let (edges, last): (&[Edge], &mut [StateId]) = (&self.edges, &mut last);
        let (mut cell, cells) = (0, edges.len());
        while cell < cells {
            let (state, next) = (narrow::id(cell / self.width), edges[cell].next as usize);
            if next != 0 && last[next] != state {
                last[next] = state;
                lists[next].push(state);
            }
            cell += 1;
        }
        lists
    }
}
