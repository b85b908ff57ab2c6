//! The one loop that finds the first position to pass a test.

use core::{hint::select_unpredictable, panic::RefUnwindSafe};

use super::arch::{Native, Vector, first_lane};

/// A `for` loop over at most 8 items that is sure to be unrolled. The optimiser gives up on nested
/// loops, and then builds every constant vector anew in each turn.
macro_rules! unrolled {
    (for $item:ident in $items:expr => $body:block) => {
        #[cfg(debug_assertions)]
        for $item in &$items $body
        #[cfg(not(debug_assertions))]
        unrolled!($item, $items, $body, 0 1 2 3 4 5 6 7)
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

/// Finds the positions where a needle may be. Its type says only how many tests it makes, so the
/// patterns of a program share a few loops.
///
/// A haystack may be the first part of a text. So a position is turned away only by bytes that are
/// there, or because every later one is too.
pub trait Filter: Sync + RefUnwindSafe {
    /// The first such position from `at` on, in time that is linear in the distance to it. Some of
    /// the next may come with it.
    fn find(&self, haystack: &[u8], at: usize) -> Hits;
}

/// A test of the bytes from a position on, written for one position and for a vector of them.
pub trait Test {
    /// Whether the vector form needs [`Vector::shuffle`].
    const SHUFFLES: bool = false;

    /// Whether it is so quick that the loop around it shows.
    const LIGHT: bool = false;

    /// The greatest offset that the test reads.
    fn reach(&self) -> u8;

    /// Whether the first position of `rest` passes.
    fn passes(&self, rest: &[u8]) -> bool;

    /// # Safety
    ///
    /// Needs the features of `V`, and that `source` can load at each offset up to the reach.
    unsafe fn verdict<V: Vector>(&self, source: impl Source) -> V;
}

/// The positions that pass a test, from `start` up to the last of them. Every mask has the step of the
/// native vectors. What a scan gives is empty only if no position passes, up to the end.
#[derive(Clone, Copy)]
pub struct Hits {
    pub(super) start: usize,
    pub(super) mask: u64,
}

impl Hits {
    pub const NONE: Hits = Hits { start: 0, mask: 0 };

    #[inline(always)]
    pub(super) fn only(hit: Option<usize>) -> Hits {
        Hits {
            start: hit.unwrap_or(0),
            mask: hit.is_some().into(),
        }
    }

    /// `start`, and as many of the next up to `end` as a mask has room for.
    #[inline(always)]
    pub(super) fn each<V: Vector>(start: usize, end: usize) -> Hits {
        let bits = (end - start).clamp(1, 64 / V::STEP) * V::STEP;
        Hits {
            start,
            mask: u64::MAX >> (64 - bits),
        }
    }

    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.mask != 0).then(|| self.start + first_lane::<Native>(self.mask))
    }

    /// The first from `at` on, if these tell.
    #[inline(always)]
    pub fn first_from(self, at: usize) -> Option<usize> {
        let passed = at.wrapping_sub(self.start);
        if passed >= 64 / Native::STEP {
            return None;
        }
        let mask = self.mask >> (passed * Native::STEP);
        Hits { start: at, mask }.first()
    }

    /// These if there are any. It does not branch, since either is as likely.
    #[inline(always)]
    fn or(self, later: Hits) -> Hits {
        Hits {
            start: select_unpredictable(self.mask == 0, later.start, self.start),
            mask: select_unpredictable(self.mask == 0, later.mask, self.mask),
        }
    }

    /// Those of two vectors in a row, or of the first that has any if a mask has no room for both.
    #[inline(always)]
    fn of_two<V: Vector>(start: usize, low: u64, high: u64) -> Hits {
        match V::LEN * V::STEP {
            bits @ ..=32 => Hits {
                start,
                mask: low | high << bits,
            },
            _ => Hits { start, mask: low }.or(Hits {
                start: start + V::LEN,
                mask: high,
            }),
        }
    }
}

/// A vector of positions.
pub trait Source: Copy {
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

/// The first positions of a row, by their mask.
impl Source for (*const u8, u64) {
    #[inline(always)]
    unsafe fn load<V: Vector>(self, offset: u8) -> V {
        // SAFETY: the caller promises the same.
        unsafe { V::load_masked(self.0.add(offset.into()), self.1) }
    }
}

/// The first positions from `at` on that pass, by the widest vectors that the
/// processor has.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
#[inline(never)]
pub(super) fn find<T: Test>(test: &T, haystack: &[u8], at: usize) -> Hits {
    // SAFETY: every processor of the target has the native vectors.
    unsafe { find_with::<Native, T, { Native::LEN == 16 }>(test, haystack, at) }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use x86_64::find;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_64 {
    use super::super::arch::{avx2::Avx2, detect, sse2::Sse2};
    use super::{Hits, Native, Test, Vector, find_long, find_with};

    /// A caller whose test is a constant has the number of positions for next to nothing.
    #[inline(always)]
    pub fn find<T: Test>(test: &T, haystack: &[u8], at: usize) -> Hits {
        let positions = haystack.len().saturating_sub(test.reach().into());
        if at >= positions {
            return Hits::NONE;
        }
        // SAFETY: the processor has the features of each, and the positions are as they need.
        unsafe {
            match detect::widest() {
                #[cfg(avx512)]
                detect::AVX512 => find_avx512(test, haystack.as_ptr(), at, positions),
                detect::AVX2 if positions >= Avx2::LEN => {
                    find_avx2(test, haystack.as_ptr(), at, positions)
                }
                _ => find_sse2(test, haystack, at),
            }
        }
    }

    /// # Safety
    ///
    /// As for [`find_long`].
    #[cfg(avx512)]
    #[target_feature(enable = "avx512vbmi,avx512bw,bmi2")]
    unsafe fn find_avx512<T: Test>(
        test: &T,
        bytes: *const u8,
        at: usize,
        positions: usize,
    ) -> Hits {
        // SAFETY: the caller promises the same.
        unsafe {
            find_long::<super::super::arch::avx512::Avx512, T, true>(test, bytes, at, positions)
        }
    }

    /// # Safety
    ///
    /// As for [`find_long`].
    #[target_feature(enable = "avx2")]
    unsafe fn find_avx2<T: Test>(test: &T, bytes: *const u8, at: usize, positions: usize) -> Hits {
        // SAFETY: the caller promises the same.
        unsafe { find_long::<Avx2, T, true>(test, bytes, at, positions) }
    }

    #[target_feature(enable = "ssse3")]
    fn find_ssse3<T: Test>(test: &T, haystack: &[u8], at: usize) -> Hits {
        // SAFETY: this function has the features.
        unsafe { find_with::<Sse2<true>, T, false>(test, haystack, at) }
    }

    #[inline(never)]
    fn find_sse2<T: Test>(test: &T, haystack: &[u8], at: usize) -> Hits {
        if detect::widest() == 0 {
            detect::detect();
            return find(test, haystack, at);
        } else if const { T::SHUFFLES } && detect::widest() != detect::SSE2 {
            // SAFETY: AVX2 includes SSSE3.
            return unsafe { find_ssse3(test, haystack, at) };
        }
        // SAFETY: every processor of the target has the native vectors.
        unsafe { find_with::<Native, T, false>(test, haystack, at) }
    }
}

/// # Safety
///
/// Needs the features of `V`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn find_with<V: Vector, T: Test, const UNROLL: bool>(
    test: &T,
    haystack: &[u8],
    at: usize,
) -> Hits {
    let positions = haystack.len().saturating_sub(test.reach().into());
    let (bytes, half) = (haystack.as_ptr(), V::LEN / 2);
    if at >= positions {
        Hits::NONE
    } else if const { T::SHUFFLES && !V::SHUFFLES } {
        find_bytewise(test, haystack, at, positions)
    } else if V::MASKS || positions >= V::LEN {
        // SAFETY: the caller has the features, and the positions are as promised.
        unsafe { find_long::<V, T, UNROLL>(test, bytes, at, positions) }
    } else if const { V::LEN >= 16 } && positions >= half {
        let (second, bits) = (positions - half, half * V::STEP);
        // SAFETY: the caller has the features, and neither half goes past `positions`.
        let mask = unsafe { test.verdict::<V>([bytes, bytes.add(second)]).mask() };
        let mask = mask & ((1 << bits) - 1) | mask >> bits << (second * V::STEP);
        Hits {
            start: at,
            mask: mask >> (at * V::STEP),
        }
    } else {
        find_bytewise(test, haystack, at, positions)
    }
}

#[inline(never)]
fn find_bytewise<T: Test>(test: &T, haystack: &[u8], mut start: usize, end: usize) -> Hits {
    while start < end
        && let Some(rest) = haystack.get(start..)
    {
        if test.passes(rest) {
            return Hits { start, mask: 1 };
        }
        start += 1;
    }
    Hits::NONE
}

/// With `UNROLL`, tests two vectors in each turn while it can, or for a light test four. (`hunt`: texts
/// that lack a byte)
///
/// # Safety
///
/// Needs the features of `V`, that `at` is less than `positions`, and that so many bytes and the reach
/// of the test are readable. Unless `V` masks its loads, there must be a vector of positions.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn find_long<V: Vector, T: Test, const UNROLL: bool>(
    test: &T,
    bytes: *const u8,
    mut at: usize,
    positions: usize,
) -> Hits {
    // SAFETY: the caller has the features. Each turn ends before `positions`, a masked vector holds
    // only positions, and no other starts after the last whole vector of them.
    unsafe {
        // From the second turn on, the loads at the reach cross no cache line.
        let mut step = 2 * V::LEN - (bytes.addr() + at + usize::from(test.reach())) % V::LEN;
        while UNROLL && at + 2 * V::LEN < positions {
            let a = test.verdict::<V>(bytes.add(at));
            let b = test.verdict::<V>(bytes.add(at + V::LEN));
            if a.or(b).mask() != 0 {
                return Hits::of_two::<V>(at, a.mask(), b.mask());
            }
            (at, step) = (at + step, 2 * V::LEN);
            while const { T::LIGHT } && at + 4 * V::LEN < positions {
                let a = test.verdict::<V>(bytes.add(at));
                let b = test.verdict::<V>(bytes.add(at + V::LEN));
                let c = test.verdict::<V>(bytes.add(at + 2 * V::LEN));
                let d = test.verdict::<V>(bytes.add(at + 3 * V::LEN));
                if a.or(b).or(c.or(d)).mask() != 0 {
                    let low = Hits::of_two::<V>(at, a.mask(), b.mask());
                    let high = Hits::of_two::<V>(at + 2 * V::LEN, c.mask(), d.mask());
                    return low.or(high);
                }
                at += 4 * V::LEN;
            }
        }
        loop {
            let (mask, next) = if V::MASKS {
                let lanes = u64::MAX >> 64usize.saturating_sub(positions - at);
                (
                    test.verdict::<V>((bytes.add(at), lanes)).mask() & lanes,
                    at + V::LEN,
                )
            } else {
                // The last vectors overlap positions that are done, or that come before the start.
                let last = positions - V::LEN;
                let from = at.min(last);
                let (mut mask, mut next) =
                    (test.verdict::<V>(bytes.add(from)).mask(), from + V::LEN);
                if const { UNROLL && V::LEN * V::STEP <= 32 } {
                    mask |= test.verdict::<V>(bytes.add(last)).mask() << ((last - from) * V::STEP);
                    next = positions;
                }
                (mask >> ((at - from) * V::STEP), next)
            };
            if mask != 0 || next >= positions {
                return Hits { start: at, mask };
            }
            at = next;
        }
    }
}
