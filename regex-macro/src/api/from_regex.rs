//! Typed parsing: the trait and its error.

use core::{error::Error, fmt, ops::Range};

use crate::{Mismatch, engine::Nfa};

/// A type that is parsed from text by a pattern. [Derive](macro@crate::FromRegex) it.
///
/// `'h` is the lifetime of the text, from which `&str` fields borrow.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be parsed from text",
    label = "no way to parse this type",
    note = "derive `FromRegex` for it; a field may also be a `&str`, a `Cow<str>`, a type with `FromStr`, or an `Option` of any of these",
    note = "for a collection or an array, put `#[pattern(split = \",\")]` on the field; for an integer in another base, `radix = 16`",
    note = "for any other type, put `#[pattern(with = function)]` on the field, naming a `fn(&str) -> Result<T, E>`"
)]
pub trait FromRegex<'h>: Sized {
    /// Matches the whole of `haystack`, and makes each field from its group.
    fn from_regex(haystack: &'h str) -> Result<Self, FromRegexError>;

    /// Explains a [`NoMatch`](FromRegexError::NoMatch): how far `haystack` was good, and what could
    /// have come next. Of the variants of an enum, those that got furthest answer.
    ///
    /// It is `None` if a pattern matches, even if a field then does not parse.
    ///
    /// ```
    /// use regex_macro::FromRegex;
    ///
    /// #[derive(FromRegex)]
    /// enum Reply {
    ///     #[pattern("OK")]
    ///     Done,
    ///     #[pattern("ERROR ([0-9]+)")]
    ///     Failed(u8),
    /// }
    ///
    /// let why = Reply::mismatch("BUSY").unwrap();
    /// assert_eq!(why.to_string(), "expected `E` or `O` at byte 0, found `B`");
    /// ```
    fn mismatch(haystack: &'h str) -> Option<Mismatch> {
        match const { Self::__DERIVED.patterns } {
            [] => matches!(Self::from_regex(haystack), Err(FromRegexError::NoMatch))
                .then(|| Mismatch::unexplained(haystack.as_bytes())),
            patterns => Mismatch::of(patterns, haystack.as_bytes()),
        }
    }

    #[doc(hidden)]
    const __DERIVED: Derived<'h, Self> = Derived {
        parse: Self::from_regex,
        patterns: &[],
    };
}

/// What the derive writes. It is one constant so that both parts can name the same patterns.
pub struct Derived<'h, T> {
    /// The body of `from_regex`.
    pub parse: fn(&'h str) -> Result<T, FromRegexError>,
    /// One for each variant.
    pub patterns: &'static [&'static Nfa],
}

/// Any text, as it is.
impl<'a, 'h: 'a> FromRegex<'h> for &'a str {
    #[inline]
    fn from_regex(haystack: &'h str) -> Result<Self, FromRegexError> {
        Ok(haystack)
    }
}

/// Why [`FromRegex::from_regex`] failed, or why a [`Lexer`](crate::Lexer) has no token to give.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FromRegexError {
    /// No pattern matched the whole input, or no token starts here.
    NoMatch,
    /// A pattern matched, but the type of a field refused the text of its group.
    Field {
        /// The name of the field, or its position in a tuple. Among nested types, the innermost.
        name: &'static str,
        /// Where that text is in the whole input.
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
