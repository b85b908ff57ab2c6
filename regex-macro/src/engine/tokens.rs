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
    /// The pattern and the end of the token at `at`. It is that of `machine`, if there is one.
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
            Some(machine) if at >= memo.frontier => machine(haystack, at, false, index),
            _ => Attempt::UNKNOWN,
        };
        if attempt.is_plain() && attempt.end > at {
            return Some((index[0], attempt.end));
        }
        let tried = machine.map(|_| (index[0], attempt));
        // As `Memo::lend`, but so short that the optimiser takes a lexer's loop into its caller.
        let mut copy = *memo;
        let (index, end) = self.settle(tried, haystack, at, &mut copy);
        *memo = copy;
        (end > at).then_some((index, end))
    }

    /// The same after the pattern and the attempt of a machine. With no token, the end is `at`.
    #[cold]
    #[inline(never)]
    fn settle(
        &self,
        tried: Option<(usize, Attempt)>,
        haystack: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> (usize, usize) {
        let (index, attempt) = match tried {
            _ if at < memo.frontier => (0, Attempt::UNKNOWN),
            Some(tried) => tried,
            None => self.each(haystack, at),
        };
        if attempt.reached == UNSET {
            return self.careful(haystack, at, memo).unwrap_or((0, at));
        }
        let end = if attempt.end == UNSET {
            at
        } else {
            attempt.end
        };
        memo.note(haystack, end, attempt.reached);
        (index, end)
    }

    /// Follows the patterns one after the other.
    fn each(&self, haystack: &[u8], start: usize) -> (usize, Attempt) {
        let (nfa, reader) = (self.nfa, self.nfa.reader());
        if nfa.symbols.alphabet.depth == usize::MAX {
            return (0, Attempt::UNKNOWN);
        }
        let (class, mut best) = (nfa.symbols.read(haystack, start).0, super::fail(start));
        let mut index = 0;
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
                    (best.end, index) = (attempt.end, pattern);
                }
            }
        }
        (index, best)
    }

    #[inline(never)]
    fn careful(&self, haystack: &[u8], at: usize, memo: &mut Memo) -> Option<(usize, usize)> {
        let (nfa, shape, count) = (self.nfa, Shape::spans(self.nfa), self.roots.len());
        if nfa.symbols.align(haystack, at) != at {
            return None;
        }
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
