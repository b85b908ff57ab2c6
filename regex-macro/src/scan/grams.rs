//! A scan for very many needles.

/// A Bloom filter of *grams*: `len` bytes, each with bit 0x20 set, read as a little-endian number.
///
/// A hash is the top bits of a gram times one of `factors`, and `bits` has a power of two of bytes.
/// It holds the first `stride` grams of each needle, so only one position in `stride` is looked at.
/// The second hash may instead be of a gram that is three bytes longer, up to 8.
#[derive(Clone, Copy, Debug)]
pub struct Grams {
    pub len: usize,
    pub stride: usize,
    pub factors: [u64; 2],
    pub bits: &'static [u8],
}

impl Grams {
    /// A position `hit` such that no needle from `at` on starts before `hit + 1 - stride`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let mut at = at + self.stride - 1;
        while let Some(block) = haystack
            .get(at..)
            .and_then(|rest| rest.get(..3 * self.stride + 8))
        {
            for offset in [0, self.stride, 2 * self.stride, 3 * self.stride] {
                if self.holds(u64::from_le_bytes(*block.get(offset..)?.first_chunk()?)) {
                    return Some(at + offset);
                }
            }
            at += 4 * self.stride;
        }
        loop {
            let rest = haystack.get(at..).filter(|rest| rest.len() >= self.len)?;
            if self.holds(
                rest.iter()
                    .take(8)
                    .rfold(0, |word, &byte| word << 8 | u64::from(byte)),
            ) {
                return Some(at);
            }
            at += self.stride;
        }
    }

    #[inline(always)]
    fn holds(&self, word: u64) -> bool {
        let has = |len: usize, factor: u64| {
            let gram = (word | 0x2020_2020_2020_2020) & (u64::MAX >> (64 - 8 * len.min(8)));
            let hash = gram.wrapping_mul(factor) >> (61 - self.bits.len().trailing_zeros());
            self.bits
                .get((hash / 8) as usize)
                .is_some_and(|&bits| u32::from(bits) >> (hash % 8) & 1 != 0)
        };
        let [first, second] = self.factors;
        has(self.len, first) && (has(self.len, second) || has(self.len + 3, second))
    }
}
