//! Which nodes can still lead to a match of the whole input.
//!
//! A thread may be alive and yet have no future: after the `a` of `a\bb|c`, no text can follow. An
//! input is good only as far as some thread has one. That depends on the context, so there is a
//! set of nodes for each.

use super::graph::{Graph, has, insert};
use crate::engine::{Nfa, Node};

/// Assertions are taken to hold if they have more contexts than this, or if the sets would take
/// more words. That can only make a prefix seem good for longer.
const MAX_CONTEXTS: usize = 8;
const MAX_WORDS: usize = 256;

pub(super) struct Live<'m> {
    sets: &'m mut [u32],
    /// The words of one set.
    words: usize,
    /// How many contexts are told apart, unless assertions are ignored.
    contexts: Option<usize>,
}

impl<'m> Live<'m> {
    /// The number of sets to make room for.
    pub fn sets(nfa: &Nfa, words: usize) -> usize {
        contexts(nfa, words).unwrap_or(1)
    }

    /// `sets` must be empty.
    pub fn new(nfa: &Nfa, graph: &mut Graph<'_>, sets: &'m mut [u32], words: usize) -> Self {
        let mut live = Live {
            sets,
            words,
            contexts: contexts(nfa, words),
        };
        while live.sweep(graph) {}
        live
    }

    pub fn has(&self, behind: usize, node: usize) -> bool {
        has(self.sets, self.bit(behind, node))
    }

    fn bit(&self, behind: usize, node: usize) -> usize {
        self.contexts.map_or(0, |_| 32 * self.words * behind) + node
    }

    /// Visits each node once, mostly after those that it leads to. Gives whether any became live.
    fn sweep(&mut self, graph: &mut Graph<'_>) -> bool {
        let (records, mut changed) = (graph.program.ops, false);
        for node in 0..records {
            // The nodes inside a counted run have no record, and each leads to the one above it.
            if let Some(first) = after(graph.node(node)).filter(|&next| next >= records) {
                let inside = |&node: &usize| after(graph.node(node)) == Some(node + 1);
                let len = (first..graph.program.len).take_while(inside).count();
                for node in (first..=first + len).rev() {
                    changed |= self.update(graph, node);
                }
            }
            changed |= self.update(graph, node);
        }
        changed
    }

    fn update(&mut self, graph: &mut Graph<'_>, node: usize) -> bool {
        let mut changed = false;
        for behind in 0..self.contexts.unwrap_or(1) {
            if !self.has(behind, node) && self.leads_on(graph, node, behind) {
                changed |= insert(self.sets, self.bit(behind, node));
            }
        }
        changed
    }

    /// Whether a thread at `node` can match, by what is known of the other nodes.
    fn leads_on(&self, graph: &mut Graph<'_>, node: usize, behind: usize) -> bool {
        let (reader, node) = (graph.reader, graph.node(node));
        let live_after = |class: usize, next: usize| self.has(reader.after(behind, class), next);
        let steps = |set: usize, next: usize| {
            (0..self.contexts.unwrap_or(1)).any(|behind| self.has(behind, next))
                && (0..graph.end()).any(|class| graph.takes(set, class) && live_after(class, next))
        };
        match node {
            Node::Accept => true,
            Node::Fail => false,
            Node::Step(set, next) => steps(set, next),
            Node::Loop {
                set, next, exit, ..
            } => self.has(behind, exit) || steps(set, next),
            Node::Choice(first, second) => self.has(behind, first) || self.has(behind, second),
            Node::Look(_, next) | Node::Tag(_, next) if !self.has(behind, next) => false,
            // One and the same symbol has to satisfy this assertion and whatever follows it.
            Node::Look(_, next) | Node::Tag(_, next) => {
                self.contexts.is_none()
                    || !graph.asserts(node)
                    || (0..=graph.end()).rev().any(|class| {
                        let mut steps = false;
                        let visit = &mut |next| steps |= live_after(class, next);
                        graph.holds(node, behind, class) && {
                            graph.start_at(next);
                            graph.follow(behind, class, visit) || steps
                        }
                    })
            }
        }
    }
}

/// The node after a symbol, if `node` takes one.
fn after(node: Node) -> Option<usize> {
    match node {
        Node::Step(_, next) | Node::Loop { next, .. } => Some(next),
        _ => None,
    }
}

/// The number of contexts, if there are assertions and they are to be heeded.
fn contexts(nfa: &Nfa, words: usize) -> Option<usize> {
    let alphabet = &nfa.symbols.alphabet;
    let count = match alphabet.contexts.len() {
        0 => 1 + usize::from(alphabet.kinds.iter().fold(0, |most, &kind| kind.max(most))),
        len => len.checked_div(2 * alphabet.len)?,
    };
    let asserts = !nfa.program.looks.is_empty() || nfa.tails != 0;
    (asserts && count <= MAX_CONTEXTS && count * words <= MAX_WORDS).then_some(count)
}
