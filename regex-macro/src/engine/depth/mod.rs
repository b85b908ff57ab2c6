//! Follows the partial derivatives one at a time, best first, with a fixed stack of choices.
//!
//! This is quick where an automaton would be huge, as with `.{0,100}`, and records groups nearly
//! for free. It could take exponential time, so it runs on fuel, and gives up when that or the
//! stack runs out. It needs a program with guards, which has no cycle that reads nothing.

mod run;
mod visits;

use super::contract::{Attempt, Span, UNSET};
use super::nfa::{Nfa, Symbols};
use super::pattern::Pattern;
use run::{RUN_BYTES, run_cost};
use visits::Visits;

/// The fuel that a choice taken back costs. A unit is about the time in which a machine reads a byte.
const RETRY_COST: usize = 6;

/// The frames of each try. Clearing them takes time, but the first is only for this many slots.
const FEW_SLOTS: usize = 10;
const FEW: usize = 14;
const SOME: usize = 48;
const MANY: usize = if cfg!(target_os = "none") { 64 } else { 768 };

/// The bit in the code of a step that holds its byte.
const LITERAL: u16 = 0x40;

/// A way to go on after a failure.
#[derive(Clone, Copy)]
enum Frame {
    /// From a node and a position.
    Retry(u16, usize),
    /// After putting a value back in a slot.
    Restore(u16, usize),
    /// With less of a greedy run: its node, its end and its start.
    Shrink(u16, usize, usize),
    /// With more of a lazy run: its node, the position, and how many more symbols it may take.
    Extend(u16, usize, usize),
}

/// After this many choices taken back, an attempt starts to remember where it has been.
const FORGETFUL: usize = 8;

/// What may be spent: `spare` without getting any further, and in all that and more for each byte.
#[derive(Clone, Copy)]
pub(super) struct Fuel {
    pub spare: usize,
    pub per_byte: usize,
}

impl Fuel {
    /// For where a match is likely. It is about what simulating would cost.
    pub const AMPLE: Fuel = Fuel {
        spare: 8000,
        per_byte: 32,
    };

    /// What an attempt has paid for that `cost` so much to get so far `ahead`, and has come `back` since.
    #[inline(always)]
    fn earned(self, ahead: usize, cost: usize, back: usize) -> usize {
        // Going back over the text once is progress too, as in `^.*` before a rare word. Unless the
        // simulation would be next, it has to keep up with a cache.
        let back = match self.per_byte >= Fuel::AMPLE.per_byte {
            true => back.saturating_mul(self.per_byte),
            false => back / 2,
        };
        let ahead = ahead.saturating_mul(self.per_byte).min(cost);
        ahead.saturating_add(back)
    }
}

/// What to match.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub root: usize,
    pub start: usize,
    /// Where the match must end, or [`UNSET`].
    pub until: usize,
    pub fuel: Fuel,
}

/// An attempt of a search. It writes its cost.
pub(super) fn attempt(
    pattern: &Pattern,
    haystack: &[u8],
    start: usize,
    slots: &mut [usize],
    fuel: &Fuel,
    cost: &mut usize,
) -> Attempt {
    let goal = Goal {
        root: pattern.root,
        start,
        until: UNSET,
        fuel: *fuel,
    };
    follow(pattern.nfa, haystack, &goal, slots, cost)
}

/// The preferred match. The slots are left as they were unless there is one.
#[inline]
pub(super) fn follow(
    nfa: &Nfa,
    haystack: &[u8],
    goal: &Goal,
    slots: &mut [usize],
    cost: &mut usize,
) -> Attempt {
    if nfa.program.fields < 4 {
        return Attempt::UNKNOWN;
    }
    let mut attempt = CRAMPED;
    if slots.len() <= FEW_SLOTS {
        attempt = with_room::<FEW, false>(nfa, haystack, goal, slots, cost);
    }
    if attempt == CRAMPED {
        attempt = with_room::<SOME, false>(nfa, haystack, goal, slots, cost);
    }
    if attempt == CRAMPED {
        attempt = with_room::<MANY, false>(nfa, haystack, goal, slots, cost);
    }
    if attempt == CRAMPED {
        Attempt::UNKNOWN
    } else {
        attempt
    }
}

/// The same where more may follow the haystack. A match is then certain, and an attempt that
/// fails at the very end is undecided: the path that it prefers asks about the next symbol.
#[inline]
pub(super) fn follow_open(
    nfa: &Nfa,
    haystack: &[u8],
    goal: &Goal,
    slots: &mut [usize],
    cost: &mut usize,
) -> Attempt {
    match nfa.program.fields {
        4 => with_room::<SOME, true>(nfa, haystack, goal, slots, cost),
        _ => Attempt::UNKNOWN,
    }
}

/// An attempt that cannot tell, since it had too few frames. No haystack is this long.
const CRAMPED: Attempt = Attempt {
    end: UNSET,
    reached: UNSET - 1,
};

#[inline(never)]
fn with_room<const ROOM: usize, const OPEN: bool>(
    nfa: &Nfa,
    haystack: &[u8],
    goal: &Goal,
    slots: &mut [usize],
    cost: &mut usize,
) -> Attempt {
    let (frames, mut depth) = (&mut [Frame::Retry(0, 0); ROOM], 0);
    let attempt = Walker::new(nfa, haystack).walk::<OPEN>(goal, frames, &mut depth, slots, cost);
    if attempt.end == UNSET {
        for frame in frames.iter().take(depth).rev() {
            if let Frame::Restore(slot, value) = *frame
                && let Some(slot) = slots.get_mut(usize::from(slot))
            {
                *slot = value;
            }
        }
    }
    attempt
}

#[derive(Clone, Copy)]
struct Walker<'a> {
    nfa: &'a Nfa,
    symbols: &'static Symbols,
    /// A program with guards has numbers of two bytes.
    nodes: &'a [[u8; 8]],
    /// The bytes of a set.
    row: usize,
    haystack: &'a [u8],
}

impl<'a> Walker<'a> {
    #[inline(always)]
    fn new(nfa: &'a Nfa, haystack: &'a [u8]) -> Walker<'a> {
        Walker {
            nfa,
            symbols: nfa.symbols,
            nodes: nfa.program.nodes.as_chunks().0,
            row: nfa.symbols.alphabet.len / 8 + 1,
            haystack,
        }
    }

    /// The code of a node, its operands and its guard.
    #[inline(always)]
    fn node(&self, node: u16) -> [u16; 4] {
        self.nodes
            .get(usize::from(node))
            .map_or([1, 0, 0, 0], numbers)
    }

    #[inline(always)]
    fn has(&self, rows: &[u8], row: usize, class: usize) -> bool {
        rows.get(row * self.row + class / 8)
            .is_some_and(|bits| bits >> (class % 8) & 1 != 0)
    }

    #[inline(always)]
    fn takes(&self, set: u16, class: usize) -> bool {
        self.has(self.nfa.program.sets, set.into(), class)
    }

    /// `depth` counts the `frames` in use.
    #[inline(never)]
    fn walk<const OPEN: bool>(
        self,
        goal: &Goal,
        frames: &mut [Frame],
        depth: &mut usize,
        slots: &mut [usize],
        cost: &mut usize,
    ) -> Attempt {
        let walked = self.try_walk::<OPEN>(goal, frames, depth, slots);
        let attempt;
        (attempt, *cost) = walked.unwrap_or((CRAMPED, 0));
        attempt
    }

    /// The attempt and its cost, or `None` if there are too few frames.
    #[inline(always)]
    fn try_walk<const OPEN: bool>(
        self,
        goal: &Goal,
        frames: &mut [Frame],
        depth: &mut usize,
        slots: &mut [usize],
    ) -> Option<(Attempt, usize)> {
        let (haystack, program) = (self.haystack, &self.nfa.program);
        let (mut node, mut at) = (goal.root as u16, goal.start);
        let (mut end, mut reached, mut cost, mut cost_then) = (UNSET, at, 0usize, 0);
        let (mut visits, mut retries): (Option<Visits>, usize) = (None, 0);
        let been = |visits: &mut Option<Visits>, node: u16, span: Span| {
            visits.as_mut()?.note(node, span, goal.start)
        };
        let at_edge = |at: usize| OPEN && at == haystack.len();
        let undecided = super::fail(haystack.len());
        macro_rules! push {
            ($frame:expr) => {{
                *frames.get_mut(*depth)? = $frame;
                *depth += 1;
            }};
        }
        // Goes on after a greedy run that has come to `at`, or a lazy one that may take `left` more.
        macro_rules! leave {
            (greedy $run:ident, $floor:expr) => {{
                if at > $floor {
                    push!(Frame::Shrink(node, at, $floor));
                }
                node = $run.exit;
            }};
            (lazy $run:ident, $left:expr) => {{
                let (stop, left) = self.read_run(&$run, true, at, $left);
                (at, cost) = (
                    stop,
                    cost.saturating_add(run_cost(&$run, stop - at, $left - left)),
                );
                let (class, len) = self.symbols.read(haystack, at);
                if left > 0 && self.takes($run.set, class) {
                    push!(Frame::Extend(node, at + len, left - 1));
                }
                node = $run.exit;
            }};
        }
        loop {
            'path: loop {
                let [code, a, b, _] = self.node(node);
                cost = cost.wrapping_add(2);
                match code & 15 {
                    0 if self.nfa.tails != 0 || goal.until == UNSET || goal.until == at => {
                        if let (Some(slot), 2..) = (slots.first_mut(), program.patterns) {
                            *slot = node.into();
                        }
                        let (end, reached) = (if end == UNSET { at } else { end }, reached.max(at));
                        return Some((Attempt { end, reached }, cost));
                    }
                    0 | 1 => break,
                    2 if code & LITERAL != 0 => {
                        let mut code = code;
                        while let Some([fold, want]) = literal(code) {
                            if haystack.get(at).is_none_or(|byte| byte | fold != want) {
                                break 'path;
                            }
                            (node, at) = (node.wrapping_sub(1), at + 1);
                            (code, cost) = (self.node(node)[0], cost.wrapping_add(1));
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
                            (set, next, cost) = (a, b, cost.wrapping_add(1));
                        }
                    }
                    // That path is undecided, certain or left to the simulation, so no other is tried.
                    3 if at_edge(at) => node = a,
                    3 if been(&mut visits, node, [at, at]).is_some() => break,
                    3 => {
                        let class = self.symbols.read(haystack, at).0;
                        node = if self.takes(self.node(a)[3], class) {
                            a
                        } else {
                            b
                        };
                        if node != b && self.takes(self.node(b)[3], class) {
                            push!(Frame::Retry(b, at));
                        }
                    }
                    4 => {
                        let row = usize::from(a) + self.symbols.context(haystack, at);
                        if at_edge(at) && self.nfa.looks_ahead(row) {
                            return Some((undecided, cost));
                        } else if !self.has(program.looks, row, self.symbols.read(haystack, at).0) {
                            break;
                        }
                        node = b;
                    }
                    5 if a == 1 && goal.until != UNSET && goal.until != at => break,
                    5 if a == 1 => (node, end) = (b, at),
                    5 => {
                        if let Some(slot) = slots.get_mut(usize::from(a)) {
                            push!(Frame::Restore(a, *slot));
                            *slot = at;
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
                        cost = cost.saturating_add(run_cost(&run, at - floor, run.count - left));
                        match code & 31 {
                            _ if at_edge(at) && left > 0 => return Some((undecided, cost)),
                            6 if left > 0 => break,
                            7 => leave!(greedy run, floor),
                            9 => match been(&mut visits, node, [floor, at]) {
                                None => leave!(greedy run, floor),
                                Some(tried) => {
                                    if floor < tried {
                                        push!(Frame::Shrink(node, tried, floor));
                                    }
                                    break;
                                }
                            },
                            _ => node = b,
                        }
                    }
                }
            }
            if at_edge(at) {
                let steps = self.node(node)[0] & 15 == 2;
                return Some((if steps { undecided } else { Attempt::UNKNOWN }, cost));
            } else if at > reached {
                (reached, cost_then) = (at, cost);
            }
            cost = cost.saturating_add(RETRY_COST);
            retries += 1;
            if retries == FORGETFUL {
                visits = Visits::new();
            }
            let earned = goal
                .fuel
                .earned(reached - goal.start, cost_then, reached - at);
            if cost.saturating_sub(earned) > goal.fuel.spare && *depth > 0 {
                return Some((Attempt::UNKNOWN, cost));
            }
            loop {
                let Some(&frame) = frames.get(depth.wrapping_sub(1)) else {
                    return Some((
                        Attempt {
                            end: UNSET,
                            reached,
                        },
                        cost,
                    ));
                };
                *depth -= 1;
                match frame {
                    Frame::Retry(next, from) => (node, at) = (next, from),
                    Frame::Restore(slot, value) => {
                        *slots.get_mut(usize::from(slot))? = value;
                        continue;
                    }
                    Frame::Shrink(run_node, from, floor) => {
                        let run = self.run(run_node)?;
                        let stop = self.give_back(&run, floor, from);
                        cost = cost.saturating_add((from - stop.unwrap_or(floor)) / RUN_BYTES);
                        let Some(stop) = stop else { continue };
                        (node, at) = (run_node, stop);
                        leave!(greedy run, floor);
                    }
                    Frame::Extend(run_node, from, left) => {
                        let run = self.run(run_node)?;
                        (node, at) = (run_node, from);
                        leave!(lazy run, left);
                    }
                }
                break;
            }
        }
    }
}

/// If the step with this code takes one byte: the bits to set in it, and what it must then be.
#[inline(always)]
fn literal(code: u16) -> Option<[u8; 2]> {
    (code & LITERAL != 0).then_some((code & !0xDF).to_le_bytes())
}

#[inline(always)]
fn numbers(record: &[u8; 8]) -> [u16; 4] {
    let word = u64::from_le_bytes(*record);
    [
        word as u16,
        (word >> 16) as u16,
        (word >> 32) as u16,
        (word >> 48) as u16,
    ]
}
