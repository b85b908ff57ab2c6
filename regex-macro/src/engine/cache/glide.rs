//! Runs the explored part of a cached automaton, which is where a search by one spends its time.

use core::hint::select_unpredictable;

use super::{CELLS, Cache, LEAPS, LETTERS};
use crate::engine::feed::next_change;
use crate::engine::nfa::Symbols;
use crate::engine::portable::decode;

/// A leap is over four symbols if rows are this narrow.
const NARROW: usize = 12;

/// Leaps are worth looking for after this many bytes with no new edge, and while fewer than one in
/// so many is missing.
const SETTLED: usize = 32;
const MISSES: usize = 4;

/// The bytes that are read one by one after that has failed.
const PENALTY: usize = 2048;

/// ASCII has the entries of `letters` from here on, which no character starts with.
const ASCII: usize = LETTERS - 128;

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
            place = self.by_bytes(symbols, haystack, &place, settled.min(stop));
            if symbols.decodes() && haystack.get(place.at).is_some_and(|byte| !byte.is_ascii()) {
                place = self.by_chars(symbols, haystack, &place, settled.min(stop));
            }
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
    fn by_bytes(&self, symbols: &Symbols, haystack: &[u8], from: &Place, stop: usize) -> Place {
        let (mut place, last) = (*from, if symbols.decodes() { 0x7F } else { 0xFF });
        let rest = haystack.get(place.at..stop).unwrap_or_default();
        for &byte in rest.iter().take_while(|&&byte| byte <= last) {
            let class = symbols.alphabet.classes[usize::from(byte)];
            match self.step(place, usize::from(class) + 1, 1) {
                Some(next) => place = next,
                None => break,
            }
        }
        place
    }

    #[inline(never)]
    fn by_chars(
        &mut self,
        symbols: &'static Symbols,
        haystack: &[u8],
        from: &Place,
        stop: usize,
    ) -> Place {
        let (mut place, utf8) = (*from, symbols.alphabet.utf8);
        let end = stop.min(haystack.len().saturating_sub(2));
        loop {
            let mut unknown = None;
            // It has no call, and no branch on the length of a character, which is hard to predict.
            while place.at < end
                && let Some(bytes) = haystack[place.at..].first_chunk()
                && (utf8 || is_short_char(bytes))
            {
                let (letter, len) = letter(bytes);
                match self.step(place, self.letters[letter].into(), len) {
                    Some(next) => place = next,
                    None => {
                        unknown = Some(letter);
                        break;
                    }
                }
            }
            if place.at >= stop {
                return place;
            }
            let (class, len) = self.learn(symbols, haystack, place.at, unknown);
            match self.step(place, class + 1, len) {
                Some(next) => place = next,
                None => return place,
            }
        }
    }

    /// Reads a symbol, and notes its class if all the characters of its `letter` have that.
    #[inline(never)]
    fn learn(
        &mut self,
        symbols: &'static Symbols,
        haystack: &[u8],
        at: usize,
        letter: Option<usize>,
    ) -> (usize, usize) {
        let (class, len) = symbols.read(haystack, at);
        if let Some(letter) = letter.map(|letter| letter % LETTERS)
            && self.met[letter / 8] >> (letter % 8) & 1 == 0
        {
            let code = decode(haystack, at).0;
            let alike = match len {
                1 => letter >= ASCII,
                2 => true,
                3 => next_change(symbols.reader(), code & !63) > code | 63,
                _ => false,
            };
            self.met[letter / 8] |= 1 << (letter % 8);
            self.letters[letter] = u8::try_from(class + 1).unwrap_or(0) * u8::from(alike);
        }
        (class, len)
    }

    /// Follows an edge for a symbol of `len` bytes, if it is plain.
    #[inline(always)]
    fn step(&self, from: Place, column: usize, len: usize) -> Option<Place> {
        let (row, at) = (self.plain(from.row, column)?, from.at + len);
        let marked = select_unpredictable(self.is_marked(row), at, from.marked);
        Some(Place { row, at, marked })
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
                let step = |row: usize, byte: &u8| self.plain(row, usize::from(class(byte)) + 1);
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

    /// Where an edge leads, if it is explored and neither accepts nor dies. `column` is one more
    /// than its class, or 0 for the mark, which is no such edge.
    #[inline(always)]
    fn plain(&self, row: usize, column: usize) -> Option<usize> {
        // Each step waits for the one before, so only the load may depend on the row.
        let cells = self.cells.get(column..)?.first_chunk::<CELLS>()?;
        match usize::from(*cells.get(row.wrapping_sub(1))?) {
            next @ 1..CELLS => Some(next),
            _ => None,
        }
    }
}

/// The entry of `letters` for the character that `bytes` start with, and its length up to three.
#[inline(always)]
fn letter(&[first, second, _]: &[u8; 3]) -> (usize, usize) {
    let (first, wide) = (usize::from(first), first >= 0x80);
    let letter = select_unpredictable(wide, first << 6 ^ usize::from(second), ASCII + first);
    (
        letter % LETTERS,
        select_unpredictable(first >= 0xE0, 3, 1 + (first >> 7)),
    )
}

/// Whether `bytes` start as a character of up to three bytes does.
#[inline(always)]
fn is_short_char(&[first, second, third]: &[u8; 3]) -> bool {
    let continues = |byte: u8| byte & 0xC0 == 0x80;
    let rest = continues(second) & ((first < 0xE0) | continues(third));
    first.is_ascii() | ((0xC0..0xF0).contains(&first) & rest)
}
