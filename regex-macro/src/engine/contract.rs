//! The traits between the public types and the code generated for a pattern.
//!
//! Haystacks are bytes here. Callers promise that `start <= haystack.len()` and, for a pattern
//! compiled for `str`, that the haystack is valid UTF-8 and `start` is a character boundary.
//! A broken promise can give a wrong answer, but nothing worse.

use crate::stream::Status;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The start and the end of a match or of a group.
pub type Span = [usize; 2];

/// Where the match at a given start ends, or else how far the machine read.
pub type Attempt = Result<usize, usize>;

/// Both ends of a group that took no part in the match.
pub const UNSET: usize = usize::MAX;

/// What is known about a pattern without searching.
#[derive(Debug)]
pub struct Info {
    /// The pattern as written.
    pub pattern: &'static str,
    /// The name of each group, group 0 included.
    pub names: &'static [Option<&'static str>],
    /// How many groups take part in every match, group 0 included, if that never varies.
    pub static_len: Option<usize>,
}

/// The searches of one pattern.
///
/// Methods that take `groups` expect one span for each group or more, all [`UNSET`], and leave
/// them so if there is no match.
pub trait Engine: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Facts about the pattern.
    fn info(&self) -> &'static Info;
    /// Whether a match starts at or after `start`.
    fn is_match_at(&self, haystack: &[u8], start: usize) -> bool;
    /// The earliest end of a match that starts at or after `start`.
    fn shortest_match_at(&self, haystack: &[u8], start: usize) -> Option<usize>;
    /// The leftmost preferred match at or after `start`.
    fn find_at(&self, haystack: &[u8], start: usize) -> Option<Span>;
    /// Writes the groups of the match that `find_at` gives.
    fn captures_at(&self, haystack: &[u8], start: usize, groups: &mut [Span]) -> bool;
    /// The end of the preferred match that starts at 0.
    fn find_prefix(&self, haystack: &[u8]) -> Option<usize>;
    /// Whether the whole haystack is in the language.
    fn is_full_match(&self, haystack: &[u8]) -> bool;
    /// Writes the groups of the preferred match of the whole haystack.
    fn full_captures(&self, haystack: &[u8], groups: &mut [Span]) -> bool;
    /// The words of state that a stream needs.
    fn stream_words(&self) -> usize;
    /// Feeds `chunk` to the stream with that `state`, and then the end of input if it is the `last`.
    fn feed(&self, state: &mut [u32], chunk: &[u8], last: bool) -> Status;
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
    fn find_at(&self, haystack: &[u8], start: usize) -> Option<(usize, Span)>;
    /// The first pattern with the longest match that starts at 0, and the end of that match.
    fn longest_prefix(&self, haystack: &[u8]) -> Option<(usize, usize)>;
}
