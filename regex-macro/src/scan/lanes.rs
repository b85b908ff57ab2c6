//! A filter for up to some dozens of needles, which are spread over eight buckets.

use super::find::{Filter, Source, Test, find, unrolled};
use super::vector::Vector;

/// The byte at `offset`, masked by `keep`, allows the buckets at its low nibble in `low`, or none
/// if its top bit is still set. A full lane also needs those at its high nibble in `high`.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub offset: u8,
    pub keep: u8,
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// Passes where some bucket is allowed by each of at most 12 lanes. If `FULL`, all are full.
/// If `ASCII`, all keep the top bit, which a shuffle may do with no mask.
#[derive(Clone, Copy, Debug)]
pub struct Lanes<const N: usize, const FULL: bool, const ASCII: bool>(pub [Lane; N]);

/// What [`Vector::shuffle`] does to one lane.
#[inline(always)]
pub(super) fn look_up(table: &[u8; 16], lane: u8) -> u8 {
    if lane < 0x80 {
        table[usize::from(lane & 15)]
    } else {
        0
    }
}

impl<const N: usize, const FULL: bool, const ASCII: bool> Filter for Lanes<N, FULL, ASCII> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        find(self, haystack, at)
    }
}

impl<const N: usize, const FULL: bool, const ASCII: bool> Test for Lanes<N, FULL, ASCII> {
    const SHUFFLES: bool = true;

    #[inline(always)]
    fn reach(&self) -> u8 {
        self.0.iter().fold(0, |most, lane| most.max(lane.offset))
    }

    #[inline(always)]
    fn passes(&self, rest: &[u8]) -> bool {
        let mut buckets = 0xFF;
        self.0.iter().all(|lane| {
            buckets &= rest.get(usize::from(lane.offset)).map_or(0, |&byte| {
                let high = if FULL {
                    look_up(&lane.high, byte >> 4)
                } else {
                    0xFF
                };
                look_up(&lane.low, byte & lane.keep::<ASCII>()) & high
            });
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
            let low = bytes.and(V::splat(self.keep::<ASCII>())).shuffle(&self.low);
            if FULL {
                low.and(bytes.high_nibbles().shuffle(&self.high))
            } else {
                low
            }
        }
    }
}
