//! What a search does when its attempts cost too much.
//!
//! Each rung is slower for a byte than the one before, and harder to defeat: a table that tells
//! whether there is a match at all; derivatives on demand; attempts with far more patience; and the
//! simulation. The linear ones hand back at a position where no thread is alive, so one bad
//! stretch does not slow the rest of the haystack.

use super::contract::{Attempt, Bounds, Span, UNSET};
use super::depth::Fuel;
use super::memo::Memo;
use super::nfa::Nfa;
use super::pattern::{Nested, Pattern};
use super::search::Query;
use super::{depth, groups, simulate};

/// How many times over failed attempts may read the haystack before the simulation is quicker, as a
/// power of two.
const LAST_PATIENCE: u8 = 6;

/// The fuel for each byte that one attempt may always use.
const LEAST_FUEL: usize = 4;

/// How many positions ahead of the search they may get before a table is worth starting. A calm
/// stretch earns nothing for later, so no sum grows with the haystack.
const SWEEP_GRACE: usize = 10;

/// A haystack shorter than this does not pay for a cache.
const CACHE_WORTH: usize = 768;

/// The bytes that the simulation reads before it hands back, the first time.
const FIRST_TURN: usize = 1024;

/// The interpreters. A pattern that needs none of them does not name this, and so links none.
#[expect(
    clippy::type_complexity,
    reason = "each is the signature of one function"
)]
pub struct Fallback {
    pub(super) depth_first: fn(&Pattern, &[u8], usize, &mut [usize], &Fuel, &mut usize) -> Attempt,
    pub(super) careful: fn(&Pattern, &[u8], usize, &mut Query<'_>, &mut Memo) -> Bounds,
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
    pub patience: u8,
    pub grace: usize,
    swept: bool,
    /// Whether a cache has turned out not to help.
    uncached: bool,
    turn: usize,
}

impl Ladder {
    #[inline(always)]
    pub fn new(pattern: &Pattern) -> Ladder {
        Ladder {
            patience: pattern.patience,
            grace: if pattern.sweep.is_some() {
                SWEEP_GRACE
            } else {
                pattern.grace.into()
            },
            swept: false,
            uncached: false,
            turn: FIRST_TURN,
        }
    }

    /// The fuel for going depth first.
    #[inline(always)]
    pub fn fuel(&self) -> Fuel {
        Fuel {
            spare: self.grace.saturating_mul(1 << self.patience),
            per_byte: (1 << self.patience).max(LEAST_FUEL),
        }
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
        self.grace = pattern.grace.into();
        if pattern.anchored
            && !open
            && !short
            && self.turn == FIRST_TURN
            && pattern.gate(haystack, at, 0, true, false).0 != at
        {
            return Relief::Done([at, UNSET], at);
        }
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
            let (relief, helps) = super::lazy::turn(pattern, haystack, at, earliest, open);
            self.uncached = !helps;
            return relief;
        }
        match pattern.fallback {
            Some(_) if self.patience == LAST_PATIENCE && open => Relief::Done([at, UNSET], at),
            Some(fallback) if self.patience == LAST_PATIENCE => {
                (fallback.simulate)(pattern, haystack, at, limit, earliest, memo)
            }
            _ => {
                (self.patience, self.uncached) = (LAST_PATIENCE, true);
                Relief::Resume(at)
            }
        }
    }
}
