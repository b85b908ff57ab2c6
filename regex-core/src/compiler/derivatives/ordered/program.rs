//! Ordered terms. Each is a head and the term that follows it, so the partial derivatives of a
//! pattern are nodes of one graph, which the interpreters run as a program.

use super::{acyclic, build, product, tidy};
use crate::compiler::base::{Budget, Error, narrow};
use crate::compiler::dfa::Action;
use crate::compiler::expr::{Alphabet, Expr, LookId, SetId, Tag};
use alloc::{boxed::Box, vec, vec::Vec};

/// The work for compiling look-ahead away, which has nothing to fall back on.
const CONDITIONS_BUDGET: usize = 12_000_000;

/// The work for each node, for unrolling empty loops where that only buys speed.
const UNROLLING_BUDGET: usize = 100;

pub type NodeId = u32;

/// A [`Program`] has only the variants up to `Tag`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// A match of the pattern whose index is the number of this node.
    Accept,
    Fail,
    Step(SetId, NodeId),
    /// The first is preferred.
    Choice(NodeId, NodeId),
    Look(LookId, NodeId),
    Tag(Tag, NodeId),
    /// A look-ahead: its body, whether it is negated, and what follows.
    Ahead(NodeId, bool, NodeId),
    /// A choice in an atomic group. The second is open only if the first cannot reach its end.
    Exclusive(NodeId, NodeId, u32),
    /// The end of an atomic group, of a look-ahead or of an operand.
    Commit(u32, NodeId),
    /// The longest span that satisfies a formula.
    Formula(u32, NodeId),
}

impl Node {
    /// The same node, with each that it leads to replaced.
    pub fn map(self, mut replace: impl FnMut(NodeId) -> NodeId) -> Node {
        match self {
            Node::Accept | Node::Fail => self,
            Node::Step(set, next) => Node::Step(set, replace(next)),
            Node::Choice(first, second) => Node::Choice(replace(first), replace(second)),
            Node::Look(look, next) => Node::Look(look, replace(next)),
            Node::Tag(tag, next) => Node::Tag(tag, replace(next)),
            Node::Ahead(body, negated, next) => Node::Ahead(body, negated, replace(next)),
            Node::Exclusive(first, second, group) => {
                Node::Exclusive(replace(first), replace(second), group)
            }
            Node::Commit(group, next) => Node::Commit(group, replace(next)),
            Node::Formula(formula, next) => Node::Formula(formula, replace(next)),
        }
    }

    /// The nodes that it leads to, best first.
    pub fn successors(self) -> impl DoubleEndedIterator<Item = NodeId> {
        let (mut found, mut count) = ([0; 2], 0);
        self.map(|next| {
            (found[count], count) = (next, count + 1);
            next
        });
        found.into_iter().take(count)
    }
}

/// A Boolean combination of a graph's operands.
#[derive(Clone, Debug)]
pub enum Formula {
    Operand(usize),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
}

/// Nodes on their way to being a program. The first accept, one for each pattern, and the next fails.
#[derive(Clone, Debug)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub patterns: usize,
    pub roots: Vec<NodeId>,
    pub formulas: Vec<Formula>,
    pub operands: Vec<NodeId>,
}

impl Graph {
    /// The groups that a look-ahead and an operand end. Atomic groups have higher numbers.
    pub const AHEAD: u32 = 0;
    pub const OPERAND: u32 = 1;

    pub fn new(patterns: usize) -> Graph {
        let mut nodes = vec![Node::Accept; patterns];
        nodes.push(Node::Fail);
        Graph {
            nodes,
            patterns,
            roots: Vec::new(),
            formulas: Vec::new(),
            operands: Vec::new(),
        }
    }

    pub fn fail(&self) -> NodeId {
        narrow::id(self.patterns)
    }

    pub fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        narrow::id(self.nodes.len() - 1)
    }
}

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
        let (mut graph, cyclic) = build::build(patterns, others, alphabet)?;
        let (mut acyclic, mut tails) = (!cyclic.contains(&true), 0);
        if patterns
            .iter()
            .chain(others.iter().copied())
            .any(Expr::has_conditions)
        {
            let mut budget = Budget::new(CONDITIONS_BUDGET);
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

/// For each node, whether it leads to one that passes `test`: before it reads a symbol, or if
/// `far`, at all.
pub(super) fn reaching(nodes: &[Node], far: bool, test: impl Fn(Node) -> bool) -> Vec<bool> {
    let mut reaches = vec![false; nodes.len()];
    let mut stack: Vec<usize> = (0..nodes.len()).filter(|&node| test(nodes[node])).collect();
    if stack.is_empty() {
        return reaches;
    }
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    for (source, &node) in nodes.iter().enumerate() {
        if far || !matches!(node, Node::Step(..)) {
            node.map(|next| {
                sources[next as usize].push(source);
                next
            });
        }
    }
    while let Some(node) = stack.pop() {
        if !core::mem::replace(&mut reaches[node], true) {
            stack.extend_from_slice(&sources[node]);
        }
    }
    reaches
}
