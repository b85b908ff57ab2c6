//! Skips the bytes on which a state loops.
//!
//! A scalar loop mispredicts at the end of nearly every run. One vector finds the end of a short
//! run with no branch on the bytes at all.

use super::Native;
use super::find::{Source, Test, find, first_lane};
use super::probes::{Probe, Probes, in_span};
use super::ranges::Ranges;
use super::vector::Vector;
use crate::target::TIGHT_FLASH;

/// A run this long is worth a call to the widest vectors.
const LONG: usize = 96;

/// The end of the run of `set` that starts at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip(haystack: &[u8], at: usize, set: &Ranges<'_>) -> usize {
    if TIGHT_FLASH {
        return skip_near(haystack, at, usize::MAX, set);
    }
    let limit = at.saturating_add(LONG);
    let end = skip_near(haystack, at, limit, set);
    if end < limit {
        end
    } else {
        skip_far(haystack, end, *set)
    }
}

/// The same, but no more than `most` bytes on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_at_most(haystack: &[u8], at: usize, most: usize, set: &Ranges<'_>) -> usize {
    let limit = at.saturating_add(most);
    skip_near(haystack, at, limit, set).min(limit)
}

/// The end of the run, or a position inside it that is at least `limit`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_near(haystack: &[u8], mut at: usize, limit: usize, set: &Ranges<'_>) -> usize {
    let Some(last) = haystack.len().checked_sub(Native::LEN) else {
        while haystack.get(at).is_some_and(|&byte| set.contains(byte)) {
            at += 1;
        }
        return at;
    };
    let others = Ranges {
        negated: !set.negated,
        ..*set
    };
    while at < haystack.len() {
        let from = at.min(last);
        // SAFETY: every processor of the target has the native vectors, and `from <= last`.
        let mask = unsafe {
            others
                .verdict(Native::load(haystack.as_ptr().add(from)))
                .mask()
        };
        let mask = mask >> ((at - from) * Native::STEP);
        if mask != 0 {
            return at + first_lane::<Native>(mask);
        }
        at = from + Native::LEN;
        if at >= limit {
            break;
        }
    }
    at
}

/// All patterns share this loop.
#[inline(never)]
fn skip_far(haystack: &[u8], at: usize, set: Ranges<'_>) -> usize {
    let others = Ranges {
        negated: !set.negated,
        ..set
    };
    let stop = match *set.ranges {
        // The usual set gets a loop with its constants in registers.
        [(low, high)] if Native::LEN == 16 && low <= high && high - low < u8::MAX => {
            let (low, high) = match set.negated {
                true => (low, high),
                false => (high.wrapping_add(1), low.wrapping_sub(1)),
            };
            let span = [
                127u8.wrapping_sub(high),
                126u8.wrapping_sub(high.wrapping_sub(low)),
            ];
            let probes = [Probe {
                offset: 0,
                bits: set.fold,
                spans: [span],
            }];
            find(
                &Probes {
                    probes,
                    needle: &[],
                },
                haystack,
                at,
            )
        }
        _ => find(&others, haystack, at),
    };
    stop.unwrap_or(haystack.len())
}

impl Test for Ranges<'_> {
    #[inline(always)]
    fn reach(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn passes(&self, rest: &[u8]) -> bool {
        rest.first().is_some_and(|&byte| self.contains(byte))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn verdict<V: Vector>(&self, source: impl Source) -> V {
        // SAFETY: the caller has the features, and the bytes at offset 0.
        unsafe { Ranges::verdict(self, source.load(0)) }
    }
}

/// The bytes at which an interpreter has to look more closely: four spans, each a `shift` and a
/// `bound` as in [`Span`](super::probes::Span).
#[derive(Clone, Copy, Debug)]
pub struct Stops<'a>(pub &'a [u8; 8]);

impl Stops<'_> {
    /// The first stop in `at..limit`, or some position before it if the haystack is too short for
    /// a vector, or else `limit`.
    #[inline(always)]
    pub fn first(self, haystack: &[u8], mut at: usize, limit: usize) -> usize {
        let limit = limit.min(haystack.len());
        let Some(last) = haystack.len().checked_sub(Native::LEN) else {
            return at;
        };
        while at < limit {
            let from = at.min(last);
            // SAFETY: `from <= last`.
            let mask = unsafe { self.mask(haystack, from) } >> ((at - from) * Native::STEP);
            if mask != 0 {
                return limit.min(at + first_lane::<Native>(mask));
            }
            at = from + Native::LEN;
        }
        limit
    }

    /// The first stop from `at` on, or else the end of the haystack.
    #[inline(always)]
    pub fn first_exactly(self, haystack: &[u8], at: usize) -> usize {
        let mut at = self.first(haystack, at, usize::MAX);
        while haystack.len() < Native::LEN
            && let Some(&byte) = haystack.get(at)
            && !self.has(byte)
        {
            at += 1;
        }
        at
    }

    /// The position after the last stop in `floor..at`, or else `floor`.
    #[inline(always)]
    pub fn after_last(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        let mut at = at.min(self.last(haystack, floor, at).saturating_add(1));
        while at > floor && haystack.get(at - 1).is_some_and(|&byte| !self.has(byte)) {
            at -= 1;
        }
        at
    }

    #[inline(always)]
    fn has(self, byte: u8) -> bool {
        self.0.as_chunks().0.iter().any(|&span| in_span(span, byte))
    }

    /// The last stop in `floor..at`, or some position after it near the start of the haystack, or
    /// else `floor`.
    #[inline(always)]
    pub fn last(self, haystack: &[u8], floor: usize, at: usize) -> usize {
        let mut at = at.min(haystack.len());
        while at > floor
            && let Some(from) = at.checked_sub(Native::LEN)
        {
            // SAFETY: `at` is within the haystack.
            let mask = unsafe { self.mask(haystack, from) };
            if mask != 0 {
                return floor.max(from + mask.ilog2() as usize / Native::STEP);
            }
            at = from;
        }
        at.max(floor)
    }

    /// # Safety
    ///
    /// Needs a vector of bytes at `from`.
    #[inline(always)]
    unsafe fn mask(self, haystack: &[u8], from: usize) -> u64 {
        // SAFETY: every processor of the target has the native vectors.
        unsafe {
            let (bytes, mut found) = (Native::load(haystack.as_ptr().add(from)), Native::splat(0));
            for &[shift, bound] in Native::splats(self.0).as_chunks().0 {
                found = found.or(bytes.shifted_above(shift, bound));
            }
            found.mask()
        }
    }
}
