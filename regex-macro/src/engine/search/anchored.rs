//! Matches at a known start, and their slots, by the program where there is no machine.

use core::ops::Range;

use super::memo::Memo;
use super::pattern::Pattern;
use crate::engine::attempt::{Fuel, Goal, Spent, backtrack, fail, stop};
use crate::engine::checks;
use crate::engine::data::{Attempt, Machine, Nfa, Place, Slot, Span, UNSET};
use crate::engine::linear::{Proofs, Rule, Shape, Simulation, Threads};
use crate::engine::tuning::SLOTS_PER_RUN;

/// A match to find.
#[derive(Clone)]
pub(super) struct Wanted {
    pub root: usize,
    /// Where it starts or, if not `anchored`, the first place where it may.
    pub from: Place,
    pub anchored: bool,
    /// Where it must end.
    pub until: Option<usize>,
    /// The slots to record.
    pub slots: Range<usize>,
}

impl Nfa {
    /// The preferred match at `start` that ends at `until`, or anywhere. It writes its groups to
    /// `slots` or, if there is one slot, its pattern.
    #[inline(never)]
    pub fn attempt(
        &self,
        haystack: &[u8],
        start: usize,
        until: Option<usize>,
        slots: &mut [Slot],
    ) -> Attempt {
        let from = Place::START.moved(self.symbols, haystack, start);
        let wanted = Wanted {
            root: self.program.anchored,
            from,
            anchored: true,
            until,
            slots: 2..slots.len(),
        };
        self.find_wanted(&wanted, haystack, slots, None)
    }

    /// The attempt of a partial table, or the program's if the table could not tell.
    #[inline]
    pub fn settle(
        &self,
        attempt: Attempt,
        haystack: &[u8],
        at: usize,
        slots: &mut [Slot],
    ) -> Attempt {
        attempt
            .known()
            .unwrap_or_else(|| self.attempt(haystack, at, None, slots))
    }

    /// With `proofs` it does not backtrack, which would read all that a careful search has to avoid.
    pub(super) fn find_wanted(
        &self,
        wanted: &Wanted,
        haystack: &[u8],
        slots: &mut [Slot],
        proofs: Option<&mut Proofs>,
    ) -> Attempt {
        let &Wanted {
            root,
            from,
            anchored,
            until,
            ..
        } = wanted;
        let goal = Goal {
            root,
            start: from.at,
            until,
            fuel: Fuel::AMPLE,
        };
        if anchored
            && proofs.is_none()
            && let Some(attempt) =
                backtrack(self, haystack, &goal, slots, &mut Spent::default()).known()
        {
            return attempt;
        } else if let (Some(until), false) = (until, wanted.slots.is_empty()) {
            return self.record(wanted, until, haystack, slots, proofs);
        }
        let (found, reached) =
            self.by_rule((Rule::Preferred, until), (root, anchored), haystack, from);
        let Some(found) = found else {
            return fail(reached);
        };
        match slots {
            [index] => *index = Slot(found.pattern),
            _ => _ = self.record(wanted, found.span.end, haystack, slots, None),
        }
        stop(Slot(found.span.end), reached)
    }

    /// Simulates for the slots of the match that ends at `until`: as many in each run as there is
    /// memory for, which is at least one.
    ///
    /// Lemmas: `GroupsCanBeFoundOneAtATime`, `ForcingTheEndKeepsTheMatch`.
    fn record(
        &self,
        wanted: &Wanted,
        until: usize,
        haystack: &[u8],
        slots: &mut [Slot],
        mut proofs: Option<&mut Proofs>,
    ) -> Attempt {
        let (mut first_slot, mut most, mut reached) = (
            wanted.slots.start,
            checks::vary(SLOTS_PER_RUN).max(1),
            until,
        );
        while let Some(slots @ [_, ..]) =
            slots.get_mut(first_slot..wanted.slots.end.min(first_slot + most))
        {
            let shape = Shape {
                first_slot,
                slots: slots.len(),
                tails: false,
                until: Some(until),
            };
            let (roots, results) = (&[wanted.root], &mut [0; SLOTS_PER_RUN]);
            let found = self.with_memory(|memory| {
                let mut simulation = Simulation::new(
                    Threads::new(self, shape, memory)?,
                    roots,
                    wanted.anchored,
                    wanted.from,
                );
                simulation.results = results;
                if let Some(proofs) = &mut proofs {
                    simulation.recall(haystack, proofs, false)?;
                }
                let found = simulation.finish(haystack)?;
                reached = simulation.progress.place.at;
                Some(found)
            });
            match found {
                Some(Some(_)) => {
                    slots
                        .iter_mut()
                        .zip(results)
                        .for_each(|(slot, result)| *slot = Slot(*result));
                    first_slot += slots.len();
                }
                Some(None) => return fail(reached),
                None if slots.len() > 1 => most = slots.len() / 2,
                None if proofs.is_some() => proofs = None,
                None => return Attempt::UNKNOWN,
            }
        }
        stop(Slot(until), reached)
    }

    /// The preferred match of the whole haystack. `machine` finds the preferred one at 0.
    #[inline(never)]
    pub fn whole(&self, haystack: &[u8], slots: &mut [Slot], machine: Option<Machine>) -> Attempt {
        if let Some(machine) = machine {
            let preferred = self.settle(machine(haystack, 0, false, slots), haystack, 0, slots);
            if preferred.end.get().is_none_or(|end| end == haystack.len()) {
                return preferred;
            }
            slots.fill(UNSET);
        }
        self.attempt(haystack, 0, Some(haystack.len()), slots)
    }

    /// [`prefix_end`] where the program has to stand in for a machine, or to go on after it.
    #[inline(never)]
    pub fn prefix_end(&self, haystack: &[u8], machine: Option<Machine>) -> Option<usize> {
        let slots = &mut [Slot(0)];
        let attempt = machine.map_or(Attempt::UNKNOWN, |machine| {
            machine(haystack, 0, false, slots)
        });
        self.settle(attempt, haystack, 0, slots).end.get()
    }

    /// [`whole_end`], likewise.
    #[inline(never)]
    pub fn whole_end(&self, haystack: &[u8], machine: Option<Machine>) -> Option<usize> {
        Some(
            self.whole(haystack, &mut [Slot(0)], machine)
                .whole(haystack)?
                .end,
        )
    }
}

/// The end of the match that `machine` finds at 0.
///
/// A table of patterns links such rare searches for every pattern, used or not. Each takes few
/// enough arguments for registers, so a pattern only loads its constants and jumps here.
#[inline(never)]
pub fn prefix_end(haystack: &[u8], machine: Machine) -> Option<usize> {
    machine(haystack, 0, false, &mut [Slot(0)]).end.get()
}

/// The same if that is the whole haystack.
#[inline(never)]
pub fn whole_end(haystack: &[u8], machine: Machine) -> Option<usize> {
    Some(
        machine(haystack, 0, false, &mut [Slot(0)])
            .whole(haystack)?
            .end,
    )
}

/// Writes the recorded slots of the match `span`, and gives whether there was memory for that.
pub(super) fn retrace(
    pattern: &Pattern,
    haystack: &[u8],
    span: Span,
    slots: &mut [Slot],
    memo: &mut Memo,
) -> bool {
    retrace_at(pattern.nfa, pattern.root, haystack, span, slots, memo)
}

/// The same from any node.
#[inline]
pub(crate) fn retrace_at(
    nfa: &Nfa,
    root: usize,
    haystack: &[u8],
    span: Span,
    slots: &mut [Slot],
    memo: &mut Memo,
) -> bool {
    let wanted = Wanted {
        root,
        from: memo.place(nfa, haystack, span.start),
        anchored: true,
        until: Some(span.end),
        slots: 2..slots.len(),
    };
    let proofs = memo.is_careful(span.start).then(|| memo.proofs());
    nfa.find_wanted(&wanted, haystack, slots, proofs)
        .known()
        .is_some()
}
