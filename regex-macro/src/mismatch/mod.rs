//! Why a whole input does not match: how far it was good, and what could have come next.
//!
//! The partial derivatives of a pattern are followed until none is left that can still match. This
//! reads only the constants that every pattern has anyway, and no engine has a method for it, so a
//! program that never asks links none of it.
//!
//! | file | job |
//! |---|---|
//! | `graph` | one step through the program |
//! | `live` | which nodes can still lead to a match |
//! | `walk` | the steps over an input |
//! | `next` | the characters that could come where the walk stopped |
//! | `expected` | a set of those, and its wording |

mod expected;
mod graph;
mod live;
mod next;
mod walk;

use core::{error::Error, fmt};

use crate::engine::Nfa;
use expected::{Expected, Symbol};

/// Why an input does not match as a whole, from [`Regex::mismatch`](crate::Regex::mismatch) or
/// [`FromRegex::mismatch`](crate::FromRegex::mismatch).
///
/// It prints what was expected and what was found, and borrows nothing.
///
/// ```
/// let why = regex_macro::regex!("[0-9]{4}-[0-9]{2}").mismatch("2031/07").unwrap();
/// assert_eq!(why.offset(), 4);
/// assert_eq!(why.to_string(), "expected `-` at byte 4, found `/`");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Mismatch {
    offset: usize,
    found: Found,
    expected: Expected,
}

/// What the input has at the offset.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    Symbol(Symbol),
    End,
    /// There was no pattern to follow.
    Unknown,
}

impl Mismatch {
    /// The length in bytes of the longest prefix of the input that some match starts with. In a
    /// `str` that is a prefix of whole characters.
    ///
    /// With look-around it may be longer than that, but never shorter.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Why `haystack` matches none of `patterns`. Those that got furthest say what was expected.
    pub(crate) fn of(patterns: &[&Nfa], haystack: &[u8]) -> Option<Mismatch> {
        let mut furthest: Option<Mismatch> = None;
        for nfa in patterns {
            let this = walk::mismatch(nfa, haystack)?;
            match &mut furthest {
                Some(best) if best.offset > this.offset => {}
                Some(best) if best.offset == this.offset => best.expected.add_all(&this.expected),
                _ => furthest = Some(this),
            }
        }
        furthest
    }

    /// For when there is no pattern to follow, as with a parser that is written by hand.
    pub(crate) fn unexplained(haystack: &[u8]) -> Mismatch {
        Mismatch {
            offset: haystack.len(),
            found: Found::Unknown,
            expected: Expected::default(),
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (offset, expected) = (self.offset, &self.expected);
        let found: &dyn fmt::Display = match &self.found {
            Found::Symbol(symbol) => symbol,
            Found::End => &expected::END,
            Found::Unknown => return f.write_str("no match"),
        };
        if expected.is_empty() {
            write!(f, "nothing can match at byte {offset}, found {found}")
        } else {
            write!(f, "expected {expected} at byte {offset}, found {found}")
        }
    }
}

impl fmt::Debug for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Mismatch({self})")
    }
}

impl Error for Mismatch {}
