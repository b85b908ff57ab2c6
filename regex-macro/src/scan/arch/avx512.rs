//! 64 lanes, on x86-64 processors with AVX-512 and its byte permutes (VBMI).
//!
//! Comparisons here give bits, not lanes. Each is widened to a verdict, and the optimiser takes
//! that back out.

#![allow(
    clippy::incompatible_msrv,
    reason = "the build script leaves this module out for Rust 1.88"
)]

use super::vector::Vector;
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx512(__m512i);

// SAFETY, for each block below: callers promise the features, and readable memory where that is
// needed. A masked load does not touch the lanes that it leaves out.
impl Vector for Avx512 {
    const LEN: usize = 64;
    const STEP: usize = 1;
    const SHUFFLES: bool = true;
    const MASKS: bool = true;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        unsafe { Self(_mm512_loadu_si512(from.cast())) }
    }

    #[inline(always)]
    unsafe fn load_masked(from: *const u8, lanes: u64) -> Self {
        unsafe { Self(_mm512_maskz_loadu_epi8(lanes, from.cast())) }
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        unsafe { Self(_mm512_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        unsafe { Self(_mm512_and_si512(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        unsafe { Self(_mm512_or_si512(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        unsafe { Self(_mm512_xor_si512(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn equals(self, byte: u8) -> Self {
        unsafe { Self::verdict(_mm512_cmpeq_epi8_mask(self.0, Self::splat(byte).0)) }
    }

    #[inline(always)]
    unsafe fn within(self, low: u8, high: u8) -> Self {
        unsafe {
            let above = _mm512_sub_epi8(self.0, Self::splat(low).0);
            let most = Self::splat(high.wrapping_sub(low));
            Self::verdict(_mm512_cmple_epu8_mask(above, most.0))
        }
    }

    #[inline(always)]
    unsafe fn shifted_above(self, shift: Self, bound: Self) -> Self {
        unsafe {
            let shifted = _mm512_add_epi8(self.0, shift.0);
            Self::verdict(_mm512_cmpgt_epi8_mask(shifted, bound.0))
        }
    }

    #[inline(always)]
    unsafe fn mask(self) -> u64 {
        unsafe { _mm512_movepi8_mask(self.0) }
    }

    #[inline(always)]
    unsafe fn shuffle(self, table: &[u8; 16]) -> Self {
        unsafe { Self(_mm512_shuffle_epi8(Self::repeat(table), self.0)) }
    }

    /// A permute reads six bits of each lane, so with the table four times over, no nibble has to
    /// be masked.
    #[inline(always)]
    unsafe fn shuffle_nibbles(self, low: &[u8; 16], high: &[u8; 16]) -> Self {
        unsafe {
            let low = _mm512_permutexvar_epi8(self.0, Self::repeat(low));
            let high = _mm512_permutexvar_epi8(_mm512_srli_epi16::<4>(self.0), Self::repeat(high));
            Self(low).and(Self(high))
        }
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        unsafe { Self(_mm512_srli_epi16::<4>(self.0)).and(Self::splat(15)) }
    }
}

// SAFETY, for each block below: callers promise the features, and a table has the bytes loaded.
impl Avx512 {
    /// The wrapping sum of each two lanes.
    #[inline(always)]
    pub unsafe fn add(self, other: Self) -> Self {
        unsafe { Self(_mm512_add_epi8(self.0, other.0)) }
    }

    /// The entry of `table` for the low seven bits of each lane.
    #[inline(always)]
    pub unsafe fn permute(self, table: &[u8; 128]) -> Self {
        unsafe {
            let (low, high) = (
                Self::load(table.as_ptr()),
                Self::load(table.as_ptr().add(64)),
            );
            Self(_mm512_permutex2var_epi8(low.0, self.0, high.0))
        }
    }

    #[inline(always)]
    unsafe fn verdict(lanes: u64) -> Self {
        unsafe { Self(_mm512_movm_epi8(lanes)) }
    }

    #[inline(always)]
    unsafe fn repeat(table: &[u8; 16]) -> __m512i {
        unsafe { _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())) }
    }
}
