//! The groups inside look-arounds, which are found by a second run where each last held.
//!
//! Such a run may be far longer than its match. So that the runs of an iterator do not read the same
//! text again and again, those of a look-behind start where the last left off, and those of a
//! look-ahead stop once they go as the last did.

use super::anchored::Wanted;
use super::memo::{Extra, LookAhead, Memo};
use super::pattern::{LookArounds, Nested};
use crate::engine::checks;
use crate::engine::data::{Nfa, Place, Slot, UNSET};
use crate::engine::linear::{Shape, Simulation, Threads};
use crate::engine::tuning::{FREE_READING, KEPT_SLOTS, SIMULATION_COST};

impl LookArounds {
    pub const fn new(all: &'static [Nested]) -> LookArounds {
        LookArounds { all, fill }
    }

    /// Writes the groups for the match in `slots`, which no other follows.
    #[inline(never)]
    pub fn fill_alone(&self, nfa: &Nfa, haystack: &[u8], slots: &mut [Slot]) {
        fill(nfa, self.all, haystack, slots, &mut Memo::new());
    }

    /// A position before which no group of a match from `start` on can start.
    #[inline]
    pub(crate) fn floor(&self, nfa: &Nfa, haystack: &[u8], start: usize, memo: &mut Memo) -> usize {
        raise_floor(nfa, self.all, haystack, start, memo.extra()).at
    }
}

/// Writes the groups for the match in `slots`, and gives how far that read ahead.
fn fill(nfa: &Nfa, all: &[Nested], haystack: &[u8], slots: &mut [Slot], memo: &mut Memo) -> usize {
    let (symbols, extra, mut furthest) = (nfa.symbols, memo.extra(), 0);
    let floor = raise_floor(
        nfa,
        all,
        haystack,
        slots.first().map_or(0, |start| start.0),
        extra,
    );
    let mut kept = extra.look_aheads.iter_mut();
    for nested in all {
        let last = nested.behind.is_none().then(|| kept.next()).flatten();
        let marker = slots.get_mut(nested.slots.start);
        let Some(at) = marker.and_then(|slot| core::mem::replace(slot, UNSET).get()) else {
            continue;
        };
        let start = nested.behind.map_or(at, |most| {
            symbols
                .align(haystack, at.saturating_sub(most).max(floor.at))
                .min(at)
        });
        let wanted = Wanted {
            root: nested.root,
            from: floor.moved(symbols, haystack, start),
            anchored: nested.behind.is_none(),
            until: nested.behind.map(|_| at),
            slots: nested.slots.clone(),
        };
        let followed = last
            .as_deref()
            .and_then(|last| follow(nfa, &wanted, last.as_ref()?, haystack, slots));
        let reached =
            followed.unwrap_or_else(|| nfa.find_wanted(&wanted, haystack, slots, None).reached);
        if nested.behind.is_none() {
            furthest = furthest.max(reached);
        }
        if let (Some(last), Some(own)) = (last, slots.get(nested.slots.clone())) {
            let slots = core::array::from_fn(|nth| own.get(nth).map_or(UNSET, |&slot| slot));
            *last = (own.len() <= KEPT_SLOTS).then_some(LookAhead {
                from: wanted.from,
                reached,
                slots,
            });
        }
    }
    furthest
}

/// Moves the memo's floor up, for matches from `start` on.
fn raise_floor(
    nfa: &Nfa,
    all: &[Nested],
    haystack: &[u8],
    mut start: usize,
    extra: &mut Extra,
) -> Place {
    let (symbols, floor) = (nfa.symbols, extra.floor);
    // An inner look-behind can hold wherever an outer one reads.
    for nested in all {
        start = match nested.behind {
            None => start,
            Some(usize::MAX) => {
                last_idle(nfa, nested.root, haystack, floor, start).unwrap_or(floor.at)
            }
            Some(most) => start.saturating_sub(most),
        };
    }
    extra.floor = floor.moved(
        symbols,
        haystack,
        symbols.align(haystack, start).max(floor.at),
    );
    extra.floor
}

/// The last position up to `at` at which no match of `root` that starts at `floor` or later is under way.
fn last_idle(nfa: &Nfa, root: usize, haystack: &[u8], floor: Place, at: usize) -> Option<usize> {
    let (shape, roots) = (
        Shape {
            until: Some(usize::MAX),
            ..Shape::BARE
        },
        &[root],
    );
    nfa.with_memory(|memory| {
        let (mut simulation, mut idle) = (
            Simulation::new(Threads::new(nfa, shape, memory)?, roots, false, floor),
            floor.at,
        );
        while simulation.progress.place.at < at && simulation.step(haystack)? {
            idle = Some(simulation.progress.idle.at)
                .filter(|&idle| idle <= at)
                .unwrap_or(idle);
        }
        Some(idle)
    })
}

/// Writes the slots of a look-ahead by its `last` run, if that is quicker. Gives how far that read.
fn follow(
    nfa: &Nfa,
    wanted: &Wanted,
    last: &LookAhead,
    haystack: &[u8],
    slots: &mut [Slot],
) -> Option<usize> {
    let (at, mut found) = (wanted.from.at, last.slots);
    let rest = last
        .reached
        .checked_sub(at)
        .filter(|&rest| last.from.at <= at && rest > checks::vary(FREE_READING))?;
    let limit = at + rest / checks::vary(SIMULATION_COST).max(1);
    for (first_slot, slot) in wanted.slots.clone().zip(&mut found) {
        let shape = Shape {
            first_slot,
            slots: 1,
            ..Shape::BARE
        };
        *slot = nfa.with_memory(|memory| {
            let (memory, roots, results) = (
                memory.split_at_mut(memory.len() / 2),
                &[wanted.root],
                &mut [[0], [0]],
            );
            let mut old =
                Simulation::new(Threads::new(nfa, shape, memory.0)?, roots, true, last.from);
            let mut new = Simulation::new(
                Threads::new(nfa, shape, memory.1)?,
                roots,
                true,
                wanted.from,
            );
            [old.results, new.results] = results.each_mut().map(|result| &mut result[..]);
            while new.progress.place.at < limit && new.step(haystack)? {
                while old.progress.place.at < new.progress.place.at && old.step(haystack)? {}
                if let Some(slot) = converged(&mut old, &mut new, *slot) {
                    return Some(Some(slot));
                }
            }
            Some(None)
        })??;
    }
    slots
        .get_mut(wanted.slots.clone())?
        .iter_mut()
        .zip(found)
        .for_each(|(slot, found)| *slot = found);
    Some(last.reached)
}

/// What the slot of the `new` run will come to, if that follows from the `result` of the `old` one.
///
/// Once both have threads at the same nodes in the same order, the same one wins in both. Either
/// it records the slot later, as it did then, or it is among those that carried the result.
fn converged(old: &mut Simulation<'_>, new: &mut Simulation<'_>, result: Slot) -> Option<Slot> {
    let at = new.progress.place.at;
    let matches = [&*old, &*new].map(|run| run.progress.found.and(run.results.first().copied()));
    let (olds, news) = (
        old.threads.words().as_chunks::<2>().0,
        new.threads.words().as_chunks::<2>().0,
    );
    let same = olds
        .iter()
        .map(|[node, _]| node)
        .eq(news.iter().map(|[node, _]| node));
    if !same || old.progress.place.at != at {
        return None;
    } else if result.get().is_some_and(|result| result >= at) {
        return Some(result);
    }
    let threads = olds
        .iter()
        .zip(news)
        .map(|(&[_, old], &[_, new])| [Some(old), Some(new)]);
    let mut candidates = threads
        .chain([matches])
        .filter(|&[old, _]| old == Some(result.0));
    let [_, first] = candidates.next()?;
    first
        .filter(|_| candidates.all(|[_, new]| new == first))
        .map(Slot)
}
