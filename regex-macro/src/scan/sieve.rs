//! Turns away a short line that cannot match, before the engine is called at all.
//!
//! It is data beside the engine, and its test is inlined into the caller. So a table of patterns
//! has one copy of the code, and a caller that names its pattern gets the constants folded in.

use super::arch::{Native, Vector};
use super::find::{Test, find, find_with};
use super::probes::{Probe, Probes};
use super::tuning::{LONGEST_INLINE, LONGEST_SIEVED};

#[derive(Clone, Copy, Debug)]
pub struct Sieve {
    /// No match is shorter.
    pub min_len: u8,
    /// Some position within every match passes both.
    pub probes: Option<[Probe<1>; 2]>,
}

impl Sieve {
    /// Whether it is sure that no match starts at or after `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn rejects(&self, haystack: &[u8], start: usize) -> bool {
        if haystack.len() < self.min_len.into() {
            return true;
        }
        let (Some(probes), 16, ..=LONGEST_SIEVED) = (self.probes, Native::LEN, haystack.len())
        else {
            return false;
        };
        let probes = Probes(probes);
        let positions = haystack.len().wrapping_sub(probes.reach().into());
        if !(Native::LEN / 2..=LONGEST_INLINE).contains(&positions) {
            return find(&probes, haystack, start).mask == 0;
        }
        // SAFETY: every processor of the target has the native vectors.
        unsafe { find_with::<Native, _, false>(&probes, haystack, start).mask == 0 }
    }
}
