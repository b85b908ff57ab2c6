//! Every threshold of the run time. None of them changes an answer.
//!
//! Work is counted in *units*. One is about what the lazy DFA takes for a byte, which is also what
//! the regex crate takes. A name in brackets is a benchmark row that needs the shortcut.

use crate::target::{SMALL, TIGHT_FLASH};

/// What a failed attempt costs beside its reading. Most of it is a mispredicted branch.
pub const ATTEMPT_COST: usize = 3;

/// What a scan's hit costs. (`hunt`: lines of near misses)
pub const SCAN_COST: usize = 12;

/// How many units failed attempts may get ahead of the search before it follows all starts at once.
/// (`kinds/class/row-of-words`)
pub const GRACE: usize = 48;

/// What such a pass costs beside its reading. Once failed backtracking has cost [`GRACE`] more than
/// passes would have, a search makes no more attempts. (`hunt`: rules for user agents on source code)
pub const PASS_COST: usize = 24;

/// Where only the simulation is left to take over, attempts may cost this many times more, as a
/// power of two, and get this far ahead. (`cliff/few-live-states`)
pub const PATIENCE: u32 = 5;
pub const PATIENT_GRACE: usize = 256;

/// The most scans that a search uses. Each takes stack.
pub const SCANS: usize = if TIGHT_FLASH { 2 } else { 4 };

/// The scans whose hits are kept, so that one call serves all those of a vector.
pub const KEPT_SCANS: usize = if TIGHT_FLASH { 0 } else { 1 };

/// A scan is worth asking if it skips this many bytes a hit. If the pattern has others, they are
/// tried once it skips fewer than the second number. (`cliff/needle-common-here`)
pub const LEAST_GAP: usize = 6;
pub const GOOD_GAP: usize = 200;

/// With this little left, a machine tries each position sooner than a weak scan would start.
/// (`compare` on the corpora: short lines that mostly match)
pub const FEW_STARTS: usize = 32;

/// How many hits too close together show that a scan is no good for the text.
pub const CLOSE_HITS: usize = 8;

/// Such a scan is then not asked for this many positions, for each byte by which its hits go on falling
/// short. (`hunt`: texts of near misses)
pub const REST: usize = 64;

/// On a haystack this short, asking every rare scan costs less than a hard attempt. (`cliff/two-gaps`)
pub const LINE: usize = 512;

/// With this little left, a table or the lazy DFA reads to the end with no further scan.
/// (`hunt`: lines of a log)
pub const SHORT_REST: usize = 128;

/// If a pass over all starts handed back too soon, the next goes on this much longer than twice as
/// long, up to the second number. (`kinds/class/row-of-words`)
pub const STRETCH: usize = 32;
pub const LONGEST_STRETCH: usize = 8192;

/// Reading this far past a match is never held against a search.
pub const FREE_READING: usize = 256;

/// The searches of an iterator are simulated once they have read this many bytes in vain, and the
/// haystack this many times over. That is some twenty times slower for each byte, but linear.
pub const TOLERATED_BYTES: u32 = 1 << 19;
pub const TOLERATED_PASSES: u64 = 8;

/// The 32-bit words that hold an iterator's doomed threads, and how many winning ones it keeps.
pub const DOOMED_WORDS: usize = if SMALL { 8 } else { 32 };
pub const WINNERS: usize = if SMALL { 4 } else { 16 };

/// The look-aheads whose last groups an iterator keeps, and the slots of each.
pub const KEPT_LOOK_AHEADS: usize = if SMALL { 1 } else { 2 };
pub const KEPT_SLOTS: usize = 8;

/// The bytes in which a derived lexer keeps the memos of its modes. With them it has 128 bytes on 64
/// bits, which is the most that is moved without a call. (`others`, two modes)
pub const NOTE_BYTES: usize = 80;

/// Most runs inside a token are shorter than this.
pub const USUAL_TOKEN: usize = 16;

/// Simulating a symbol costs about as much as backtracking over this many.
pub const SIMULATION_COST: usize = 32;

/// The most slots that a thread of the simulation carries in one run.
pub const SLOTS_PER_RUN: usize = if SMALL { 8 } else { 16 };

/// The units for a choice that backtracking takes back.
pub const RETRY_COST: usize = 6;

/// A run is read with vectors, so this many of its bytes cost one unit. Each byte of a character
/// after its first costs the second number, if it is decoded.
pub const RUN_BYTES: usize = 4;
pub const WIDE_COST: usize = 3;

/// The choices that backtracking has room for before it asks for the pattern's working memory.
pub const FEW_CHOICES: usize = if SMALL { 12 } else { 20 };

/// The units that backtracking may spend without getting further, those that each byte of progress
/// pays for, and those for going back over two bytes, as `^.*` does before a rare word:
/// where the lazy DFA can take over, and where only the simulation can.
pub const FUEL: [usize; 3] = [80, 2, 1];
pub const AMPLE_FUEL: [usize; 3] = [8000, 32, 64];

/// `chunked` starts an ordinary search for this many new bytes, each of which pays for reading so
/// many undecided ones again.
pub const WORTH_SEARCHING: usize = 16;
pub const REREADING: usize = 24;

/// The bytes in which `chunked` keeps the threads of its simulation between chunks.
pub const SAVED_BYTES: usize = if SMALL { 384 } else { 2048 };

/// A set's table reads with no scan if that hits more often than once in so many bytes.
pub const DENSE_HITS: usize = 48;

/// A set looks for an early match in at most so many bytes of a long haystack, and in at most this
/// share of it. (`hunt`: `is_match` of sets)
pub const EARLY_BYTES: usize = 4096;
pub const EARLY_SHARE: usize = 16;

/// The bytes that a branch-free table reads between two checks for the dead state.
pub const BLIND_STRETCH: usize = 64;

/// Those of the lazy DFA, which needs `std`.
#[cfg(feature = "std")]
pub mod lazy {
    /// The bytes that a pass reads between two chances to hand back, at first.
    pub const GLANCE: usize = 16;

    /// The bytes after a non-ASCII character that are read as if more would follow.
    pub const WIDE_STRETCH: usize = 48;

    /// A cache's cells for rows and its words for keys, the slots of its index of states, and those of
    /// its directory of automata.
    pub const CELLS: usize = 1 << 18;
    pub const KEY_WORDS: usize = 1 << 18;
    pub const INDEX_SLOTS: usize = 1 << 15;
    pub const DIRECTORY_SLOTS: usize = 1 << 9;

    /// A lazy DFA may learn this many edges at once, and one more for each so many bytes that it reads.
    /// With more states than that it is slower than patient attempts.
    pub const FREE_EDGES: usize = 16_384;
    pub const BYTES_PER_EDGE: usize = 16;

    /// How often a search yields to a thread that is adding to a cache, and how often it starts again
    /// because one has emptied it, before it goes on without.
    pub const WAITS: usize = 64;
    pub const RESTARTS: usize = 2;
}
