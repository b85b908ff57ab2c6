//! Checks a chain of states at once.

use super::arch::{Native, Vector};

/// Whether each byte of `window` lies in one of the ranges for its offset. Each entry of `ranges`
/// has a least and a greatest byte for every offset.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fits<const N: usize>(window: &[u8; N], ranges: &[[&[u8; N]; 2]]) -> bool {
    if const { Native::LEN != 16 || N < 8 } {
        return (0..N).all(|at| {
            ranges
                .iter()
                .any(|[low, high]| (low[at]..=high[at]).contains(&window[at]))
        });
    }
    // SAFETY: every processor of the target has the native vectors, which are two halves here.
    unsafe {
        // Halves overlap where `N` is not a multiple of 16.
        let load = |bytes: &[u8; N], at: usize| {
            let half = |at: usize| {
                bytes[at.min(N - 8)..]
                    .first_chunk()
                    .map_or(0, |half| u64::from_ne_bytes(*half))
            };
            Native::load([half(at), half(at + 8)].as_ptr().cast())
        };
        let mut all = Native::splat(0xFF);
        for block in 0..N.div_ceil(16) {
            let at = (16 * block).min(N.saturating_sub(16));
            let mut any = Native::splat(0);
            for &[low, high] in ranges {
                any = any.or(load(window, at).between(load(low, at), load(high, at)));
            }
            all = all.and(any);
        }
        all.mask() == Native::splat(0xFF).mask()
    }
}
