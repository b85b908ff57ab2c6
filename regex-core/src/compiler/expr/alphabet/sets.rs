//! The sets of symbols that a pattern names, and the partition that they induce.

use crate::compiler::base::{Interner, narrow};
use crate::compiler::expr::SetId;
use alloc::{vec, vec::Vec};
use regex_syntax::hir::{self, ClassUnicode, HirKind};

/// A class of symbols. The one after the last stands for the end of input.
pub type Class = u32;

/// Distinct sets, each a sorted list of inclusive bounds: low, high, low, high, ...
#[derive(Clone, Debug, Default)]
pub struct Sets(Interner);

impl Sets {
    pub fn bounds(class: &ClassUnicode) -> Vec<u32> {
        let mut bounds = Vec::with_capacity(2 * class.ranges().len());
        for range in class.ranges() {
            bounds.push(range.start() as u32);
            bounds.push(range.end() as u32);
        }
        bounds
    }

    pub fn add(&mut self, bounds: &[u32]) -> SetId {
        self.0.intern(bounds).0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, set: SetId) -> &[u32] {
        self.0.get(set)
    }

    pub fn overlap(&self, a: SetId, b: SetId) -> bool {
        let (a, b) = (self.get(a), self.get(b));
        let (mut i, mut j) = (0, 0);
        while i < a.len() && j < b.len() {
            if a[i + 1] < b[j] {
                i += 2;
            } else if b[j + 1] < a[i] {
                j += 2;
            } else {
                return true;
            }
        }
        false
    }
}

/// The bounds of Unicode `\w`, `\d` or `\s`.
pub fn perl_bounds(class: &str) -> Vec<u32> {
    match regex_syntax::parse(class).map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(class))) => Sets::bounds(&class),
        _ => unreachable!("`{class}` is a Unicode class"),
    }
}

/// The symbols, cut at every bound of every set.
pub struct Pieces {
    /// The first symbol of each piece, then the number of symbols.
    pub cuts: Vec<u32>,
    /// The pieces of each set.
    pub of_set: Vec<Vec<u32>>,
}

impl Pieces {
    /// Cuts the symbols below `end`. ASCII never shares a piece with anything else.
    pub fn new(sets: &Sets, end: u32) -> Pieces {
        // Surrogates go with U+D7FF, so that they never form a class that no text can reach.
        let after = |high: u32| if high == 0xD7FF { 0xE000 } else { high + 1 };
        let mut cuts = vec![0, 0x80, end];
        for set in 0..narrow::id(sets.len()) {
            for range in sets.get(set).chunks(2) {
                cuts.push(range[0]);
                cuts.push(after(range[1]));
            }
        }
        // The stable sort merges the runs that are already in order.
        cuts.sort();
        cuts.dedup();
        let pieces = |set: SetId| {
            let (bounds, cuts): (&[u32], &[u32]) = (sets.get(set), &cuts);
            let mut pieces = Vec::new();
            let mut piece = cuts.partition_point(|&cut| cut < bounds[0]);
            for range in bounds.chunks(2) {
                while cuts[piece] <= range[1] {
                    if cuts[piece] >= range[0] {
                        pieces.push(narrow::id(piece));
                    }
                    piece += 1;
                }
            }
            pieces
        };
        let of_set = (0..narrow::id(sets.len())).map(pieces).collect();
        Pieces { cuts, of_set }
    }

    pub fn len(&self) -> usize {
        self.cuts.len() - 1
    }

    /// The first piece that is not ASCII.
    pub fn first_wide(&self) -> usize {
        self.cuts.partition_point(|&cut| cut < 0x80)
    }
}

/// Numbers the items from `first` to `len` so that two share a number when each of `sets` holds
/// both or neither. Numbers rise in order of first use. Returns them, and how many there are.
pub fn partition(first: usize, len: usize, sets: &[&[u32]]) -> (Vec<u32>, usize) {
    let mut blocks = vec![0u32; len];
    let block: &mut [u32] = &mut blocks;
    // For each block, the last set that split it and the block that took that set's members.
    let mut splits: Vec<(usize, u32)> = vec![(usize::MAX, 0)];
    for (index, set) in sets.iter().enumerate() {
        for &item in *set {
            let old = block[item as usize] as usize;
            let mut split = splits[old];
            if split.0 != index {
                split = (index, narrow::id(splits.len()));
                splits[old] = split;
                splits.push((usize::MAX, 0));
            }
            block[item as usize] = split.1;
        }
    }
    let mut numbers = vec![u32::MAX; splits.len()];
    let numbers: &mut [u32] = &mut numbers;
    let mut count = 0;
    for old in &mut block[first..] {
        if numbers[*old as usize] == u32::MAX {
            numbers[*old as usize] = count;
            count += 1;
        }
        *old = numbers[*old as usize];
    }
    (blocks, count as usize)
}
