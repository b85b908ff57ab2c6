//! Skips the long parts of a text that lack one of a match's bytes altogether.
//!
//! A filter makes several tests at each position, since any one byte may be common. Once it has
//! gone a while with no hit, it is worth asking whether a single test would do.

use super::find::{Filter, Hits};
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
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        let Guarded(filter, guard) = self;
        let stretch = usize::from(guard.stretch);
        let first = guard.cut(haystack, at, stretch).filter(|_| !TIGHT_FLASH);
        if first.is_some() && at < FIRST_STRETCH {
            return guard.find_far(filter, haystack, at, 0);
        }
        let hits = filter.find(first.unwrap_or(haystack), at);
        if hits.mask == 0 && first.is_some() {
            return guard.find_far(filter, haystack, at, stretch);
        }
        hits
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
    fn find_far(&self, filter: &dyn Filter, haystack: &[u8], start: usize, done: usize) -> Hits {
        let least = usize::from(self.stretch).clamp(1, MAX_STRETCH);
        let (mut at, mut opened) = (start + done, None);
        let (mut stretch, mut due) = (least, done != 0);
        loop {
            let from = at;
            if let Some(FirstByte { byte, min, max }) = self.first.filter(|_| due) {
                let floor = max.map_or(0, |max| at.saturating_sub(max.into()));
                let floor = floor.max(start.saturating_sub(min.into()));
                if opened.is_none_or(|opened| opened < floor) {
                    opened = first_byte(byte, 0, haystack, floor);
                    let Some(opened) = opened else {
                        return Hits::NONE;
                    };
                    at = at.max(opened);
                }
            }
            for probe in self.probes.iter().filter(|_| due) {
                let Some(next) = probe.first(haystack, at) else {
                    return Hits::NONE;
                };
                at = next;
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
            let hits = filter.find(next, at);
            if hits.mask != 0 {
                return hits;
            }
            (at, due) = (at + stretch, true);
        }
    }
}
