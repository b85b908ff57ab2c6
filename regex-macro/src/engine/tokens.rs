//! One step of a lexer: the longest of the matches that the patterns of a set each prefer.

use super::contract::{Attempt, Machine, UNSET};
use super::depth::{self, Fuel, Goal};
use super::memo::{FREE_READING, Memo};
use super::nfa::Nfa;
use super::simulate::{Rule, Simulation};
use super::threads::{Shape, Threads, with_memory};

pub struct Lexer {
    pub nfa: &'static Nfa,
    /// The node for each pattern.
    pub roots: &'static [usize],
}

impl Lexer {
    /// The pattern and the end of the token at `at`, which may be empty. `machine` finds it if the
    /// automaton was small enough.
    #[inline(always)]
    pub fn token(
        &self,
        machine: Option<Machine>,
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> Option<(usize, usize)> {
        let index = &mut [0];
        let attempt = match machine {
            _ if at < memo.frontier => Attempt::UNKNOWN,
            Some(machine) => machine(haystack, at, false, index),
            None => self.each(haystack, at, index),
        };
        if attempt.reached == UNSET {
            return self.careful(haystack, at, memo);
        }
        let end = if attempt.end == UNSET {
            at
        } else {
            attempt.end
        };
        memo.note(haystack, end, attempt.reached);
        (attempt.end != UNSET).then_some((index[0], end))
    }

    /// Follows the patterns one after the other.
    #[inline(never)]
    fn each(&self, haystack: &[u8], start: usize, index: &mut [usize; 1]) -> Attempt {
        let (nfa, reader) = (self.nfa, self.nfa.reader());
        if nfa.symbols.alphabet.depth == usize::MAX {
            return Attempt::UNKNOWN;
        }
        let (class, mut best) = (nfa.symbols.read(haystack, start).0, super::fail(start));
        for (pattern, &root) in self.roots.iter().enumerate() {
            if nfa.admits(reader, root, class) {
                let goal = Goal {
                    root,
                    start,
                    until: UNSET,
                    fuel: Fuel::AMPLE,
                };
                let attempt = depth::follow(nfa, haystack, &goal, &mut [], &mut 0);
                best.reached = best.reached.max(attempt.reached);
                if attempt.end.wrapping_add(1) > best.end.wrapping_add(1) {
                    (best.end, *index) = (attempt.end, [pattern]);
                }
            }
        }
        best
    }

    #[inline(never)]
    fn careful(&self, haystack: &[u8], at: usize, memo: &mut Memo) -> Option<(usize, usize)> {
        let (nfa, shape, count) = (self.nfa, Shape::spans(self.nfa), self.roots.len());
        let (token, reached) = with_memory(count + shape.words(nfa, count + 4), |memory| {
            let (ends, memory) = memory.split_at_mut_checked(count)?;
            let mut simulation =
                Simulation::new(Threads::new(nfa, shape, memory)?, haystack, at, memo);
            (simulation.rule, simulation.results) = (Rule::Token, ends);
            simulation.take_care()?;
            for (pattern, &root) in self.roots.iter().enumerate() {
                simulation.threads.current.push(root, &[pattern])?;
            }
            simulation.finish(haystack)?;
            let ends = simulation.results.iter().copied().enumerate().rev();
            Some((ends.max_by_key(|&(_, end)| end), simulation.progress.at))
        })?;
        let token = token.filter(|&(_, end)| end > at);
        if reached.saturating_sub(token.map_or(at, |(_, end)| end)) > FREE_READING {
            memo.frontier = memo.frontier.max(reached);
        }
        token
    }
}
