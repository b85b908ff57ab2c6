//! Removes the cycles that read nothing.
//!
//! In the regex crate a path dies when it comes back to a term at the same position. Here each node
//! of a loop whose body can be empty is copied for each set of such nodes on the way to it, and the
//! edge that would come back fails. Whether a path is alive then depends on nothing else, which
//! backtracking needs, and so do the conditions of an atomic group.

use super::graph::{Graph, Node, NodeId};
use crate::compiler::base::{Budget, Exhausted, Interner, narrow};
use alloc::vec;

pub fn unroll(graph: &Graph, cyclic: &[bool], budget: &mut Budget) -> Result<Graph, Exhausted> {
    // A key is a node, then in order the cyclic nodes passed since the last symbol.
    let mut keys = Interner::default();
    (0..=graph.fail()).for_each(|node| _ = keys.intern(&[node]));
    let mut fresh = |&node: &NodeId| keys.intern(&[node]).0;
    let mut unrolled = Graph {
        roots: graph.roots.iter().map(&mut fresh).collect(),
        operands: graph.operands.iter().map(&mut fresh).collect(),
        formulas: graph.formulas.clone(),
        ..Graph::new(graph.patterns)
    };
    while unrolled.nodes.len() < keys.len() {
        let mut key = keys.get(narrow::id(unrolled.nodes.len())).to_vec();
        budget.spend(16 + 2 * key.len())?;
        let (own, mut node) = (key[0], graph.nodes[key[0] as usize]);
        match node {
            Node::Step(..) => key = vec![own],
            _ if cyclic[own as usize] => {
                key.insert(1 + key[1..].partition_point(|&other| other < own), own)
            }
            _ => {}
        }
        if let Node::Ahead(body, ..) = &mut node {
            *body = keys.intern(&[*body]).0;
        }
        unrolled.push(node.map(|next| match graph.nodes[next as usize] {
            _ if key[1..].contains(&next) => graph.fail(),
            Node::Step(..) => keys.intern(&[next]).0,
            _ if !cyclic[next as usize] => keys.intern(&[next]).0,
            _ => keys.intern(&[&[next], &key[1..]].concat()).0,
        }));
    }
    Ok(unrolled)
}
