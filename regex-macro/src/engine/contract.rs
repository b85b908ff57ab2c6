//! The traits between the public types and the code generated for a pattern.
//!
//! Haystacks are bytes here. Callers promise that `start <= haystack.len()` and, for a pattern
//! compiled for `str`, that the haystack is valid UTF-8 and `start` is a character boundary.
//! A broken promise can give a wrong answer, but nothing worse.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::memo::{FREE_READING, Memo};
use super::pattern::Groups;
use super::tokens::Lexer;

/// The start and the end of a match or of a group.
pub type Span = [usize; 2];

/// A span, or an end of [`UNSET`] for none. Unlike an `Option`, it is returned in registers.
pub type Bounds = (usize, usize);

/// Both ends of a group that took no part in the match.
pub const UNSET: usize = usize::MAX;

/// Whether a stream has a match, once no further input can change that.
pub type Verdict = Option<bool>;

/// What a machine finds at one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// Where the match ends, or [`UNSET`].
    pub end: usize,
    /// How far the machine read.
    pub reached: usize,
}

impl Attempt {
    /// The machine cannot tell: it left its explored states, or ran out of fuel or of room.
    pub const UNKNOWN: Attempt = Attempt {
        end: UNSET,
        reached: UNSET,
    };

    /// The span of the match, if the attempt at `start` found one.
    #[inline(always)]
    pub fn span(self, start: usize) -> Option<Span> {
        if self.end == UNSET {
            None
        } else {
            Some([start, self.end])
        }
    }

    /// Whether it found a match, and read so little past it that a [`Memo`] need not know.
    #[inline(always)]
    pub(super) fn is_plain(self) -> bool {
        self.end != UNSET && self.reached.wrapping_sub(self.end) <= FREE_READING
    }

    /// The span of an attempt at 0 that took the whole haystack.
    #[inline(always)]
    pub fn whole(self, haystack: &[u8]) -> Option<Span> {
        if self.end == haystack.len() {
            Some([0, self.end])
        } else {
            None
        }
    }
}

/// Attempts a match in a haystack at a position. If the flag is set, it may stop at any match.
/// The slots take the groups, or the index of a set's pattern, and only on a match.
pub type Machine = fn(&[u8], usize, bool, &mut [usize]) -> Attempt;

/// What is known about a pattern without searching.
#[derive(Debug)]
pub struct Info {
    /// The pattern as written.
    pub pattern: &'static str,
    /// The name of each group, group 0 included.
    pub names: &'static [Option<&'static str>],
    /// How many groups take part in every match, group 0 included, if that never varies.
    pub static_len: Option<usize>,
    /// The words of state that a stream needs.
    pub stream_words: usize,
}

/// The searches that few programs make through a table of patterns. They share one method, since
/// each would cost every pattern there some 150 bytes. A caller that names its pattern links one.
pub enum Ask<'a> {
    /// The earliest end of a match that starts at or after a position.
    Shortest(usize),
    /// The end of the preferred match that starts at 0.
    Prefix,
    /// The end of the haystack, if all of it is in the language.
    Whole,
    /// The same, and the groups of the preferred such match.
    WholeGroups(&'a mut [Span]),
    /// Feeds the haystack to the stream with that state, and then the end of input if the flag is
    /// set. Gives the [`Verdict`] as 0 or 1.
    Feed(&'a mut [u32], bool),
}

/// The searches of one pattern.
///
/// Methods that take `groups` expect one span for each group or more, all [`UNSET`], and leave
/// them so if there is no match. One [`Memo`] serves the searches of one haystack, left to right.
pub trait Engine: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Facts about the pattern, and the pattern as data. A method for each would cost every pattern
    /// in a table 80 bytes more.
    fn data(&self) -> (&'static Info, &'static Groups);
    /// Whether a match starts at or after `start`.
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool;
    /// The leftmost preferred match at or after `start`.
    fn find_at(&self, haystack: &[u8], start: usize, memo: &mut Memo) -> Bounds;
    /// Writes the groups of the match that `find_at` gives.
    fn captures_at(
        &self,
        haystack: &[u8],
        start: usize,
        groups: &mut [Span],
        memo: &mut Memo,
    ) -> bool;
    /// Any other search.
    fn ask(&self, haystack: &[u8], ask: Ask<'_>) -> Option<usize>;
}

/// An engine with room for the state of a stream.
pub trait Streaming: Engine {
    /// The room.
    type State: Copy + AsMut<[u32]> + Send + Sync;
    /// All zeros.
    const START: Self::State;
}

/// The searches of a set of patterns.
pub trait SetEngine: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The patterns as written.
    fn patterns(&self) -> &'static [&'static str];
    /// Whether a match of some pattern starts at or after `start`.
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool;
    /// Sets bit `i % 32` of `matched[i / 32]` for each pattern `i` that matches at or after `start`.
    fn matches_at(&self, haystack: &[u8], start: usize, matched: &mut [u32]);
    /// The match that the alternation of the patterns would find, and its pattern.
    fn find_at(&self, haystack: &[u8], start: usize, memo: &mut Memo) -> Option<(usize, Span)>;
    /// The first pattern with the longest match that starts at 0, and the end of that match.
    fn longest_prefix(&self, haystack: &[u8]) -> Option<(usize, usize)>;
    /// What `tokens` starts with: the patterns as data, the machine for a token if any, and a memo.
    fn lexer(&self) -> (&'static Lexer, Option<Machine>, Memo);
}
