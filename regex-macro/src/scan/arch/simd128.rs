//! 16 lanes, on WebAssembly that is built with `simd128`.

use super::vector::Vector;
use core::arch::wasm32::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Simd128(v128);

impl Vector for Simd128 {
    const LEN: usize = 16;
    const STEP: usize = 1;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller promises that the bytes are readable, and any alignment will do.
        Self(unsafe { v128_load(from.cast()) })
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        Self(v128_xor(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn equals(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    unsafe fn within(self, low: u8, high: u8) -> Self {
        let above = u8x16_sub(self.0, u8x16_splat(low));
        Self(u8x16_le(above, u8x16_splat(high.wrapping_sub(low))))
    }

    #[inline(always)]
    unsafe fn between(self, low: Self, high: Self) -> Self {
        Self(v128_and(u8x16_ge(self.0, low.0), u8x16_le(self.0, high.0)))
    }

    #[inline(always)]
    unsafe fn shifted_above(self, shift: Self, bound: Self) -> Self {
        Self(i8x16_gt(u8x16_add(self.0, shift.0), bound.0))
    }

    #[inline(always)]
    unsafe fn mask(self) -> u64 {
        u8x16_bitmask(self.0).into()
    }

    #[inline(always)]
    unsafe fn shuffle(self, table: &[u8; 16]) -> Self {
        // SAFETY: the table is a vector long.
        let table = unsafe { Self::load(table.as_ptr()) };
        Self(u8x16_swizzle(table.0, v128_and(self.0, u8x16_splat(0x8F))))
    }

    #[inline(always)]
    unsafe fn high_nibbles(self) -> Self {
        Self(u8x16_shr(self.0, 4))
    }
}
