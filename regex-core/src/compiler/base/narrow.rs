//! Narrowing conversions. Clippy forbids any other, since one that wraps gives a wrong automaton.
//!
//! A caller must have ruled out a value that does not fit, by a limit or by choosing another form.
//! `TryFrom` would do, but costs three calls where this crate is built unoptimised.

#![expect(clippy::cast_possible_truncation, reason = "each is checked")]

/// The number of a term, a state or the like. The budgets keep these far below the limit.
#[inline(always)]
pub fn id(value: usize) -> u32 {
    assert!(
        value as u64 <= u32::MAX as u64,
        "a number does not fit in 32 bits"
    );
    value as u32
}

#[inline(always)]
pub fn half(value: usize) -> u16 {
    assert!(
        value <= u16::MAX as usize,
        "a number does not fit in 16 bits"
    );
    value as u16
}

#[inline(always)]
pub const fn byte(value: usize) -> u8 {
    assert!(value <= u8::MAX as usize, "a number does not fit in 8 bits");
    value as u8
}

/// The low half of `value`, where dropping the rest is meant.
#[inline(always)]
pub fn low(value: u64) -> u32 {
    value as u32
}
