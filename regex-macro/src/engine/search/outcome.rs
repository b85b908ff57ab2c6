//! Who asks for a search, and how it ends.

use core::cell::Cell;

use crate::engine::data::Span;
use crate::engine::tuning::KEPT_SCANS;
use crate::scan::Hits;

/// The latest hits of a pattern's first scans in one haystack.
pub type Kept = [Hits; KEPT_SCANS];

/// Who asks for a search.
#[derive(Clone, Copy)]
pub enum Caller<'a> {
    /// No search follows, so this one runs to its end.
    Alone,
    /// The same, and any match will do. Its span only has to start no later than the leftmost.
    Any,
    /// An iterator, whose search may pause. Each of its searches leaves the next the hits that it did
    /// not need.
    Iterator(&'a Cell<Kept>),
}

impl Caller<'_> {
    #[inline(always)]
    pub(crate) fn is_alone(self) -> bool {
        matches!(self, Caller::Alone | Caller::Any)
    }

    #[inline(always)]
    pub(crate) fn takes_any(self) -> bool {
        matches!(self, Caller::Any)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    Match(Span),
    NoMatch,
    /// The policy has stopped it. Another can take it up.
    Paused(Pause),
}

#[derive(Clone, Copy, Debug)]
pub struct Pause {
    /// No match starts before this.
    pub at: usize,
    /// Whether attempts have come to cost too much.
    pub stuck: bool,
}

impl Pause {
    #[inline(always)]
    pub fn at(at: usize) -> Pause {
        Pause { at, stuck: false }
    }
}

/// An outcome in two words, which a function returns in registers. The second is the end of a match,
/// or one of three numbers that are too large to be that.
#[derive(Clone, Copy)]
pub struct Found(usize, usize);

const NO_MATCH: usize = usize::MAX;
const PAUSED: usize = usize::MAX - 1;
const STUCK: usize = usize::MAX - 2;

impl Found {
    #[inline(always)]
    pub fn new(span: Option<Span>) -> Found {
        match span {
            Some(Span { start, end }) => Found(start, end),
            None => Found(0, NO_MATCH),
        }
    }

    #[inline(always)]
    pub fn span(self) -> Option<Span> {
        let Found(start, end) = self;
        if end < STUCK {
            Some(Span { start, end })
        } else {
            None
        }
    }

    #[inline(always)]
    pub(crate) fn pause(self) -> Option<Pause> {
        match self {
            Found(at, end @ (PAUSED | STUCK)) => Some(Pause {
                at,
                stuck: end == STUCK,
            }),
            _ => None,
        }
    }
}

impl From<Outcome> for Found {
    #[inline(always)]
    fn from(outcome: Outcome) -> Found {
        match outcome {
            Outcome::Match(span) => Found::new(Some(span)),
            Outcome::NoMatch => Found::new(None),
            Outcome::Paused(Pause { at, stuck }) => Found(at, if stuck { STUCK } else { PAUSED }),
        }
    }
}
