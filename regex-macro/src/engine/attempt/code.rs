//! Small pieces that keep a generated machine short.

use crate::engine::data::{Attempt, Machine, Slot, UNSET};

/// The `N` bytes at `at`, if there are that many.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn window<const N: usize>(haystack: &[u8], at: usize) -> Option<&[u8; N]> {
    haystack.get(at..)?.first_chunk()
}

/// The length of the character that starts with `first`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn width(first: u8) -> usize {
    1 + usize::from(first >= 0xC0) + usize::from(first >= 0xE0) + usize::from(first >= 0xF0)
}

/// A match that ends at `at`, where the machine stopped.
#[inline(always)]
pub fn accept(at: usize) -> Attempt {
    stop(Slot(at), at)
}

/// No match: the machine died at `at`.
#[inline(always)]
pub fn fail(at: usize) -> Attempt {
    stop(UNSET, at)
}

/// The result of a machine that tests the whole haystack, and cannot say where it failed.
#[inline(always)]
pub fn verdict(accepts: bool, haystack: &[u8]) -> Attempt {
    stop(
        if accepts { Slot(haystack.len()) } else { UNSET },
        haystack.len(),
    )
}

/// The machine died at `at`, and `end` is that of its last match.
#[inline(always)]
pub fn stop(end: Slot, at: usize) -> Attempt {
    Attempt { end, reached: at }
}

/// An attempt that leaves no copy of `machine` in the caller.
#[inline(never)]
pub fn apart(
    haystack: &[u8],
    at: usize,
    earliest: bool,
    slots: &mut [Slot],
    machine: Machine,
) -> Attempt {
    machine(haystack, at, earliest, slots)
}

/// Whether the bit of `byte` is set.
#[inline(always)]
pub fn has(bits: &[u8; 32], byte: u8) -> bool {
    bits[usize::from(byte / 8)] >> (byte % 8) & 1 != 0
}
