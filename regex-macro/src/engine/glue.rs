//! Small pieces that keep the generated code short.

use super::contract::{Attempt, Span, UNSET};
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

/// The result of an attempt that died at `at`, where `end` is its last match or [`UNSET`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stop(end: usize, at: usize) -> Attempt {
    if end == UNSET { Err(at) } else { Ok(end) }
}

/// The span of an attempt at 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn from_start(attempt: Attempt) -> Option<Span> {
    Some([0, attempt.ok()?])
}

/// The span of an attempt at 0, if it took the whole haystack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn whole(haystack: &[u8], attempt: Attempt) -> Option<Span> {
    (attempt == Ok(haystack.len())).then_some([0, haystack.len()])
}

/// The first position from `at` on where a search may start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn boundary(reader: Reader, haystack: &[u8], mut at: usize) -> usize {
    while reader.alphabet.utf8 && haystack.get(at).is_some_and(|&byte| byte & 0xC0 == 0x80) {
        at += 1;
    }
    at
}

/// Runs `attempt` where a match is known to start, for what it writes.
#[inline(always)]
pub fn retrace(span: Option<Span>, attempt: impl FnOnce(usize) -> Attempt) -> Option<Span> {
    let [start, _] = span?;
    Some([start, attempt(start).ok()?])
}

/// Writes the match to group 0, then each `(slot, base, offset)` of `derived` to its slot.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish(span: Option<Span>, slots: &mut [usize], derived: &[(usize, usize, isize)]) -> bool {
    let (Some(span), Some(whole)) = (span, slots.first_chunk_mut()) else {
        return false;
    };
    *whole = span;
    for &(slot, base, offset) in derived {
        let value = slots.get(base).map_or(UNSET, |&value| value);
        if let Some(slot) = slots.get_mut(slot) {
            *slot = if value == UNSET {
                UNSET
            } else {
                value.wrapping_add_signed(offset)
            };
        }
    }
    true
}
