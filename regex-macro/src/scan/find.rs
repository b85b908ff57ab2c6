//! The one loop that finds the first position to pass a test.

use core::{hint::select_unpredictable, panic::RefUnwindSafe};

use super::Native;
use super::vector::Vector;

/// A `for` loop over at most 12 items that is sure to be unrolled. The optimiser gives up on nested
/// loops, and then builds every constant vector anew in each turn.
macro_rules! unrolled {
    (for $item:ident in $items:expr => $body:block) => {
        #[cfg(debug_assertions)]
        for $item in &$items $body
        #[cfg(not(debug_assertions))]
        unrolled!($item, $items, $body, 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    ($item:ident, $items:expr, $body:block, $($index:literal)*) => {
        'items: {
            $(
                let Some($item) = $items.as_slice().get($index) else { break 'items };
                $body
            )*
        }
    };
}
pub(super) use unrolled;

/// The bytes with no hit before a scan first takes a glance, and between later ones.
const STRETCH: [usize; 2] = [2048, 16384];

/// Wading stops once it has been no use so many times in a row.
const WADES: u8 = 3;

/// Finds the positions where a needle may be. Its type says only how many tests it makes, so the
/// patterns of a program share a few loops.
pub trait Filter: Sync + RefUnwindSafe {
    /// The first such position from `at` on.
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize>;
}

/// A test of the bytes from a position on, written for one position and for a vector of them.
pub(super) trait Test {
    /// Whether the vector form needs [`Vector::shuffle`].
    const SHUFFLES: bool = false;

    /// Whether it is so quick that the loop around it shows.
    const LIGHT: bool = false;

    /// The greatest offset that the test reads.
    fn reach(&self) -> u8;

    /// Whether the first position of `rest` passes.
    fn passes(&self, rest: &[u8]) -> bool;

    /// A second, stricter test of a position that has passed. It may be left out.
    #[inline(always)]
    fn confirms(&self, _haystack: &[u8], _at: usize) -> bool {
        true
    }

    /// A position from `at` on before which none would be confirmed, by a slower test that lets
    /// fewer pass. The position `failed` has just passed and not been confirmed.
    ///
    /// # Safety
    ///
    /// Needs AVX2, where there is such a thing.
    #[inline(always)]
    unsafe fn wade(&self, _haystack: &[u8], _failed: usize, at: usize) -> usize {
        at
    }

    /// A position from `at` on before which none passes, if a part of the test finds that far sooner.
    #[inline(always)]
    fn glance(&self, _haystack: &[u8], at: usize) -> usize {
        at
    }

    /// [`Test::confirms`] as a call, for where bytes matter more.
    #[inline(always)]
    fn confirms_apart(&self, _haystack: &[u8], _at: usize) -> bool {
        true
    }

    /// # Safety
    ///
    /// Needs the features of `V`, and that `source` can load at each offset up to the reach.
    unsafe fn verdict<V: Vector>(&self, source: impl Source) -> V;
}

/// A vector of positions.
pub(super) trait Source: Copy {
    /// The byte at `offset` from each.
    ///
    /// # Safety
    ///
    /// Needs the features of `V`, and that those bytes are readable.
    unsafe fn load<V: Vector>(self, offset: u8) -> V;
}

/// Positions in a row.
impl Source for *const u8 {
    #[inline(always)]
    unsafe fn load<V: Vector>(self, offset: u8) -> V {
        // SAFETY: the caller promises the same.
        unsafe { V::load(self.add(offset.into())) }
    }
}

/// Two rows of half the length.
impl Source for [*const u8; 2] {
    #[inline(always)]
    unsafe fn load<V: Vector>(self, offset: u8) -> V {
        // SAFETY: the caller promises the same.
        unsafe { V::load_halves(self[0].add(offset.into()), self[1].add(offset.into())) }
    }
}

/// The first position from `at` on that passes, by the widest vectors that the processor has.
#[inline(always)]
pub(super) fn find<T: Test>(test: &T, haystack: &[u8], at: usize) -> Option<usize> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if super::avx2::available() {
        // SAFETY: the processor has AVX2.
        return unsafe { find_avx2(test, haystack, at) };
    }
    find_native(test, haystack, at)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "avx2")]
fn find_avx2<T: Test>(test: &T, haystack: &[u8], at: usize) -> Option<usize> {
    use super::{avx2::Avx2, sse2::Sse2};
    let positions = haystack.len().checked_sub(test.reach().into())?;
    // SAFETY: AVX2 includes SSSE3.
    unsafe {
        if positions >= Avx2::LEN {
            find_long::<Avx2, T, true>(test, haystack, at, positions)
        } else if T::SHUFFLES {
            find_with::<Sse2<true>, T>(test, haystack, at)
        } else {
            find_native(test, haystack, at)
        }
    }
}

#[inline(never)]
fn find_native<T: Test>(test: &T, haystack: &[u8], at: usize) -> Option<usize> {
    // SAFETY: every processor of the target has the native vectors.
    unsafe { find_with::<Native, T>(test, haystack, at) }
}

#[inline(always)]
pub(super) fn first_lane<V: Vector>(mask: u64) -> usize {
    mask.trailing_zeros() as usize / V::STEP
}

/// # Safety
///
/// Needs the features of `V`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn find_with<V: Vector, T: Test>(
    test: &T,
    haystack: &[u8],
    at: usize,
) -> Option<usize> {
    let positions = haystack.len().checked_sub(test.reach().into())?;
    let (half, suits) = (V::LEN / 2, V::SHUFFLES || !T::SHUFFLES);
    if suits && positions >= V::LEN {
        // SAFETY: the caller has the features, and `positions` is as promised.
        return unsafe { find_long::<V, T, false>(test, haystack, at, positions) };
    }
    if suits && half >= 8 && positions >= half && at < positions {
        let (bytes, second, bits) = (haystack.as_ptr(), positions - half, half * V::STEP);
        // SAFETY: the caller has the features, and neither half goes past `positions`.
        let mask = unsafe { test.verdict::<V>([bytes, bytes.add(second)]).mask() };
        let mask = mask & ((1 << bits) - 1) | mask >> bits << (second * V::STEP);
        return first_confirmed::<V, T>(test, haystack, at, mask >> (at * V::STEP));
    }
    find_bytewise(test, haystack, at, positions)
}

#[inline(never)]
fn find_bytewise<T: Test>(test: &T, haystack: &[u8], at: usize, end: usize) -> Option<usize> {
    let passes = |at: usize| haystack.get(at..).is_some_and(|rest| test.passes(rest));
    (at..end).find(|&at| passes(at) && test.confirms_apart(haystack, at))
}

/// The first position that the test confirms, of those in `mask`, which counts from `at`.
#[inline(always)]
fn first_confirmed<V: Vector, T: Test>(
    test: &T,
    haystack: &[u8],
    at: usize,
    mut mask: u64,
) -> Option<usize> {
    while mask != 0 {
        let lane = first_lane::<V>(mask);
        // A call would make the wide loop save its constants and load them again.
        let confirms = if V::LEN > 16 {
            T::confirms
        } else {
            T::confirms_apart
        };
        if confirms(test, haystack, at + lane) {
            return Some(at + lane);
        }
        mask &= if V::STEP == 1 {
            mask - 1
        } else {
            !(((1 << V::STEP) - 1) << (lane * V::STEP))
        };
    }
    None
}

/// With `UNROLL`, takes two vectors in each turn while it can, or for a light test four.
///
/// # Safety
///
/// Needs the features of `V`, and that `positions` is at least `V::LEN` and is the length of the
/// haystack less the reach of the test.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn find_long<V: Vector, T: Test, const UNROLL: bool>(
    test: &T,
    haystack: &[u8],
    mut at: usize,
    positions: usize,
) -> Option<usize> {
    let (bytes, last, bits) = (haystack.as_ptr(), positions - V::LEN, V::LEN * V::STEP);
    let (pairs, mut stretch) = (UNROLL && bits <= 32, STRETCH[0]);
    let mut wades = if V::LEN == 32 { WADES } else { 0 };
    while at < positions {
        // SAFETY: the caller has the features, and no vector of positions starts after `last`.
        let (mask, next) = unsafe {
            'vectors: {
                let last_pair = last.min(at.saturating_add(stretch));
                // From the second turn on, the loads at the reach cross no cache line.
                let mut step =
                    2 * V::LEN - (bytes.addr() + at + usize::from(test.reach())) % V::LEN;
                while pairs && at + V::LEN < last_pair {
                    let (first, second) = (
                        test.verdict::<V>(bytes.add(at)),
                        test.verdict::<V>(bytes.add(at + V::LEN)),
                    );
                    if first.or(second).mask() != 0 {
                        break 'vectors (
                            first.mask() | second.mask() << (bits % 64),
                            at + 2 * V::LEN,
                        );
                    }
                    (at, step) = (at + step, 2 * V::LEN);
                    while T::LIGHT && at + 3 * V::LEN < last_pair {
                        let (a, b, c, d) = (
                            test.verdict::<V>(bytes.add(at)),
                            test.verdict::<V>(bytes.add(at + V::LEN)),
                            test.verdict::<V>(bytes.add(at + 2 * V::LEN)),
                            test.verdict::<V>(bytes.add(at + 3 * V::LEN)),
                        );
                        if a.or(b).or(c.or(d)).mask() != 0 {
                            let low = a.mask() | b.mask() << (bits % 64);
                            let high = c.mask() | d.mask() << (bits % 64);
                            at += select_unpredictable(low == 0, 2 * V::LEN, 0);
                            break 'vectors (
                                select_unpredictable(low == 0, high, low),
                                at + 2 * V::LEN,
                            );
                        }
                        at += 4 * V::LEN;
                    }
                }
                if pairs && last_pair < last {
                    stretch = STRETCH[1];
                    break 'vectors (0, test.glance(haystack, at));
                }
                // The last vectors overlap positions that are done, or that come before the start.
                let from = at.min(last);
                let (mut mask, mut next) =
                    (test.verdict::<V>(bytes.add(from)).mask(), from + V::LEN);
                if pairs {
                    mask |= test.verdict::<V>(bytes.add(last)).mask() << ((last - from) * V::STEP);
                    next = positions;
                }
                (mask >> ((at - from) * V::STEP), next)
            }
        };
        if let Some(hit) = first_confirmed::<V, T>(test, haystack, at, mask) {
            return Some(hit);
        }
        let (failed, others) = (at + first_lane::<V>(mask), mask & mask.wrapping_sub(1));
        at = next;
        // It pays once three have failed in one turn.
        if wades > 0 && others & others.wrapping_sub(1) != 0 {
            // SAFETY: only AVX2 has vectors of this length.
            at = unsafe { test.wade(haystack, failed, next) };
            wades = if at - next < 2 * V::LEN {
                wades - 1
            } else {
                WADES
            };
        }
    }
    None
}
