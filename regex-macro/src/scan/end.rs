//! Filters for patterns that end with the haystack, or have an alternative that does.

use super::find::{Filter, Hits};
use super::probes::{Probe, all_pass};

/// Passes only `len` bytes before the end, and there if all `probes` do.
pub struct AtEnd {
    pub probes: &'static [Probe<2>],
    pub len: usize,
}

impl Filter for AtEnd {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        let passes = |last: usize| all_pass(self.probes, haystack.get(last..).unwrap_or_default());
        let last = haystack.len().checked_sub(self.len);
        Hits::only(last.filter(|&last| at <= last && passes(last)))
    }
}

/// Passes where a filter does, and at the end.
pub struct OrEnd(pub &'static dyn Filter);

impl Filter for OrEnd {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        let hits = self.0.find(haystack, at);
        if hits.mask != 0 {
            return hits;
        }
        Hits::only((at <= haystack.len()).then_some(haystack.len()))
    }
}
