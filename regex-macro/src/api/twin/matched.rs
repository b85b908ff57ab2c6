//! One match.

use core::{fmt, ops::Range};

use super::{Quoted, TEXT_FIELD, Text, slice};
use crate::engine::Span;

/// The part of a haystack that a pattern, or one of its groups, matched.
///
/// Offsets count bytes. In a `str` they always fall on character boundaries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Text,
    start: usize,
    end: usize,
}

impl<'h> Match<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Text, Span { start, end }: Span) -> Self {
        Match {
            haystack,
            start,
            end,
        }
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether the match has no bytes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.end.wrapping_sub(self.start)
    }

    /// `start()..end()`.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub(crate) fn text(&self) -> &'h Text {
        slice(self.haystack, self.range())
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field(TEXT_FIELD, &Quoted(self.text()))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Text {
    #[inline]
    fn from(found: Match<'h>) -> Self {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Self {
        found.range()
    }
}
