//! The tables that give the class of a non-ASCII character.
//!
//! Large sets such as `\w` go into a trie that depends on those sets alone, so that patterns can
//! share it. The trie gives a *cell*; a short list of ranges corrects it for a pattern's small sets.

use super::sets::{Pieces, partition, perl_bounds};
use crate::compiler::base::{Interner, Optimize, narrow};
use crate::compiler::expr::SetId;
use alloc::{vec, vec::Vec};

/// A set with more non-ASCII pieces than this goes into the trie.
fn most_listed(optimize: Optimize) -> usize {
    match optimize {
        Optimize::Speed => 6,
        // So many records are about the size of a sparse trie.
        Optimize::Size => 250,
    }
}

/// The run-time crate's `Alphabet` documents the formats.
#[derive(Clone, Debug, Default)]
pub struct WideMap {
    /// Empty if there is one cell.
    pub trie: Vec<u8>,
    /// The bits of a cell in a leaf.
    pub bits: usize,
    /// Where the leaves start in `trie`.
    pub leaves: usize,
    /// For each cell, its usual class, and whether it holds word characters.
    pub cells: Vec<(u32, bool)>,
    /// Inclusive ranges of characters whose class is not that of their cell.
    pub exceptions: Vec<[u32; 3]>,
}

impl WideMap {
    /// `classes` has the class of each piece. `word` is the set `\w`, if assertions need it.
    pub fn new(
        pieces: &Pieces,
        classes: &[u32],
        word: Option<SetId>,
        optimize: Optimize,
    ) -> WideMap {
        let most = most_listed(optimize);
        let first = pieces.first_wide();
        let word: &[u32] = word.map_or(&[], |set| &pieces.of_set[set as usize]);
        let is_large = |set: &&[u32]| {
            let gaps = set
                .windows(2)
                .filter(|pair| pair[0] as usize >= first && pair[0] + 1 != pair[1]);
            gaps.take(most).count() == most
        };
        let large: Vec<&[u32]> = pieces
            .of_set
            .iter()
            .map(Vec::as_slice)
            .filter(is_large)
            .collect();
        let (mut cell_of, mut count) = partition(first, pieces.len(), &large);
        if count > 256 {
            (cell_of, count) = partition(first, pieces.len(), &[word]);
        }
        cell_of[..first].fill(0);

        // A running majority vote finds each cell's usual class.
        let mut votes = vec![(0u32, 0usize); count];
        for piece in first..pieces.len() {
            let (class, lead) = &mut votes[cell_of[piece] as usize];
            if *lead == 0 {
                *class = classes[piece];
            }
            *lead = if *class == classes[piece] {
                *lead + 1
            } else {
                *lead - 1
            };
        }
        let mut map = WideMap::default();
        map.cells
            .extend(votes.iter().map(|&(class, _)| (class, false)));
        for &piece in word.iter().filter(|&&piece| piece as usize >= first) {
            map.cells[cell_of[piece as usize] as usize].1 = true;
        }
        for piece in first..pieces.len() {
            if classes[piece] != map.cells[cell_of[piece] as usize].0 {
                map.exceptions.push([
                    pieces.cuts[piece],
                    pieces.cuts[piece + 1] - 1,
                    classes[piece],
                ]);
            }
        }
        match (count == 3 && optimize == Optimize::Speed)
            .then(|| map.widen(&pieces.cuts, &cell_of))
            .flatten()
        {
            Some((cuts, cell_of)) => map.build_trie(&cuts, &cell_of),
            None if count > 1 => map.build_trie(&pieces.cuts, &cell_of),
            None => {}
        }
        map
    }

    /// The first exception that can hold a character: by its low six bits, and by its block. A block
    /// is 64 characters of two bytes, or 2,048 longer ones.
    pub(super) fn hints(&self) -> [[u8; 64]; 2] {
        let block = |code: u32| {
            (if code < 0x800 {
                code >> 6
            } else {
                32 + (code >> 11)
            })
            .min(63)
        };
        let mut hints = [[narrow::byte(self.exceptions.len().min(255)); 64]; 2];
        for (index, &[low, high, _]) in self.exceptions.iter().enumerate().take(255).rev() {
            for code in low..=high.min(low + 63) {
                hints[0][code as usize & 63] = narrow::byte(index);
            }
            hints[1][block(low) as usize..=block(high) as usize].fill(narrow::byte(index));
        }
        hints
    }

    /// Two bits have room for a fourth cell. If telling `\d` and `\s` apart takes no more, this does
    /// so and gives the new pieces and their cells. Any two of `\w`, `\d` and `\s` with `\w` among
    /// them then have the trie of all three.
    fn widen(&mut self, cuts: &[u32], cell_of: &[u32]) -> Option<(Vec<u32>, Vec<u32>)> {
        let usual = [r"\d", r"\s"].map(perl_bounds);
        let mut finer = cuts.to_vec();
        for range in usual.iter().flat_map(|bounds| bounds.chunks(2)) {
            finer.extend([range[0], range[1] + 1]);
        }
        finer.sort();
        finer.dedup();
        let (mut keys, mut cells, mut numbers) = (Interner::default(), Vec::new(), Vec::new());
        let (mut piece, mut passed) = (0, [0; 2]);
        for &low in &finer[..finer.len() - 1] {
            piece += usize::from(cuts[piece + 1] <= low);
            let mut key = [cell_of[piece], 0, 0];
            for (nth, bounds) in usual.iter().enumerate() {
                let next = &mut passed[nth];
                *next += 2 * usize::from(*next < bounds.len() && bounds[*next + 1] < low);
                key[1 + nth] = (low >= 0x80 && *next < bounds.len() && bounds[*next] <= low).into();
            }
            let (number, new) = keys.intern(&key);
            cells.extend(new.then(|| self.cells[key[0] as usize]));
            numbers.push(number);
        }
        (cells.len() == 4).then(|| {
            self.cells = cells;
            (finer, numbers)
        })
    }

    fn build_trie(&mut self, cuts: &[u32], cell_of: &[u32]) {
        let count = self.cells.len();
        self.bits = (count.next_power_of_two().ilog2() as usize).next_power_of_two();
        let (mut middles, mut leaves) = (Interner::default(), Interner::default());
        for cell in 0..narrow::id(count) {
            leaves.intern(&[cell; 64]);
        }
        let mut piece = 0;
        for base in (0..0x11_0000).step_by(4096) {
            let middle = block(base, 64, cuts, cell_of, &mut piece, &mut |base, piece| {
                let leaf = block(base, 1, cuts, cell_of, piece, &mut |_, piece| {
                    cell_of[*piece]
                });
                leaves.intern(&leaf).0
            });
            self.trie
                .extend(narrow::half(middles.intern(&middle).0 as usize).to_le_bytes());
        }
        for middle in 0..narrow::id(middles.len()) {
            for &leaf in middles.get(middle) {
                self.trie
                    .extend_from_slice(&narrow::half(leaf as usize).to_le_bytes());
            }
        }
        self.leaves = self.trie.len();
        // Two-byte characters find their leaves with no index.
        let order: Vec<u32> = middles.get(0)[..32]
            .iter()
            .copied()
            .chain(0..narrow::id(leaves.len()))
            .collect();
        self.trie
            .resize(self.leaves + order.len() * 8 * self.bits, 0);
        let (packed, mut bit): (&mut [u8], usize) = (&mut self.trie[self.leaves..], 0);
        for leaf in order {
            for &cell in leaves.get(leaf) {
                packed[bit / 8] |= narrow::byte(cell as usize) << (bit % 8);
                bit += self.bits;
            }
        }
    }
}

/// 64 entries that each stand for `size` characters, from `base` on: the cell where they all share
/// a piece, or else what `mixed` says. `piece` is a cursor that only moves forward.
fn block(
    base: u32,
    size: u32,
    cuts: &[u32],
    cell_of: &[u32],
    piece: &mut usize,
    mixed: &mut dyn FnMut(u32, &mut usize) -> u32,
) -> [u32; 64] {
    let (mut entries, mut i) = ([0; 64], 0);
    while i < 64 {
        let start = base + narrow::id(i) * size;
        while cuts[*piece + 1] <= start {
            *piece += 1;
        }
        let whole = (((cuts[*piece + 1] - start) / size) as usize).min(64 - i);
        if whole == 0 {
            entries[i] = mixed(start, piece);
        } else {
            entries[i..i + whole].copy_from_slice(&[cell_of[*piece]; 64][..whole]);
        }
        i += whole.max(1);
    }
    entries
}
