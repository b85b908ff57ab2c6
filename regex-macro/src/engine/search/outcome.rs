//! Who asks for a search, and how it ends.

use crate::engine::data::Span;
use crate::engine::tuning::KEPT_SCANS;
use crate::scan::Hits;

/// The latest hits of a pattern's first scans in one haystack.
pub(crate) type Kept = [Hits; KEPT_SCANS];
pub(crate) const NO_HITS: Kept = [Hits::NONE; KEPT_SCANS];

/// Who asks for a search. An iterator's may pause, and any other runs to its end.
pub struct Caller {
    /// Whether no search follows this one.
    pub(crate) alone: bool,
    /// Whether any match will do. Its span then only has to start no later than the leftmost.
    pub(crate) earliest: bool,
    /// The hits that its last search did not need.
    pub(crate) kept: Kept,
}

impl Caller {
    #[inline(always)]
    pub(crate) fn iterator(kept: Kept) -> Caller {
        Caller {
            alone: false,
            earliest: false,
            kept,
        }
    }

    #[inline(always)]
    pub fn alone() -> Caller {
        Caller {
            alone: true,
            ..Caller::iterator(NO_HITS)
        }
    }

    #[inline(always)]
    pub fn any() -> Caller {
        Caller {
            earliest: true,
            ..Caller::alone()
        }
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
