//! The unordered simulation: a state is a set of partial derivatives, one bit each.

use crate::engine::checks;
use crate::engine::data::{Attempt, Nfa, Program, Slot, UNSET};

impl Nfa {
    /// The earliest end of a match that starts at or after `at`.
    #[inline(never)]
    pub fn earliest<const WORDS: usize>(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let (program, mut end) = (&self.program, None);
        let at = self.symbols.align(haystack, at);
        self.sweep::<WORDS>(haystack, at, program.unanchored, |at, met| {
            end = program.accepted(met).map(|_| at);
            end.is_none()
        });
        end
    }

    /// The end of the longest match at `at`. Writes its first pattern to slot 0, if there is one.
    #[inline(never)]
    pub fn longest<const WORDS: usize>(
        &self,
        haystack: &[u8],
        at: usize,
        slots: &mut [Slot],
    ) -> Attempt {
        let (program, mut end) = (&self.program, UNSET);
        let visit = |at: usize, met: &[u32]| {
            if let Some(pattern) = program.accepted(met) {
                slots
                    .iter_mut()
                    .take(1)
                    .for_each(|slot| *slot = Slot(pattern));
                end = Slot(at);
            }
            true
        };
        let reached = self.sweep::<WORDS>(haystack, at, program.anchored, visit);
        Attempt { end, reached }
    }

    /// Marks each pattern that matches from `at` on.
    #[inline(never)]
    pub fn mark_all<const WORDS: usize>(&self, haystack: &[u8], at: usize, matched: &mut [u32]) {
        let (program, at) = (&self.program, self.symbols.align(haystack, at));
        self.sweep::<WORDS>(haystack, at, program.unanchored, |_, met| {
            for (first, (word, met)) in (0..program.patterns)
                .step_by(32)
                .zip(matched.iter_mut().zip(met))
            {
                *word |= met & u32::MAX >> 32usize.saturating_sub(program.patterns - first);
            }
            true
        });
    }

    /// Shows `visit` the nodes met at each position while it gives true, and gives the last position.
    #[inline(always)]
    fn sweep<const WORDS: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        root: usize,
        mut visit: impl FnMut(usize, &[u32]) -> bool,
    ) -> usize {
        let reader = self.reader();
        let (mut state, mut behind) = (
            Program::only::<WORDS>(root),
            self.symbols.context(haystack, at),
        );
        loop {
            let (class, len) = self.symbols.read(haystack, at);
            let (met, alive) = self.program.advance(reader, &mut state, behind, class);
            checks::count(1);
            if !visit(at, &met) || !alive || len == 0 {
                return at;
            }
            (at, behind) = (at + len, reader.after(behind, class));
        }
    }
}
