//! The finished graph of a pattern's ordered terms, which the interpreters run as a program.

use super::graph::{Node, NodeId, reaching};
use super::{acyclic, build, product, tidy};
use crate::compiler::base::{Budget, Error};
use crate::compiler::dfa::Action;
use crate::compiler::expr::{Alphabet, Expr};
use alloc::{vec, vec::Vec};

/// The work for compiling look-ahead away, which has nothing to fall back on.
const CONDITIONS_BUDGET: usize = 12_000_000;

/// The work for each node, for unrolling empty loops where that only buys speed.
const UNROLLING_BUDGET: usize = 100;

pub struct Program {
    pub nodes: Vec<Node>,
    pub patterns: usize,
    /// The node of each pattern, and then of each other expression.
    pub roots: Vec<NodeId>,
    /// The alternation of the patterns.
    pub anchored: NodeId,
    /// The same after a lazy loop over any symbol.
    pub unanchored: NodeId,
    /// If not 0, a look-ahead can keep a match waiting. Every match then passes the tag
    /// [`Action::END`], and the nodes below this number are those that come after it.
    pub tails: usize,
    /// Whether every cycle reads a symbol.
    pub acyclic: bool,
    /// For each node, whether it may meet an assertion before it reads a symbol.
    pub asserts: Vec<bool>,
    /// For each node, whether a state that holds it has to remember the context.
    pub remembers: Vec<bool>,
}

impl Program {
    /// The program for `patterns`, with a root for each of `others` too. With `unroll`, it is made
    /// acyclic if that is cheap.
    pub fn new(
        patterns: &[Expr],
        others: &[&Expr],
        alphabet: &mut Alphabet,
        unroll: bool,
    ) -> Result<Program, Error> {
        Program::within(
            patterns,
            others,
            alphabet,
            unroll,
            Budget::new(CONDITIONS_BUDGET),
        )
    }

    /// The same, with a budget of the caller's for compiling look-ahead away.
    pub fn within(
        patterns: &[Expr],
        others: &[&Expr],
        alphabet: &mut Alphabet,
        unroll: bool,
        mut budget: Budget,
    ) -> Result<Program, Error> {
        let (mut graph, cyclic) = build::build(patterns, others, alphabet)?;
        let (mut acyclic, mut tails) = (!cyclic.contains(&true), 0);
        if patterns
            .iter()
            .chain(others.iter().copied())
            .any(Expr::has_conditions)
        {
            let product = acyclic::unroll(&graph, &cyclic, &mut budget)
                .and_then(|graph| product::resolve(&graph, alphabet, budget));
            ((graph, tails), acyclic) = (tidy::tidy(product.map_err(|_| Error::Ahead)?), true);
        } else if !acyclic
            && unroll
            && let Ok(unrolled) = acyclic::unroll(
                &graph,
                &cyclic,
                &mut Budget::new(UNROLLING_BUDGET * graph.nodes.len()),
            )
        {
            (graph, acyclic) = (tidy::tidy(unrolled).0, true);
        }
        if tails != 0 {
            // A match of a whole input has to tell the end from every symbol.
            let ends = (0..=alphabet.len()).map(|class| class == alphabet.len());
            let rows = ends
                .collect::<Vec<bool>>()
                .repeat(alphabet.contexts.count() as usize);
            alphabet.contexts.make_look(rows);
        }
        alphabet.contexts.assign_kinds();

        let roots = core::mem::take(&mut graph.roots);
        let anchored = match roots[..patterns.len()].split_last() {
            Some((&last, rest)) => rest.iter().rfold(last, |second, &first| {
                graph.push(Node::Choice(first, second))
            }),
            None => graph.fail(),
        };
        let unanchored = graph.push(Node::Fail);
        let skip = graph.push(Node::Step(alphabet.any(), unanchored));
        graph.nodes[unanchored as usize] = Node::Choice(anchored, skip);

        let contexts = &alphabet.contexts;
        let asserts = reaching(&graph.nodes, false, |node| {
            matches!(node, Node::Look(..) | Node::Tag(Action::END, _))
        });
        let remembers = reaching(
            &graph.nodes,
            contexts.deep,
            |node| matches!(node, Node::Look(look, _) if contexts.remembers(look)),
        );
        Ok(Program {
            nodes: graph.nodes,
            patterns: patterns.len(),
            roots,
            anchored,
            unanchored,
            tails,
            acyclic,
            asserts,
            remembers,
        })
    }

    /// Whether a look-ahead can keep a match waiting.
    pub fn is_late(&self) -> bool {
        self.tails != 0
    }

    /// The pattern that each node is part of.
    pub(super) fn owners(&self) -> Vec<u32> {
        let mut owners = vec![u32::MAX; self.nodes.len()];
        for (pattern, &root) in (0..).zip(&self.roots[..self.patterns]) {
            let mut stack = vec![root];
            while let Some(node) = stack.pop() {
                if core::mem::replace(&mut owners[node as usize], pattern) != pattern {
                    stack.extend(self.nodes[node as usize].successors());
                }
            }
        }
        owners
    }
}
