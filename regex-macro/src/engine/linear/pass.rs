//! What a pass over all starts is asked, and what it answers.

use crate::engine::data::{Nfa, Place, Span};

#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub nfa: &'a Nfa,
    pub root: usize,
    /// Whether only the first position is a start.
    pub anchored: bool,
    /// Whether the first match that is certain will do.
    pub earliest: bool,
    pub haystack: &'a [u8],
    pub from: Place,
    pub limit: Limit,
}

/// When a pass hands back.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    /// Once it has ruled out every start before this,
    pub starts: usize,
    /// or, if it is the lazy DFA's, has read this far.
    #[cfg(feature = "std")]
    pub reading: usize,
}

impl Limit {
    pub const NONE: Limit = Limit::starts(usize::MAX);

    pub const fn starts(starts: usize) -> Limit {
        Limit::new(starts, usize::MAX)
    }

    pub const fn new(starts: usize, _reading: usize) -> Limit {
        Limit {
            starts,
            #[cfg(feature = "std")]
            reading: _reading,
        }
    }
}

impl Query<'_> {
    /// The pass that tells nothing.
    pub fn gave_up(&self) -> Pass {
        Pass {
            idle: self.from.at,
            reached: self.from.at,
            ending: Ending::GaveUp,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Pass {
    /// No thread that started before this is alive here, and none has matched.
    pub idle: usize,
    /// How far it read.
    pub reached: usize,
    pub ending: Ending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The leftmost match. Where any will do, it is from `idle` to the end of the first.
    Match(Span),
    NoMatch,
    /// It has come to the limit.
    HandedBack,
    /// It cannot tell more than `idle`.
    GaveUp,
}
