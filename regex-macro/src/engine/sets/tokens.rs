//! One step of a lexer: the longest of the matches that the patterns of a set each prefer.

use crate::engine::attempt::{Fuel, Goal, Spent, backtrack, fail};
use crate::engine::checks;
use crate::engine::data::{Attempt, Machine, Nfa, Slot, UNSET};
use crate::engine::linear::{Rule, Shape, Simulation, Threads};
use crate::engine::search::Memo;
use crate::engine::tuning::FREE_READING;

pub struct Lexer {
    pub nfa: &'static Nfa,
    /// The node for each pattern.
    pub roots: &'static [usize],
}

impl Lexer {
    /// The pattern and the end of the token at `at`. It is that of `machine`, if there is one.
    #[inline(always)]
    pub fn token(
        &self,
        machine: Option<Machine>,
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> Option<(usize, usize)> {
        let index = &mut [Slot(0)];
        let attempt = match machine {
            Some(machine) if !memo.is_careful(at) => machine(haystack, at, false, index),
            _ => Attempt::UNKNOWN,
        };
        if let Some(end) = attempt.end.get()
            && end > at
            && attempt.reached.wrapping_sub(end) <= checks::vary(FREE_READING)
        {
            return Some((index[0].0, end));
        }
        let tried = machine.map(|_| (index[0].0, attempt));
        // As `Memo::lend`, but so short that the optimiser takes a lexer's loop into its caller.
        let mut copy = *memo;
        let (index, end) = self.settle(tried, haystack, at, &mut copy);
        *memo = copy;
        (end > at).then_some((index, end))
    }

    /// The same after the pattern and the attempt of a machine. With no token, the end is `at`.
    #[cold]
    #[inline(never)]
    pub(crate) fn settle(
        &self,
        tried: Option<(usize, Attempt)>,
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> (usize, usize) {
        let tried = match tried {
            _ if memo.is_careful(at) => None,
            Some((index, attempt)) => attempt.known().map(|attempt| (index, attempt)),
            None => self.backtrack_each(haystack, at),
        };
        let (index, attempt) = tried
            .or_else(|| self.simulate(haystack, at, memo))
            .unwrap_or((0, fail(at)));
        let end = attempt.end.get().unwrap_or(at);
        memo.note(haystack, end, attempt.reached);
        (index, end)
    }

    /// Follows the patterns one after the other, unless that cannot tell.
    fn backtrack_each(&self, haystack: &[u8], start: usize) -> Option<(usize, Attempt)> {
        let (nfa, reader) = (self.nfa, self.nfa.reader());
        let (class, mut best, mut index) = (nfa.symbols.read(haystack, start).0, fail(start), 0);
        for (pattern, &root) in self.roots.iter().enumerate() {
            if nfa.admits(reader, root, class) {
                let goal = Goal {
                    root,
                    start,
                    until: None,
                    fuel: Fuel::AMPLE,
                };
                let attempt =
                    backtrack(nfa, haystack, &goal, &mut [], &mut Spent::default()).known()?;
                best.reached = best.reached.max(attempt.reached);
                if attempt.end.get() > best.end.get() {
                    (best.end, index) = (attempt.end, pattern);
                }
            }
        }
        Some((index, best))
    }

    #[inline(never)]
    pub(crate) fn simulate(
        &self,
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> Option<(usize, Attempt)> {
        let (nfa, place) = (self.nfa, memo.align(self.nfa, haystack, at));
        if place.at != at {
            return None;
        }
        // Where a look-ahead keeps a match waiting, a pattern may come to prefer a shorter one.
        let waiting = if nfa.tails == 0 { 0 } else { self.roots.len() };
        nfa.with_memory(|memory| {
            let (ends, memory) = memory.split_at_mut_checked(waiting)?;
            let mut simulation = Simulation::new(
                Threads::new(nfa, Shape::spans(nfa), memory)?,
                self.roots,
                true,
                place,
            );
            (simulation.rule, simulation.results) = (Rule::Token, ends);
            simulation.recall(haystack, memo.proofs(), true)?;
            let longest = simulation
                .finish(haystack)?
                .map(|found| (found.pattern, found.span.end));
            let ends = simulation.results.iter().copied().enumerate().rev();
            let token = ends
                .max_by_key(|&(_, end)| end)
                .or(longest)
                .filter(|&(_, end)| end > at);
            let (index, end) = token.map_or((0, UNSET), |(index, end)| (index, Slot(end)));
            Some((
                index,
                Attempt {
                    end,
                    reached: simulation.progress.place.at,
                },
            ))
        })
    }
}
