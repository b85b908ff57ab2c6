//! Drops the nodes that lead to no match, and numbers the rest so that most lead to lower ones.

use super::graph::{Graph, Node, NodeId, reaching};
use crate::compiler::dfa::Action;
use alloc::{vec, vec::Vec};

/// Also gives [`Program::tails`](super::Program::tails). If no match has to wait for more than the
/// next symbol, the tags for the end are dropped.
pub fn tidy(graph: Graph) -> (Graph, usize) {
    let (nodes, fail) = (&graph.nodes, graph.fail());
    let alive = reaching(nodes, true, |node| node == Node::Accept);
    let waits = reaching(
        nodes,
        false,
        |node| matches!(node, Node::Step(_, next) if alive[next as usize]),
    );
    let ends = nodes.iter().filter_map(|node| match *node {
        Node::Tag(Action::END, tail) => Some(tail),
        _ => None,
    });
    let ends: Vec<NodeId> = ends.collect();
    let late = ends.iter().any(|&tail| waits[tail as usize]);
    let skip = |mut node: NodeId| loop {
        node = match nodes[node as usize] {
            _ if !alive[node as usize] => return fail,
            Node::Choice(first, second) if !alive[second as usize] => first,
            Node::Choice(first, second) if !alive[first as usize] => second,
            Node::Tag(Action::END, next) if !late => next,
            _ => return node,
        };
    };

    const NEW: NodeId = NodeId::MAX;
    const OPEN: NodeId = NodeId::MAX - 1;
    let mut numbers = vec![NEW; nodes.len()];
    (0..=fail).for_each(|node| numbers[node as usize] = node);
    let (mut tidy, mut tails) = (Graph::new(graph.patterns), 0);
    for roots in [if late { &ends[..] } else { &[] }, &graph.roots] {
        tails = tidy.nodes.len();
        let mut stack: Vec<(NodeId, bool)> = roots
            .iter()
            .rev()
            .map(|&root| (skip(root), false))
            .collect();
        while let Some((node, expanded)) = stack.pop() {
            if expanded {
                numbers[node as usize] = tidy.push(nodes[node as usize].map(skip));
            } else if numbers[node as usize] == NEW {
                numbers[node as usize] = OPEN;
                stack.push((node, true));
                stack.extend(
                    nodes[node as usize]
                        .successors()
                        .map(|next| (skip(next), false)),
                );
            }
        }
    }
    for node in &mut tidy.nodes {
        *node = node.map(|next| numbers[next as usize]);
    }
    tidy.roots = graph
        .roots
        .iter()
        .map(|&root| numbers[skip(root) as usize])
        .collect();
    (tidy, if late { tails } else { 0 })
}
