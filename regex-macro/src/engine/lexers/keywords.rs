//! Tells which keyword a name is, if any, with no branch on its letters.

use crate::engine::attempt::window;

/// A perfect hash table. The *key* of a text is its first eight bytes as a little-endian number,
/// plus its length. The top bits of that times `multiplier` pick a slot.
pub struct Keywords {
    pub multiplier: u64,
    /// A power of two of them, each with an index into `keys`.
    pub slots: &'static [u8],
    /// The key and the text of each keyword.
    pub keys: &'static [(u64, &'static [u8])],
}

impl Keywords {
    /// The index of the keyword at `start..end`, or else their number.
    #[inline(always)]
    pub(crate) fn find(&self, haystack: &[u8], start: usize, end: usize) -> usize {
        let len = end.wrapping_sub(start);
        let head = match window::<8>(haystack, start) {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => last_bytes(haystack, start),
        };
        // A token is never empty.
        let mask = u64::MAX.wrapping_shr(64 - 8 * len.min(8) as u32);
        let key = (head & mask).wrapping_add(len as u64);
        let slot = key.wrapping_mul(self.multiplier) >> (64 - self.slots.len().ilog2());
        let index = self
            .slots
            .get(slot as usize)
            .map_or(0, |&index| index.into());
        let Some(&(known, text)) = self.keys.get(index) else {
            return self.keys.len();
        };
        let mut is_same = (known == key) & (text.len() == len);
        if is_same & (len > 8) {
            is_same = has_text(haystack, start, text);
        }
        core::hint::select_unpredictable(is_same, index, self.keys.len())
    }
}

#[cold]
fn last_bytes(haystack: &[u8], start: usize) -> u64 {
    let bytes = haystack.iter().skip(start).rev();
    bytes.fold(0, |head, &byte| head << 8 | u64::from(byte))
}

#[inline(never)]
fn has_text(haystack: &[u8], start: usize, text: &[u8]) -> bool {
    haystack
        .get(start..)
        .is_some_and(|rest| rest.starts_with(text))
}
