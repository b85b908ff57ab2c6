//! What may come next at each node. Going depth first then skips the branches that would fail at
//! once, and most choices leave nothing on its stack.

use super::image::Rows;
use crate::compiler::base::{ByteSet, narrow, stops};
use crate::compiler::expr::Alphabet;
use alloc::{vec, vec::Vec};

/// The bit in the code of a step that holds its byte.
const LITERAL: usize = 0x40;

pub struct Guards<'a> {
    alphabet: &'a Alphabet,
    /// A row for each node.
    rows: Vec<u8>,
    row: usize,
    /// The rows of sets before any guard was added.
    sets: usize,
}

impl<'a> Guards<'a> {
    /// The most rows that guards add. Later nodes admit anything.
    pub const MAX_ROWS: usize = 1024;

    /// `records` and `runs` are those of an image, with no cycle that reads nothing.
    pub fn new(
        records: &[[usize; 4]],
        runs: &[[usize; 4]],
        sets: &[u8],
        looks: &[u8],
        alphabet: &'a Alphabet,
    ) -> Guards<'a> {
        let row = alphabet.len() / 8 + 1;
        let (mut all, mut done) = (vec![0; records.len() * row], vec![false; records.len()]);
        let rows: &mut [u8] = &mut all;
        let mut stack: Vec<usize> = (0..records.len()).rev().collect();
        while let Some(&node) = stack.last() {
            let [code, a, b, _] = records[node];
            let (set, others): (Option<usize>, &[usize]) = match code {
                0 | 1 => (None, &[]),
                2 => (Some(a), &[]),
                3 => (None, &[a, b]),
                4 | 5 => (None, &[b]),
                6 => (Some(runs[a][0]), &[]),
                _ => (Some(runs[a][0]), &[b]),
            };
            if let Some(&other) = others.iter().find(|&&other| !done[other]) {
                stack.push(other);
                continue;
            }
            for byte in 0..row {
                let mut bits = set.map_or(if code == 0 { 0xFF } else { 0 }, |set| {
                    sets[set * row + byte]
                });
                for &other in others {
                    bits |= rows[other * row + byte];
                }
                if code == 4 {
                    let contexts = 0..alphabet.contexts.count() as usize;
                    bits &=
                        contexts.fold(0, |any, context| any | looks[(a + context) * row + byte]);
                }
                rows[node * row + byte] = bits;
            }
            done[node] = true;
            stack.pop();
        }
        Guards {
            alphabet,
            rows: all,
            row,
            sets: sets.len() / row,
        }
    }

    fn of(&self, node: usize) -> &[u8] {
        &self.rows[node * self.row..][..self.row]
    }

    /// The row of the guard of `node` in `sets`.
    pub fn number(&self, node: usize, sets: &mut Rows) -> usize {
        if sets.len() + 1 < self.sets + Guards::MAX_ROWS {
            sets.number(self.of(node))
        } else {
            sets.number(&vec![0xFF; self.row])
        }
    }

    /// What to add to the code of a step on `set`, if that is one byte or a letter in either case.
    pub fn literal(&self, set: usize, sets: &[u8]) -> Option<usize> {
        let row = &sets[set * self.row..][..self.row];
        let mut bytes = ByteSet::EMPTY;
        for (class, &own) in self.alphabet.bytes.iter().enumerate() {
            if row[class / 8] >> (class % 8) & 1 != 0 {
                bytes |= own;
                if own.is_empty() || self.alphabet.decoded.contains(&narrow::id(class)) {
                    return None;
                }
            }
        }
        let (first, len) = (bytes.first()?, bytes.len());
        let folded = len == 2 && first & 0x20 == 0 && bytes.contains(first | 0x20);
        let fold = if folded { 0x20 } else { 0 };
        (len == 1 || folded).then_some(LITERAL | fold | (usize::from(first) | fold) << 8)
    }

    /// The stops of a run of `set`, and whether its `exit` can start with one of that set.
    pub fn stops(&self, set: usize, exit: usize, lazy: bool, sets: &[u8]) -> (Vec<u8>, bool) {
        let (set, follow) = (&sets[set * self.row..][..self.row], self.of(exit));
        let bytes = |row: &[u8]| {
            let classes = self.alphabet.bytes.iter().enumerate();
            let members = classes.filter(|(class, _)| row[class / 8] >> (class % 8) & 1 != 0);
            members.fold(ByteSet::EMPTY, |all, (_, &bytes)| all | bytes)
        };
        let decoded = if self.alphabet.decoded.is_empty() {
            ByteSet::EMPTY
        } else {
            ByteSet::HIGH
        };
        let forward = !bytes(set) | if lazy { bytes(follow) } else { ByteSet::EMPTY };
        (
            [forward, bytes(follow) | decoded].map(stops).concat(),
            set.iter().zip(follow).any(|(a, b)| a & b != 0),
        )
    }
}
