//! A machine word as a vector, for processors with no other.

use super::vector::Vector;

const ONES: usize = usize::MAX / 0xFF;
const TOPS: usize = ONES << 7;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Word(usize);

impl Word {
    /// A verdict on whether each lane is at least `bound`.
    #[inline(always)]
    fn at_least(self, bound: u8) -> usize {
        // With its top bit set, no lane borrows from the next.
        let low_bits = (self.0 | TOPS) - ONES * usize::from(bound & 0x7F);
        if bound < 0x80 {
            self.0 | low_bits
        } else {
            self.0 & low_bits
        }
    }
}

impl Vector for Word {
    const LEN: usize = size_of::<usize>();
    const STEP: usize = 8;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller promises that the bytes are readable.
        Self(usize::from_le(unsafe {
            from.cast::<usize>().read_unaligned()
        }))
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        Self(ONES * usize::from(byte))
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    #[inline(always)]
    unsafe fn equals(self, byte: u8) -> Self {
        Self(!Self(self.0 ^ (ONES * usize::from(byte))).at_least(1))
    }

    #[inline(always)]
    unsafe fn within(self, low: u8, high: u8) -> Self {
        Self(
            self.at_least(low)
                & if high == 0xFF {
                    !0
                } else {
                    !self.at_least(high + 1)
                },
        )
    }

    #[inline(always)]
    unsafe fn shifted_above(self, shift: Self, bound: Self) -> Self {
        // The top bits are added apart, so that no lane carries into the next. With those bits
        // flipped, signed order is unsigned order.
        let sum = ((self.0 & !TOPS) + (shift.0 & !TOPS)) ^ ((self.0 ^ shift.0) & TOPS);
        let (sum, bound) = (sum ^ TOPS, bound.0 ^ TOPS);
        let low_bits_above = !((bound | TOPS) - (sum & !TOPS));
        Self((sum & !bound) | (!(sum ^ bound) & low_bits_above))
    }

    #[inline(always)]
    unsafe fn mask(self) -> u64 {
        (self.0 & TOPS) as u64
    }
}
