//! The traits between the public types and the code generated for a pattern.
//!
//! Haystacks are bytes here. Callers promise that `start <= haystack.len()` and, for a pattern
//! compiled for `str`, that the haystack is valid UTF-8 and `start` is a character boundary.
//! A broken promise can give a wrong answer, but nothing worse.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::data::{Group, Machine, Span};
use super::search::{Caller, Found, Groups, Memo, Pause};
use super::sets::Lexer;

/// What is known about a pattern without searching.
#[derive(Debug)]
pub struct Info {
    /// The pattern as written.
    pub pattern: &'static str,
    /// The name of each group, group 0 included.
    pub names: &'static [Option<&'static str>],
    /// How many groups take part in every match, group 0 included, if that never varies.
    pub static_len: Option<usize>,
    /// Whether every match starts at 0, so that there is at most one.
    pub anchored: bool,
    /// The words of state that a stream needs.
    pub stream_words: usize,
}

/// The searches that are seldom made through a table of patterns. They share one method, since
/// each would cost every pattern there some 150 bytes. A caller that names its pattern links one.
pub enum Ask<'a> {
    /// The earliest end of a match that starts at or after a position.
    Shortest(usize),
    /// The end of the preferred match that starts at 0.
    Prefix,
    /// The end of the haystack, if all of it is in the language.
    Whole,
    /// The same, and the groups of the preferred such match.
    WholeGroups(&'a mut [Group]),
    /// Feeds the haystack to the stream with that state, and then the end of input if the flag is
    /// set. Gives whether there is a match as 0 or 1, once no further input can change that.
    Feed(&'a mut [u32], bool),
    /// Takes up an iterator's search that has paused. Gives the end of the match, and writes its span
    /// or its groups. One memo serves the searches of one haystack, left to right.
    Resume(&'a Pause, &'a mut Memo, &'a mut Span),
    ResumeGroups(&'a Pause, &'a mut Memo, &'a mut [Group]),
}

/// The searches of one pattern.
///
/// Methods that take `groups` expect one for each of the pattern's or more, all unset, and leave
/// them so if there is no match.
pub trait Engine: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Facts about the pattern, and the pattern as data. A method for each would cost every pattern
    /// in a table 80 bytes more.
    fn data(&self) -> (&'static Info, &'static Groups);
    /// Whether a match starts at or after `start`.
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool;
    /// The leftmost preferred match at or after `start`.
    fn find_at(&self, haystack: &[u8], start: usize, caller: &mut Caller) -> Found;
    /// The same, whose groups it writes.
    fn captures_at(
        &self,
        haystack: &[u8],
        start: usize,
        groups: &mut [Group],
        caller: &mut Caller,
    ) -> Found;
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
