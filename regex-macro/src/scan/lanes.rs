//! A test for up to some dozens of needles, which are spread over eight buckets.

use super::arch::Vector;
use super::find::{Source, Test, unrolled};

/// The byte at `offset` allows the buckets at its low nibble in `low`. In a full lane it needs those
/// at its high nibble in `high` too. In another, it is masked by `keep`, and allows none if its top
/// bit is then still set.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub offset: u8,
    pub keep: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// Passes where some bucket is allowed by each of at most 8 lanes. If `FULL`,
/// all lanes are full. If `ASCII`, all keep the top bit, which a shuffle may do with no mask.
#[derive(Clone, Copy, Debug)]
pub struct Lanes<const N: usize, const FULL: bool, const ASCII: bool>(pub [Lane; N]);

impl<const N: usize, const FULL: bool, const ASCII: bool> Test for Lanes<N, FULL, ASCII> {
    const SHUFFLES: bool = true;
    const LIGHT: bool = N == 1;

    #[inline(always)]
    fn reach(&self) -> u8 {
        self.0.iter().fold(0, |most, lane| most.max(lane.offset))
    }

    #[inline(always)]
    fn passes(&self, rest: &[u8]) -> bool {
        let mut buckets = 0xFF;
        self.0.iter().all(|lane| {
            buckets &= match rest.get(usize::from(lane.offset)) {
                Some(&byte) if FULL => {
                    lane.low[usize::from(byte & 15)] & lane.high[usize::from(byte >> 4)]
                }
                Some(&byte) if byte & lane.keep::<ASCII>() < 0x80 => {
                    lane.low[usize::from(byte & 15)]
                }
                _ => 0,
            };
            buckets != 0
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn verdict<V: Vector>(&self, source: impl Source) -> V {
        // SAFETY: the caller has the features, and no offset is beyond the reach.
        unsafe {
            let mut buckets = V::splat(0xFF);
            unrolled!(for lane in self.0 => {
                buckets = buckets.and(lane.buckets::<V, FULL, ASCII>(source.load(lane.offset)));
            });
            buckets.equals(0).xor(V::splat(0xFF))
        }
    }
}

impl Lane {
    #[inline(always)]
    fn keep<const ASCII: bool>(&self) -> u8 {
        if ASCII { 0x8F } else { self.keep }
    }

    /// # Safety
    ///
    /// Needs the features of `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn buckets<V: Vector, const FULL: bool, const ASCII: bool>(&self, bytes: V) -> V {
        // SAFETY: the caller has the features.
        unsafe {
            if FULL {
                bytes.shuffle_nibbles(&self.low, &self.high)
            } else {
                bytes.and(V::splat(self.keep::<ASCII>())).shuffle(&self.low)
            }
        }
    }
}
