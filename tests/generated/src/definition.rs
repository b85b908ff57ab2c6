//! What a pattern with look-around means, by backtracking in order of priority.
//!
//! The answer comes from `regex_core::backtracking`, the twin of the definition in `proofs/`,
//! wherever that reaches, and elsewhere from a backtracker that is tested against it.

mod graph;
mod proved;

use std::cell::RefCell;
use std::collections::BTreeSet;

use crate::tree::Tree;
use crate::{Groups, iterate};
use graph::Graph;
use proved::Proved;

/// The start and the end of each group.
type Slots = Vec<Option<usize>>;

/// Whether a match may end at a position.
type Accepts<'a> = &'a dyn Fn(usize) -> bool;

pub struct Definition {
    proved: Option<Proved>,
    graph: Graph,
    is_str: bool,
}

fn groups(slots: Slots) -> Groups {
    let pairs = slots.chunks(2);
    pairs.map(|pair| Some([pair[0]?, pair[1]?])).collect()
}

impl Definition {
    pub fn new(pattern: &str, is_str: bool) -> Definition {
        let (tree, groups) = Tree::parse(pattern, is_str);
        Definition {
            proved: Proved::new(&tree, groups),
            graph: Graph::new(&tree, groups),
            is_str,
        }
    }

    /// The same without the proved definition, to compare the two.
    pub fn unproved(pattern: &str, is_str: bool) -> Definition {
        Definition {
            proved: None,
            ..Definition::new(pattern, is_str)
        }
    }

    /// Whether the proved definition decides the match at `start`.
    pub fn is_proved(&self, h: &[u8], start: usize) -> bool {
        self.by_proved(h, start, &|_| true).is_some()
    }

    fn by_proved(&self, h: &[u8], start: usize, accepts: Accepts<'_>) -> Option<Option<Slots>> {
        self.proved.as_ref()?.preferred(h, start, accepts)
    }

    fn preferred(&self, h: &[u8], start: usize, accepts: Accepts<'_>) -> Option<Groups> {
        self.by_proved(h, start, accepts)
            .unwrap_or_else(|| self.graph.preferred(h, start, accepts))
            .map(groups)
    }

    /// The preferred match that starts at `start`.
    pub fn prefix_at(&self, h: &[u8], start: usize) -> Option<Groups> {
        self.preferred(h, start, &|_| true)
    }

    pub fn full_captures(&self, h: &[u8]) -> Option<Groups> {
        self.preferred(h, 0, &|end| end == h.len())
    }

    /// The end of each match that starts at `start`.
    pub fn ends(&self, h: &[u8], start: usize) -> BTreeSet<usize> {
        let ends = RefCell::new(BTreeSet::new());
        self.preferred(h, start, &|end| {
            ends.borrow_mut().insert(end);
            false
        });
        ends.into_inner()
    }

    pub fn captures_at(&self, h: &[u8], from: usize) -> Option<Groups> {
        iterate::starts(h, from, self.is_str).find_map(|start| self.prefix_at(h, start))
    }

    pub fn captures_iter(&self, h: &[u8]) -> Vec<Groups> {
        iterate::matches(h, 0, |from| self.captures_at(h, from))
    }

    pub fn shortest_match_at(&self, h: &[u8], from: usize) -> Option<usize> {
        iterate::starts(h, from, self.is_str)
            .flat_map(|start| self.ends(h, start))
            .min()
    }
}
