//! Skips the long parts of a text that lack one of a match's bytes altogether.
//!
//! A filter makes several tests at each position, since any one byte may be common. Once it has
//! gone a while with no hit, it is worth asking whether a single test would do.

use super::find::Filter;
use super::probes::{Probe, first_byte};
use super::tuning::{FIRST_STRETCH, MAX_STRETCH, STRETCH_GROWTH};
use crate::target::TIGHT_FLASH;

/// Every needle passes both `probes`, and the filter finds it once `len` of its bytes are there. The
/// probes first get a turn after `stretch` positions with no hit, or sooner at the start of a text.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub probes: [Probe<1>; 2],
    pub first: Option<FirstByte>,
    pub len: u8,
    pub stretch: u16,
}

/// The byte that every match starts with. It comes from `min` to `max` bytes before the needle, and a
/// search from one position asks for needles from `min` bytes further on.
#[derive(Clone, Copy, Debug)]
pub struct FirstByte {
    pub byte: u8,
    pub min: u16,
    pub max: Option<u16>,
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
        if first.is_some() && at < FIRST_STRETCH {
            return guard.find_far(filter, haystack, at, 0);
        }
        match filter.find(first.unwrap_or(haystack), at) {
            None if first.is_some() => guard.find_far(filter, haystack, at, stretch),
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

    /// Goes on from `start`, where the filter has been `done` with so many positions.
    #[inline(never)]
    fn find_far(
        &self,
        filter: &dyn Filter,
        haystack: &[u8],
        start: usize,
        done: usize,
    ) -> Option<usize> {
        let least = usize::from(self.stretch).clamp(1, MAX_STRETCH);
        let (mut at, mut opened) = (start + done, None);
        let (mut stretch, mut due) = (least, done != 0);
        loop {
            let from = at;
            if let Some(FirstByte { byte, min, max }) = self.first.filter(|_| due) {
                let floor = max.map_or(0, |max| at.saturating_sub(max.into()));
                let floor = floor.max(start.saturating_sub(min.into()));
                if opened.is_none_or(|opened| opened < floor) {
                    at = at.max(*opened.insert(first_byte(byte, 0, haystack, floor)?));
                }
            }
            for probe in self.probes.iter().filter(|_| due) {
                at = probe.first(haystack, at)?;
            }
            stretch = match at - from >= least {
                _ if !due => least.min(FIRST_STRETCH),
                true => least.div_ceil(STRETCH_GROWTH),
                false => stretch
                    .saturating_mul(STRETCH_GROWTH)
                    .clamp(least, MAX_STRETCH),
            };
            let Some(next) = self.cut(haystack, at, stretch) else {
                return filter.find(haystack, at);
            };
            if let Some(hit) = filter.find(next, at) {
                return Some(hit);
            }
            (at, due) = (at + stretch, true);
        }
    }
}
