//! 16 lanes, on little-endian AArch64.

use super::vector::Vector;
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Neon(uint8x16_t);

// SAFETY, for each block below: this module is compiled only where NEON is enabled, and callers
// promise readable memory where that is needed.
impl Vector for Neon {
    const LEN: usize = 16;
    const STEP: usize = 4;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        unsafe { Self(vld1q_u8(from)) }
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        unsafe { Self(vdupq_n_u8(byte)) }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        unsafe { Self(vandq_u8(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        unsafe { Self(vorrq_u8(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        unsafe { Self(veorq_u8(self.0, other.0)) }
    }

    #[inline(always)]
    unsafe fn equals(self, byte: u8) -> Self {
        unsafe { Self(vceqq_u8(self.0, vdupq_n_u8(byte))) }
    }

    #[inline(always)]
    unsafe fn within(self, low: u8, high: u8) -> Self {
        unsafe {
            Self(vcleq_u8(
                vsubq_u8(self.0, vdupq_n_u8(low)),
                vdupq_n_u8(high.wrapping_sub(low)),
            ))
        }
    }

    #[inline(always)]
    unsafe fn between(self, low: Self, high: Self) -> Self {
        unsafe { Self(vandq_u8(vcgeq_u8(self.0, low.0), vcleq_u8(self.0, high.0))) }
    }

    #[inline(always)]
    unsafe fn shifted_above(self, shift: Self, bound: Self) -> Self {
        unsafe {
            let shifted = vreinterpretq_s8_u8(vaddq_u8(self.0, shift.0));
            Self(vcgtq_s8(shifted, vreinterpretq_s8_u8(bound.0)))
        }
    }

    /// Narrowing keeps four bits of each lane. Verdicts here fill the lane, so any four will do.
    #[inline(always)]
    unsafe fn mask(self) -> u64 {
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
                self.0,
            ))))
        }
    }

    #[inline(always)]
    unsafe fn shuffle(self, table: &[u8; 16]) -> Self {
        unsafe {
            Self(vqtbl1q_u8(
                vld1q_u8(table.as_ptr()),
                vandq_u8(self.0, vdupq_n_u8(0x8F)),
            ))
        }
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        unsafe { Self(vshrq_n_u8::<4>(self.0)) }
    }
}
