//! A vector test for some hundreds of needles, which only AVX-512 has tables large enough for.
//!
//! The needles are spread over eight buckets. For each of six pairs of offsets, a table gives the
//! buckets that allow the hash of the two bytes there.

use super::arch::{Vector, avx512::Avx512};
use super::find::Hits;

/// The pairs. The planner has the same.
const OFFSETS: [[usize; 2]; 6] = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5]];

/// The greatest offset.
pub const REACH: usize = 5;

pub type Tables = [[u8; 128]; 6];

/// The first positions from `start` on where some bucket is allowed by all `tables`. The hash of
/// `a` and `b` is `4 * a + (b | 0x20)`, in seven bits, so it ignores case.
#[target_feature(enable = "avx512vbmi,avx512bw,bmi2")]
pub fn find(tables: &Tables, haystack: &[u8], mut start: usize) -> Hits {
    let positions = haystack.len().saturating_sub(REACH);
    while start < positions {
        let lanes = u64::MAX >> 64usize.saturating_sub(positions - start);
        // SAFETY: this function has the features, and loads only up to the reach from a position.
        let mask = unsafe {
            let load =
                |offset: usize| Avx512::load_masked(haystack.as_ptr().add(start + offset), lanes);
            let mut buckets = Avx512::splat(0xFF);
            for nth in 0..OFFSETS.len() {
                let (a, b) = (load(OFFSETS[nth][0]), load(OFFSETS[nth][1]));
                let twice = a.add(a);
                let hash = twice.add(twice).add(b.or(Avx512::splat(0x20)));
                buckets = buckets.and(hash.permute(&tables[nth]));
            }
            !buckets.equals(0).mask() & lanes
        };
        if mask != 0 {
            return Hits { start, mask };
        }
        start += 64;
    }
    Hits::NONE
}
