//! Gets through text where too many positions pass the probes to confirm them one by one: text with
//! few letters, such as DNA, or text that is full of near misses.

use super::avx2::Avx2;
use super::probes::misfits;
use super::vector::Vector;

/// The offsets of a needle that are tested: the first few, and one that a near miss got wrong.
const OFFSETS: usize = 6;

/// The most positions for one call, since the text may change.
const POSITIONS: usize = 2048;

/// The first position from `at` on that fits those offsets of `needle`, or one where it gives up.
/// The near miss is at `failed`.
#[target_feature(enable = "avx2")]
#[inline(never)]
pub(super) fn first_fit(
    needle: &[[[u8; 16]; 3]],
    haystack: &[u8],
    failed: usize,
    mut at: usize,
) -> usize {
    let blocks = haystack.get(failed..).unwrap_or_default().as_chunks().0;
    let mut last = OFFSETS - 1;
    for (index, (bytes, block)) in blocks.iter().zip(needle).enumerate() {
        if let Some(lane) = misfits(bytes, block).checked_ilog2() {
            last = last.max(16 * index + lane as usize);
        }
    }
    let (Some(first), Some(other)) = (needle.first(), needle.get(last / 16)) else {
        return at;
    };
    let rest = haystack.get(at..).unwrap_or_default();
    let rest = rest.get(..POSITIONS + last).unwrap_or(rest);
    for bytes in rest.windows(64 + last).step_by(64) {
        // SAFETY: this function has the features, and the last load ends within `bytes`.
        let misfits = unsafe {
            let [mut low, mut high] = [Avx2::splat(0); 2];
            for index in 0..OFFSETS {
                let (block, offset) = match index + 1 {
                    OFFSETS => (other, last),
                    _ => (first, index),
                };
                let [bits, shift, bound] = [
                    Avx2::splat(block[0][offset % 16]),
                    Avx2::splat(block[1][offset % 16]),
                    Avx2::splat(block[2][offset % 16]),
                ];
                let from = bytes.as_ptr().add(offset);
                let [near, far] = [Avx2::load(from), Avx2::load(from.add(32))];
                low = low.or(near.or(bits).shifted_above(shift, bound));
                high = high.or(far.or(bits).shifted_above(shift, bound));
            }
            low.mask() | high.mask() << 32
        };
        if misfits != u64::MAX {
            return at + misfits.trailing_ones() as usize;
        }
        at += 64;
    }
    at
}
