//! Finds the matches in a window of input that more may follow, each as soon as it is certain.
//!
//! Far from the end of the window the ordinary search does the work, and near it the program goes
//! depth first. Both start again from the first undecided match, so where the pieces are too small
//! to pay for that, the simulation takes over.

mod edge;
mod parked;

use super::contract::{Span, UNSET};
use super::feed::completions;
use super::front::Front;
use super::memo::Memo;
use super::pattern::Groups;
use super::portable::char_start;
use super::search::Query;
use super::simulate::Progress;

/// The words for the threads that are put aside. With more, the next call reads their text again.
const ROOM: usize = if cfg!(target_os = "none") { 96 } else { 512 };

/// With fewer new bytes than this, the ordinary search is not worth starting.
const WORTH_SEARCHING: usize = 16;

/// Each new byte pays for reading this many undecided ones again.
const REREADING: usize = 24;

/// On bare metal the flash for going depth first is worth more than the time.
const GOES_DEPTH_FIRST: bool = !cfg!(target_os = "none");

/// The ordered simulation needs more stack than it may take.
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
    /// A search may be put off while it needs no more bytes than this.
    spare: usize,
}

impl<'w> View<'w> {
    /// `capacity` is the most bytes that can be kept for the next window.
    #[inline]
    pub fn new(groups: &'static Groups, window: &'w [u8], sequel: Sequel, capacity: usize) -> Self {
        View {
            groups,
            window: match sequel {
                Sequel::End => window,
                _ => complete(groups, window),
            },
            sequel,
            spare: capacity.saturating_sub(groups.history) / 2,
        }
    }
}

/// A search of a window. The caller may add to the end of the window, and drop from its start.
///
/// The pattern has at most `N` groups. Being generic, this is compiled only for programs that use it.
#[derive(Clone, Debug)]
pub struct Watch<const N: usize> {
    memo: Memo,
    /// No match that is still to be reported starts before this. It may be one past the window.
    start: usize,
    last_end: usize,
    /// How much of the window has been looked at.
    seen: usize,
    /// The simulation that was put aside, and its threads. Positions in those count from `start`.
    progress: Option<Progress>,
    threads: [u32; ROOM],
    words: usize,
}

/// How a careful look at the window stopped.
enum Stop {
    /// With whether its slots are filled.
    Match(Span, bool),
    /// No thread is alive, and much input is left.
    Idle,
    /// It has read the whole window.
    Waiting,
}

impl<const N: usize> Default for Watch<N> {
    fn default() -> Self {
        Watch {
            memo: Memo::new(),
            start: 0,
            last_end: UNSET,
            seen: 0,
            progress: None,
            threads: [0; ROOM],
            words: 0,
        }
    }
}

impl<const N: usize> Watch<N> {
    /// Where the first match that may still be reported would start.
    pub fn start(&self) -> usize {
        self.start
    }

    /// Gives up the matches that start before `at`.
    pub fn skip_to(&mut self, at: usize) {
        (self.seen, self.last_end) = (at, UNSET);
        (self.start, self.progress, self.memo.proofs) = (at, None, None);
    }

    /// How many bytes at the start of `window` no match needs.
    pub fn unneeded(&self, groups: &Groups, window: &[u8]) -> usize {
        let start = self.start.min(complete(groups, window).len());
        start.saturating_sub(groups.history)
    }

    /// Notes that the window loses those bytes, and gives their number.
    pub fn shrink(&mut self, groups: &Groups, window: &[u8]) -> usize {
        let nfa = groups.pattern.nfa;
        let known = complete(groups, window);
        let at = nfa.symbols.align(known, self.start.min(known.len()));
        let dropped = self.unneeded(groups, window);
        let moved = |at: usize| at.saturating_sub(dropped);
        self.memo.rebase(nfa, known, at, moved);
        if let Some(progress) = &mut self.progress {
            progress.at = moved(progress.at);
            progress.blessed.renumber(moved);
            progress
                .outlived
                .iter_mut()
                .for_each(|outlived| outlived.rebase(at, moved));
            if let Some(found) = &mut progress.found {
                found.span = found.span.map(moved);
            }
        }
        self.last_end = if self.last_end == self.start {
            moved(self.start)
        } else {
            UNSET
        };
        (self.start, self.seen) = (moved(self.start), moved(self.seen));
        dropped
    }

    /// Writes the groups of the next match that is certain to `slots`, which after the
    /// first two are [`UNSET`].
    #[inline]
    pub fn next(&mut self, view: &View<'_>, slots: &mut [usize]) -> Result<Option<Span>, Overflow> {
        let View { groups, window, .. } = *view;
        while self.start <= window.len() {
            let Some((span, filled)) = self.find(view, slots)? else {
                break;
            };
            let reached = groups.complete(window, span, filled, slots, &mut self.memo);
            self.progress = None;
            if reached >= window.len() && view.sequel != Sequel::End && !groups.nested.is_empty() {
                self.start = span[0];
                slots.fill(UNSET);
                break;
            }
            let fresh = span[0] != span[1] || span[1] != self.last_end;
            (self.start, self.last_end) = (span[1] + usize::from(span[0] == span[1]), span[1]);
            if fresh {
                return Ok(Some(span));
            }
            slots.fill(UNSET);
        }
        if !self.may_wait(view) {
            self.seen = window.len();
        }
        Ok(None)
    }

    /// Whether what is undecided can be left for the next window.
    fn may_wait(&self, view: &View<'_>) -> bool {
        view.sequel == Sequel::AtHand && view.window.len().saturating_sub(self.start) <= view.spare
    }

    /// Whether at least `least` bytes are new, and they pay for reading the undecided text again.
    #[inline(always)]
    fn affords(&self, view: &View<'_>, least: usize) -> bool {
        let len = view.window.len();
        let new = len.saturating_sub(self.seen.max(self.start));
        new >= least && (len - self.start) / REREADING <= new && !view.groups.pattern.simulated
    }

    /// The next match that is certain, and whether its slots are filled.
    #[inline(always)]
    fn find(
        &mut self,
        view: &View<'_>,
        slots: &mut [usize],
    ) -> Result<Option<(Span, bool)>, Overflow> {
        let (groups, pattern) = (view.groups, view.groups.pattern);
        let mut from = (self.start, UNSET);
        if self.affords(view, WORTH_SEARCHING) {
            let machine = groups.first_machine().or(pattern.machine);
            match pattern.front_unless_careful::<true>(
                machine,
                view.window,
                self.start,
                slots,
                &self.memo,
            ) {
                Front::Settled(bounds) => return Ok(Some((bounds.into(), groups.front_fills()))),
                Front::Open(at, hit) => from = (at, hit),
            }
        }
        self.search(view, from, slots)
    }

    /// The same after the first steps, which have come to `at` and the `hit` of a scan.
    #[inline(never)]
    fn search(
        &mut self,
        view: &View<'_>,
        (mut at, mut hit): (usize, usize),
        slots: &mut [usize],
    ) -> Result<Option<(Span, bool)>, Overflow> {
        let View { groups, window, .. } = *view;
        let (pattern, len) = (groups.pattern, window.len());
        if view.sequel == Sequel::End {
            let mut query = Query::new(false, groups.tagged, slots);
            let (start, end) = pattern.search::<false>(window, at, hit, &mut query, &mut self.memo);
            return Ok((end != UNSET).then_some(([start, end], query.filled)));
        } else if pattern.anchored && self.start > 0 {
            self.start = len;
            return Ok(None);
        }
        loop {
            let searches = self.affords(view, WORTH_SEARCHING);
            if searches {
                let mut query = Query::new(false, groups.tagged, slots);
                let (start, end) =
                    pattern.search::<true>(window, at, hit, &mut query, &mut self.memo);
                if end != UNSET {
                    return Ok(Some(([start, end], query.filled)));
                }
                (self.start, self.progress) = (start, None);
            }
            let calm = pattern.fallback.is_none() || self.start >= self.memo.frontier;
            let small = len - self.start <= view.spare;
            if self.may_wait(view)
                || (searches && calm && small && !pattern.is_match(window, self.start))
            {
                return Ok(None);
            }
            let attempts = GOES_DEPTH_FIRST
                && self.start >= self.memo.frontier
                && self.affords(view, usize::from(self.progress.is_some()) * WORTH_SEARCHING);
            let stop = attempts
                .then(|| self.attempt(pattern, window, slots))
                .flatten();
            match stop
                .or_else(|| self.simulate(groups, window))
                .ok_or(Overflow)?
            {
                Stop::Match(span, filled) => return Ok(Some((span, filled))),
                Stop::Waiting => return Ok(None),
                Stop::Idle => (at, hit) = (self.start, UNSET),
            }
        }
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
