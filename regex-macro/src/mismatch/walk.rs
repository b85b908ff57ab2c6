//! Follows an input for as long as it can become a match.

use core::{mem, ops::Range};

use super::expected::Symbol;
use super::graph::{Graph, copy, insert};
use super::live::Live;
use super::{Found, Mismatch};
use crate::engine::{Nfa, decode};

/// The sets of nodes of a [`Graph`] and of a [`Walk`].
const SETS: usize = 4;

pub(super) struct Walk<'m> {
    pub graph: Graph<'m>,
    live: Live<'m>,
    /// The threads after the good prefix, and their context.
    state: &'m mut [u32],
    behind: usize,
    /// The same after some symbols more, which are on trial.
    trial: &'m mut [u32],
    trial_behind: usize,
}

/// Why `haystack` does not match `nfa`. The compiler counts the memory for `max_stack`, in
/// `mismatch_bytes`.
pub(super) fn mismatch(nfa: &Nfa, haystack: &[u8]) -> Option<Mismatch> {
    /// It is never inlined, so each size has a frame of its own.
    #[inline(never)]
    fn on_stack<const WORDS: usize>(nfa: &Nfa, haystack: &[u8]) -> Option<Mismatch> {
        in_memory(nfa, haystack, &mut [0; WORDS])
    }
    let words = nfa.program.len.div_ceil(32);
    let need = words * (SETS + Live::sets(nfa, words));
    macro_rules! sizes {
            ($($size:literal)*) => {$(
                if need <= $size {
                    return on_stack::<$size>(nfa, haystack);
                }
            )*};
        }
    sizes!(8 16 32 64 128 256 512 1024 2048 4096);
    #[cfg(not(target_pointer_width = "16"))]
    sizes!(8192 16384 32768 65536 131_072 262_144 524_288);
    Some(Mismatch::unexplained(haystack))
}

#[inline(never)]
fn in_memory(nfa: &Nfa, haystack: &[u8], memory: &mut [u32]) -> Option<Mismatch> {
    Walk::new(nfa, memory)?.mismatch(haystack)
}

impl<'m> Walk<'m> {
    fn new(nfa: &'m Nfa, memory: &'m mut [u32]) -> Option<Self> {
        let words = nfa.program.len.div_ceil(32);
        let (met, memory) = memory.split_at_mut_checked(words)?;
        let (pending, memory) = memory.split_at_mut_checked(words)?;
        let (state, memory) = memory.split_at_mut_checked(words)?;
        let (trial, memory) = memory.split_at_mut_checked(words)?;
        let mut graph = Graph::new(nfa, met, pending);
        insert(state, nfa.program.anchored);
        Some(Walk {
            live: Live::new(nfa, &mut graph, memory, words),
            behind: graph.reader.first_context(),
            trial_behind: 0,
            graph,
            state,
            trial,
        })
    }

    fn mismatch(&mut self, haystack: &[u8]) -> Option<Mismatch> {
        let alphabet = self.graph.reader.alphabet;
        let mut at = 0;
        let found = loop {
            let Some(&byte) = haystack.get(at) else {
                break Found::End;
            };
            let (symbol, len) = match decode(haystack, at) {
                (code, len @ 2..) if alphabet.utf8 || alphabet.chars => (Symbol::Char(code), len),
                _ => (Symbol::Byte(byte), 1),
            };
            if self.try_text(haystack, at..at + len) < at + len {
                break Found::Symbol(symbol);
            }
            mem::swap(&mut self.state, &mut self.trial);
            (self.behind, at) = (self.trial_behind, at + len);
        };
        (found != Found::End || !self.may_end()).then(|| Mismatch {
            offset: at,
            found,
            expected: self.expected(),
        })
    }

    /// Whether the good prefix is a match.
    pub fn may_end(&mut self) -> bool {
        self.graph.start(self.state);
        let end = self.graph.end();
        self.graph.follow(self.behind, end, &mut |_| {})
    }

    /// Whether a symbol of `class` may come next.
    pub fn try_class(&mut self, class: usize) -> bool {
        self.begin_trial();
        self.step(class)
    }

    /// How far the `range` of `text` may come next.
    pub fn try_text(&mut self, text: &[u8], mut range: Range<usize>) -> usize {
        self.begin_trial();
        while !range.is_empty() {
            let (class, len) = self.graph.read(text, range.start);
            if !self.step(class) {
                break;
            }
            range.start += len;
        }
        range.start
    }

    fn begin_trial(&mut self) {
        copy(self.trial, self.state);
        self.trial_behind = self.behind;
    }

    /// Takes a symbol on trial, and gives whether a match is still possible.
    fn step(&mut self, class: usize) -> bool {
        let (behind, mut possible) = (self.trial_behind, false);
        self.trial_behind = self.graph.reader.after(behind, class);
        self.graph.start(self.trial);
        self.trial.fill(0);
        self.graph.follow(behind, class, &mut |next| {
            if self.live.has(self.trial_behind, next) {
                insert(self.trial, next);
                possible = true;
            }
        });
        possible
    }
}
