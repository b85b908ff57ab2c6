//! What one simulation of a haystack proves for the next, so that finding all matches stays linear.
//!
//! A search may read far past the match that it settles for, and the next would read the same again.
//! But the threads that outlived that match are *doomed*, so a later thread that meets one can be
//! dropped. And a thread that waited long for a look-ahead and got it is a *winner*, so a later
//! thread that meets it has won too.

use core::num::NonZeroU32;

use crate::engine::checks;
use crate::engine::data::{Nfa, Node, Place, in_row};
use crate::engine::tuning::{DOOMED_WORDS, WINNERS};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Proofs {
    pub doomed: Doomed,
    pub winners: Winners,
}

/// Threads that can never match.
///
/// Lemmas: `OutlivingThreadsAreDoomed`, `DoomedThreadsStayDoomed`, `DoomedThreadsCanBeDropped`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Doomed {
    /// Where they stand.
    pub place: Place,
    /// A bit for each of the program's `lasting` nodes. No other thread can live long.
    pub words: [u32; DOOMED_WORDS],
}

impl Doomed {
    pub fn at(place: Place) -> Doomed {
        Doomed {
            place,
            words: [0; DOOMED_WORDS],
        }
    }

    fn bit(nfa: &Nfa, node: usize) -> Option<usize> {
        let mut before = 0;
        for &(first, len) in nfa.lasting {
            if node.wrapping_sub(first) < len {
                return Some(before + node - first);
            }
            before += len;
        }
        None
    }

    /// Adds a thread, if it has a bit.
    pub fn add(&mut self, nfa: &Nfa, node: usize) {
        if let Some(bit) = Doomed::bit(nfa, node)
            && let Some(word) = self.words.get_mut(bit / 32)
        {
            *word |= 1 << (bit % 32);
        }
    }

    fn is_set(&self, bit: usize) -> bool {
        self.words
            .get(bit / 32)
            .is_some_and(|word| word >> (bit % 32) & 1 != 0)
    }

    pub fn has(&self, nfa: &Nfa, node: usize) -> bool {
        Doomed::bit(nfa, node).is_some_and(|bit| self.is_set(bit))
    }

    /// Whether these may stand inside the character that `other` has read. They come from a search that
    /// started there, and must not take the place of `other` before they have joined it.
    pub fn is_just_before(&self, other: &Doomed) -> bool {
        (1..4).contains(&other.place.at.wrapping_sub(self.place.at))
    }

    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub fn nodes(&self, nfa: &Nfa) -> impl Iterator<Item = usize> {
        let nodes = nfa
            .lasting
            .iter()
            .flat_map(|&(first, len)| first..first + len);
        (0..32 * DOOMED_WORDS)
            .zip(nodes)
            .filter_map(|(bit, node)| self.is_set(bit).then_some(node))
    }

    /// Forgets them if they stand before `floor`. The haystack then loses its first `dropped` bytes.
    pub fn rebase(&mut self, floor: usize, dropped: usize) {
        match self.place.at < floor {
            true => *self = Doomed::default(),
            false => self.place.at -= dropped,
        }
    }
}

/// A thread past the end of its match, on its way to the node that accepts for `pattern`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tail {
    at: usize,
    node: NonZeroU32,
    behind: u16,
    pattern: u16,
}

/// The latest winners, newest first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Winners(pub [Option<Tail>; WINNERS]);

impl Winners {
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

    /// The haystack loses its first `dropped` bytes, which all have been moved past.
    pub fn rebase(&mut self, dropped: usize) {
        for tail in self.0.iter_mut().flatten() {
            tail.at = tail.at.saturating_sub(dropped);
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

    /// Its position, node, context and pattern.
    pub fn parts(self) -> [usize; 4] {
        [
            self.at,
            self.node(),
            self.behind.into(),
            self.pattern.into(),
        ]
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
        checks::count(1);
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
