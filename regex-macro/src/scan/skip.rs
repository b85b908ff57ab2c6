//! Skips the bytes on which a state loops.
//!
//! A scalar loop mispredicts at the end of nearly every run. One vector finds the end of a short
//! run with no branch on the bytes at all.

use super::Native;
use super::filter::{Filter, Probe, Ranges};
use super::find::{find, first_lane};
use super::vector::Vector;

/// A run this long is worth a call to the widest vectors.
const LONG: usize = 96;

/// The end of the run of `set` that starts at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip(haystack: &[u8], at: usize, set: &Ranges<'_>) -> usize {
    let limit = at.saturating_add(LONG);
    let end = skip_near(haystack, at, limit, set);
    if end < limit {
        end
    } else {
        skip_far(haystack, end, *set)
    }
}

/// The same, but no more than `most` bytes on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_at_most(haystack: &[u8], at: usize, most: usize, set: &Ranges<'_>) -> usize {
    let limit = at.saturating_add(most);
    skip_near(haystack, at, limit, set).min(limit)
}

/// The end of the run, or a position inside it that is at least `limit`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_near(haystack: &[u8], mut at: usize, limit: usize, set: &Ranges<'_>) -> usize {
    let Some(last) = haystack.len().checked_sub(Native::LEN) else {
        while haystack.get(at).is_some_and(|&byte| set.contains(byte)) {
            at += 1;
        }
        return at;
    };
    let others = Ranges {
        negated: !set.negated,
        ..*set
    };
    while at < haystack.len() {
        let from = at.min(last);
        // SAFETY: every processor of the target has the native vectors, and `from <= last`.
        let mask = unsafe {
            others
                .verdict(Native::load(haystack.as_ptr().add(from)))
                .mask()
        };
        let mask = mask >> ((at - from) * Native::STEP);
        if mask != 0 {
            return at + first_lane::<Native>(mask);
        }
        at = from + Native::LEN;
        if at >= limit {
            break;
        }
    }
    at
}

/// All patterns share this loop.
#[inline(never)]
fn skip_far(haystack: &[u8], at: usize, set: Ranges<'_>) -> usize {
    let probes = [Probe {
        offset: 0,
        set: Ranges {
            negated: !set.negated,
            ..set
        },
    }];
    find(haystack, at, || Filter::Probes(&probes)).unwrap_or(haystack.len())
}
