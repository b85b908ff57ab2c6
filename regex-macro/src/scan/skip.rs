//! Skips the bytes on which a state loops.
//!
//! A scalar loop mispredicts at the end of nearly every run. One vector finds the end of a short
//! run with no branch on the bytes at all.

use super::arch::{Native, Vector, first_lane};
use super::find::{Source, Test, find};
use super::probes::Probe;
use super::ranges::Ranges;
use super::tuning::LONG_RUN;
use crate::target::TIGHT_FLASH;

/// The end of the run of `set` that starts at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip(haystack: &[u8], at: usize, set: &Ranges<'_>) -> usize {
    if TIGHT_FLASH {
        return skip_near(haystack, at, usize::MAX, set);
    }
    let limit = at.saturating_add(LONG_RUN);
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
    let others = Ranges {
        negated: !set.negated,
        ..set
    };
    let stop = match *set.ranges {
        // The usual set gets a loop with its constants in registers. (`rebar/cloud-flare-redos`)
        [(low, high)] if Native::LEN == 16 && low <= high && high - low < u8::MAX => {
            let (low, high) = match set.negated {
                true => (low, high),
                false => (high.wrapping_add(1), low.wrapping_sub(1)),
            };
            let span = [
                127u8.wrapping_sub(high),
                126u8.wrapping_sub(high.wrapping_sub(low)),
            ];
            let probe = Probe {
                offset: 0,
                bits: set.fold,
                spans: [span],
            };
            probe.first(haystack, at)
        }
        _ => find(&others, haystack, at).first(),
    };
    stop.unwrap_or(haystack.len())
}

impl Test for Ranges<'_> {
    #[inline(always)]
    fn reach(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn passes(&self, rest: &[u8]) -> bool {
        rest.first().is_some_and(|&byte| self.contains(byte))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn verdict<V: Vector>(&self, source: impl Source) -> V {
        // SAFETY: the caller has the features, and the bytes at offset 0.
        unsafe { Ranges::verdict(self, source.load(0)) }
    }
}
