//! The entries of the search loop for a span.
//!
//! A lone search runs to its end. One of an iterator may pause, and the iterator then
//! resumes it with its memo. So an iterator whose searches go well never touches that.

use super::memo::Memo;
use super::outcome::{Caller, Found, NO_HITS, Outcome, Pause};
use super::pattern::Pattern;
use super::policy::{Quick, Thorough};
use super::steps::{Finder, Form, Search};
use crate::engine::checks;
use crate::engine::data::{Slot, Span};
use crate::target::TIGHT_FLASH;

impl Search<'_> {
    /// Runs under the quick policy. Where flash is tight, a second loop is not worth its bytes.
    #[inline(always)]
    pub(super) fn quickly(&mut self, start: usize, caller: &mut Caller) -> Outcome {
        if TIGHT_FLASH || checks::by_whim(2) {
            return Outcome::Paused(Pause::at(start));
        }
        self.kept = caller.kept;
        let outcome = self.run(start, &mut Quick::new(self, start, caller.alone));
        caller.kept = self.kept;
        outcome
    }

    /// Runs to the end. It pauses only if the pattern is too large to simulate and has no machine.
    #[inline(never)]
    pub(crate) fn thoroughly(&mut self, pause: Pause, memo: &mut Memo) -> Found {
        #[cfg(feature = "__checks")]
        let pause = match checks::roll(4).is_some_and(|roll| roll != 0) {
            true => match self.run(pause.at, &mut super::adversary::Adversary(memo)) {
                Outcome::Paused(pause) => pause,
                outcome => return outcome.into(),
            },
            false => pause,
        };
        self.run(pause.at, &mut Thorough::new(self, pause, memo))
            .into()
    }
}

/// Keeps a shared loop from copying every field to the stack before its first turn, which is mostly its
/// last. Where flash is tight there is no quick loop. (`hunt`)
#[inline(always)]
pub(super) fn in_place<T>(constants: &T) -> &T {
    if TIGHT_FLASH {
        constants
    } else {
        core::hint::black_box(constants)
    }
}

/// Calls a pattern's own loop, and leaves no further copy of that in the caller.
#[inline(always)]
pub fn find_apart<E>(
    engine: &E,
    haystack: &[u8],
    start: usize,
    caller: &mut Caller,
    find: fn(&E, &[u8], usize, &mut Caller) -> Found,
) -> Found {
    core::hint::black_box(find)(engine, haystack, start, caller)
}

impl Pattern {
    /// Whether a match starts at or after `start`.
    #[inline]
    pub fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.find_any(haystack, start).span().is_some()
    }

    /// If there is such a match, a span that starts no later than the leftmost.
    #[inline(always)]
    pub fn find_any(&self, haystack: &[u8], start: usize) -> Found {
        self.find(haystack, start, &mut Caller::any())
    }

    /// The leftmost preferred match from `start` on.
    #[inline(never)]
    pub fn find(&self, haystack: &[u8], start: usize, caller: &mut Caller) -> Found {
        in_place(self).quickly(haystack, start, caller)
    }

    /// The same with a loop of the pattern's own, into which its constants and its machine fold.
    /// (`rebar/words`)
    #[inline(always)]
    pub fn find_inline(&self, haystack: &[u8], start: usize, caller: &mut Caller) -> Found {
        if cfg!(debug_assertions) {
            return self.find(haystack, start, caller);
        }
        // With nothing else to turn to the quick policy never pauses, so it is the only loop to link.
        if TIGHT_FLASH && self.fallback.is_none() && !self.has_lazy_dfa() && self.scans.len() <= 1 {
            let slots = &mut [Slot(0)];
            let mut search = Search::new(self, haystack, caller.earliest, slots);
            return search
                .run(start, &mut Quick::new(&search, start, caller.alone))
                .into();
        }
        self.quickly(haystack, start, caller)
    }

    #[inline(always)]
    fn quickly(&self, haystack: &[u8], start: usize, caller: &mut Caller) -> Found {
        let earliest = caller.earliest;
        match Search::new(self, haystack, earliest, &mut [Slot(0)]).quickly(start, caller) {
            Outcome::Paused(pause) if caller.alone => self.finish_alone(haystack, pause, earliest),
            outcome => outcome.into(),
        }
    }

    #[inline(never)]
    fn finish_alone(&self, haystack: &[u8], pause: Pause, earliest: bool) -> Found {
        Search::new(self, haystack, earliest, &mut [Slot(0)]).thoroughly(pause, &mut Memo::new())
    }

    /// Takes up an iterator's search, and gives the end of the match, whose span it writes.
    #[inline(never)]
    pub fn resume(
        &self,
        haystack: &[u8],
        pause: &Pause,
        memo: &mut Memo,
        span: &mut Span,
    ) -> Option<usize> {
        *span = Search::new(self, haystack, false, &mut [Slot(0)])
            .thoroughly(*pause, memo)
            .span()?;
        Some(span.end)
    }

    /// The leftmost match of a set, and its pattern.
    #[inline(never)]
    pub fn find_indexed(
        &self,
        haystack: &[u8],
        start: usize,
        memo: &mut Memo,
    ) -> Option<(usize, Span)> {
        let index = &mut [Slot(0)];
        let mut search = Search::new(self, haystack, false, index);
        let pause = match memo
            .is_calm(start)
            .then(|| search.quickly(start, &mut Caller::iterator(NO_HITS)))
        {
            Some(Outcome::Match(span)) => return Some((index[0].0, span)),
            Some(Outcome::NoMatch) => return None,
            Some(Outcome::Paused(pause)) => pause,
            None => Pause::at(start),
        };
        let mut search = Search::new(self, haystack, false, index);
        let span = search.thoroughly(pause, memo).span()?;
        if search.finder == Finder::Pass(Form::LazyDfa)
            && self.machine.is_none_or(|machine| {
                machine(haystack, span.start, false, index)
                    .known()
                    .is_none()
            })
        {
            (self.fallback?.retrace)(self, haystack, span, index, memo);
        }
        Some((index[0].0, span))
    }
}
