//! Registers for tags.
//!
//! A state gives each of its threads a *version* of each tag, numbered in order of first use. States
//! that differ by a renaming are therefore equal, and the edge into one moves the values into place.

use super::graph::{Node, NodeId};
use super::program::Program;
use crate::compiler::base::{Budget, Exhausted, narrow};
use crate::compiler::dfa::{Action, Source};
use crate::compiler::expr::Tag;
use alloc::{vec, vec::Vec};

/// For each node, the tags that some path to it passes, in order. A thread needs no register for
/// any other tag, which keeps the 88 groups of a lexer out of each other's way.
/// Without `groups`, only the end of the match counts as a tag.
pub fn passed_tags(
    program: &Program,
    groups: bool,
    budget: &mut Budget,
) -> Result<Vec<Vec<Tag>>, Exhausted> {
    let mut passed = vec![Vec::new(); program.nodes.len()];
    let mut origins: Vec<(Tag, NodeId)> = Vec::new();
    for node in &program.nodes {
        if let Node::Tag(tag, next) = *node
            && (groups || tag == Action::END)
        {
            origins.push((tag, next));
        }
    }
    origins.sort_unstable();
    for (tag, next) in origins {
        let mut stack = vec![next];
        while let Some(node) = stack.pop() {
            if passed[node as usize].last() != Some(&tag) {
                budget.spend(4)?;
                passed[node as usize].push(tag);
                stack.extend(program.nodes[node as usize].successors());
            }
        }
    }
    Ok(passed)
}

#[derive(Default)]
pub struct Registers {
    pub len: usize,
    /// The register of each version of each tag.
    of_tag: Vec<Vec<u32>>,
    /// Breaks cycles of moves.
    spare: Option<u32>,
    /// For the edge being built, the value of each version of each tag.
    values: Vec<Vec<Source>>,
    touched: Vec<Tag>,
}

impl Registers {
    pub fn get(&mut self, tag: Tag, version: u32) -> u32 {
        if self.of_tag.len() <= tag as usize {
            self.of_tag.resize(tag as usize + 1, Vec::new());
        }
        let versions = &mut self.of_tag[tag as usize];
        while versions.len() <= version as usize {
            versions.push(narrow::id(self.len));
            self.len += 1;
        }
        versions[version as usize]
    }

    /// The version of `tag` that will hold `value` after the edge being built.
    pub fn version(&mut self, tag: Tag, value: Source, budget: &mut Budget) -> u32 {
        if self.values.len() <= tag as usize {
            self.values.resize(tag as usize + 1, Vec::new());
        }
        let values = &mut self.values[tag as usize];
        budget.note(8 + values.len());
        if values.is_empty() {
            self.touched.push(tag);
        }
        narrow::id(
            values
                .iter()
                .position(|&known| known == value)
                .unwrap_or_else(|| {
                    values.push(value);
                    values.len() - 1
                }),
        )
    }

    /// Ends the edge being built, and gives its moves in an order that loses no value.
    pub fn finish_edge(&mut self) -> Vec<(u32, Source)> {
        let mut moves = Vec::new();
        self.touched.sort_unstable();
        for tag in core::mem::take(&mut self.touched) {
            let values = core::mem::take(&mut self.values[tag as usize]);
            let mut pending: Vec<(u32, Source)> = (0..)
                .zip(values)
                .map(|(version, value)| (self.get(tag, version), value))
                .collect();
            pending.retain(|&(register, value)| value != Source::Register(register));
            while let Some(&(last, _)) = pending.last() {
                let unread = |&(register, _): &(u32, Source)| {
                    pending
                        .iter()
                        .all(|&(_, value)| value != Source::Register(register))
                };
                if let Some(index) = pending.iter().rposition(unread) {
                    moves.push(pending.remove(index));
                    continue;
                }
                let spare = *self.spare.get_or_insert(narrow::id(self.len));
                self.len = self.len.max(spare as usize + 1);
                moves.push((spare, Source::Register(last)));
                for (_, value) in pending
                    .iter_mut()
                    .filter(|(_, value)| *value == Source::Register(last))
                {
                    *value = Source::Register(spare);
                }
            }
        }
        moves
    }
}
