//! What a search does when its attempts cost too much.
//!
//! Each rung is slower for a byte than the one before, and harder to defeat: a table that tells
//! whether there is a match at all; derivatives on demand; attempts with far more patience; and the
//! simulation. The linear ones hand back at a position where no thread is alive, so one bad
//! stretch does not slow the rest of the haystack.

use super::contract::{Attempt, Span, UNSET};
use super::memo::Memo;
use super::nfa::Nfa;
use super::pattern::{Nested, Pattern};
use super::search::Query;
use super::{depth, groups, simulate};

/// How many times over failed attempts may read the haystack before a cached automaton is quicker,
/// and before the simulation is.
const PATIENCE: usize = 3;
const LAST_PATIENCE: usize = 64;

/// The credit to start with: about what it costs to start a table, and to fill a cache.
const SWEEP_GRACE: usize = 40;
const GRACE: usize = 2048;

/// The most credit, so that a long calm stretch does not pay for a bad one. It fits in 16 bits.
const MAX_CREDIT: usize = 30_000;

/// A haystack shorter than this does not pay for a cache.
const CACHE_WORTH: usize = 768;

/// The bytes that a linear rung reads before it hands back, the first time.
const FIRST_TURN: usize = 8192;

/// The interpreters. A pattern that needs none of them does not name this, and so links none.
#[expect(
    clippy::type_complexity,
    reason = "each is the signature of one function"
)]
pub struct Fallback {
    pub(super) depth_first: fn(&Pattern, &[u8], usize, &mut [usize], usize) -> (Attempt, usize),
    pub(super) careful: fn(&Pattern, &[u8], usize, &mut Query<'_>, &mut Memo) -> Span,
    simulate: fn(&Pattern, &[u8], usize, usize, bool, &mut Memo) -> Relief,
    pub(super) retrace: fn(&Pattern, &[u8], Span, &mut [usize], &mut Memo),
    pub(super) nested: fn(&Nfa, &[Nested], &[u8], &mut [usize], &mut Memo) -> usize,
}

pub static FALLBACK: Fallback = Fallback {
    depth_first: depth::attempt,
    careful: simulate::careful,
    simulate: simulate::turn,
    retrace: groups::retrace,
    nested: Nfa::fill_nested,
};

pub(super) enum Relief {
    /// No match starts before this.
    Resume(usize),
    /// The result of the search, and how far it read.
    Done(Span, usize),
}

pub(super) struct Ladder {
    pub credit: usize,
    /// Positions passed that are not yet part of the credit.
    pub passed: usize,
    patient: bool,
    swept: bool,
    /// Whether a cache has turned out not to help.
    uncached: bool,
    turn: usize,
}

impl Ladder {
    #[inline(always)]
    pub fn new(pattern: &Pattern) -> Ladder {
        Ladder {
            credit: if pattern.sweep.is_some() {
                SWEEP_GRACE
            } else {
                GRACE
            },
            passed: 0,
            patient: false,
            swept: false,
            uncached: false,
            turn: FIRST_TURN,
        }
    }

    #[inline(always)]
    pub fn earn(&mut self, positions: usize) {
        self.passed += positions;
    }

    /// Whether the credit covers `cost`.
    #[inline(always)]
    pub fn pay(&mut self, cost: usize) -> bool {
        let rate = if self.patient {
            LAST_PATIENCE
        } else {
            PATIENCE
        };
        let earned = core::mem::take(&mut self.passed).saturating_mul(rate);
        let left = self.credit.saturating_add(earned).checked_sub(cost);
        self.credit = left.unwrap_or(0).min(MAX_CREDIT);
        left.is_some()
    }

    /// Takes the next rung, at a position before which no match starts.
    #[cold]
    pub fn climb(
        &mut self,
        pattern: &Pattern,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        open: bool,
        memo: &mut Memo,
    ) -> Relief {
        let at = pattern.nfa.symbols.align(haystack, at);
        let short = haystack.len().saturating_sub(at) < CACHE_WORTH && pattern.can_attempt();
        self.credit = GRACE;
        if let Some(sweep) = pattern.sweep
            && !core::mem::replace(&mut self.swept, true)
        {
            return match (short && !open).then(|| sweep.earliest(haystack, at)) {
                Some(None) => Relief::Done([at, UNSET], at),
                Some(Some(end)) if earliest => Relief::Done([at, end], end),
                _ => Relief::Resume(at),
            };
        }
        let limit = at.saturating_add(self.turn);
        self.turn = self.turn.saturating_mul(2);
        #[cfg(not(any(target_os = "none", target_pointer_width = "16")))]
        if !short && !self.uncached {
            let (relief, helps) = super::lazy::turn(pattern, haystack, at, limit, earliest, open);
            self.uncached = !helps;
            return relief;
        }
        match pattern.fallback {
            Some(_) if self.patient && open => Relief::Done([at, UNSET], at),
            Some(fallback) if self.patient => {
                (fallback.simulate)(pattern, haystack, at, limit, earliest, memo)
            }
            _ => {
                (self.patient, self.uncached, self.credit) = (true, true, MAX_CREDIT);
                Relief::Resume(at)
            }
        }
    }
}
