//! The one loop that finds the first position to pass a filter.

use super::Native;
use super::filter::Filter;
use super::vector::Vector;

/// The first position from `at` on that passes, by the widest vectors that the processor has.
///
/// `filter` is a function so that each pattern gets a loop of its own, with its constants in place.
#[inline(always)]
pub fn find<'a>(haystack: &[u8], at: usize, filter: impl Fn() -> Filter<'a>) -> Option<usize> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if super::avx2::available() {
        // SAFETY: the processor has AVX2.
        return unsafe { find_avx2(haystack, at, filter) };
    }
    find_native(haystack, at, filter)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "avx2")]
fn find_avx2<'a>(haystack: &[u8], at: usize, filter: impl Fn() -> Filter<'a>) -> Option<usize> {
    use super::{avx2::Avx2, sse2::Sse2};
    let filter = filter();
    // SAFETY: AVX2 includes SSSE3.
    unsafe {
        if haystack.len() < Avx2::LEN + filter.reach() {
            find_with::<Sse2<true>, false>(haystack, at, &filter)
        } else {
            find_with::<Avx2, true>(haystack, at, &filter)
        }
    }
}

#[inline(never)]
fn find_native<'a>(haystack: &[u8], at: usize, filter: impl Fn() -> Filter<'a>) -> Option<usize> {
    // SAFETY: every processor of the target has the native vectors.
    unsafe { find_with::<Native, false>(haystack, at, &filter()) }
}

/// Tests just the first vector of positions, with no call. Gives a hit, or where to go on from.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_near(haystack: &[u8], at: usize, filter: &Filter<'_>) -> Result<usize, usize> {
    if !suits::<Native>(filter) || haystack.len().saturating_sub(at) < Native::LEN + filter.reach()
    {
        return Err(at);
    }
    // SAFETY: every processor of the target has the native vectors, and the bytes are in bounds.
    let mask = unsafe { filter.verdict::<Native>(haystack.as_ptr().add(at)).mask() };
    if mask == 0 {
        Err(at + Native::LEN)
    } else {
        Ok(at + first_lane::<Native>(mask))
    }
}

#[inline(always)]
fn suits<V: Vector>(filter: &Filter<'_>) -> bool {
    V::SHUFFLES || matches!(filter, Filter::Probes(_))
}

#[inline(always)]
pub(super) fn first_lane<V: Vector>(mask: u64) -> usize {
    mask.trailing_zeros() as usize / V::STEP
}

/// With `UNROLL`, takes two vectors in each turn while it can.
///
/// # Safety
///
/// Needs the features of `V`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn find_with<V: Vector, const UNROLL: bool>(
    haystack: &[u8],
    mut at: usize,
    filter: &Filter<'_>,
) -> Option<usize> {
    let positions = haystack.len().checked_sub(filter.reach())?;
    if positions < V::LEN || !suits::<V>(filter) {
        return (at..positions).find(|&at| filter.passes(haystack, at));
    }
    let (bytes, last) = (haystack.as_ptr(), positions - V::LEN);
    // SAFETY: the caller has the features, and no vector of positions starts after `last`.
    unsafe {
        while UNROLL && at < last.saturating_sub(V::LEN) {
            let (first, second) = (
                filter.verdict::<V>(bytes.add(at)),
                filter.verdict::<V>(bytes.add(at + V::LEN)),
            );
            if first.or(second).mask() != 0 {
                let (first, second) = (first.mask(), second.mask());
                return Some(if V::LEN * V::STEP <= 32 {
                    at + first_lane::<V>(first | second << (V::LEN * V::STEP % 64))
                } else if first != 0 {
                    at + first_lane::<V>(first)
                } else {
                    at + V::LEN + first_lane::<V>(second)
                });
            }
            at += 2 * V::LEN;
        }
        while at < positions {
            // The last vector overlaps positions that are done, or that come before the start.
            let from = at.min(last);
            let mask = filter.verdict::<V>(bytes.add(from)).mask() >> ((at - from) * V::STEP);
            if mask != 0 {
                return Some(at + first_lane::<V>(mask));
            }
            at = from + V::LEN;
        }
    }
    None
}
