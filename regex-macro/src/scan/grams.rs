//! A scan for very many needles.

use super::find::{Filter, Hits};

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
    /// Where vectors can, they choose the positions to look at, by these tables if there are any.
    pub pairs: &'static [[u8; 128]],
}

/// The tables of [`Grams::pairs`], or none where they would only take space.
pub const fn pairs(tables: &'static [u8]) -> &'static [[u8; 128]] {
    if cfg!(avx512) {
        tables.as_chunks().0
    } else {
        &[]
    }
}

impl<const STRIDE: usize, const BYTES: usize> Filter for Grams<STRIDE, BYTES> {
    /// No needle from `at` on starts before `hit + 1 - STRIDE`.
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        #[cfg(all(avx512, target_feature = "sse2"))]
        if haystack.len() >= super::tuning::FEW_SAMPLES * STRIDE
            && let Ok(tables) = self.pairs.try_into()
        {
            return Hits::only(self.find_by_pairs(tables, haystack, at));
        }
        Hits::only(self.find_by_samples(haystack, at))
    }
}

impl<const STRIDE: usize, const BYTES: usize> Grams<STRIDE, BYTES> {
    #[cfg(all(avx512, target_feature = "sse2"))]
    #[inline(always)]
    fn find_by_pairs(
        &self,
        tables: &super::pairs::Tables,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        use super::{arch::detect, pairs};
        if detect::widest() == 0 {
            detect::detect();
        }
        while detect::widest() == detect::AVX512 {
            // SAFETY: the processor has the features.
            let mut hits = unsafe { pairs::find(tables, haystack, at) };
            if hits.mask == 0 {
                at = at.max(haystack.len().saturating_sub(pairs::REACH));
                break;
            }
            while let Some(hit) = hits.first() {
                let word = haystack.get(hit..)?.first_chunk();
                if word.is_none_or(|&word| self.holds(u64::from_le_bytes(word))) {
                    return Some(hit);
                }
                hits.mask &= hits.mask - 1;
            }
            at = haystack
                .len()
                .saturating_sub(pairs::REACH)
                .min(hits.start + 64);
        }
        self.find_by_samples(haystack, at)
    }

    fn find_by_samples(&self, haystack: &[u8], at: usize) -> Option<usize> {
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
