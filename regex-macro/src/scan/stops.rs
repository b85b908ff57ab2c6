//! Finds the ends of a run, for a set that is known only at run time.

use super::arch::{Native, Vector, first_lane};
use super::probes::in_span;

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
        let mut at = at.min(haystack.len());
        while at > floor && haystack.len() >= Native::LEN {
            let from = at.saturating_sub(Native::LEN);
            let before = u64::MAX >> (64 - (at - from) * Native::STEP);
            // SAFETY: the vector ends at `at`, or else is the first of the haystack.
            let mask = unsafe { self.mask(haystack, from) } & before;
            if mask != 0 {
                return floor.max(from + mask.ilog2() as usize / Native::STEP + 1);
            }
            at = from;
        }
        while at > floor && haystack.get(at - 1).is_some_and(|&byte| !self.has(byte)) {
            at -= 1;
        }
        at.max(floor)
    }

    #[inline(always)]
    fn has(self, byte: u8) -> bool {
        self.0.as_chunks().0.iter().any(|&span| in_span(span, byte))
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
