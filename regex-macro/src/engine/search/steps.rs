//! The search loop, and the steps that it can take.
//!
//! The loop keeps one fact: **no match starts before `at`**. Each step either raises `at`, finds
//! the match or shows that there is none. It is right by itself, whatever ran before it. A
//! [`Policy`] picks a scan or none, then one other step, and hears how far each read.
//! It may decline a step's result and pause the search, which loses nothing.

use super::memo::Memo;
use super::outcome::{Kept, NO_HITS, Outcome, Pause};
use super::pattern::Pattern;
use super::scan::Window;
use crate::engine::attempt::{Fuel, Goal, Spent};
use crate::engine::checks;
use crate::engine::data::{Attempt, Machine, Slot, Span};
use crate::engine::linear::{Ending, Limit, Pass, Query, cached_pass};
use crate::engine::tuning::ATTEMPT_COST;
use crate::scan::Stops;

/// Asks the pattern's scan with this index where a match can start, or only whether one can.
#[derive(Clone, Copy)]
pub(crate) struct ScanStep {
    pub index: usize,
    pub locates: bool,
}

pub(crate) enum Step<'m> {
    /// Does nothing, so that another scan can come first.
    Skip,
    /// Attempts a match at the first position up to this one whose byte can start one.
    Attempt(usize, Fuel),
    /// Follows all starts at once, up to a limit.
    Pass(Form, Limit, &'m mut Memo),
    /// Stops, and says whether attempts have come to cost too much.
    Pause(bool),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    LazyDfa,
    Simulation,
    /// The simulation, with the memo's proofs.
    Careful,
}

/// What an attempt came to.
#[derive(Clone, Copy)]
pub(crate) struct Tried {
    pub matched: bool,
    /// The end of the match, or else the next start that is not ruled out. That is the same one if
    /// the attempt could not tell.
    pub next: usize,
    pub spent: Spent,
}

/// The methods that hear of a step give whether the search is to use it.
pub(crate) trait Policy {
    /// Whether it ever asks for a pass. If not, its loop has no code for one.
    const PASSES: bool;
    fn scan(&mut self, search: &Search<'_>, at: usize) -> Option<ScanStep>;
    fn next(&mut self, search: &Search<'_>, at: usize) -> Step<'_>;
    fn scanned(
        &mut self,
        search: &Search<'_>,
        scan: usize,
        at: usize,
        window: Option<Window>,
    ) -> bool;
    fn attempted(&mut self, search: &Search<'_>, at: usize, tried: Tried) -> bool;
    fn passed(&mut self, search: &Search<'_>, form: Form, pass: Pass) -> bool;
}

pub(crate) struct Search<'a> {
    pub pattern: &'a Pattern,
    pub haystack: &'a [u8],
    /// Any match will do, and its span only has to start no later than the leftmost.
    pub earliest: bool,
    /// The pattern's own, or one that also records groups.
    pub machine: Option<Machine>,
    pub slots: &'a mut [Slot],
    /// How many positions can be starts at all.
    pub starts: usize,
    pub finder: Finder,
    pub kept: Kept,
}

/// What found the match, and so what is in the slots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finder {
    Machine,
    /// It records every slot.
    Backtracking,
    /// The simulation writes the index of a set's pattern, and the lazy DFA nothing.
    Pass(Form),
}

impl<'a> Search<'a> {
    /// Lemma: `ShortRestHasNoMatch`.
    #[inline(always)]
    pub fn new(
        pattern: &'a Pattern,
        haystack: &'a [u8],
        earliest: bool,
        slots: &'a mut [Slot],
    ) -> Search<'a> {
        let (mut starts, machine) = (
            (haystack.len() + 1).saturating_sub(pattern.min_len),
            pattern.machine,
        );
        if pattern.anchored {
            let possible = haystack
                .first()
                .is_none_or(|&byte| pattern.first[usize::from(byte)] != 0);
            starts = starts.min(possible.into());
        }
        Search {
            pattern,
            haystack,
            earliest,
            machine,
            slots,
            starts,
            finder: Finder::Machine,
            kept: NO_HITS,
        }
    }

    /// The leftmost match from `at` on.
    ///
    /// Lemma: `SearchFindsTheLeftmostMatch`.
    #[inline(always)]
    pub fn run<P: Policy>(&mut self, mut at: usize, policy: &mut P) -> Outcome {
        while at < self.starts {
            checks::claim(at);
            if let Some(ScanStep { index, locates }) = policy.scan(self, at) {
                let window = self.scan(index, at, locates);
                if !policy.scanned(self, index, at, window) {
                    return Outcome::Paused(Pause::at(at));
                }
                match window {
                    Some(window) if window.first < self.starts => at = window.first,
                    _ => break,
                }
                checks::claim(at);
            }
            let heeded = match policy.next(self, at) {
                Step::Skip => continue,
                Step::Attempt(last, fuel) => {
                    let last = last.min(self.starts - 1);
                    at = self.first_possible(at, last);
                    if at > last {
                        continue;
                    }
                    let tried = self.attempt(at, fuel);
                    let heeded = policy.attempted(self, at, tried);
                    if heeded && tried.matched {
                        return Outcome::Match(Span {
                            start: at,
                            end: tried.next,
                        });
                    }
                    heeded.then_some(tried.next)
                }
                Step::Pass(form, limit, memo) if P::PASSES => {
                    let pass = self.pass(form, at, limit, memo);
                    at = pass.idle;
                    match (policy.passed(self, form, pass), pass.ending) {
                        (true, Ending::Match(span)) => return Outcome::Match(span),
                        (true, Ending::NoMatch) => break,
                        (heeded, _) => heeded.then_some(at),
                    }
                }
                Step::Pass(..) => None,
                Step::Pause(stuck) => return Outcome::Paused(Pause { at, stuck }),
            };
            match heeded {
                Some(next) => at = next,
                None => return Outcome::Paused(Pause::at(at)),
            }
        }
        Outcome::NoMatch
    }

    #[inline(always)]
    fn scan(&mut self, index: usize, at: usize, locates: bool) -> Option<Window> {
        match self.pattern.scans.get(index) {
            Some(scan) => scan.window(self.haystack, at, locates, self.kept.get_mut(index)),
            None => Some(Window {
                first: at,
                last: at,
            }),
        }
    }

    /// The first position from `at` on whose byte a match can start with, or one past `last`.
    ///
    /// Lemma: `FirstSymbolSkipsNoMatch`.
    #[inline(always)]
    fn first_possible(&self, mut at: usize, last: usize) -> usize {
        let haystack = self.haystack.get(..=last).unwrap_or(self.haystack);
        while haystack
            .get(at)
            .is_some_and(|&byte| self.pattern.first[usize::from(byte)] == 0)
        {
            checks::count(1);
            at += 1;
        }
        at
    }

    /// Runs the machine, and backtracks if there is none or it cannot tell.
    ///
    /// Lemmas: `AttemptDecidesItsStart`, `ResumingSkipsNoMatch`.
    #[inline(always)]
    fn attempt(&mut self, at: usize, fuel: Fuel) -> Tried {
        let (pattern, haystack) = (self.pattern, self.haystack);
        let attempt = match self.machine {
            Some(machine) => machine(haystack, at, self.earliest, self.slots),
            None => Attempt::UNKNOWN,
        };
        let units = attempt.reached.wrapping_sub(at).wrapping_add(ATTEMPT_COST);
        let spent = Spent {
            units,
            reached: attempt.reached,
        };
        self.finder = Finder::Machine;
        // Asked first, this is a branch, and the next search need not wait for the bytes of this match.
        if let Some(next) = attempt.end.get() {
            return Tried {
                matched: true,
                next,
                spent,
            };
        } else if self.machine.is_some() && !(pattern.partial && attempt.known().is_none()) {
            return Tried {
                matched: false,
                next: match pattern.resumable {
                    true => attempt.reached.max(at + 1),
                    false => self.after_failure(at, attempt.reached),
                },
                spent,
            };
        }
        self.finder = Finder::Backtracking;
        let goal = Goal {
            root: pattern.root,
            start: at,
            until: None,
            fuel,
        };
        let mut spent = Spent {
            units: 2 * ATTEMPT_COST,
            reached: at,
        };
        let attempt = pattern.fallback.map_or(Attempt::UNKNOWN, |fallback| {
            (fallback.backtrack)(pattern.nfa, haystack, &goal, self.slots, &mut spent)
        });
        let next = match (attempt.end.get(), attempt.known()) {
            (Some(end), _) => end,
            (None, Some(_)) => self.after_failure(at, attempt.reached),
            (None, None) => at,
        };
        Tried {
            matched: attempt.end.get().is_some(),
            next,
            spent,
        }
    }

    /// The next start that is not ruled out by the attempt at `at`, which failed at `reached`.
    ///
    /// Lemma: `OpeningRunSkipsNoMatch`.
    #[inline(always)]
    fn after_failure(&self, at: usize, reached: usize) -> usize {
        (at + 1).max(match &self.pattern.opening_run {
            Some(stops) if reached > at + 1 => skip_run(self.haystack, at, stops),
            _ => 0,
        })
    }

    #[inline(always)]
    fn pass(&mut self, form: Form, at: usize, limit: Limit, memo: &mut Memo) -> Pass {
        let (
            &Pattern {
                nfa,
                root,
                anchored,
                fallback,
                ..
            },
            haystack,
        ) = (self.pattern, self.haystack);
        let from = memo.align(nfa, haystack, at);
        let query = Query {
            nfa,
            root,
            anchored,
            earliest: self.earliest,
            haystack,
            from,
            limit,
        };
        self.finder = Finder::Pass(form);
        match (form, fallback) {
            (Form::LazyDfa, _) if self.pattern.has_lazy_dfa() => cached_pass(&query),
            (Form::LazyDfa, _) | (_, None) => query.gave_up(),
            (_, Some(fallback)) => {
                let (pass, index) =
                    (fallback.simulate)(&query, (form == Form::Careful).then(|| memo.proofs()));
                if let [slot] = self.slots {
                    *slot = Slot(index);
                }
                pass
            }
        }
    }
}

#[inline(never)]
fn skip_run(haystack: &[u8], at: usize, stops: &[u8; 8]) -> usize {
    let end = Stops(stops).first_exactly(haystack, at);
    checks::count(end - at);
    end
}
