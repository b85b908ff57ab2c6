//! Why a well-formed pattern is refused.

use core::fmt;

/// The most terms that a pattern may have once its counted repeats are written out.
pub const MAX_EXPANDED: usize = 1 << 20;

/// The most stack that a simulation may need on a 64-bit target, in bytes.
pub const MAX_STACK: usize = 1280 << 10;

/// A limit that was passed, or a formula that is surely a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// More than `MAX_EXPANDED` terms.
    Expanded,
    /// A simulation would need this many bytes of stack, more than `MAX_STACK`.
    Stack(usize),
    /// Exploration passed its budget, and no simulation can stand in for it.
    Work,
    /// A Boolean combination with an empty language.
    Empty,
    /// A look-behind holds a look-ahead of more than one symbol, or an atomic group.
    AheadInBehind,
    /// The look-behinds have too many states.
    Behind,
    /// The look-aheads and atomic groups have too many states.
    Ahead,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Expanded => write!(
                f,
                "pattern is too large: with its counted repeats written out, it passes the \
                 expanded size limit of {MAX_EXPANDED} terms\n\
                 help: lower the counts, or use `*` or `+` and check the length of the match"
            ),
            Error::Stack(bytes) => write!(
                f,
                "pattern is too ambiguous: matching could need {} KiB of stack, past the \
                 simulation stack limit of {} KiB\n\
                 help: lower the counts of its repeats, or split it into several patterns",
                bytes.div_ceil(1024),
                MAX_STACK / 1024
            ),
            Error::Work => f.write_str(
                "too many states: exploring these patterns together passes the work limit\n\
                 help: lower the counts of their repeats, or test the operands one by one",
            ),
            Error::AheadInBehind => f.write_str(
                "a look-behind cannot hold an atomic group, or a look-ahead of more than one \
                 character\n\
                 help: move it out, as in `(?<=a)(?=bc)` for `(?<=a(?=bc))`, or write `(?:...)` \
                 for `(?>...)`",
            ),
            Error::Behind => f.write_str(
                "look-behind has too many states: it would have to remember too much of the text\n\
                 help: lower the counts inside it, or match that text and put the rest in a \
                 group, as in `a.{20}(b)` for `(?<=a.{20})b`",
            ),
            Error::Ahead => f.write_str(
                "look-ahead or atomic group has too many states: too many can be undecided at once\n\
                 help: lower the counts inside and after it, move it out of any repeat, or test it \
                 with a pattern of its own",
            ),
            Error::Empty => f.write_str(
                "this combination can match nothing\n\
                 help: each operand describes the whole matched span; write \".*a.*\" for \
                 \"contains a\"",
            ),
        }
    }
}

impl core::error::Error for Error {}
