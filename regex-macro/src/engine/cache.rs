//! A few hundred states of an automaton that is explored as it runs, in an array on the stack.

use core::hint::select_unpredictable;

use super::nfa::Symbols;

/// The cells of all rows, the words of all keys, and the slots of the index.
const CELLS: usize = 8192;
const KEY_WORDS: usize = 3072;
const SLOTS: usize = 1024;

/// Cells after the last row, so that a column can be read as an array. It bounds the classes.
const MARGIN: usize = 256;

/// A cell is the offset of the next row, or has some of these bits. 0 is an unexplored edge.
pub(super) const ACCEPTS: u16 = 1 << 15;
pub(super) const DEAD: u16 = 1 << 14;
pub(super) const ROW: u16 = CELLS as u16 - 1;

/// The cells before a row: where its key starts and ends, and a mark for the user.
const HEADER: usize = 3;

/// Exploring an edge costs about as much as simulating a few symbols. A cache that is full before
/// each of its states has served this many bytes is slower than none.
const BYTES_PER_STATE: usize = 12;

/// The slots for *leaps*, which are steps over two symbols, or over four if rows are this narrow.
const LEAPS: usize = 1024;
const NARROW: usize = 12;

/// They are worth looking for after this many bytes with no new edge, and while fewer than one in
/// so many is missing.
const SETTLED: usize = 32;
const MISSES: usize = 4;

/// The bytes that are read one by one after that has failed.
const PENALTY: usize = 2048;

pub(super) struct Cache {
    pub cells: [u16; CELLS + MARGIN],
    keys: [u32; KEY_WORDS],
    index: [u16; SLOTS],
    /// One more than the class of each two-byte character that has been met.
    letters: [u8; 0x800],
    /// Each step waits for the load of the one before, so a leap takes hardly longer. These are a
    /// row with the classes of a leap, and the row that they lead to.
    leaps: [u32; LEAPS],
    landings: [u16; LEAPS],
    /// No leap is looked for before this position.
    leaps_from: usize,
    /// The cells of a row.
    width: usize,
    states: usize,
    /// The words of `keys` in use.
    used: usize,
    /// Where the haystack stood when the cache was last empty.
    since: usize,
}

impl Cache {
    pub const EMPTY: Cache = Cache {
        cells: [0; CELLS + MARGIN],
        keys: [0; KEY_WORDS],
        index: [0; SLOTS],
        letters: [0; 0x800],
        leaps: [0; LEAPS],
        landings: [0; LEAPS],
        leaps_from: 0,
        width: 0,
        states: 0,
        used: 0,
        since: 0,
    };

    /// Forgets all states, and makes rows of `width` cells from now on.
    pub fn reset(&mut self, width: usize, at: usize) {
        if self.states > 0 {
            self.cells.fill(0);
            self.index.fill(0);
            self.leaps.fill(0);
        }
        (self.width, self.states, self.used, self.since) = (width, 0, 0, at);
    }

    pub fn key(&self, row: usize) -> &[u32] {
        let header = |back: usize| usize::from(self.cells[row.wrapping_sub(back) % CELLS]);
        self.keys.get(header(3)..header(2)).unwrap_or_default()
    }

    #[inline(always)]
    pub fn is_marked(&self, row: usize) -> bool {
        self.cells[row.wrapping_sub(1) % CELLS] != 0
    }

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
        let (classes, part) = (
            symbols.alphabet.classes,
            haystack.get(..stop).unwrap_or(haystack),
        );
        let plain = if symbols.decodes() { 0x7F } else { 0xFF };
        loop {
            // With no call in it, this loop keeps all in registers.
            let letter = loop {
                let (class, len) = match *part.get(at..).unwrap_or_default() {
                    [] => return Place { row, at, marked },
                    [first, ..] if first <= plain => (classes[usize::from(first)], 1),
                    [first @ 0xC2..=0xDF, second @ 0x80..=0xBF, ..] => {
                        let letter = usize::from(first & 31) << 6 | usize::from(second & 63);
                        match self.letters[letter] {
                            0 => break Some(letter),
                            known => (known - 1, 2),
                        }
                    }
                    _ => break None,
                };
                let Some(next) = self.plain(row, class.into()) else {
                    return Place { row, at, marked };
                };
                (row, at) = (next, at + len);
                marked = select_unpredictable(self.is_marked(row), at, marked);
            };
            let (class, len) = symbols.read(haystack, at);
            if let (Some(letter), 2) = (letter, len) {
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

    /// The row for `key`, and whether all other rows were forgotten to make room. Gives `None` if
    /// the cache does not pay.
    pub fn intern(
        &mut self,
        key: impl Iterator<Item = u32> + Clone,
        marked: bool,
        at: usize,
    ) -> Option<(usize, bool)> {
        if let Some(row) = self.try_intern(key.clone(), marked) {
            return Some((row, false));
        } else if at.abs_diff(self.since) < BYTES_PER_STATE * self.states {
            return None;
        }
        self.reset(self.width, at);
        Some((self.try_intern(key, marked)?, true))
    }

    fn try_intern(&mut self, key: impl Iterator<Item = u32>, marked: bool) -> Option<usize> {
        let ([start, mut end], mut hash) = ([self.used; 2], 0u32);
        for word in key {
            *self.keys.get_mut(end)? = word;
            (end, hash) = (
                end + 1,
                (hash.rotate_left(5) ^ word).wrapping_mul(0x9E37_79B9),
            );
        }
        let mut slot = (hash >> 22) as usize % SLOTS;
        while let row @ 1.. = usize::from(self.index[slot]) {
            if Some(self.key(row)) == self.keys.get(start..end) {
                return Some(row);
            }
            slot = (slot + 1) % SLOTS;
        }
        let row = self.states * (HEADER + self.width) + HEADER;
        if row + self.width > CELLS || 4 * self.states >= 3 * SLOTS {
            return None;
        }
        *self.cells.get_mut(row - HEADER..)?.first_chunk_mut()? =
            [start as u16, end as u16, marked.into()];
        (self.index[slot], self.states, self.used) = (row as u16, self.states + 1, end);
        Some(row)
    }
}

/// Where a run over the haystack stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub row: usize,
    pub at: usize,
    /// A position at which it was in a marked state, mostly the last.
    pub marked: usize,
}
