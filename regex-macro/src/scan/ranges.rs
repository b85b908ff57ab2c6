//! Sets of bytes, tested one byte or one vector at a time.

use super::arch::Vector;

/// A set of bytes. A byte is a member if, with the bits of `fold` set, it lies in one of the
/// inclusive `ranges`, or in none of them if `negated`.
#[derive(Clone, Copy, Debug)]
pub struct Ranges<'a> {
    pub fold: u8,
    pub negated: bool,
    pub ranges: &'a [(u8, u8)],
}

/// The bytes in `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn any_of(ranges: &[(u8, u8)]) -> Ranges<'_> {
    Ranges {
        fold: 0,
        negated: false,
        ranges,
    }
}

/// The bytes outside `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn none_of(ranges: &[(u8, u8)]) -> Ranges<'_> {
    Ranges {
        negated: true,
        ..any_of(ranges)
    }
}

impl Ranges<'_> {
    /// The same test, made after setting the bits of `fold`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn folded(self, fold: u8) -> Self {
        Ranges { fold, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, byte: u8) -> bool {
        let mut found = false;
        for &(low, high) in self.ranges {
            found |= (byte | self.fold).wrapping_sub(low) <= high.wrapping_sub(low);
        }
        found != self.negated
    }

    /// # Safety
    ///
    /// Needs the features of `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn verdict<V: Vector>(&self, bytes: V) -> V {
        // SAFETY: the caller has the features.
        unsafe {
            let (bytes, mut found) = (bytes.or(V::splat(self.fold)), V::splat(0));
            for &(low, high) in self.ranges {
                found = found.or(if low == high {
                    bytes.equals(low)
                } else {
                    bytes.within(low, high)
                });
            }
            if self.negated {
                found.xor(V::splat(0xFF))
            } else {
                found
            }
        }
    }
}
