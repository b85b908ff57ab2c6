//! The unordered simulation: a state is a set of partial derivatives, one bit each.

use super::contract::{Attempt, UNSET};
use super::nfa::Nfa;
use super::portable::{Program, Reader};

impl Nfa {
    /// The earliest end of a match that starts at or after `at`.
    #[inline(never)]
    pub fn earliest<const WORDS: usize>(&self, haystack: &[u8], at: usize) -> Option<usize> {
        self.program.earliest::<WORDS>(self.reader(), haystack, at)
    }

    /// The end of the longest match at `at`. Writes its first pattern to slot 0, if there is one.
    #[inline(never)]
    pub fn longest<const WORDS: usize>(
        &self,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> Attempt {
        let (program, mut end) = (&self.program, UNSET);
        let visit = |at: usize, met: &[u32]| {
            if let Some(pattern) = program.accepted(met) {
                slots.iter_mut().take(1).for_each(|slot| *slot = pattern);
                end = at;
            }
        };
        let reached = program.sweep::<WORDS>(self.reader(), haystack, at, program.anchored, visit);
        Attempt { end, reached }
    }

    /// Marks each pattern that matches from `at` on.
    #[inline(never)]
    pub fn mark_all<const WORDS: usize>(&self, haystack: &[u8], at: usize, matched: &mut [u32]) {
        let program = &self.program;
        program.sweep::<WORDS>(self.reader(), haystack, at, program.unanchored, |_, met| {
            for (first, (word, met)) in (0..program.patterns)
                .step_by(32)
                .zip(matched.iter_mut().zip(met))
            {
                *word |= met & u32::MAX >> 32usize.saturating_sub(program.patterns - first);
            }
        });
    }
}

impl Program {
    /// Shows `visit` the nodes met at each position, and gives the last position.
    #[inline(always)]
    fn sweep<const WORDS: usize>(
        &self,
        reader: Reader,
        haystack: &[u8],
        mut at: usize,
        root: usize,
        mut visit: impl FnMut(usize, &[u32]),
    ) -> usize {
        let (mut state, mut behind) = (Program::only::<WORDS>(root), reader.context(haystack, at));
        loop {
            let (class, len) = reader.read(haystack, at);
            let (met, alive) = self.advance(reader, &mut state, behind, class);
            visit(at, &met);
            if !alive || len == 0 {
                return at;
            }
            (at, behind) = (at + len, reader.after(behind, class));
        }
    }
}
