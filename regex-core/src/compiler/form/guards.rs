//! What may come next at each node. Backtracking then skips the branches that would fail at
//! once, and most choices leave nothing on its stack.

use super::set_rows::Rows;
use crate::compiler::base::{ByteSet, Haystack, narrow, stops};
use crate::compiler::expr::Alphabet;
use alloc::{vec, vec::Vec};

/// The bit in the code of a step that holds its byte.
const LITERAL: usize = 0x40;

/// With more last bytes than this to stop at, skipping over wide characters gets nowhere.
const MAX_ENDINGS: usize = 16;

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
            if has(row, class) {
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

    /// The stops of a run of `set`, whether it skips wide characters by them too, and whether its
    /// `exit` can start with one of that set.
    pub fn stops(&self, set: usize, exit: usize, lazy: bool, sets: &[u8]) -> (Vec<u8>, bool, bool) {
        let (set, follow) = (&sets[set * self.row..][..self.row], self.of(exit));
        let others: Vec<u8> = set.iter().map(|bits| !bits).collect();
        let [mut forward, back] = [!self.bytes(set), self.bytes(follow)];
        let [mut endings, follow_endings] = [self.endings(&others), self.endings(follow)];
        if lazy {
            (forward, endings) = (forward | back, endings | follow_endings);
        }
        let skips = !self.alphabet.decoded.is_empty() && endings != ByteSet::HIGH;
        if skips {
            forward = forward & !ByteSet::HIGH | endings;
        }
        (
            [forward, back | follow_endings].map(stops).concat(),
            skips,
            set.iter().zip(follow).any(|(a, b)| a & b != 0),
        )
    }

    /// The members of `row` that are one byte long.
    fn bytes(&self, row: &[u8]) -> ByteSet {
        let members = (0..self.alphabet.len()).filter(|&class| has(row, class));
        members.fold(ByteSet::EMPTY, |all, class| {
            all | self.alphabet.bytes[class]
        })
    }

    /// The last bytes of its other members. If those tell little, or the haystack need not be
    /// UTF-8, then every byte that is not ASCII.
    fn endings(&self, row: &[u8]) -> ByteSet {
        let (alphabet, mut endings) = (self.alphabet, ByteSet::EMPTY);
        if !alphabet.decoded.is_empty() && alphabet.haystack != Haystack::Str {
            return ByteSet::HIGH;
        }
        for &class in alphabet
            .decoded
            .iter()
            .filter(|&&class| has(row, class as usize))
        {
            for &(low, high) in &alphabet.ranges[class as usize] {
                for code in low.max(0x80)..=high {
                    endings |= ByteSet::of(narrow::byte(0x80 | code as usize & 63));
                    if endings.len() > MAX_ENDINGS {
                        return ByteSet::HIGH;
                    }
                }
            }
        }
        endings
    }
}

fn has(row: &[u8], class: usize) -> bool {
    row[class / 8] >> (class % 8) & 1 != 0
}
