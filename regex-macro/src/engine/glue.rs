//! Small pieces that keep the generated code short.

use super::contract::{Attempt, Bounds, Machine, Span, UNSET};
use super::pattern::Derived;
use super::portable::Reader;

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
    stop(at, at)
}

/// No match: the machine died at `at`.
#[inline(always)]
pub fn fail(at: usize) -> Attempt {
    stop(UNSET, at)
}

/// The result of a machine that tests the whole haystack, and cannot say where it failed.
#[inline(always)]
pub fn verdict(accepts: bool, haystack: &[u8]) -> Attempt {
    stop(if accepts { haystack.len() } else { UNSET }, haystack.len())
}

/// The machine died at `at`, and `end` is that of its last match or [`UNSET`].
#[inline(always)]
pub fn stop(end: usize, at: usize) -> Attempt {
    Attempt { end, reached: at }
}

#[inline(always)]
pub fn bounds(span: Option<Span>) -> Bounds {
    match span {
        Some([start, end]) => (start, end),
        None => (0, UNSET),
    }
}

#[inline(always)]
pub fn span((start, end): Bounds) -> Option<Span> {
    if end == UNSET {
        None
    } else {
        Some([start, end])
    }
}

/// The first position from `at` on where a search may start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn boundary(reader: Reader, haystack: &[u8], mut at: usize) -> usize {
    while reader.alphabet.utf8 && haystack.get(at).is_some_and(|&byte| byte & 0xC0 == 0x80) {
        at += 1;
    }
    at
}

/// The bytes of `text` that are not continuation bytes.
#[inline(never)]
pub(super) fn count_chars(text: &[u8]) -> usize {
    let (words, rest) = text.as_chunks();
    let starts = |word: u64| {
        ((!word >> 7 | word >> 6) & 0x0101_0101_0101_0101).wrapping_mul(0x0101_0101_0101_0101) >> 56
    };
    let whole: usize = words
        .iter()
        .map(|&word| starts(u64::from_le_bytes(word)) as usize)
        .sum();
    whole + rest.iter().filter(|&byte| byte & 0xC0 != 0x80).count()
}

/// Writes the match to group 0, then each `(slot, base, offset)` of `derived` to its slot.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish(span: Option<Span>, slots: &mut [usize], derived: &[Derived]) -> bool {
    let (Some(span), Some(whole)) = (span, slots.first_chunk_mut()) else {
        return false;
    };
    *whole = span;
    for &(slot, base, offset) in derived {
        let value = slots.get(base).map_or(UNSET, |&value| value);
        if value != UNSET
            && let Some(slot) = slots.get_mut(slot)
        {
            *slot = value.wrapping_add_signed(offset);
        }
    }
    true
}

/// An attempt that leaves no copy of `machine` in the caller.
#[inline(never)]
pub fn apart(
    haystack: &[u8],
    at: usize,
    earliest: bool,
    slots: &mut [usize],
    machine: Machine,
) -> Attempt {
    machine(haystack, at, earliest, slots)
}

/// Whether the bit of `byte` is set.
#[inline(always)]
pub fn has(bits: &[u8; 32], byte: u8) -> bool {
    bits[usize::from(byte / 8)] >> (byte % 8) & 1 != 0
}
