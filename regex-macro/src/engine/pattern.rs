//! A pattern as the constants that the shared searches read.

use super::candidates::Scan;
use super::contract::Machine;
use super::fallback::Fallback;
use super::nfa::Nfa;
use super::table::Narrow;

/// How to find the leftmost match.
pub struct Pattern {
    pub nfa: &'static Nfa,
    /// The node for a match at the start.
    pub root: usize,
    /// Makes the attempts. Without it, or where it cannot tell, they go depth first.
    pub machine: Option<Machine>,
    /// Takes over where attempts alone would not do, or would not stay linear.
    pub fallback: Option<&'static Fallback>,
    /// Whether there are to be no attempts: the simulation follows all starts at once.
    pub simulated: bool,
    /// Whether every match starts at 0.
    pub anchored: bool,
    /// The fewest bytes in a match.
    pub min_len: usize,
    /// Nonzero for each byte that a match can start with.
    pub first: &'static [u8; 256],
    /// Each rules out positions by itself. The first is likely to be the quickest.
    pub scans: &'static [Scan],
    /// Whether an attempt costs so much that all scans are asked before the first.
    pub gated: bool,
    /// Whether no match starts inside what a failed attempt read.
    pub resumable: bool,
    /// The pattern starts by repeating a class, which has every byte but these `Stops`.
    pub opening_run: Option<[u8; 8]>,
    /// The most symbols of that run, or 0 if it has no limit. An attempt that fails on one of its
    /// bytes would then also fail on the next.
    pub opening_len: u16,
    /// How many positions failed attempts may get ahead of the search before a cache is worth filling.
    pub grace: u16,
    /// How many times over they may read the haystack without getting ahead, as a power of two.
    pub patience: u8,
    /// A machine checks several bytes at once, and fails where they start if some are missing. It
    /// asks for at most this many after the one that it says it reached.
    pub peeks: u8,
    /// Tells in one pass whether there is a match.
    pub sweep: Option<&'static Narrow>,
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
    /// Whether it has a machine, or a program that can be run depth first.
    pub(super) fn can_attempt(&self) -> bool {
        self.machine.is_some() || self.nfa.program.fields == 4
    }
}

/// How to find the groups of that match.
pub struct Groups {
    pub pattern: &'static Pattern,
    /// Whether any slot has to be recorded on the way.
    pub recorded: bool,
    /// Makes an attempt that records them. Without it, the program does.
    pub tagged: Option<Machine>,
    pub derived: &'static [Derived],
    /// Outer ones first.
    pub nested: &'static [Nested],
    /// How many bytes before a match a search may look at.
    pub history: usize,
}

/// A slot, the slot that it is computed from, and the distance between them.
pub type Derived = (usize, usize, isize);

/// A look-around with groups. Passing it records only the position, in the first of its slots.
pub struct Nested {
    /// Where its slots start and end.
    pub slots: [usize; 2],
    /// The node for its body.
    pub root: usize,
    /// The most bytes that it looks behind. A look-ahead has none.
    pub behind: Option<usize>,
}
