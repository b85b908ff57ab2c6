//! Finds the matches in a window of input that more may follow, each as soon as it is certain.
//!
//! The ordinary search does the work until it would read to the end of the window. The simulation
//! then tells what is certain. The search starts again from the first undecided match, so where the
//! pieces are too small to pay for that, the simulation goes on from where it was.

use core::cell::Cell;

use super::saved::Saved;
use crate::engine::checks;
use crate::engine::data::{Slot, Span, UNSET, char_start, completions};
use crate::engine::linear::{Limit, Query, START, Shape, Simulation, Threads, outlasts};
use crate::engine::search::{Finder, Form, Groups, Memo, Outcome, Pause, Quick, Thorough};
use crate::engine::tuning::{FREE_READING, REREADING, WORTH_SEARCHING};
use crate::target::TIGHT_FLASH;

/// The simulation needs more stack than it may take.
pub struct Overflow;

/// What comes after a window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequel {
    /// More input that is at hand, so a match need not be reported yet.
    AtHand,
    /// More may come later.
    Unknown,
    /// The end of input.
    End,
}

/// A window, and what a search of it has to know.
pub struct View<'w> {
    groups: &'static Groups,
    window: &'w [u8],
    sequel: Sequel,
    /// The most bytes that can be kept for the next window, less those that are cut short in this.
    capacity: usize,
    /// The same [`Store`](super::Store) for each window. The last needs none.
    store: &'w [Cell<u8>],
}

impl<'w> View<'w> {
    #[inline]
    pub fn new(
        groups: &'static Groups,
        all: &'w [u8],
        sequel: Sequel,
        capacity: usize,
        store: &'w mut [u8],
    ) -> Self {
        let window = if sequel == Sequel::End {
            all
        } else {
            complete(groups, all)
        };
        let capacity = capacity.saturating_sub(all.len() - window.len());
        View {
            groups,
            window,
            sequel,
            capacity,
            store: Cell::from_mut(store).as_slice_of_cells(),
        }
    }
}

/// A match, and what found it.
type Found = Option<(Span, Finder)>;

/// A search of a window. The caller may add to the end of the window, and drop from its start.
///
/// The pattern has at most `N` groups. Being generic, this is compiled only for programs that use it.
#[derive(Clone, Debug)]
pub struct OpenSearch<const N: usize> {
    memo: Memo,
    /// No match that is still to be reported starts before this. It may be one past the window.
    start: usize,
    last_end: Option<usize>,
    /// How much of the window has been looked at.
    seen: usize,
    saved: Saved,
    /// Whether the last look could not be put aside, so that the next has to read it all again.
    unsaved: bool,
}

impl<const N: usize> OpenSearch<N> {
    pub fn new() -> Self {
        OpenSearch {
            memo: Memo::new(),
            start: 0,
            last_end: None,
            seen: 0,
            saved: Saved::NONE,
            unsaved: false,
        }
    }

    /// Where the first match that may still be reported would start.
    pub fn start(&self) -> usize {
        self.start
    }

    /// Gives up the matches that start before `at`.
    pub fn skip_to(&mut self, at: usize) {
        (self.start, self.seen, self.last_end) = (at, at, None);
        (self.saved.progress, self.unsaved, *self.memo.proofs()) =
            (None, false, Default::default());
    }

    /// How many bytes at the start of `window` no match needs.
    pub fn unneeded(&mut self, groups: &Groups, window: &[u8]) -> usize {
        let known = complete(groups, window);
        let mut first = self.start.min(known.len());
        if let Some(nested) = groups.nested {
            first = first.min(nested.floor(groups.pattern.nfa, known, first, &mut self.memo));
        }
        first.saturating_sub(groups.history)
    }

    /// Notes that the window loses those bytes, and gives their number.
    pub fn shrink(&mut self, groups: &Groups, window: &[u8]) -> usize {
        let (nfa, known) = (groups.pattern.nfa, complete(groups, window));
        let at = nfa.symbols.align(known, self.start.min(known.len()));
        let dropped = self.unneeded(groups, window);
        self.memo.rebase(nfa, known, at, dropped);
        self.saved
            .progress
            .iter_mut()
            .for_each(|progress| progress.rebase(at, dropped));
        self.last_end = self
            .last_end
            .filter(|&end| end == self.start)
            .map(|end| end - dropped);
        (self.start, self.seen) = (self.start - dropped, self.seen.saturating_sub(dropped));
        dropped
    }

    /// Notes that the window has changed.
    pub fn extend(&mut self) {
        self.memo.extend();
    }

    /// Writes the groups of the next match that is certain to `slots`, which after the
    /// first two are unset.
    #[inline]
    pub fn next(&mut self, view: &View<'_>, slots: &mut [Slot]) -> Result<Option<Span>, Overflow> {
        let View { groups, window, .. } = *view;
        if self.unsaved && self.may_put_off(view) {
            return Ok(None);
        }
        self.unsaved = false;
        while self.start <= window.len() {
            let Some((span, finder)) = self.find(view, slots)? else {
                break;
            };
            let reached = groups.complete_inline(window, span, finder, slots, &mut self.memo);
            self.saved.progress = None;
            if groups.nested.is_some() && reached >= window.len() && view.sequel != Sequel::End {
                (self.start, self.unsaved) = (span.start, true);
                slots.fill(UNSET);
                break;
            }
            let empty = span.start == span.end;
            let fresh = !empty || self.last_end != Some(span.end);
            (self.start, self.last_end) = (span.end + usize::from(empty), Some(span.end));
            if fresh {
                return Ok(Some(span));
            }
            slots.fill(UNSET);
        }
        if view.sequel != Sequel::AtHand || !self.is_small(view) {
            self.seen = window.len();
        }
        Ok(None)
    }

    /// The bytes from the first undecided match on.
    fn undecided(&self, view: &View<'_>) -> usize {
        view.window.len().saturating_sub(self.start)
    }

    /// Whether those can be kept as they are, with no closer look at which of them are needed.
    fn is_small(&self, view: &View<'_>) -> bool {
        view.groups.nested.is_none()
            && self.undecided(view) <= view.capacity.saturating_sub(view.groups.history) / 2
    }

    /// Whether at least `least` bytes are new, and they pay for reading the undecided text again.
    #[inline(always)]
    fn affords(&self, view: &View<'_>, least: usize) -> bool {
        let new = view.window.len().saturating_sub(self.seen.max(self.start));
        new >= least && self.undecided(view) / REREADING <= new
    }

    /// Whether a look that has to read everything again is to wait for more input. It never waits
    /// for a short text, or until the buffer is full.
    fn may_put_off(&mut self, view: &View<'_>) -> bool {
        view.sequel != Sequel::End
            // The adversary leaves no room for threads, which is not to make a match late.
            && !checks::by_whim(1)
            && self.undecided(view) > FREE_READING
            && !self.affords(view, 0)
            && view.window.len() - self.unneeded(view.groups, view.window) < view.capacity
    }

    /// The next match that is certain.
    #[inline(always)]
    fn find(&mut self, view: &View<'_>, slots: &mut [Slot]) -> Result<Found, Overflow> {
        let (mut pause, mut at_end) = (Pause::at(self.start), false);
        let searches = self.affords(view, checks::vary(WORTH_SEARCHING));
        if searches && !TIGHT_FLASH && self.memo.is_calm(self.start) {
            let mut search = view.groups.search(view.window, slots);
            match search.run_open(self.start, Quick::new(&search, self.start, false)) {
                (Outcome::Match(span), _) => return Ok(Some((span, search.finder))),
                (Outcome::NoMatch, _) => return Ok(self.exhaust(view)),
                (Outcome::Paused(paused), declined) => (pause, at_end) = (paused, declined),
            }
        }
        self.find_slowly(view, searches.then_some(pause), at_end, slots)
    }

    /// No match can start anywhere, since the pattern is anchored.
    fn exhaust(&mut self, view: &View<'_>) -> Found {
        (self.start, self.saved.progress) = (view.window.len().max(self.start), None);
        None
    }

    /// The same after the quick search has come to a `pause`, if it is worth searching.
    #[inline(never)]
    fn find_slowly(
        &mut self,
        view: &View<'_>,
        pause: Option<Pause>,
        at_end: bool,
        slots: &mut [Slot],
    ) -> Result<Found, Overflow> {
        let (&View { groups, window, .. }, pattern) = (view, view.groups.pattern);
        slots.fill(UNSET);
        let mut search = groups.search(window, slots);
        if view.sequel == Sequel::End {
            let found = search.thoroughly(pause.unwrap_or(Pause::at(self.start)), &mut self.memo);
            return found
                .pause()
                .map_or(Ok(found.span().map(|span| (span, search.finder))), |_| {
                    Err(Overflow)
                });
        } else if pattern.anchored && self.start > 0 {
            return Ok(self.exhaust(view));
        }
        if let Some(mut pause) = pause.filter(|_| !self.memo.is_careful(self.start)) {
            if !at_end {
                match search
                    .run_open(pause.at, Thorough::new(&search, pause, &mut self.memo))
                    .0
                {
                    Outcome::Match(span) => return Ok(Some((span, search.finder))),
                    Outcome::NoMatch => return Ok(self.exhaust(view)),
                    Outcome::Paused(paused) => pause = paused,
                }
                slots.fill(UNSET);
            }
            if pause.at > self.start {
                (self.start, self.saved.progress) = (pause.at, None);
            }
            if self.is_small(view)
                && (view.sequel == Sequel::AtHand || self.is_surely_undecided(view))
            {
                return Ok(None);
            }
        }
        Ok(self
            .simulate(view)
            .ok_or(Overflow)?
            .map(|span| (span, Finder::Pass(Form::Careful))))
    }

    /// Whether no match is certain yet, if that can be told sooner than by the simulation.
    fn is_surely_undecided(&mut self, view: &View<'_>) -> bool {
        let (pattern, haystack) = (view.groups.pattern, view.window);
        let (nfa, root, anchored) = (pattern.nfa, pattern.root, pattern.anchored);
        let from = self.memo.align(nfa, haystack, self.start);
        let query = Query {
            nfa,
            root,
            anchored,
            earliest: false,
            haystack,
            from,
            limit: Limit::NONE,
        };
        pattern.can_attempt() && !pattern.is_match(haystack, self.start)
            || pattern.has_lazy_dfa() && outlasts(&query)
    }

    /// Simulates from `start`, or goes on with the simulation that was put aside. Gives the match that
    /// is certain, or `None` if there is too little memory.
    #[inline(never)]
    fn simulate(&mut self, view: &View<'_>) -> Option<Option<Span>> {
        let (pattern, window) = (view.groups.pattern, view.window);
        let (nfa, roots, origin) = (pattern.nfa, &[pattern.root], self.start);
        let (from, saved, proofs) = (
            self.memo.align(nfa, window, origin),
            &mut self.saved,
            self.memo.proofs(),
        );
        let (found, start, reached) = nfa.with_memory(|memory| {
            let mut simulation = Simulation::new(
                Threads::new(nfa, Shape::spans(nfa), memory)?,
                roots,
                pattern.anchored,
                from,
            );
            match &saved.progress {
                Some(progress) => {
                    saved.restore(&mut simulation.threads, origin, view.store)?;
                    simulation.resume(progress, proofs);
                }
                None => simulation.recall(window, proofs, true)?,
            }
            let mut more = true;
            while more && simulation.progress.place.at < window.len() {
                more = simulation.step(window)?;
            }
            let (progress, threads) = (&simulation.progress, &mut simulation.threads);
            if !more {
                return Some((progress.found, None, progress.place.at));
            }
            let mut start = progress
                .found
                .map_or(window.len(), |found| found.span.start);
            threads.each(progress.doomed, |thread| {
                start = thread.get(START).map_or(start, |&own| start.min(own))
            });
            saved.save(threads, progress, start, view.store);
            Some((simulation.certain(), Some(start), window.len()))
        })?;
        match (found, start) {
            (Some(found), _) => self.memo.note(window, found.span.end, reached),
            (None, Some(start)) => {
                (self.start, self.unsaved) = (start.max(origin), self.saved.progress.is_none())
            }
            (None, None) => _ = self.exhaust(view),
        }
        Some(found.map(|found| found.span))
    }
}

/// `window` without a character that is cut short, if the pattern decodes them.
#[inline]
fn complete<'w>(groups: &Groups, window: &'w [u8]) -> &'w [u8] {
    let start = char_start(window, window.len());
    let (whole, rest) = window.split_at_checked(start).unwrap_or((window, &[]));
    match completions(rest.iter().copied()) {
        Some((.., len)) if len > rest.len() && groups.pattern.nfa.symbols.decodes() => whole,
        _ => window,
    }
}
