//! Filters for patterns that end with the haystack, or have an alternative that does.

use super::find::{Filter, Hits};

/// Asks `filter` about the last `len` bytes alone.
pub struct AtEnd {
    pub filter: &'static dyn Filter,
    pub len: usize,
}

impl Filter for AtEnd {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        let last = haystack.len().checked_sub(self.len);
        // The filter may also pass the start of a needle that the end cuts short.
        Hits::only(
            last.filter(|&last| self.filter.find(haystack, at.max(last)).first() == Some(last)),
        )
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
