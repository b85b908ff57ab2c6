//! A scan for very many needles.

use super::find::Filter;

/// A Bloom filter of *grams*: `len` bytes, each with bit 0x20 set, read as a little-endian number.
///
/// A hash is the top bits of eight bytes times one of `factors`, whose low bytes are zero so that
/// only a gram counts. `bits` has a power of two of bytes, and holds the first `STRIDE` grams of each
/// needle, so only one position in `STRIDE` is looked at. A gram is there by the first factor, and
/// by the second or, if it is three bytes longer, the third.
#[derive(Clone, Copy, Debug)]
pub struct Grams<const STRIDE: usize, const BYTES: usize> {
    pub len: usize,
    pub factors: [u64; 3],
    pub bits: &'static [u8; BYTES],
}

impl<const STRIDE: usize, const BYTES: usize> Filter for Grams<STRIDE, BYTES> {
    /// No needle from `at` on starts before `hit + 1 - STRIDE`.
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let mut at = at.checked_add(STRIDE - 1)?;
        while let Some(block) = haystack
            .get(at..)
            .and_then(|rest| rest.get(..3 * STRIDE + 8))
        {
            for offset in [0, STRIDE, 2 * STRIDE, 3 * STRIDE] {
                let word = u64::from_le_bytes(*block.get(offset..)?.first_chunk()?);
                if self.holds(word) {
                    return Some(at + offset);
                }
            }
            at += 4 * STRIDE;
        }
        loop {
            let rest = haystack.get(at..).filter(|rest| rest.len() >= self.len)?;
            let word = match (rest.first_chunk(), haystack.last_chunk()) {
                (Some(&word), _) => u64::from_le_bytes(word),
                (None, Some(&last)) => u64::from_le_bytes(last) >> (8 * (8 - rest.len().max(1))),
                (None, None) => rest
                    .iter()
                    .rfold(0, |word, &byte| word << 8 | u64::from(byte)),
            };
            // The longer gram may be cut short by the end of a chunk.
            if self.holds(word)
                || (rest.len() < 8.min(self.len + 3) && self.has(word, self.factors[0]))
            {
                return Some(at);
            }
            at += STRIDE;
        }
    }
}

impl<const STRIDE: usize, const BYTES: usize> Grams<STRIDE, BYTES> {
    #[inline(always)]
    fn holds(&self, word: u64) -> bool {
        let [first, short, long] = self.factors;
        self.has(word, first) && (self.has(word, short) || self.has(word, long))
    }

    #[inline(always)]
    fn has(&self, word: u64, factor: u64) -> bool {
        let hash = (word | 0x2020_2020_2020_2020).wrapping_mul(factor) >> (61 - BYTES.ilog2());
        let bits = self.bits.as_chunks().0.get((hash / 32) as usize);
        bits.is_some_and(|&bits| u32::from_le_bytes(bits) >> (hash % 32) & 1 != 0)
    }
}
