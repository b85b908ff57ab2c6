//! The ordered terms as constant data for the simulations. The run-time crate's `Program`
//! documents the format.

use super::{put, width_of};
use crate::compiler::alphabet::Alphabet;
use crate::compiler::expr::Tag;
use crate::compiler::ordered::{Node, Program};
use alloc::{vec, vec::Vec};

/// A program to simulate.
#[derive(Clone, Debug)]
pub struct Image {
    /// The number of nodes.
    pub len: usize,
    /// The nodes.
    pub nodes: Vec<u8>,
    /// The bytes of an operand.
    pub width: usize,
    /// A row of bits for each set, one for each class.
    pub sets: Vec<u8>,
    /// The truth tables of the assertions.
    pub looks: Vec<u64>,
    /// The slot of each tag that the nodes name. The first is the start of the match.
    pub tags: Vec<Tag>,
    /// The node that matches at the start alone.
    pub anchored: u32,
    /// The node that matches anywhere.
    pub unanchored: u32,
    /// The number of patterns. They have the first nodes.
    pub patterns: usize,
    /// The most threads that can be alive, or waiting to be expanded.
    pub threads: usize,
}

impl Image {
    pub(crate) fn new(program: &Program, alphabet: &Alphabet) -> Image {
        let width = width_of(program.nodes.len());
        let (mut nodes, mut looks, mut tags) = (Vec::new(), Vec::new(), vec![0]);
        // For each set, its row and the number of steps that test it.
        let mut rows = vec![(0, 0); alphabet.any() as usize + 1];
        let (mut used, mut tag_index, mut waiting) = (Vec::new(), Vec::new(), 2);
        for node in &program.nodes {
            let (op, a, b) = match *node {
                Node::Accept => (0, 0, 0),
                Node::Fail => (1, 0, 0),
                Node::Step(set, next) => {
                    let (row, steps) = &mut rows[set as usize];
                    if *steps == 0 {
                        *row = used.len();
                        used.push(set);
                    }
                    *steps += 1;
                    (2, *row, next)
                }
                Node::Choice(first, second) => {
                    // After a step, the other option is taken up at once.
                    waiting +=
                        usize::from(!matches!(program.nodes[first as usize], Node::Step(..)));
                    (3, first as usize, second)
                }
                Node::Look(look, next) => {
                    let known = looks.iter().position(|&bits| bits == look.0);
                    looks.extend(known.is_none().then_some(look.0));
                    (4, known.unwrap_or(looks.len() - 1), next)
                }
                Node::Tag(tag, next) => {
                    tag_index.resize(tag_index.len().max(tag as usize + 1), 0);
                    if tag_index[tag as usize] == 0 {
                        tag_index[tag as usize] = tags.len();
                        tags.push(tag);
                    }
                    (5, tag_index[tag as usize], next)
                }
            };
            nodes.push(op);
            put(&mut nodes, a as u64, width);
            put(&mut nodes, b.into(), width);
        }

        let stride = alphabet.len() / 8 + 1;
        let (mut sets, mut survivors) = (vec![0; used.len() * stride], vec![0; alphabet.len()]);
        for (row, &set) in used.iter().enumerate() {
            for &class in alphabet.members(set) {
                sets[row * stride + class as usize / 8] |= 1 << (class % 8);
                survivors[class as usize] += rows[set as usize].1;
            }
        }
        Image {
            len: program.nodes.len(),
            nodes,
            width,
            sets,
            looks,
            tags,
            anchored: program.anchored,
            unanchored: program.unanchored,
            patterns: program.patterns,
            threads: survivors
                .into_iter()
                .fold(waiting, |most, steps| most.max(steps + 1)),
        }
    }

    /// The 32-bit words of a set of nodes.
    pub fn words(&self) -> usize {
        self.len.div_ceil(32)
    }

    /// How many tags a thread carries. More tags take more passes over the match.
    pub fn tags_per_pass(&self) -> usize {
        (2048 / self.threads).min(8).min(self.tags.len() - 1).max(1)
    }

    /// The bytes of constant data.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.sets.len() + 8 * self.looks.len()
    }

    /// The most stack that the ordered simulation needs on a 64-bit target.
    pub fn stack(&self) -> usize {
        3 * self.threads * (4 + 8 * self.tags_per_pass()) + 4 * self.words()
    }
}
