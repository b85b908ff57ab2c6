//! A few hundred states of an automaton that is explored as it runs, in an array on the stack.

mod glide;

pub(super) use glide::Place;

/// The cells of all rows, the words of all keys, and the slots of the index.
const CELLS: usize = 8192;
const KEY_WORDS: usize = 4096;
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

/// One for each way in which the first two bytes of a character can end.
const LETTERS: usize = 1 << 12;

/// The slots for *leaps*, which are steps over two symbols or four.
const LEAPS: usize = 1024;

pub(super) struct Cache {
    pub cells: [u16; CELLS + MARGIN],
    keys: [u16; KEY_WORDS],
    index: [u16; SLOTS],
    /// One more than the class of the characters that have been met, by their first two bytes.
    letters: [u8; LETTERS],
    /// A bit for each that has been met. It stays 0 if its characters have several classes.
    met: [u8; LETTERS / 8],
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
        letters: [0; LETTERS],
        met: [0; LETTERS / 8],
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

    pub fn key(&self, row: usize) -> &[u16] {
        let header = |back: usize| usize::from(self.cells[row.wrapping_sub(back) % CELLS]);
        self.keys.get(header(3)..header(2)).unwrap_or_default()
    }

    #[inline(always)]
    pub fn is_marked(&self, row: usize) -> bool {
        self.cells[row.wrapping_sub(1) % CELLS] != 0
    }

    /// The row for `key`, and whether all other rows were forgotten to make room. Gives `None` if
    /// the cache does not pay, or a word of the key has more than 16 bits.
    pub fn intern(
        &mut self,
        key: impl Iterator<Item = usize> + Clone,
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

    fn try_intern(&mut self, key: impl Iterator<Item = usize>, marked: bool) -> Option<usize> {
        let ([start, mut end], mut hash) = ([self.used; 2], 0u32);
        for word in key {
            *self.keys.get_mut(end)? = word.try_into().ok()?;
            (end, hash) = (
                end + 1,
                (hash.rotate_left(5) ^ word as u32).wrapping_mul(0x9E37_79B9),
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
            [start as u16, end as u16, DEAD * u16::from(marked)];
        (self.index[slot], self.states, self.used) = (row as u16, self.states + 1, end);
        Some(row)
    }
}
