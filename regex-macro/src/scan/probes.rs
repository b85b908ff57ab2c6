//! A filter that tests a few bytes, each at its offset.

use super::Native;
use super::find::{Filter, Source, Test, find, first_lane, unrolled};
use super::vector::Vector;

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

/// Passes where each of at most 12 probes does.
///
/// A text can be full of places that pass those and are no needle. They are turned away, without
/// leaving the loop, by `needle`: for each 16 of its bytes, the bits to set in each and the span
/// that it must then *not* lie in.
#[derive(Clone, Copy, Debug)]
pub struct Probes<const N: usize, const SPANS: usize> {
    pub probes: [Probe<SPANS>; N],
    pub needle: &'static [[[u8; 16]; 3]],
}

impl<const N: usize, const SPANS: usize> Filter for Probes<N, SPANS> {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        find(self, haystack, at)
    }
}

impl<const N: usize, const SPANS: usize> Test for Probes<N, SPANS> {
    const LIGHT: bool = N <= 2 && SPANS <= 1;

    #[inline(always)]
    fn reach(&self) -> u8 {
        self.probes
            .iter()
            .fold(0, |most, probe| most.max(probe.offset))
    }

    #[inline(always)]
    fn passes(&self, rest: &[u8]) -> bool {
        let passes = |probe: &Probe<SPANS>| {
            rest.get(usize::from(probe.offset))
                .is_some_and(|&byte| probe.passes(byte))
        };
        self.probes.iter().all(passes)
    }

    #[inline(always)]
    fn confirms(&self, haystack: &[u8], at: usize) -> bool {
        confirms(self.needle, haystack, at)
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline(always)]
    unsafe fn wade(&self, haystack: &[u8], failed: usize, at: usize) -> usize {
        // SAFETY: the caller has AVX2.
        unsafe { super::wade::first_fit(self.needle, haystack, failed, at) }
    }

    /// The first probe is for the rarest byte, which a text may not have at all.
    #[inline(always)]
    fn glance(&self, haystack: &[u8], at: usize) -> usize {
        match self.probes[..] {
            [first, _, ..] => first.first_from(haystack, at),
            _ => at,
        }
    }

    #[inline(always)]
    fn confirms_apart(&self, haystack: &[u8], at: usize) -> bool {
        Native::LEN != 16 || self.needle.is_empty() || confirms_apart(self.needle, haystack, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn verdict<V: Vector>(&self, source: impl Source) -> V {
        // SAFETY: the caller has the features, and no offset is beyond the reach.
        unsafe {
            let mut passed = V::splat(0xFF);
            unrolled!(for probe in self.probes => {
                passed = passed.and(probe.verdict(source.load(probe.offset)));
            });
            passed
        }
    }
}

#[inline(always)]
fn confirms(needle: &[[[u8; 16]; 3]], haystack: &[u8], at: usize) -> bool {
    let blocks = haystack.get(at..).unwrap_or_default().as_chunks().0;
    if let ([], [first, ..], 16) = (blocks, needle, Native::LEN) {
        return confirms_near_end(first, haystack, at);
    }
    let mut pairs = blocks.iter().zip(needle);
    pairs.all(|(bytes, block)| misfits(bytes, block) == 0)
}

#[inline(never)]
fn confirms_apart(needle: &[[[u8; 16]; 3]], haystack: &[u8], at: usize) -> bool {
    confirms(needle, haystack, at)
}

/// The lanes of `bytes` that do not fit a block of a needle. Without vectors, none is tested.
#[inline(always)]
pub(super) fn misfits(bytes: &[u8; 16], [bits, shifts, bounds]: &[[u8; 16]; 3]) -> u64 {
    if Native::LEN != 16 {
        return 0;
    }
    // SAFETY: every processor of the target has the native vectors, which are 16 bytes here.
    unsafe {
        let load = |bytes: &[u8; 16]| Native::load(bytes.as_ptr());
        let bytes = load(bytes).or(load(bits));
        bytes.shifted_above(load(shifts), load(bounds)).mask()
    }
}

/// Whether the bytes from `at` on, which are fewer than 16, fit as much of `block`.
#[inline(never)]
fn confirms_near_end(block: &[[u8; 16]; 3], haystack: &[u8], at: usize) -> bool {
    let rest = haystack.get(at..).unwrap_or_default();
    let mut fits = rest.iter().zip(0..16);
    let (Some(&last), len @ 1..16) = (haystack.last_chunk(), rest.len()) else {
        return fits.all(|(byte, at)| !in_span([block[1][at], block[2][at]], byte | block[0][at]));
    };
    let bytes = (u128::from_le_bytes(last) >> (8 * (16 - len))).to_le_bytes();
    first_lane::<Native>(misfits(&bytes, block)) >= len
}

impl<const SPANS: usize> Probe<SPANS> {
    /// The first position from `at` on that passes, or else the end of the haystack.
    #[inline(never)]
    fn first_from(self, haystack: &[u8], at: usize) -> usize {
        let (offset, needle) = (self.offset, &[]);
        let hit = match (self.bits, &self.spans[..]) {
            // A span of one byte.
            (0, &[[shift, 126]] | &[[shift, 126], [_, 127]]) => {
                let probes = [Probe {
                    offset,
                    bits: 127u8.wrapping_sub(shift),
                    spans: [],
                }];
                Probes { probes, needle }.find(haystack, at)
            }
            _ => Probes {
                probes: [self],
                needle,
            }
            .find(haystack, at),
        };
        hit.unwrap_or(haystack.len())
    }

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
