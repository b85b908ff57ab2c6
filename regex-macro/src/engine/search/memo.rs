//! What one search of a haystack tells the next, so that finding all matches stays linear.
//!
//! It counts what searches read past their matches. Once that is too much they become *careful*:
//! they are simulated, and hand on their [`Proofs`].

use crate::engine::checks;
use crate::engine::data::{Nfa, Place, Slot};
use crate::engine::linear::Proofs;
use crate::engine::tuning::{
    FREE_READING, KEPT_LOOK_AHEADS, KEPT_SLOTS, TOLERATED_BYTES, TOLERATED_PASSES,
};

#[derive(Clone, Copy, Debug)]
pub struct Memo {
    pub(super) wasted: u64,
    /// The furthest that a search has read in vain. Searches that start before this have to be counted.
    pub(super) frontier: usize,
    /// Whether those are careful.
    pub(super) careful: bool,
    /// The place at which a pass over all starts last began.
    pub(super) place: Place,
    /// This is large, and seldom there.
    pub(super) extra: Option<Extra>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extra {
    pub proofs: Proofs,
    /// No group in a look-behind of a later match starts before this.
    pub floor: Place,
    pub look_aheads: [Option<LookAhead>; KEPT_LOOK_AHEADS],
}

/// The last run of a look-ahead for its groups.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LookAhead {
    pub from: Place,
    pub reached: usize,
    pub slots: [Slot; KEPT_SLOTS],
}

impl Memo {
    /// One that knows nothing yet.
    #[inline(always)]
    #[expect(
        clippy::new_without_default,
        reason = "generated code has no prelude to find that in"
    )]
    pub fn new() -> Memo {
        Memo {
            wasted: 0,
            frontier: 0,
            careful: false,
            place: Place::START,
            extra: None,
        }
    }

    /// Runs `search` on a copy, which then replaces this one. A memo lies in an iterator beside the
    /// engine, and once its address has escaped the optimiser no longer knows which engine that is.
    #[inline(always)]
    pub(crate) fn lend<T>(&mut self, search: impl FnOnce(&mut Memo) -> T) -> T {
        let mut copy = Memo::new();
        copy.take_over(self);
        let result = search(&mut copy);
        self.take_over(&copy);
        result
    }

    #[inline(always)]
    fn take_over(&mut self, other: &Memo) {
        (self.wasted, self.frontier) = (other.wasted, other.frontier);
        (self.careful, self.place) = (other.careful, other.place);
        if other.extra.is_some() {
            self.extra = other.extra;
        }
    }

    /// Whether a search from `at` can do without the memo, as long as it reads little in vain.
    #[inline(always)]
    pub(crate) fn is_calm(&self, at: usize) -> bool {
        at >= self.frontier
    }

    #[inline(always)]
    pub(crate) fn is_careful(&self, at: usize) -> bool {
        self.careful && at < self.frontier
    }

    /// Notes that a step read up to `reached`, and that the search goes on from `next`.
    #[inline(always)]
    pub(crate) fn note(&mut self, haystack: &[u8], next: usize, reached: usize) {
        if reached.saturating_sub(next) > checks::vary(FREE_READING) {
            self.wasted = self.wasted.saturating_add((reached - next) as u64);
            self.frontier = self.frontier.max(reached);
            let tolerated = (TOLERATED_PASSES * haystack.len() as u64).max(TOLERATED_BYTES.into());
            self.careful |= self.wasted > tolerated || checks::is_impatient();
        }
    }

    /// The first place from `at` on from which to follow all starts at once. Every pass of a search
    /// begins here, and at no earlier place than the last.
    pub(crate) fn align(&mut self, nfa: &Nfa, haystack: &[u8], at: usize) -> Place {
        self.place = self.place(nfa, haystack, nfa.symbols.align(haystack, at));
        self.place
    }

    /// The place at `at`, which is aligned.
    pub(crate) fn place(&self, nfa: &Nfa, haystack: &[u8], at: usize) -> Place {
        self.place.moved(nfa.symbols, haystack, at)
    }

    /// It is never inlined, since a new one takes stack that the caller would keep through a search.
    #[inline(never)]
    pub(crate) fn extra(&mut self) -> &mut Extra {
        self.extra.get_or_insert_default()
    }

    #[inline]
    pub(crate) fn proofs(&mut self) -> &mut Proofs {
        &mut self.extra().proofs
    }

    /// Forgets what held only for the haystack as it was, before more was added to it.
    #[inline]
    pub(crate) fn extend(&mut self) {
        self.extra
            .iter_mut()
            .for_each(|extra| extra.look_aheads = Default::default());
    }

    /// Lets go of all before `at`, which is aligned. The haystack then loses its first `dropped` bytes.
    #[inline]
    pub(crate) fn rebase(&mut self, nfa: &Nfa, haystack: &[u8], at: usize, dropped: usize) {
        self.align(nfa, haystack, at);
        (self.place.at, self.frontier) = (
            self.place.at - dropped,
            self.frontier.saturating_sub(dropped),
        );
        if let Some(Extra { proofs, floor, .. }) = &mut self.extra {
            floor.at = floor.at.saturating_sub(dropped);
            proofs.doomed.rebase(at, dropped);
            proofs.winners.advance(nfa, haystack, at);
            proofs.winners.rebase(dropped);
        }
    }
}
