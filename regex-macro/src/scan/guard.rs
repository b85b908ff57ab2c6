//! Skips the long parts of a text that lack one of a needle's bytes altogether.
//!
//! A filter makes several tests at each position, since any one byte may be common. Once it has
//! gone a while with no hit, it is worth asking whether a single test would do.

use super::find::Filter;
use super::probes::Probe;
use super::tuning::{MAX_STRETCH, STRETCH_GROWTH};
use crate::target::TIGHT_FLASH;

/// Every needle passes both `probes`, and the filter finds it once `len` of its bytes are there. The
/// probes first get a turn after `stretch` positions with no hit.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub probes: [Probe<1>; 2],
    pub len: u8,
    pub stretch: u16,
}

/// A filter that takes turns with its guard.
#[derive(Clone, Copy, Debug)]
pub struct Guarded<F>(pub F, pub Guard);

impl<F: Filter> Filter for Guarded<F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let Guarded(filter, guard) = self;
        let stretch = usize::from(guard.stretch);
        let first = guard.cut(haystack, at, stretch).filter(|_| !TIGHT_FLASH);
        match filter.find(first.unwrap_or(haystack), at) {
            None if first.is_some() => guard.find_far(filter, haystack, at + stretch),
            hit => hit,
        }
    }
}

impl Guard {
    /// As much of the haystack as the needles need that start in a `stretch` from `at`.
    #[inline(always)]
    fn cut<'h>(&self, haystack: &'h [u8], at: usize, stretch: usize) -> Option<&'h [u8]> {
        haystack.get(..at.checked_add(stretch + usize::from(self.len))?)
    }

    #[inline(never)]
    fn find_far(&self, filter: &dyn Filter, haystack: &[u8], mut at: usize) -> Option<usize> {
        let least = usize::from(self.stretch).clamp(1, MAX_STRETCH);
        let mut stretch = least;
        loop {
            let from = at;
            for probe in self.probes {
                at = probe.first(haystack, at)?;
            }
            stretch = match at - from >= least {
                true => least.div_ceil(STRETCH_GROWTH),
                false => MAX_STRETCH.min(stretch.saturating_mul(STRETCH_GROWTH)),
            };
            let Some(next) = self.cut(haystack, at, stretch) else {
                return filter.find(haystack, at);
            };
            if let Some(hit) = filter.find(next, at) {
                return Some(hit);
            }
            at += stretch;
        }
    }
}
