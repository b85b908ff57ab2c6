//! 16 lanes, on any x86-64 processor.

use super::vector::Vector;
use core::arch::x86_64::*;

/// With `SSSE3` it can shuffle, and needs that feature.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Sse2<const SSSE3: bool = false>(__m128i);

// SAFETY, for each block below: this module is compiled only where SSE2 is enabled, and callers
// promise SSSE3 and readable memory where those are needed.
impl<const SSSE3: bool> Vector for Sse2<SSSE3> {
    const LEN: usize = 16;
    const STEP: usize = 1;
    const SHUFFLES: bool = SSSE3;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        unsafe { Self(_mm_loadu_si128(from.cast())) }
    }

    #[inline(always)]
    unsafe fn load_halves(low: *const u8, high: *const u8) -> Self {
        unsafe {
            let (low, high) = (_mm_loadl_epi64(low.cast()), _mm_loadl_epi64(high.cast()));
            Self(_mm_unpacklo_epi64(low, high))
        }
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        unsafe { Self(_mm_set1_epi8(byte as i8)) }
    }

    /// One by one, each would take four instructions.
    #[inline(always)]
    unsafe fn splats(bytes: &[u8; 8]) -> [Self; 8] {
        unsafe {
            let bytes = _mm_cvtsi64_si128(i64::from_le_bytes(*bytes));
            let pairs = _mm_unpacklo_epi8(bytes, bytes);
            let (low, high) = (
                _mm_unpacklo_epi16(pairs, pairs),
                _mm_unpackhi_epi16(pairs, pairs),
            );
            [
                Self(_mm_shuffle_epi32::<0x00>(low)),
                Self(_mm_shuffle_epi32::<0x55>(low)),
                Self(_mm_shuffle_epi32::<0xAA>(low)),
                Self(_mm_shuffle_epi32::<0xFF>(low)),
                Self(_mm_shuffle_epi32::<0x00>(high)),
                Self(_mm_shuffle_epi32::<0x55>(high)),
                Self(_mm_shuffle_epi32::<0xAA>(high)),
                Self(_mm_shuffle_epi32::<0xFF>(high)),
            ]
        }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        unsafe { Self(_mm_and_si128(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        unsafe { Self(_mm_or_si128(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        unsafe { Self(_mm_xor_si128(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn equals(self, byte: u8) -> Self {
        unsafe { Self(_mm_cmpeq_epi8(self.0, Self::splat(byte).0)) }
    }

    #[inline(always)]
    unsafe fn within(self, low: u8, high: u8) -> Self {
        unsafe {
            if high.wrapping_sub(low) == 255 {
                return Self::splat(0xFF);
            }
            // Comparisons are signed, so move `high` to 127.
            let moved = _mm_add_epi8(self.0, Self::splat(127u8.wrapping_sub(high)).0);
            Self(_mm_cmpgt_epi8(
                moved,
                Self::splat(126u8.wrapping_sub(high.wrapping_sub(low))).0,
            ))
        }
    }

    #[inline(always)]
    unsafe fn between(self, low: Self, high: Self) -> Self {
        unsafe {
            Self(_mm_cmpeq_epi8(
                _mm_min_epu8(_mm_max_epu8(self.0, low.0), high.0),
                self.0,
            ))
        }
    }

    #[inline(always)]
    unsafe fn shifted_above(self, shift: Self, bound: Self) -> Self {
        unsafe { Self(_mm_cmpgt_epi8(_mm_add_epi8(self.0, shift.0), bound.0)) }
    }

    #[inline(always)]
    unsafe fn mask(self) -> u64 {
        unsafe { u64::from(_mm_movemask_epi8(self.0) as u16) }
    }

    #[inline(always)]
    unsafe fn shuffle(self, table: &[u8; 16]) -> Self {
        unsafe { Self(_mm_shuffle_epi8(Self::load(table.as_ptr()).0, self.0)) }
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        unsafe { Self(_mm_srli_epi16::<4>(self.0)).and(Self::splat(15)) }
    }
}
