//! Why a well-formed pattern is refused.

use core::fmt;

/// The most terms that a pattern may have once its counted repeats are written out.
pub const MAX_EXPANDED: usize = 1 << 20;

/// The most stack that a simulation may need on a 64-bit target, in bytes.
pub const MAX_STACK: usize = 1 << 20;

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
            Error::Empty => f.write_str(
                "this combination can match nothing\n\
                 help: each operand describes the whole matched span; write \".*a.*\" for \
                 \"contains a\"",
            ),
        }
    }
}

impl core::error::Error for Error {}
