//! Filters for patterns that end with the haystack, or have an alternative that does.

use super::find::Filter;

/// Asks `filter` about the last `len` bytes alone.
pub struct AtEnd {
    pub filter: &'static dyn Filter,
    pub len: usize,
}

impl Filter for AtEnd {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let last = haystack.len().checked_sub(self.len)?;
        // The filter may also pass the start of a needle that the end cuts short.
        let hit = self.filter.find(haystack, at.max(last));
        hit.filter(|&hit| hit == last)
    }
}

/// Passes where a filter does, and at the end.
pub struct OrEnd(pub &'static dyn Filter);

impl Filter for OrEnd {
    #[inline]
    fn find(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let end = (at <= haystack.len()).then_some(haystack.len());
        self.0.find(haystack, at).or(end)
    }
}
