//! What the machine of a derived lexer calls.

use crate::engine::attempt::window;
use crate::engine::data::{Attempt, Machine, Slot, UNSET};
use crate::engine::tuning::USUAL_TOKEN;
use crate::scan::emitted::{Ranges, skip, skip_at_most};

/// Stands for how far a machine read, if that is just to the end of its match. Since it is a
/// constant, the optimiser makes such an exit jump straight to the code for its rule.
pub(super) const EXACT: usize = usize::MAX - 1;

/// A match that ends at `at`, where the machine stopped.
#[inline(always)]
pub fn token(at: usize) -> Attempt {
    Attempt {
        end: Slot(at),
        reached: EXACT,
    }
}

/// The attempt as any other machine would have given it.
#[inline(always)]
pub(super) fn without_mark(Attempt { end, reached }: Attempt) -> Attempt {
    let reached = if reached == EXACT { end.0 } else { reached };
    Attempt { end, reached }
}

/// [`skip`], for a run that is likely to end within one vector and far from the end of the haystack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_in_token(haystack: &[u8], mut at: usize, set: &Ranges<'_>) -> usize {
    if let Some(near) = window::<USUAL_TOKEN>(haystack, at) {
        let len = skip_at_most(near, 0, USUAL_TOKEN, set);
        at += len;
        if len < USUAL_TOKEN {
            return at;
        }
    }
    skip(haystack, at, set)
}

/// The best of the tokens that some machines offer.
pub struct Longest {
    pattern: usize,
    attempt: Attempt,
}

impl Longest {
    pub const NONE: Longest = Longest {
        pattern: 0,
        attempt: Attempt {
            end: UNSET,
            reached: 0,
        },
    };

    /// Runs a machine for some `patterns`.
    #[inline(always)]
    pub fn offer(
        mut self,
        machine: Machine,
        patterns: &[usize],
        haystack: &[u8],
        at: usize,
    ) -> Longest {
        let index = &mut [Slot(0)];
        let Attempt { end, reached } = without_mark(machine(haystack, at, false, index));
        let pattern = patterns.get(index[0].0).map_or(0, |&pattern| pattern);
        if (end.get(), self.pattern) > (self.attempt.end.get(), pattern) {
            (self.pattern, self.attempt.end) = (pattern, end);
        }
        self.attempt.reached = self.attempt.reached.max(reached);
        self
    }

    #[inline(always)]
    pub fn finish(self, slots: &mut [Slot]) -> Attempt {
        slots.fill(Slot(self.pattern));
        self.attempt
    }
}
