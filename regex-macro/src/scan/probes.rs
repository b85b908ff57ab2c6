//! A test of a few bytes, each at its offset.

use super::arch::Vector;
use super::find::{Source, Test, find, unrolled};

/// A range of bytes, which may wrap round, in the form that vectors compare quickest: a byte is a
/// member if, plus the first number, it is above the second, all taken as signed.
pub type Span = [u8; 2];

#[inline(always)]
pub(super) fn in_span([shift, bound]: Span, byte: u8) -> bool {
    byte.wrapping_add(shift).cast_signed() > bound.cast_signed()
}

/// With no `spans`, the byte at `offset` must be `bits`. Otherwise it must, with those bits set,
/// lie in one of them.
#[derive(Clone, Copy, Debug)]
pub struct Probe<const SPANS: usize> {
    pub offset: u8,
    pub bits: u8,
    pub spans: [Span; SPANS],
}

/// Passes where each of at most 8 probes does.
#[derive(Clone, Copy, Debug)]
pub struct Probes<const N: usize, const SPANS: usize>(pub [Probe<SPANS>; N]);

impl<const N: usize, const SPANS: usize> Test for Probes<N, SPANS> {
    const LIGHT: bool = N <= 2 && SPANS <= 1;

    #[inline(always)]
    fn reach(&self) -> u8 {
        self.0.iter().fold(0, |most, probe| most.max(probe.offset))
    }

    #[inline(always)]
    fn passes(&self, rest: &[u8]) -> bool {
        all_pass(&self.0, rest)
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

/// Whether the first position of `rest` passes each of `probes`.
#[inline(always)]
pub(super) fn all_pass<const SPANS: usize>(probes: &[Probe<SPANS>], rest: &[u8]) -> bool {
    let passes = |probe: &Probe<SPANS>| {
        rest.get(usize::from(probe.offset))
            .is_some_and(|&byte| probe.passes(byte))
    };
    probes.iter().all(passes)
}

/// The first position from `at` on that has `bits` at `offset`.
#[inline(always)]
pub(super) fn first_byte(bits: u8, offset: u8, haystack: &[u8], at: usize) -> Option<usize> {
    let spans = [];
    find(
        &Probes([Probe {
            offset,
            bits,
            spans,
        }]),
        haystack,
        at,
    )
    .first()
}

impl Probe<1> {
    /// The first position from `at` on that passes.
    #[inline(never)]
    pub(super) fn first(self, haystack: &[u8], at: usize) -> Option<usize> {
        // A span of one byte takes a third of the instructions.
        if let (0, [[shift, 126]]) = (self.bits, self.spans) {
            return first_byte(127u8.wrapping_sub(shift), self.offset, haystack, at);
        }
        find(&Probes([self]), haystack, at).first()
    }
}

impl<const SPANS: usize> Probe<SPANS> {
    #[inline(always)]
    pub(super) fn passes(&self, byte: u8) -> bool {
        (SPANS == 0 && byte == self.bits)
            || self
                .spans
                .iter()
                .any(|&span| in_span(span, byte | self.bits))
    }

    /// # Safety
    ///
    /// Needs the features of `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn verdict<V: Vector>(&self, bytes: V) -> V {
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
