//! A pattern's partial derivatives, as the shared interpreters see them.

use super::memory::Memory;
use super::portable::{Program, Reader, in_row};
use super::symbols::Symbols;

/// A program, with what the ordered interpreters need to know about it.
pub struct Nfa {
    pub symbols: &'static Symbols,
    pub program: Program,
    /// If not 0, a look-ahead can keep a match waiting. Every match then writes its end to slot 1,
    /// and the nodes below this number are those that come after that.
    pub tails: usize,
    /// Whether it has a repeat such as `.{0,100}`.
    pub optional_runs: bool,
    /// The most branches of one thread that can wait to be followed.
    pub branches: usize,
    /// Arrays of growing size. Few haystacks keep many threads alive, so the first mostly does.
    /// The last is enough for any simulation that the pattern's plan relies on.
    pub memory: &'static [Memory],
    /// The first node and the length of some ranges, which hold each node that leads to a cycle.
    pub lasting: &'static [(usize, usize)],
    /// For each run, 16 bytes: the `Stops` for reading it, then those for
    /// giving part of it back. In a `str`, a wide character may be a stop by its last byte alone.
    pub stops: &'static [u8],
}

impl Nfa {
    #[inline(always)]
    pub(crate) fn reader(&self) -> Reader {
        self.symbols.reader()
    }

    /// Whether the program has guards, and so no cycle that reads nothing, and the context of any
    /// position is quick to find.
    #[inline(always)]
    pub(crate) fn can_backtrack(&self) -> bool {
        self.program.fields == 4 && self.symbols.alphabet.depth != usize::MAX
    }

    /// Whether the assertion in `row` depends on the symbol ahead.
    #[inline]
    pub(crate) fn looks_ahead(&self, row: usize) -> bool {
        let reader = self.reader();
        let holds = |class: usize| in_row(self.program.looks, reader, row, class);
        (0..reader.alphabet.len).any(|class| holds(class) != holds(class + 1))
    }

    /// Whether `class` can come next when `node` is entered. Without guards, any can.
    #[inline(always)]
    pub(crate) fn admits(&self, reader: Reader, node: usize, class: usize) -> bool {
        let program = &self.program;
        program.fields < 4 || in_row(program.sets, reader, program.field(node, 3), class)
    }

    /// Runs `job` with working memory, and again with more for as long as it gives `None`.
    #[inline(always)]
    pub(crate) fn with_memory<T>(
        &self,
        mut job: impl FnMut(&mut [usize]) -> Option<T>,
    ) -> Option<T> {
        let mut result = None;
        self.try_each_memory(&mut |memory| {
            result = job(memory);
            result.is_some()
        });
        result
    }

    fn try_each_memory(&self, job: &mut dyn FnMut(&mut [usize]) -> bool) {
        _ = self.memory.iter().any(|memory| memory(job));
    }
}
