//! Typed parsing: the trait, its error, and what the derived code calls.

use core::{error::Error, fmt, ops::Range, str::FromStr};

use crate::{
    api::text::slice,
    engine::{Group, Slot, UNSET},
};

/// A type that is parsed from text by a pattern. [Derive](macro@crate::FromRegex) it.
///
/// `'h` is the lifetime of the text, from which `&str` fields borrow.
pub trait FromRegex<'h>: Sized {
    /// Matches the whole of `haystack`, and makes each field from its group.
    fn from_regex(haystack: &'h str) -> Result<Self, FromRegexError>;
}

/// Why [`FromRegex::from_regex`] failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FromRegexError {
    /// No pattern matched the whole input.
    NoMatch,
    /// A pattern matched, but the type of a field refused the text of its group.
    Field {
        /// The name of the field, or its position in a tuple.
        name: &'static str,
        /// Where that text is in the input.
        span: Range<usize>,
    },
}

impl fmt::Display for FromRegexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("no match"),
            Self::Field { name, span } => write!(f, "field `{name}` did not parse at {span:?}"),
        }
    }
}

impl Error for FromRegexError {}

/// Whether the group of an `Option` field took part in the match.
#[inline]
pub fn is_present(span: Group) -> bool {
    span[0] != UNSET
}

/// The value of a `&str` field.
#[inline]
pub fn borrow_field(haystack: &str, [Slot(start), Slot(end)]: Group) -> &str {
    slice(haystack, start..end)
}

/// The value of any other field.
#[inline]
pub fn parse_field<T: FromStr>(
    haystack: &str,
    span: Group,
    name: &'static str,
) -> Result<T, FromRegexError> {
    let error = |_| FromRegexError::Field {
        name,
        span: span[0].0..span[1].0,
    };
    borrow_field(haystack, span).parse().map_err(error)
}
