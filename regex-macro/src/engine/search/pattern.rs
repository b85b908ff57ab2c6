//! A pattern as the constants that the shared searches read.

use super::memo::Memo;
use super::scan::Scan;
use crate::engine::attempt::{Goal, Spent};
use crate::engine::data::{Attempt, Machine, Nfa, Slot, Span};
use crate::engine::linear::{Pass, Proofs, Query};
use crate::target::CACHES;

/// How to find the leftmost match.
pub struct Pattern {
    pub nfa: &'static Nfa,
    /// The node for a match at the start.
    pub root: usize,
    /// Makes the attempts. Without it, or where it cannot tell, they backtrack.
    pub machine: Option<Machine>,
    /// Whether it may be unable to tell. If not, a loop of the pattern's own has no code for that.
    pub partial: bool,
    /// Takes over where the machine alone would not do, or would not stay linear.
    pub fallback: Option<&'static Fallback>,
    /// When the lazy DFA runs it, on a target that has one.
    pub lazy: Lazy,
    /// Whether every match starts at 0.
    pub anchored: bool,
    /// The fewest bytes in a match.
    pub min_len: usize,
    /// Nonzero for each byte that a match can start with. (`kinds/class/upper`)
    pub first: &'static [u8; 256],
    /// Each rules out positions by itself. The first is likely to be the quickest.
    pub scans: &'static [Scan],
    /// Whether no match starts inside what a failed attempt of the machine read. (`lost/rare-last-byte`)
    pub resumable: bool,
    /// The pattern starts by repeating a class with no limit, which has every byte but these `Stops`.
    /// (`kinds/inner/after-word`)
    pub opening_run: Option<[u8; 8]>,
    /// A machine checks several bytes at once, and fails where they start if some are missing. It
    /// asks for at most this many after the one that it says it reached.
    pub peeks: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lazy {
    Never,
    /// Once attempts have cost too much.
    Later,
    /// Also in place of backtracking, where that has no groups or start to find.
    First,
}

/// Every byte, and every byte that a character can start with.
pub static ANY_BYTE: [u8; 256] = [1; 256];
pub static ANY_START: [u8; 256] = {
    let (mut table, mut byte) = ([1; 256], 0x80);
    while byte < 0xC0 {
        (table[byte], byte) = (0, byte + 1);
    }
    table
};

impl Pattern {
    #[inline(always)]
    pub(crate) fn can_attempt(&self) -> bool {
        self.machine.is_some() || self.nfa.can_backtrack()
    }

    #[inline(always)]
    pub(crate) fn has_lazy_dfa(&self) -> bool {
        CACHES != 0 && self.lazy != Lazy::Never
    }
}

/// The interpreters. A pattern that needs none of them does not name this, and so links none.
pub struct Fallback {
    pub(super) backtrack: fn(&Nfa, &[u8], &Goal, &mut [Slot], &mut Spent) -> Attempt,
    pub(super) simulate: fn(&Query<'_>, Option<&mut Proofs>) -> (Pass, usize),
    pub(super) retrace: fn(&Pattern, &[u8], Span, &mut [Slot], &mut Memo) -> bool,
}

/// How to find the groups of that match.
pub struct Groups {
    pub pattern: &'static Pattern,
    /// Whether any slot has to be recorded on the way.
    pub recorded: bool,
    /// Makes an attempt that records them. Without it, the program does.
    pub tagged: Option<Machine>,
    pub derived: &'static [Derived],
    pub nested: Option<&'static LookArounds>,
    /// How many bytes before a position its context depends on.
    pub history: usize,
}

/// A slot, the slot that it is computed from, and the distance between them.
pub type Derived = (usize, usize, isize);

/// The look-arounds with groups, outer ones first, and the code for them, which others do not link.
#[expect(
    clippy::type_complexity,
    reason = "it is the signature of one function"
)]
pub struct LookArounds {
    pub all: &'static [Nested],
    pub(crate) fill: fn(&Nfa, &[Nested], &[u8], &mut [Slot], &mut Memo) -> usize,
}

/// A look-around with groups. Passing it records only the position, in the first of its slots.
pub struct Nested {
    pub slots: core::ops::Range<usize>,
    /// The node for its body.
    pub root: usize,
    /// The most bytes that it looks behind. A look-ahead has none.
    pub behind: Option<usize>,
}
