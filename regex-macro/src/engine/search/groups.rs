//! The entries of the search loop for a match with its groups.

use super::find::in_place;
use super::memo::Memo;
use super::outcome::{Caller, Found, Outcome, Pause};
use super::pattern::{Derived, Groups};
use super::steps::{Finder, Search};
use crate::engine::data::{Group, Machine, Slot, Span};

/// Writes the match to group 0, then each `(slot, base, offset)` of `derived` to its slot.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish(span: Option<Span>, slots: &mut [Slot], derived: &[Derived]) -> Option<Span> {
    *slots.first_chunk_mut()? = span?.group();
    for &(slot, base, offset) in derived {
        if let Some(value) = slots.get(base).and_then(|base| base.get())
            && let Some(slot) = slots.get_mut(slot)
        {
            *slot = Slot(value.wrapping_add_signed(offset));
        }
    }
    span
}

/// The groups of the match that `machine` finds at 0, if that is the whole haystack.
#[inline(never)]
pub fn whole_groups(
    haystack: &[u8],
    groups: &mut [Group],
    machine: Machine,
    derived: &&[Derived],
) -> Option<usize> {
    let slots = groups.as_flattened_mut();
    let span = machine(haystack, 0, false, slots).whole(haystack);
    Some(finish(span, slots, derived)?.end)
}

impl Groups {
    /// [`whole_groups`] where the program has to stand in for a machine, or to go on after it.
    #[inline(never)]
    pub fn whole(
        &self,
        haystack: &[u8],
        groups: &mut [Group],
        machine: Option<Machine>,
    ) -> Option<usize> {
        let (nfa, slots) = (self.pattern.nfa, groups.as_flattened_mut());
        let span = finish(
            nfa.whole(haystack, slots, machine).whole(haystack),
            slots,
            self.derived,
        )?;
        self.fill_nested(haystack, slots, &mut Memo::new());
        Some(span.end)
    }

    /// Writes the groups of the leftmost match from `start` on.
    #[inline(never)]
    pub fn captures(
        &self,
        haystack: &[u8],
        start: usize,
        groups: &mut [Group],
        caller: &mut Caller,
    ) -> Found {
        in_place(self).quickly(haystack, start, groups, caller)
    }

    /// The same with a loop of the pattern's own. (`lost/many-small-matches`)
    #[inline(always)]
    pub fn captures_inline(
        &self,
        haystack: &[u8],
        start: usize,
        groups: &mut [Group],
        caller: &mut Caller,
    ) -> Found {
        if cfg!(debug_assertions) {
            return self.captures(haystack, start, groups, caller);
        }
        self.quickly(haystack, start, groups, caller)
    }

    #[inline(always)]
    fn quickly(
        &self,
        haystack: &[u8],
        start: usize,
        groups: &mut [Group],
        caller: &mut Caller,
    ) -> Found {
        let mut search = self.search(haystack, groups.as_flattened_mut());
        // Groups in a look-around need the memo.
        let outcome = match self.nested {
            Some(_) if !caller.alone => Outcome::Paused(Pause::at(start)),
            _ => search.quickly(start, caller),
        };
        match outcome {
            Outcome::Match(span) if self.are_complete(search.finder) => {
                Found::new(finish(Some(span), search.slots, self.derived))
            }
            Outcome::Match(span) => {
                self.complete_alone(haystack, span, search.finder, search.slots)
            }
            Outcome::Paused(pause) if caller.alone => self.finish_alone(haystack, pause, groups),
            outcome => outcome.into(),
        }
    }

    #[inline(always)]
    pub(crate) fn search<'a>(&'a self, haystack: &'a [u8], slots: &'a mut [Slot]) -> Search<'a> {
        let machine = self.tagged.or(self.pattern.machine);
        Search {
            machine,
            ..Search::new(self.pattern, haystack, false, slots)
        }
    }

    #[inline(always)]
    fn are_filled(&self, finder: Finder) -> bool {
        !self.recorded
            || finder == Finder::Backtracking
            || (finder == Finder::Machine && self.tagged.is_some())
    }

    /// Whether there are none in a look-around to find either.
    #[inline(always)]
    fn are_complete(&self, finder: Finder) -> bool {
        self.are_filled(finder) && self.nested.is_none()
    }

    #[inline(never)]
    fn complete_alone(
        &self,
        haystack: &[u8],
        span: Span,
        finder: Finder,
        slots: &mut [Slot],
    ) -> Found {
        self.complete(haystack, span, finder, slots, &mut Memo::new());
        Found::new(Some(span))
    }

    #[inline(never)]
    fn finish_alone(&self, haystack: &[u8], pause: Pause, groups: &mut [Group]) -> Found {
        Found::new(self.thoroughly(haystack, pause, &mut Memo::new(), groups))
    }

    /// Takes up an iterator's search, and gives the end of the match, whose groups it writes.
    #[inline(never)]
    pub fn resume(
        &self,
        haystack: &[u8],
        pause: &Pause,
        memo: &mut Memo,
        groups: &mut [Group],
    ) -> Option<usize> {
        Some(self.thoroughly(haystack, *pause, memo, groups)?.end)
    }

    #[inline(always)]
    fn thoroughly(
        &self,
        haystack: &[u8],
        pause: Pause,
        memo: &mut Memo,
        groups: &mut [Group],
    ) -> Option<Span> {
        let mut search = self.search(haystack, groups.as_flattened_mut());
        let span = search.thoroughly(pause, memo).span()?;
        self.complete(haystack, span, search.finder, search.slots, memo);
        Some(span)
    }

    /// Writes the groups of the match `span`. Gives how far those inside look-aheads read.
    #[inline(always)]
    pub(crate) fn complete_inline(
        &self,
        haystack: &[u8],
        span: Span,
        finder: Finder,
        slots: &mut [Slot],
        memo: &mut Memo,
    ) -> usize {
        if self.are_complete(finder) {
            finish(Some(span), slots, self.derived);
            return 0;
        }
        self.complete(haystack, span, finder, slots, memo)
    }

    #[inline(never)]
    fn complete(
        &self,
        haystack: &[u8],
        span: Span,
        finder: Finder,
        slots: &mut [Slot],
        memo: &mut Memo,
    ) -> usize {
        if !self.are_filled(finder) {
            // The machine would read all that a careful search has to avoid.
            let fallback = self
                .pattern
                .fallback
                .filter(|_| self.tagged.is_none() || memo.is_careful(span.start));
            if !fallback.is_some_and(|fallback| {
                (fallback.retrace)(self.pattern, haystack, span, slots, memo)
            }) && let Some(tagged) = self.tagged
            {
                tagged(haystack, span.start, false, slots);
            }
        }
        finish(Some(span), slots, self.derived);
        self.fill_nested(haystack, slots, memo)
    }

    #[inline(always)]
    fn fill_nested(&self, haystack: &[u8], slots: &mut [Slot], memo: &mut Memo) -> usize {
        self.nested.map_or(0, |nested| {
            (nested.fill)(self.pattern.nfa, nested.all, haystack, slots, memo)
        })
    }
}
