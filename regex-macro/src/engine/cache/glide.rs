//! Runs the explored part of a cached automaton, which is where a search by one spends its time.

use core::hint::select_unpredictable;

use super::{CELLS, Cache, LEAPS, ROW, TWO_BYTES};
use crate::engine::nfa::Symbols;

/// A leap is over four symbols if rows are this narrow.
const NARROW: usize = 12;

/// Leaps are worth looking for after this many bytes with no new edge, and while fewer than one in
/// so many is missing.
const SETTLED: usize = 32;
const MISSES: usize = 4;

/// The bytes that are read one by one after that has failed.
const PENALTY: usize = 2048;

/// Where a run over the haystack stands.
#[derive(Clone, Copy)]
pub struct Place {
    pub row: usize,
    pub at: usize,
    /// A position at which it was in a marked state, mostly the last.
    pub marked: usize,
}

impl Cache {
    /// Follows plain edges from `place` up to `stop`.
    #[inline(never)]
    pub fn glide(
        &mut self,
        symbols: &'static Symbols,
        haystack: &[u8],
        mut place: Place,
        stop: usize,
    ) -> Place {
        loop {
            let settled = place.at.saturating_add(SETTLED).max(self.leaps_from);
            place = self.by_symbols(symbols, haystack, place, settled.min(stop));
            let Some(rest @ [_, ..]) = haystack.get(place.at..stop).filter(|_| place.at >= settled)
            else {
                return place;
            };
            let from = place.at;
            place = match self.width <= NARROW {
                true => self.by_leaps::<4>(symbols, rest, place),
                false => self.by_leaps::<2>(symbols, rest, place),
            };
            if place.at - from < SETTLED {
                self.leaps_from = self.leaps_from.max(place.at + 8 * SETTLED);
            }
        }
    }

    #[inline(never)]
    fn by_symbols(
        &mut self,
        symbols: &'static Symbols,
        haystack: &[u8],
        from: Place,
        stop: usize,
    ) -> Place {
        let Place {
            mut row,
            mut at,
            mut marked,
        } = from;
        let (pair_bits, wide_shift) = if symbols.decodes() {
            (0xE0C0, 7)
        } else {
            (0, 8)
        };
        let stop = stop.min(haystack.len());
        loop {
            // It has no call, and no branch on the length of a symbol, which is hard to predict.
            let (letter, letter_len) = loop {
                let Some(&[first, second]) = haystack
                    .get(at..)
                    .and_then(<[u8]>::first_chunk)
                    .filter(|_| at < stop)
                else {
                    break (0, 0);
                };
                let code = usize::from(first & 31) << 6 | usize::from(second & 63);
                let two =
                    (u16::from_be_bytes([first, second]) & pair_bits == 0xC080) & (code >= 0x80);
                let (letter, len) = (
                    select_unpredictable(two, code, TWO_BYTES + usize::from(first)),
                    1 + usize::from(two),
                );
                let Some(class) = self.letters[letter].checked_sub(1) else {
                    break (letter, len);
                };
                let Some(next) = self.plain(row, class.into()) else {
                    return Place { row, at, marked };
                };
                // This is `len`, by a way that the next load need not wait so long for.
                (row, at) = (next, at + 1 + (usize::from(first) >> wide_shift));
                marked = select_unpredictable(self.is_marked(row), at, marked);
            };
            if at >= stop {
                return Place { row, at, marked };
            }
            let (class, len) = symbols.read(haystack, at);
            // What a byte that is decoded stands for depends on those around it.
            if len == letter_len && (letter < TWO_BYTES + 0x80 || !symbols.decodes()) {
                self.letters[letter] = u8::try_from(class + 1).unwrap_or(0);
            }
            let Some(next) = self.plain(row, class) else {
                return Place { row, at, marked };
            };
            (row, at) = (next, at + len);
            marked = select_unpredictable(self.is_marked(row), at, marked);
        }
    }

    /// Reads one-byte symbols of `rest`, which starts at `from`. It misses the marked states inside a leap.
    #[inline(never)]
    fn by_leaps<const LEN: usize>(&mut self, symbols: &Symbols, rest: &[u8], from: Place) -> Place {
        const MARKED: usize = 1 << 15;
        let (classes, wide) = (
            symbols.alphabet.classes,
            if symbols.decodes() { 0x80 } else { 0 },
        );
        let (mut row, mut at, mut marked, mut misses) = (from.row, from.at, from.marked, 0);
        let class = |byte: &u8| classes[usize::from(*byte)];
        for bytes in rest.as_chunks::<LEN>().0 {
            if bytes.iter().fold(0, |all, byte| all | byte) & wide != 0 {
                break;
            }
            let leap = bytes.iter().fold(0, |leap, byte| {
                (leap << (16 / LEN)) + u32::from(class(byte))
            }) << 16;
            let (key, slot) = (
                leap | row as u32,
                (leap.wrapping_mul(0x9E37) >> 22) as usize ^ (row % LEAPS),
            );
            if self.leaps[slot] != key {
                let step = |row: usize, byte: &u8| self.plain(row, class(byte).into());
                let Some(next) = bytes.iter().try_fold(row % CELLS, step) else {
                    break;
                };
                let mark = if self.is_marked(next) { MARKED } else { 0 };
                (self.leaps[slot], self.landings[slot], misses) =
                    (key, (next | mark) as u16, misses + 1);
                if misses > SETTLED + (at - from.at) / (LEN * MISSES) {
                    self.leaps_from = at.saturating_add(PENALTY);
                    break;
                }
            }
            (row, at) = (self.landings[slot].into(), at + LEN);
            marked = select_unpredictable(row >= MARKED, at, marked);
        }
        Place {
            row: row % CELLS,
            at,
            marked,
        }
    }

    /// Where the edge for `class` leads, if it is explored and neither accepts nor dies.
    #[inline(always)]
    fn plain(&self, row: usize, class: usize) -> Option<usize> {
        // Each step waits for the one before, so only the load may depend on the row.
        let column = self.cells.get(class..)?.first_chunk::<CELLS>()?;
        match *column.get(row)? {
            cell @ 1..=ROW => Some(cell.into()),
            _ => None,
        }
    }
}
