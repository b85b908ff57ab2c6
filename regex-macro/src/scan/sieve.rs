//! Turns away a short line that cannot match, before the engine is called at all.
//!
//! It is data beside the engine, and its test is inlined into the caller. So a table of patterns
//! has one copy of the code, and a caller that names its pattern gets the constants folded in.

use super::Native;
use super::find::find_with;
use super::probes::{Probe, Probes};
use super::vector::Vector;

/// The longest text to test. On more, the wider vectors of the scan make up for calling it.
const LONGEST: usize = 160;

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
        let (Some(probes), 16, ..=LONGEST) = (self.probes, Native::LEN, haystack.len()) else {
            return false;
        };
        let needle = &[];
        // SAFETY: every processor of the target has the native vectors.
        unsafe { find_with::<Native, _>(&Probes { probes, needle }, haystack, start).is_none() }
    }
}
