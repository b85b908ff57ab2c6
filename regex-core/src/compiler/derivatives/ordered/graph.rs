//! Ordered terms. Each is a head and the term that follows it, so the partial derivatives of a
//! pattern are nodes of one graph.

use crate::compiler::base::narrow;
use crate::compiler::expr::{LookId, SetId, Tag};
use alloc::{boxed::Box, vec, vec::Vec};

pub type NodeId = u32;

/// A finished program has only the variants up to `Tag`.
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
