//! 32 lanes, on x86-64 processors with AVX2.

use super::vector::Vector;
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx2(__m256i);

// SAFETY, for each block below: callers promise AVX2, and readable memory where that is needed.
impl Vector for Avx2 {
    const LEN: usize = 32;
    const STEP: usize = 1;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        unsafe { Self(_mm256_loadu_si256(from.cast())) }
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        unsafe { Self(_mm256_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        unsafe { Self(_mm256_and_si256(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        unsafe { Self(_mm256_or_si256(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        unsafe { Self(_mm256_xor_si256(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn equals(self, byte: u8) -> Self {
        unsafe { Self(_mm256_cmpeq_epi8(self.0, Self::splat(byte).0)) }
    }

    #[inline(always)]
    unsafe fn within(self, low: u8, high: u8) -> Self {
        unsafe {
            let above = _mm256_sub_epi8(self.0, Self::splat(low).0);
            Self(_mm256_cmpeq_epi8(
                _mm256_min_epu8(above, Self::splat(high.wrapping_sub(low)).0),
                above,
            ))
        }
    }

    #[inline(always)]
    unsafe fn shifted_above(self, shift: Self, bound: Self) -> Self {
        unsafe { Self(_mm256_cmpgt_epi8(_mm256_add_epi8(self.0, shift.0), bound.0)) }
    }

    #[inline(always)]
    unsafe fn mask(self) -> u64 {
        unsafe { u64::from(_mm256_movemask_epi8(self.0) as u32) }
    }

    #[inline(always)]
    unsafe fn shuffle(self, table: &[u8; 16]) -> Self {
        unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            Self(_mm256_shuffle_epi8(table, self.0))
        }
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        unsafe { Self(_mm256_srli_epi16::<4>(self.0)).and(Self::splat(15)) }
    }
}
