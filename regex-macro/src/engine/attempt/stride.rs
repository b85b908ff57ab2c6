//! Whole-input tests that take no branch on a byte.

use crate::engine::tuning::BLIND_STRETCH;
use crate::target::TIGHT_FLASH;

/// An automaton of up to ten states. A state is a multiple of 6, and the 6 bits at that offset in
/// the 64-bit row of a byte are the next state. Only a shift depends on the state before.
pub struct Shifts {
    pub rows: &'static [u8; 2048],
    pub start: u8,
    /// Has the bit at the offset of each state that accepts.
    pub accepting: u64,
}

impl Shifts {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accepts(&self, mut haystack: &[u8]) -> bool {
        let (rows, _) = self.rows.as_chunks::<8>();
        let step =
            |state: u64, &byte: &u8| u64::from_le_bytes(rows[usize::from(byte)]) >> (state & 63);
        let mut state = u64::from(self.start);
        // Most lines of a text are wrong from the start.
        if !TIGHT_FLASH
            && haystack
                .first()
                .is_some_and(|byte| step(state, byte) & 63 == 0)
        {
            return false;
        }
        while let Some((stretch, rest)) = haystack.split_first_chunk::<BLIND_STRETCH>() {
            (state, haystack) = (stretch.iter().fold(state, step), rest);
            if state & 63 == 0 {
                return false;
            }
        }
        // Steps by pairs leave at most one byte, which is taken with no branch.
        let (pairs, odd) = haystack.as_chunks::<2>();
        for pair in pairs {
            state = pair.iter().fold(state, step);
        }
        let last = haystack.last().map_or(0, |byte| step(state, byte));
        self.accepting >> (core::hint::select_unpredictable(odd.is_empty(), state, last) & 63) & 1
            != 0
    }
}

/// An automaton that reads two bytes in each step, which halves the chain of dependent loads.
///
/// A column has an entry for each of the `states`. There is one for each pair of the `count`
/// classes, with the next state. Then one for each class, and one for no class, tell whether the
/// input may end with it. Padding lets any column be read as 256 bytes.
pub struct Pairs {
    pub classes: &'static [u8; 256],
    pub count: usize,
    pub states: usize,
    pub columns: &'static [u8],
    pub start: u8,
}

impl Pairs {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accepts(&self, mut haystack: &[u8]) -> bool {
        let class = |byte: u8| usize::from(self.classes[usize::from(byte)]);
        let entry = |column: usize, state: u8| {
            let column = self
                .columns
                .get(column * self.states..)
                .and_then(<[u8]>::first_chunk::<256>);
            column.map_or(0, |column| column[usize::from(state)])
        };
        let step = |state: u8, &[a, b]: &[u8; 2]| entry(class(a) * self.count + class(b), state);
        let mut state = self.start;
        if !TIGHT_FLASH
            && haystack
                .first_chunk()
                .is_some_and(|pair| step(state, pair) == 0)
        {
            return false;
        }
        while let Some((stretch, rest)) = haystack.split_first_chunk::<BLIND_STRETCH>() {
            (state, haystack) = (stretch.as_chunks().0.iter().fold(state, step), rest);
            if state == 0 {
                return false;
            }
        }
        let (pairs, odd) = haystack.as_chunks();
        let last = core::hint::select_unpredictable(
            odd.is_empty(),
            self.count,
            haystack.last().map_or(0, |&byte| class(byte)),
        );
        entry(
            self.count * self.count + last,
            pairs.iter().fold(state, step),
        ) != 0
    }
}
