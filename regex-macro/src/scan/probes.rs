//! A filter that tests a few bytes, each at its offset.

use super::find::{Filter, Source, Test, find, unrolled};
use super::vector::Vector;

/// A range of bytes, which may wrap round, in the form that vectors compare quickest: a byte is a
/// member if, plus the first number, it is above the second, all taken as signed.
pub type Span = [u8; 2];

/// With no `spans`, the byte at `offset` must be `bits`. Otherwise it must, with those bits set,
/// lie in one of them.
#[derive(Clone, Copy, Debug)]
pub struct Probe<const SPANS: usize> {
    pub offset: u8,
    pub bits: u8,
    pub spans: [Span; SPANS],
}

/// Passes where each of at most 12 probes does.
#[derive(Clone, Copy, Debug)]
pub struct Probes<const N: usize, const SPANS: usize>(pub [Probe<SPANS>; N]);

impl<const N: usize, const SPANS: usize> Filter for Probes<N, SPANS> {
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        find(self, haystack, at)
    }
}

impl<const N: usize, const SPANS: usize> Test for Probes<N, SPANS> {
    #[inline(always)]
    fn reach(&self) -> u8 {
        self.0.iter().fold(0, |most, probe| most.max(probe.offset))
    }

    #[inline(always)]
    fn passes(&self, rest: &[u8]) -> bool {
        self.0.iter().all(|probe| {
            rest.get(usize::from(probe.offset)).is_some_and(|&byte| {
                let inside = |&[shift, bound]: &Span| {
                    (byte | probe.bits).wrapping_add(shift).cast_signed() > bound.cast_signed()
                };
                (SPANS == 0 && byte == probe.bits) || probe.spans.iter().any(inside)
            })
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn verdict<V: Vector>(&self, source: impl Source) -> V {
        // SAFETY: the caller has the features, and no offset is beyond the reach.
        unsafe {
            let mut passed = V::splat(0xFF);
            unrolled!(for probe in self.0 => {
                passed = passed.and(probe.verdict(source.load(probe.offset)));
            });
            passed
        }
    }
}

impl<const SPANS: usize> Probe<SPANS> {
    /// # Safety
    ///
    /// Needs the features of `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn verdict<V: Vector>(&self, bytes: V) -> V {
        // SAFETY: the caller has the features.
        unsafe {
            if SPANS == 0 {
                return bytes.equals(self.bits);
            }
            let (bytes, mut found) = (bytes.or(V::splat(self.bits)), V::splat(0));
            for &[shift, bound] in &self.spans {
                found = found.or(bytes.shifted_above(V::splat(shift), V::splat(bound)));
            }
            found
        }
    }
}
