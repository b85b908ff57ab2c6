//! Backtracking: follows the partial derivatives one at a time, best first.
//!
//! This is quick where an automaton would be huge, as with `.{0,100}`, and records groups nearly
//! for free. It could take exponential time, so it runs on fuel, and gives up when that or its
//! fixed stack of choices runs out.

mod run;
mod walker;

use super::code::{fail, stop};
use crate::engine::checks;
use crate::engine::data::{Attempt, Nfa, Slot, UNSET};
use crate::engine::tuning::{AMPLE_FUEL, FEW_CHOICES, FUEL, RETRY_COST, RUN_BYTES};
use run::run_cost;
use walker::{LITERAL, Walker};

/// A way to go on after a failure: four times a number plus one of these kinds, and two operands.
type Frame = [usize; 3];
/// From a node and a position.
const RETRY: usize = 0;
/// After putting a value back in a slot.
const RESTORE: usize = 1;
/// With less of a greedy run: its node, its end and its start.
const SHRINK: usize = 2;
/// With more of a lazy run: its node, the position, and how many more symbols it may take.
const EXTEND: usize = 3;

/// What may be spent, as [`FUEL`] tells.
#[derive(Clone, Copy)]
pub(crate) struct Fuel(&'static [usize; 3]);

impl Fuel {
    /// About what the lazy DFA would cost, and what the simulation would.
    pub const SCANT: Fuel = Fuel(&FUEL);
    pub const AMPLE: Fuel = Fuel(&AMPLE_FUEL);
}

/// What to match.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub root: usize,
    pub start: usize,
    /// Where the match must end.
    pub until: Option<usize>,
    pub fuel: Fuel,
}

/// What an attempt cost in units, and how far it read even if it gave up.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spent {
    pub units: usize,
    pub reached: usize,
}

/// The preferred match, if it can tell. The slots are left as they were unless there is one.
#[inline(never)]
pub(crate) fn backtrack(
    nfa: &Nfa,
    haystack: &[u8],
    goal: &Goal,
    slots: &mut [Slot],
    spent: &mut Spent,
) -> Attempt {
    spent.reached = goal.start;
    if !nfa.can_backtrack() {
        return Attempt::UNKNOWN;
    }
    let mut walk =
        |frames: &mut [Frame]| Walker::new(nfa, haystack).walk(goal, frames, slots, spent);
    let few = &mut [[0; 3]; FEW_CHOICES];
    walk(few.get_mut(..checks::vary(FEW_CHOICES)).unwrap_or_default())
        .or_else(|| nfa.with_memory(|memory| walk(memory.as_chunks_mut().0)))
        .unwrap_or(Attempt::UNKNOWN)
}

impl Walker<'_> {
    /// The attempt, or `None` if there are too few frames.
    #[inline(never)]
    fn walk(
        self,
        goal: &Goal,
        frames: &mut [Frame],
        slots: &mut [Slot],
        spent: &mut Spent,
    ) -> Option<Attempt> {
        let mut depth = 0;
        let attempt = self.follow(goal, frames, &mut depth, slots, spent);
        if attempt.is_none_or(|attempt| attempt.end == UNSET) {
            for &[head, value, _] in frames.iter().take(depth).rev() {
                if let (RESTORE, Some(slot)) = (head % 4, slots.get_mut(head / 4)) {
                    *slot = Slot(value);
                }
            }
        }
        attempt
    }

    /// `depth` counts the `frames` in use.
    #[inline(always)]
    fn follow(
        self,
        goal: &Goal,
        frames: &mut [Frame],
        depth: &mut usize,
        slots: &mut [Slot],
        spent: &mut Spent,
    ) -> Option<Attempt> {
        let (haystack, program) = (self.haystack, &self.nfa.program);
        let (mut node, mut at, mut end) = (goal.root as u16, goal.start, UNSET);
        let &[spare, per_byte, back] = goal.fuel.0;
        // What progress has not paid for. Once that saturates it is too much.
        let (spare, mut unpaid, mut cost, mut reached) = (checks::vary(spare), 0usize, 0usize, at);
        macro_rules! push {
            ($kind:ident, $number:expr, $first:expr, $second:expr) => {{
                *frames.get_mut(*depth)? = [4 * usize::from($number) + $kind, $first, $second];
                *depth += 1;
            }};
        }
        macro_rules! pay {
            ($units:expr) => {{
                let units = $units;
                checks::count(units);
                cost = cost.saturating_add(units);
            }};
        }
        // Goes on after a greedy run that has come to `at`, or a lazy one that may take `left` more.
        macro_rules! leave {
            (greedy $run:ident, $floor:expr) => {{
                if at > $floor {
                    push!(SHRINK, node, at, $floor);
                }
                node = $run.exit;
            }};
            (lazy $run:ident, $left:expr) => {{
                let (stop, left) = self.read_run(&$run, true, at, $left);
                pay!(run_cost(&$run, stop - at, $left - left));
                at = stop;
                let (class, len) = self.symbols.read(haystack, at);
                if left > 0 && self.takes($run.set, class) {
                    push!(EXTEND, node, at + len, left - 1);
                }
                node = $run.exit;
            }};
        }
        loop {
            'path: loop {
                let [code, a, b, _] = self.node(node);
                pay!(2);
                match code & 15 {
                    0 if self.nfa.tails != 0 || goal.until.is_none_or(|until| until == at) => {
                        if let (Some(slot), 2..) = (slots.first_mut(), program.patterns) {
                            *slot = Slot(node.into());
                        }
                        spent.reached = reached.max(at);
                        return Some(stop(Slot(end.get().unwrap_or(at)), spent.reached));
                    }
                    0 | 1 => break,
                    2 if code & LITERAL != 0 => {
                        let len = self.spelled(node, at);
                        (node, at) = (node.wrapping_sub(len as u16), at + len);
                        pay!(len / 2);
                        if self.node(node)[0] & LITERAL != 0 {
                            break;
                        }
                    }
                    2 => {
                        let (mut set, mut next) = (a, b);
                        loop {
                            let (class, len) = self.symbols.read(haystack, at);
                            if !self.takes(set, class) {
                                break 'path;
                            }
                            (node, at) = (next, at + len);
                            let [2, a, b, _] = self.node(node) else { break };
                            (set, next) = (a, b);
                            pay!(1);
                        }
                    }
                    3 => {
                        let class = self.symbols.read(haystack, at).0;
                        node = if self.takes(self.node(a)[3], class) {
                            a
                        } else {
                            b
                        };
                        if node != b && self.takes(self.node(b)[3], class) {
                            push!(RETRY, b, at, 0);
                        }
                    }
                    4 => {
                        let row = usize::from(a) + self.symbols.context(haystack, at);
                        if !self.has(program.looks, row, self.symbols.read(haystack, at).0) {
                            break;
                        }
                        node = b;
                    }
                    5 if a == 1 && goal.until.is_some_and(|until| until != at) => break,
                    5 if a == 1 => (node, end) = (b, Slot(at)),
                    5 => {
                        if let Some(slot) = slots.get_mut(usize::from(a)) {
                            push!(RESTORE, a, slot.0, 0);
                            *slot = Slot(at);
                        }
                        node = b;
                    }
                    8 | 10 => {
                        let run = self.run(node)?;
                        leave!(lazy run, run.count);
                    }
                    _ => {
                        let (run, floor, left);
                        (run, floor) = (self.run(node)?, at);
                        (at, left) = self.read_run(&run, false, at, run.count);
                        pay!(run_cost(&run, at - floor, run.count - left));
                        match code & 31 {
                            6 if left > 0 => break,
                            7 | 9 => leave!(greedy run, floor),
                            _ => node = b,
                        }
                    }
                }
            }
            let paid = at.saturating_sub(reached).saturating_mul(per_byte);
            reached = reached.max(at);
            pay!(RETRY_COST);
            (spent.units, spent.reached) = (spent.units.saturating_add(cost), reached);
            unpaid = unpaid.saturating_add(core::mem::take(&mut cost).saturating_sub(paid));
            if unpaid >= spare.saturating_add((reached - at).saturating_mul(back) / 2) && *depth > 0
            {
                return Some(Attempt::UNKNOWN);
            }
            loop {
                let Some(&[head, first, second]) = frames.get(depth.wrapping_sub(1)) else {
                    return Some(fail(reached));
                };
                (*depth, node) = (*depth - 1, (head / 4) as u16);
                match head % 4 {
                    RETRY => at = first,
                    RESTORE => {
                        *slots.get_mut(head / 4)? = Slot(first);
                        continue;
                    }
                    SHRINK => {
                        let (run, floor) = (self.run(node)?, second);
                        let stop = self.give_back(&run, floor, first);
                        pay!((first - stop.unwrap_or(floor)) / RUN_BYTES);
                        let Some(stop) = stop else { continue };
                        at = stop;
                        leave!(greedy run, floor);
                    }
                    _ => {
                        let run = self.run(node)?;
                        at = first;
                        leave!(lazy run, second);
                    }
                }
                break;
            }
        }
    }
}
