//! A filter for a row of bytes of one set, such as the start of `[0-9a-f]{32}`. Each byte is tested
//! once, and the row is then found in the bits.

use super::arch::{Native, Vector, first_lane};
use super::find::{Filter, Hits};
use super::probes::Probe;

/// Passes where `len` bytes in a row pass `each`, whose offset is not used. With `CHARS`,
/// continuation bytes have to pass but do not count.
#[derive(Clone, Copy, Debug)]
pub struct Row<const CHARS: bool> {
    pub each: Probe<2>,
    pub len: u8,
}

impl<const CHARS: bool> Filter for Row<CHARS> {
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        match super::arch::detect::widest() {
            0 => super::arch::detect::detect(),
            super::arch::detect::SSE2 => {}
            // SAFETY: the processor has AVX2.
            _ => return unsafe { self.find_avx2(haystack, at) },
        }
        // SAFETY: every processor of the target has the native vectors.
        unsafe { self.find_with::<Native>(haystack, at) }
    }
}

impl<const CHARS: bool> Row<CHARS> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[target_feature(enable = "avx2")]
    fn find_avx2(&self, haystack: &[u8], at: usize) -> Hits {
        // SAFETY: this function has the features.
        unsafe { self.find_with::<super::arch::avx2::Avx2>(haystack, at) }
    }

    /// # Safety
    ///
    /// Needs the features of `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn find_with<V: Vector>(&self, haystack: &[u8], mut at: usize) -> Hits {
        let (len, bits) = (usize::from(self.len), V::LEN * V::STEP);
        // Each shift doubles the rows that a bit stands for, until they are long enough.
        let mut covered = 1;
        let shifts = [(); 5].map(|()| {
            let shift = covered.min(len.min(V::LEN).saturating_sub(covered));
            covered += shift;
            shift * V::STEP
        });
        // Where the bytes just before `at` that pass start, and how many of them count.
        let (mut start, mut run) = (at, 0);
        while haystack.len().saturating_sub(at) >= V::LEN {
            // SAFETY: the caller has the features, and the bytes are in bounds.
            let (mask, all, free) = unsafe {
                let bytes = V::load(haystack.as_ptr().add(at));
                let free = CHARS.then(|| bytes.within(0x80, 0xBF).mask());
                (
                    self.each.verdict(bytes).mask(),
                    V::splat(0xFF).mask(),
                    free.unwrap_or(0),
                )
            };
            let (others, mut rows) = (
                mask ^ all,
                shifts.iter().fold(mask, |rows, shift| rows & rows >> shift),
            );
            let count = |from: usize, lanes: usize| match free {
                0 => lanes,
                _ => lanes - lanes_in::<V>(free & span::<V>(from, lanes), all),
            };
            let head = count(0, first_lane::<V>(others).min(V::LEN));
            if run + head >= len && start < at {
                return Hits::each::<V>(start, at);
            }
            while rows != 0 && len <= V::LEN {
                let from = first_lane::<V>(rows);
                let lanes = first_lane::<V>(others & !span::<V>(0, from)).min(V::LEN) - from;
                if free == 0 || count(from, lanes) >= len {
                    return Hits {
                        start: at,
                        mask: rows,
                    };
                }
                rows &= !span::<V>(from, lanes);
            }
            at += V::LEN;
            (start, run) = match (others << (64 - bits)).leading_zeros() as usize / V::STEP {
                _ if others == 0 => (start, run + head),
                last => (at - last, count(V::LEN - last, last)),
            };
        }
        while run < len {
            let Some(&byte) = haystack.get(at) else {
                return Hits::NONE;
            };
            at += 1;
            (start, run) = match self.each.passes(byte) {
                true => (start, run + usize::from(!CHARS || byte & 0xC0 != 0x80)),
                false => (at, 0),
            };
        }
        Hits::each::<V>(start, at)
    }
}

/// The bits of so many `lanes` of a mask, `from` one on.
#[inline(always)]
fn span<V: Vector>(from: usize, lanes: usize) -> u64 {
    let below = |lane: usize| !u64::MAX.unbounded_shl((lane * V::STEP) as u32);
    below(from + lanes) & !below(from)
}

/// The lanes in `mask`, given the mask of `all`.
#[inline(always)]
fn lanes_in<V: Vector>(mask: u64, all: u64) -> usize {
    mask.count_ones() as usize / (all.count_ones() as usize / V::LEN).max(1)
}
