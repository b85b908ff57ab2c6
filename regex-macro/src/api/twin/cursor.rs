//! Where a search starts, and how an iterator moves past a match.

use core::fmt;

use super::{Text, round_up};
use crate::engine::{Caller, Found, Kept, Memo, NO_HITS, Pause, Slot, Span, UNSET};

/// Makes a caller's offset one that an engine accepts. Past the end there is none.
#[inline]
pub(super) fn valid_start(haystack: &Text, start: usize) -> Option<usize> {
    if start <= haystack.len() {
        Some(round_up(haystack, start))
    } else {
        None
    }
}

/// The progress of an iterator over matches that do not overlap.
pub(super) struct Cursor<'h> {
    pub(super) haystack: &'h Text,
    /// Unset, or past the end, once there is nothing more to find.
    start: Slot,
    last_end: Slot,
    kept: Kept,
    pub(super) memo: Memo,
}

impl<'h> Cursor<'h> {
    #[inline]
    pub(super) fn new(haystack: &'h Text) -> Self {
        Cursor {
            haystack,
            start: Slot(0),
            last_end: UNSET,
            kept: NO_HITS,
            memo: Memo::new(),
        }
    }

    /// Where to search next. The cursor counts as exhausted until [`Self::advance`] is called,
    /// so a failed search is never repeated.
    #[inline]
    pub(super) fn take_start(&mut self) -> Option<usize> {
        let Slot(start) = core::mem::replace(&mut self.start, UNSET);
        if start <= self.haystack.len() {
            Some(start)
        } else {
            None
        }
    }

    /// The match from `start` on: that which `search` finds, or where it pauses, `resume`. Both get
    /// the `groups`.
    #[inline(always)]
    pub(super) fn find<G: ?Sized>(
        &mut self,
        start: usize,
        groups: &mut G,
        search: impl FnOnce(&mut G, &mut Caller) -> Found,
        resume: impl FnOnce(&Pause, &mut Memo, &mut G) -> Option<Span>,
    ) -> Option<Span> {
        let mut pause = Pause::at(start);
        if self.memo.is_calm(start) {
            // It is a copy for the same reason as the memo is.
            let mut caller = Caller::iterator(self.kept);
            let found = search(groups, &mut caller);
            self.kept = caller.kept;
            if let Some(span) = found.span() {
                return Some(span);
            }
            pause = found.pause()?;
        }
        // It gets a copy, so that `pause` is stored only on this path.
        self.memo.lend(
            #[inline(always)]
            |memo| resume(&{ pause }, memo, groups),
        )
    }

    /// Moves past a match and says whether to report it. An empty match that touches the one
    /// before is dropped: `a*` finds only `0..1` in `a`.
    #[inline]
    pub(super) fn advance(&mut self, Span { start, end }: Span) -> bool {
        let last_end = core::mem::replace(&mut self.last_end, Slot(end));
        if start == end {
            self.start = Slot(round_up(self.haystack, end.wrapping_add(1)));
            Slot(end) != last_end
        } else {
            self.start = Slot(end);
            true
        }
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("haystack", &self.haystack)
            .field("start", &self.start)
            .field("last_end", &self.last_end)
            .finish()
    }
}
