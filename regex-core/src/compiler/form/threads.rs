//! How many threads a simulation can have alive at once, which sets the memory that it is given.
//!
//! After a symbol there is at most one thread for each step that took it. Counting the steps that
//! take a class is quick, but far too high for `Mozilla.{1,200}`: its threads are at least seven
//! symbols apart. So where memory matters, the pairs of steps that can be taken together are
//! explored, and the steps are coloured so that no such pair has one colour. Each colour then has
//! at most one thread.

use crate::compiler::derivatives::ordered::{Node, NodeId, Program};
use crate::compiler::expr::Alphabet;
use alloc::{vec, vec::Vec};

/// The most pairs of nodes to explore.
const MAX_PAIRS: usize = 1 << 19;

/// A bound from counting.
pub fn counted(program: &Program, alphabet: &Alphabet) -> usize {
    let mut steps = vec![0; alphabet.set_count()];
    for node in &program.nodes {
        if let Node::Step(set, _) = *node {
            steps[set as usize] += 1;
        }
    }
    let mut survivors = vec![0; alphabet.len()];
    for (set, &steps) in (0..).zip(&steps).filter(|&(_, &steps)| steps > 0) {
        for &class in alphabet.members(set) {
            survivors[class as usize] += steps;
        }
    }
    survivors.into_iter().max().unwrap_or(0)
}

/// A bound from colouring, unless there are too many pairs. If `anchored`, the patterns start only
/// at the first position. The bodies of look-arounds, which run by themselves, may start anywhere.
pub fn coloured(program: &Program, alphabet: &Alphabet, anchored: bool) -> Option<usize> {
    let bodies = program.roots[program.patterns..]
        .iter()
        .map(|&root| (root, false));
    let (mut most, mut budget) = (0, MAX_PAIRS);
    for (root, anchored) in [(program.anchored, anchored)].into_iter().chain(bodies) {
        most = most.max(colours(&together(
            program,
            alphabet,
            root,
            anchored,
            &mut budget,
        )?));
    }
    Some(most)
}

/// For each node, the earlier steps that can take a symbol together with it.
fn together(
    program: &Program,
    alphabet: &Alphabet,
    root: NodeId,
    anchored: bool,
    budget: &mut usize,
) -> Option<Vec<Vec<NodeId>>> {
    let nodes: &[Node] = &program.nodes;
    let (mut pairs, mut edges) = (Pairs::default(), vec![Vec::new(); nodes.len()]);
    pairs.add(root, root);
    while let Some((high, low)) = pairs.pending.pop() {
        *budget = budget.checked_sub(1)?;
        match (nodes[high as usize], nodes[low as usize], low, high) {
            (Node::Choice(first, second), _, other, _)
            | (_, Node::Choice(first, second), _, other) => {
                pairs.add(first, other);
                pairs.add(second, other);
            }
            (Node::Look(_, next) | Node::Tag(_, next), _, other, _)
            | (_, Node::Look(_, next) | Node::Tag(_, next), _, other) => {
                pairs.add(next, other);
            }
            (Node::Step(a, after_a), Node::Step(b, after_b), ..)
                if a == b || overlap(alphabet.members(a), alphabet.members(b)) =>
            {
                pairs.add(after_a, after_b);
                if high != low {
                    edges[high as usize].push(low);
                } else if !anchored {
                    pairs.add(after_a, root);
                }
            }
            _ => {}
        }
    }
    Some(edges)
}

/// Whether two sorted lists share an item.
fn overlap(a: &[u32], b: &[u32]) -> bool {
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() && a[i] != b[j] {
        (i, j) = if a[i] < b[j] { (i + 1, j) } else { (i, j + 1) };
    }
    i < a.len() && j < b.len()
}

/// Gives each node the first colour that none of its earlier neighbours has, and counts them.
fn colours(edges: &[Vec<NodeId>]) -> usize {
    let (mut colour, mut taken_by) = (vec![0; edges.len()], vec![usize::MAX]);
    for (node, neighbours) in edges.iter().enumerate() {
        for &other in neighbours {
            taken_by[colour[other as usize]] = node;
        }
        colour[node] = taken_by.iter().take_while(|&&taker| taker == node).count();
        if colour[node] == taken_by.len() {
            taken_by.push(usize::MAX);
        }
    }
    taken_by.len()
}

/// A set of unordered pairs, open-addressed, and those that are still to be explored.
#[derive(Default)]
struct Pairs {
    /// One more than each pair, or 0.
    slots: Vec<u64>,
    len: usize,
    pending: Vec<(NodeId, NodeId)>,
}

impl Pairs {
    fn add(&mut self, a: NodeId, b: NodeId) {
        let (high, low) = if a > b { (a, b) } else { (b, a) };
        if 2 * self.len >= self.slots.len() {
            let old = core::mem::replace(
                &mut self.slots,
                vec![0; (8 * self.len).next_power_of_two().max(1024)],
            );
            old.into_iter()
                .filter(|&key| key != 0)
                .for_each(|key| _ = insert(&mut self.slots, key));
        }
        if insert(&mut self.slots, ((high as u64) << 32 | low as u64) + 1) {
            self.len += 1;
            self.pending.push((high, low));
        }
    }
}

/// Gives whether `key` is new.
fn insert(slots: &mut [u64], key: u64) -> bool {
    let mask = slots.len() - 1;
    let mut slot = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize & mask;
    while slots[slot] != 0 && slots[slot] != key {
        slot = (slot + 1) & mask;
    }
    core::mem::replace(&mut slots[slot], key) == 0
}
