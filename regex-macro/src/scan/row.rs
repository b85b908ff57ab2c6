//! A filter for a row of bytes of one set, such as the start of `[0-9a-f]{32}`. Each byte is tested
//! once, and the row is then found in the bits.

use super::Native;
use super::find::{Filter, first_lane};
use super::probes::Probe;
use super::vector::Vector;

/// Passes where `len` bytes in a row pass `each`, whose offset is not used.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub each: Probe<2>,
    pub len: u8,
}

impl Filter for Row {
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if super::avx2::available() {
            // SAFETY: the processor has AVX2.
            return unsafe { self.find_avx2(haystack, at) };
        }
        // SAFETY: every processor of the target has the native vectors.
        unsafe { self.find_with::<Native>(haystack, at) }
    }
}

impl Row {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[target_feature(enable = "avx2")]
    fn find_avx2(&self, haystack: &[u8], at: usize) -> Option<usize> {
        // SAFETY: this function has the features.
        unsafe { self.find_with::<super::avx2::Avx2>(haystack, at) }
    }

    /// # Safety
    ///
    /// Needs the features of `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn find_with<V: Vector>(
        &self,
        haystack: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        let (len, bits) = (usize::from(self.len), V::LEN * V::STEP);
        // Each shift doubles the rows that a bit stands for, until they are long enough.
        let mut covered = 1;
        let shifts = [(); 5].map(|()| {
            let shift = covered.min(len.min(V::LEN).saturating_sub(covered));
            covered += shift;
            shift * V::STEP
        });
        // The bytes just before `at` that pass.
        let mut run = 0;
        while haystack.len().saturating_sub(at) >= V::LEN {
            // SAFETY: the caller has the features, and the bytes are in bounds.
            let (mask, all) = unsafe {
                let bytes = V::load(haystack.as_ptr().add(at));
                (self.each.verdict(bytes).mask(), V::splat(0xFF).mask())
            };
            let (others, rows) = (
                mask ^ all,
                shifts.iter().fold(mask, |rows, shift| rows & rows >> shift),
            );
            if run + first_lane::<V>(others).min(V::LEN) >= len {
                return Some(at - run);
            } else if rows != 0 && len <= V::LEN {
                return Some(at + first_lane::<V>(rows));
            }
            let last = (others << (64 - bits)).leading_zeros() as usize / V::STEP;
            (at, run) = (at + V::LEN, if others == 0 { run + V::LEN } else { last });
        }
        while run < len {
            run = if self.each.passes(*haystack.get(at)?) {
                run + 1
            } else {
                0
            };
            at += 1;
        }
        Some(at - run)
    }
}
