//! Positions, and what a machine finds.

use core::fmt;

/// Where a match or a group lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// A position or none, in one word. For a set, the first slot holds the index of a pattern instead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub usize);

/// The slot with no position. No haystack is this long.
pub const UNSET: Slot = Slot(usize::MAX);

/// The start and the end of a group, both unset if it took no part in the match.
pub type Group = [Slot; 2];

impl Slot {
    #[inline(always)]
    pub fn get(self) -> Option<usize> {
        if self.0 == UNSET.0 {
            None
        } else {
            Some(self.0)
        }
    }
}

impl fmt::Debug for Slot {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

impl Span {
    /// The span of `group`, if it took part.
    #[inline(always)]
    pub fn of([start, end]: Group) -> Option<Span> {
        start.get().map(|start| Span { start, end: end.0 })
    }

    #[inline(always)]
    pub fn group(self) -> Group {
        [Slot(self.start), Slot(self.end)]
    }
}

/// Attempts a match in a haystack at a position. If the flag is set, it may stop at any match.
/// The slots take the groups, or the index of a set's pattern, and only on a match.
pub type Machine = fn(&[u8], usize, bool, &mut [Slot]) -> Attempt;

/// What a machine finds at one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// Where the match ends.
    pub end: Slot,
    /// How far the machine read.
    pub reached: usize,
}

impl Attempt {
    /// The machine cannot tell: it left its explored states, or ran out of fuel or of room.
    pub const UNKNOWN: Attempt = Attempt {
        end: UNSET,
        reached: usize::MAX,
    };

    /// Itself, unless the machine could not tell.
    #[inline(always)]
    pub fn known(self) -> Option<Attempt> {
        if self.reached == usize::MAX {
            None
        } else {
            Some(self)
        }
    }

    /// The span of the match, if the attempt at `start` found one.
    #[inline(always)]
    pub fn span(self, start: usize) -> Option<Span> {
        self.end.get().map(|end| Span { start, end })
    }

    /// The span of an attempt at 0 that took the whole haystack.
    #[inline(always)]
    pub fn whole(self, haystack: &[u8]) -> Option<Span> {
        if self.end.0 == haystack.len() {
            self.span(0)
        } else {
            None
        }
    }
}
