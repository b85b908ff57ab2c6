//! The unordered simulation: a state is a set of partial derivatives, one bit each.

use super::contract::Attempt;
use super::portable::{Program, Reader};

impl Program {
    /// The end of the longest match at `at`. Writes its first pattern to slot 0, if there is one.
    #[inline]
    pub fn longest<const WORDS: usize>(
        &self,
        reader: Reader,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> Attempt {
        let mut end = None;
        let reached = self.sweep::<WORDS>(reader, haystack, at, self.anchored, |at, met| {
            if let Some(pattern) = self.accepted(met) {
                slots.iter_mut().take(1).for_each(|slot| *slot = pattern);
                end = Some(at);
            }
        });
        end.ok_or(reached)
    }

    /// Marks each pattern that matches from `at` on.
    #[inline]
    pub fn mark_all<const WORDS: usize>(
        &self,
        reader: Reader,
        haystack: &[u8],
        at: usize,
        matched: &mut [u32],
    ) {
        self.sweep::<WORDS>(reader, haystack, at, self.unanchored, |_, met| {
            for (first, (word, met)) in (0..self.patterns)
                .step_by(32)
                .zip(matched.iter_mut().zip(met))
            {
                *word |= met & u32::MAX >> 32usize.saturating_sub(self.patterns - first);
            }
        });
    }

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
        let (mut state, mut behind) = (
            Program::only::<WORDS>(root),
            reader.kind_before(haystack, at),
        );
        loop {
            let (class, len) = reader.read(haystack, at);
            let (met, alive) = self.advance(reader, &mut state, behind, class);
            visit(at, &met);
            if !alive || len == 0 {
                return at;
            }
            (at, behind) = (at + len, reader.behind(class));
        }
    }
}
