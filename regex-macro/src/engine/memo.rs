//! What one search of a haystack tells the next, so that finding all matches stays linear.
//!
//! A search may read far past the match that it settles for, and the next may read the same again.
//! Once that shows, the searches become *careful*: they are simulated, and hand on what that
//! reading proved. The threads that outlived the match are *doomed*, so a later thread that meets
//! one can be dropped. A thread that waited long for a look-ahead and won is *blessed*, so a later
//! thread that meets it has won too.

use core::num::NonZeroU32;

use super::candidates::Choice;
use super::nfa::Nfa;
use super::portable::{Node, in_row};

/// Reading this far past a match is never held against a search.
pub(super) const FREE_READING: usize = 256;

/// Searches become careful once they have read this many bytes in vain, and the haystack this many
/// times over. A careful search is some twenty times slower for each byte.
const TOLERATED_BYTES: u64 = 1 << 19;
const TOLERATED_PASSES: u64 = 8;

/// The words that hold the doomed nodes.
const DOOMED_WORDS: usize = 32;

/// The most blessed threads.
const BLESSED: usize = if cfg!(target_os = "none") { 4 } else { 16 };

/// What the searches of one haystack have learnt.
#[derive(Clone, Copy, Debug)]
pub struct Memo {
    wasted: u64,
    /// Searches that start before this are careful.
    pub(super) frontier: usize,
    pub(super) choice: Choice,
    /// A position and its context, since an unbounded look-behind cannot start afresh cheaply.
    context: [usize; 2],
    pub(super) proofs: Option<Proofs>,
}

impl Memo {
    /// One that knows nothing yet.
    #[inline(always)]
    #[expect(
        clippy::new_without_default,
        reason = "generated code has no prelude to find that in"
    )]
    pub fn new() -> Memo {
        Memo {
            wasted: 0,
            frontier: 0,
            choice: Choice::FIRST,
            context: [0; 2],
            proofs: None,
        }
    }

    /// Runs `search` on a copy, which then replaces this one. A memo lies in an iterator beside the
    /// engine, and once its address has escaped the optimiser no longer knows which engine that is.
    #[inline(always)]
    pub(crate) fn lend<T>(&mut self, search: impl FnOnce(&mut Memo) -> T) -> T {
        let mut copy = Memo::new();
        copy.take_over(self);
        let result = search(&mut copy);
        self.take_over(&copy);
        result
    }

    /// Copies `other`. The proofs are large and seldom there, and once there they stay.
    #[inline(always)]
    fn take_over(&mut self, other: &Memo) {
        (self.wasted, self.frontier) = (other.wasted, other.frontier);
        (self.choice, self.context) = (other.choice, other.context);
        if other.proofs.is_some() {
            self.proofs = other.proofs;
        }
    }

    /// Notes that a search which settled for a match that ends at `end` had read up to `reached`.
    #[inline(always)]
    pub(super) fn note(&mut self, haystack: &[u8], end: usize, reached: usize) {
        if reached.saturating_sub(end) > FREE_READING {
            self.waste(haystack.len(), end, reached);
        }
    }

    #[cold]
    fn waste(&mut self, len: usize, end: usize, reached: usize) {
        self.wasted = self.wasted.saturating_add((reached - end) as u64);
        if self.wasted > TOLERATED_BYTES && self.wasted / TOLERATED_PASSES > len as u64 {
            self.frontier = self.frontier.max(reached);
        }
    }

    /// The context at `at`, which must be [aligned](super::nfa::Symbols::align).
    pub(super) fn context(&mut self, nfa: &Nfa, haystack: &[u8], at: usize) -> usize {
        if nfa.symbols.alphabet.contexts.is_empty() {
            return nfa.symbols.context(haystack, at);
        } else if self.context[0] > at {
            return nfa.reader().replay(haystack, [0, 0], at);
        }
        self.context = [at, nfa.reader().replay(haystack, self.context, at)];
        self.context[1]
    }

    /// Lets go of all before `at`, which `moved` then renumbers along with every later position.
    pub(super) fn rebase(
        &mut self,
        nfa: &Nfa,
        haystack: &[u8],
        at: usize,
        moved: impl Fn(usize) -> usize,
    ) {
        self.context(nfa, haystack, at);
        self.context[0] = moved(self.context[0].max(at));
        self.frontier = moved(self.frontier.max(at));
        if let Some(proofs) = &mut self.proofs {
            proofs.doomed.rebase(at, &moved);
            proofs.blessed.advance(nfa, haystack, at);
            proofs.blessed.renumber(moved);
        }
    }
}

/// What careful searches have proved.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Proofs {
    pub doomed: Doomed,
    pub blessed: Blessed,
}

/// Threads that can never match.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Doomed {
    /// Where they stand.
    pub at: usize,
    /// A bit for each node. Of a program with too many for that, a list of nodes on cycles, which
    /// are the only ones that can live long.
    words: [u32; DOOMED_WORDS],
}

impl Doomed {
    pub fn new(nfa: &Nfa, at: usize, nodes: impl Iterator<Item = usize>) -> Doomed {
        let (mut words, mut listed) = ([0; DOOMED_WORDS], 0);
        for node in nodes {
            if nfa.program.len <= 32 * DOOMED_WORDS {
                words[node / 32 % DOOMED_WORDS] |= 1 << (node % 32);
            } else if nfa
                .cycles
                .iter()
                .any(|&[low, high]| (low..=high).contains(&node))
                && !words.contains(&(node as u32))
                && let Some(place) = words.get_mut(listed)
            {
                (*place, listed) = (node as u32, listed + 1);
            }
        }
        Doomed { at, words }
    }

    /// Forgets them if they stand before `floor`, and renumbers their position.
    pub fn rebase(&mut self, floor: usize, moved: impl Fn(usize) -> usize) {
        if self.at < floor {
            self.words = [0; DOOMED_WORDS];
        }
        self.at = moved(self.at);
    }

    /// Shows `visit` each doomed node, until it gives `None`.
    pub fn each(&self, nfa: &Nfa, mut visit: impl FnMut(usize) -> Option<()>) -> Option<()> {
        for (index, mut word) in self.words.into_iter().enumerate() {
            if nfa.program.len > 32 * DOOMED_WORDS && word != 0 {
                visit(word as usize)?;
                continue;
            }
            while word != 0 {
                visit(32 * index + word.trailing_zeros() as usize)?;
                word &= word - 1;
            }
        }
        Some(())
    }
}

/// A thread past the end of its match, on its way to the node that accepts for `pattern`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tail {
    at: usize,
    node: NonZeroU32,
    behind: u16,
    pattern: u16,
}

/// The latest blessed threads, newest first.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Blessed([Option<Tail>; BLESSED]);

impl Blessed {
    pub fn add(&mut self, mut carried: Option<Tail>) {
        for place in &mut self.0 {
            carried = carried.and_then(|tail| place.replace(tail));
        }
    }

    /// Moves on those that stand before `to`.
    pub fn advance(&mut self, nfa: &Nfa, haystack: &[u8], to: usize) {
        for place in &mut self.0 {
            while let Some(tail) = place.filter(|tail| tail.at < to) {
                *place = tail.step(nfa, haystack);
            }
        }
    }

    /// The pattern that a thread at `node` and `at` is sure to accept for.
    pub fn pattern(&self, node: usize, at: usize) -> Option<usize> {
        let mut tails = self.0.iter().flatten();
        let tail = tails.find(|tail| (tail.node(), tail.at) == (node, at))?;
        Some(tail.pattern.into())
    }

    pub fn renumber(&mut self, moved: impl Fn(usize) -> usize) {
        for tail in self.0.iter_mut().flatten() {
            tail.at = moved(tail.at);
        }
    }
}

impl Tail {
    /// None at node 0, which accepts, or if a number is too large to keep.
    pub fn new(node: usize, at: usize, behind: usize, pattern: usize) -> Option<Tail> {
        Some(Tail {
            at,
            node: NonZeroU32::new(node.try_into().ok()?)?,
            behind: behind.try_into().ok()?,
            pattern: pattern.try_into().ok()?,
        })
    }

    fn node(self) -> usize {
        self.node.get() as usize
    }

    /// The thread after one symbol, unless it has accepted. Its choices exclude each other, and
    /// none is nested in the first branch of another.
    #[inline(never)]
    fn step(self, nfa: &Nfa, haystack: &[u8]) -> Option<Tail> {
        let reader = nfa.reader();
        let (program, (class, len)) = (&nfa.program, nfa.symbols.read(haystack, self.at));
        let (mut node, mut other) = (self.node(), None);
        let behind = usize::from(self.behind);
        loop {
            node = match program.node(node) {
                Node::Step(set, next) if in_row(program.sets, reader, set, class) => {
                    let behind = reader.after(behind, class);
                    return Tail::new(next, self.at + len, behind, self.pattern.into());
                }
                Node::Choice(first, second) => {
                    other = Some(second);
                    first
                }
                Node::Look(look, next) if in_row(program.looks, reader, look + behind, class) => {
                    next
                }
                Node::Accept => return None,
                _ => other.take()?,
            };
        }
    }
}
