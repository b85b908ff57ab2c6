//! Matches at a known start, and their groups.

use super::contract::{Attempt, Machine, Span, UNSET};
use super::depth::{self, Fuel, Goal};
use super::front::Front;
use super::glue::{finish, span};
use super::memo::Memo;
use super::nfa::Nfa;
use super::pattern::{Groups, Nested, Pattern};
use super::search::Query;
use super::simulate::{Simulation, simulate};
use super::threads::{Shape, Threads, with_memory};

/// The most slots that a thread carries, and that all threads carry together. More take more passes.
const SLOTS_PER_PASS: usize = 16;
const SLOTS_ALIVE: usize = 2048;

impl Nfa {
    /// The preferred match from `root` at `start` that ends at `until`, or anywhere if that is
    /// [`UNSET`]. It writes its groups to `slots` or, if there is one slot, its pattern.
    #[inline(never)]
    pub fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        until: usize,
        slots: &mut [usize],
    ) -> Attempt {
        let (root, memo) = (self.program.anchored, &mut Memo::new());
        self.anchored(
            root,
            haystack,
            [start, until],
            [2, slots.len()],
            slots,
            memo,
        )
    }

    /// The attempt of a partial table, or the program's if the table could not tell.
    #[inline]
    pub fn settle(
        &self,
        attempt: Attempt,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> Attempt {
        if attempt == Attempt::UNKNOWN {
            self.attempt(haystack, at, UNSET, slots)
        } else {
            attempt
        }
    }

    fn anchored(
        &self,
        root: usize,
        haystack: &[u8],
        [start, until]: Span,
        range: [usize; 2],
        slots: &mut [usize],
        memo: &mut Memo,
    ) -> Attempt {
        // Going depth first would read all that a careful search has to avoid.
        if start >= memo.frontier && self.symbols.alphabet.depth != usize::MAX {
            let goal = Goal {
                root,
                start,
                until,
                fuel: Fuel::AMPLE,
            };
            let attempt = depth::follow(self, haystack, &goal, slots, &mut 0);
            if attempt != Attempt::UNKNOWN {
                return attempt;
            }
        }
        if until != UNSET && range[0] < range[1] {
            return self.record(root, true, haystack, [start, until], range, slots, memo);
        }
        let shape = Shape {
            until,
            ..Shape::spans(self)
        };
        let result = simulate(self, shape, haystack, start, memo, |simulation| {
            simulation.start(root, true)?;
            Some((simulation.finish(haystack)?, simulation.progress.at))
        });
        let (found, reached) = result.unwrap_or((None, start));
        let Some(found) = found else {
            return Attempt {
                end: UNSET,
                reached,
            };
        };
        match slots {
            [index] => *index = found.pattern,
            _ => _ = self.record(root, true, haystack, found.span, range, slots, memo),
        }
        Attempt {
            end: found.span[1],
            reached,
        }
    }

    /// Simulates from `start` for the preferred match that ends at `until`, and writes its slots
    /// that lie in `range`.
    #[expect(clippy::too_many_arguments, reason = "they have nothing in common")]
    fn record(
        &self,
        root: usize,
        anchored: bool,
        haystack: &[u8],
        [start, until]: Span,
        range: [usize; 2],
        slots: &mut [usize],
        memo: &mut Memo,
    ) -> Attempt {
        let per_pass = (SLOTS_ALIVE / self.threads.max(1)).clamp(1, SLOTS_PER_PASS);
        let (mut first_slot, mut reached) = (range[0], start);
        while let Some(results @ [_, ..]) =
            slots.get_mut(first_slot..range[1].min(first_slot + per_pass))
        {
            let shape = Shape {
                first_slot,
                slots: results.len(),
                tails: false,
                until,
            };
            let found = with_memory(shape.words(self, 4), |memory| {
                let threads = Threads::new(self, shape, memory)?;
                let mut simulation = Simulation::new(threads, haystack, start, memo);
                simulation.results = &mut *results;
                simulation.start(root, anchored)?;
                let found = simulation.finish(haystack)?;
                reached = simulation.progress.at;
                Some(found)
            });
            if found.flatten().is_none() {
                return Attempt {
                    end: UNSET,
                    reached,
                };
            }
            first_slot += per_pass;
        }
        Attempt {
            end: until,
            reached,
        }
    }

    /// Writes the groups inside look-arounds, by a second run where each last held. Gives how far
    /// that read ahead.
    #[inline(never)]
    pub fn fill_nested(
        &self,
        nested: &[Nested],
        haystack: &[u8],
        slots: &mut [usize],
        memo: &mut Memo,
    ) -> usize {
        let mut reached = 0;
        for &Nested {
            slots: range,
            root,
            behind,
        } in nested
        {
            let at = slots
                .get_mut(range[0])
                .map_or(UNSET, |slot| core::mem::replace(slot, UNSET));
            // These runs jump about, so they may not move the context that the next search needs.
            let memo = &mut { *memo };
            match behind {
                _ if at == UNSET => {}
                None => {
                    reached = reached.max(
                        self.anchored(root, haystack, [at, UNSET], range, slots, memo)
                            .reached,
                    )
                }
                Some(most) => {
                    let start = self
                        .symbols
                        .align(haystack, at.saturating_sub(most))
                        .min(at);
                    self.record(root, false, haystack, [start, at], range, slots, memo);
                }
            }
        }
        reached
    }

    /// The preferred match of the whole haystack. `machine` finds the preferred one at 0.
    #[inline(never)]
    pub fn whole(&self, haystack: &[u8], slots: &mut [usize], machine: Option<Machine>) -> Attempt {
        if let Some(machine) = machine {
            let preferred = self.settle(machine(haystack, 0, false, slots), haystack, 0, slots);
            if preferred.end == UNSET || preferred.end == haystack.len() {
                return preferred;
            }
            slots.fill(UNSET);
        }
        self.attempt(haystack, 0, haystack.len(), slots)
    }
}

impl Pattern {
    /// The leftmost match of a set, and its pattern.
    #[inline(never)]
    pub fn find_indexed(
        &self,
        haystack: &[u8],
        start: usize,
        memo: &mut Memo,
    ) -> Option<(usize, Span)> {
        let index = &mut [0];
        let (at, hit) =
            match self.front_unless_careful::<false>(self.machine, haystack, start, index, memo) {
                Front::Settled(bounds) => return Some((index[0], span(bounds)?)),
                Front::Open(at, hit) => (at, hit),
            };
        let mut query = Query::new(false, None, index);
        let span: Span = self
            .search::<false>(haystack, at, hit, &mut query, memo)
            .into();
        if span[1] == UNSET {
            return None;
        } else if !query.filled
            && self
                .machine
                .is_none_or(|machine| machine(haystack, span[0], false, index) == Attempt::UNKNOWN)
        {
            self.nfa
                .anchored(self.root, haystack, span, [0, 0], index, memo);
        }
        Some((index[0], span))
    }
}

impl Groups {
    /// The machine with groups, if it is to make the first attempts. With no scan, those fail too
    /// often for the slower machine.
    #[inline(always)]
    pub(super) fn first_machine(&self) -> Option<Machine> {
        self.tagged
            .filter(|_| !self.pattern.scans.is_empty() || self.pattern.resumable)
    }

    /// Whether an attempt in the first steps records the groups.
    #[inline(always)]
    pub(super) fn front_fills(&self) -> bool {
        self.first_machine().is_some() || self.pattern.machine.is_none()
    }

    /// Writes the groups of the leftmost match from `start` on.
    #[inline(never)]
    pub fn captures(
        &self,
        haystack: &[u8],
        start: usize,
        groups: &mut [Span],
        memo: &mut Memo,
    ) -> bool {
        let (pattern, slots) = (self.pattern, groups.as_flattened_mut());
        let tagged = self.first_machine();
        match pattern.front_unless_careful::<false>(
            tagged.or(pattern.machine),
            haystack,
            start,
            slots,
            memo,
        ) {
            Front::Settled((_, UNSET)) => false,
            Front::Settled(bounds) => {
                self.complete(haystack, bounds.into(), self.front_fills(), slots, memo);
                true
            }
            Front::Open(at, hit) => self.captures_after(haystack, at, hit, slots, memo),
        }
    }

    #[inline(never)]
    fn captures_after(
        &self,
        haystack: &[u8],
        at: usize,
        hit: usize,
        slots: &mut [usize],
        memo: &mut Memo,
    ) -> bool {
        let mut query = Query::new(false, self.tagged, slots);
        let span: Span = self
            .pattern
            .search::<false>(haystack, at, hit, &mut query, memo)
            .into();
        if span[1] != UNSET {
            self.complete(haystack, span, query.filled, query.slots, memo);
        }
        span[1] != UNSET
    }

    /// Writes the groups of the match `span`, of which the recorded ones may be `filled` already.
    /// Gives how far the groups inside look-aheads read.
    #[inline(always)]
    pub(super) fn complete(
        &self,
        haystack: &[u8],
        span: Span,
        filled: bool,
        slots: &mut [usize],
        memo: &mut Memo,
    ) -> usize {
        if let [start, end] = slots {
            [*start, *end] = span;
            return 0;
        }
        self.complete_groups(haystack, span, filled, slots, memo)
    }

    #[inline(never)]
    fn complete_groups(
        &self,
        haystack: &[u8],
        span: Span,
        filled: bool,
        slots: &mut [usize],
        memo: &mut Memo,
    ) -> usize {
        match (self.tagged, self.pattern.fallback) {
            _ if filled || !self.recorded => {}
            (Some(tagged), _) if span[0] >= memo.frontier => {
                _ = tagged(haystack, span[0], false, slots)
            }
            (_, Some(fallback)) => (fallback.retrace)(self.pattern, haystack, span, slots, memo),
            (Some(tagged), None) => _ = tagged(haystack, span[0], false, slots),
            (None, None) => {}
        }
        finish(Some(span), slots, self.derived);
        match (self.nested, self.pattern.fallback) {
            ([_, ..], Some(fallback)) => {
                (fallback.nested)(self.pattern.nfa, self.nested, haystack, slots, memo)
            }
            _ => 0,
        }
    }
}

/// Writes the recorded slots of the match `span`.
pub(super) fn retrace(
    pattern: &Pattern,
    haystack: &[u8],
    span: Span,
    slots: &mut [usize],
    memo: &mut Memo,
) {
    let range = [2, slots.len()];
    pattern
        .nfa
        .anchored(pattern.root, haystack, span, range, slots, memo);
}
