//! Regular expressions compiled to state machines at build time.
//!
//! The syntax, the methods and the answers are those of the regex crate, with look-around and
//! atomic groups added. There is nothing to compile at run time, no heap, and a bad pattern is a
//! compile error.
//!
//! ```
//! use regex_macro::regex;
//!
//! let date = regex!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})");
//! let caps = date.captures("due 2031-07").unwrap();
//! assert_eq!(&caps["month"], "07");
//! assert_eq!(date.replace_all("2031-07", "$month/$year"), "07/2031");
//! ```
//!
//! | to | use |
//! |---|---|
//! | search, split or replace | [`regex!`] and [`Regex`]; [`bytes`] for `&[u8]` |
//! | parse into a struct or an enum | [`#[derive(FromRegex)]`](macro@FromRegex) |
//! | search for many patterns at once | [`regex_set!`] and [`RegexSet`] |
//! | write a lexer | [`#[derive(Lex)]`](macro@Lex), or [`RegexSet::tokens`] |
//! | say why an input does not match | [`Regex::mismatch`], [`FromRegex::mismatch`] |
//! | test the text around a match | `(?=...)`, `(?<!...)` and their kin, in [`regex!`] |
//! | share parts of patterns | `(?&name)` and [`fragments!`] |
//! | match in a `const fn` | [`regex_fn!`] |
//! | test input that arrives in pieces | [`Regex::stream`] |
//! | find the matches and groups in such input | [`bytes::Regex::chunked`] |
//! | prove a claim about patterns | [`assert_equivalent!`], [`assert_subset!`], [`assert_disjoint!`] |
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `alloc` | what builds owned text: `replace`, `replacen`, `replace_all`, `expand`, `Replacer` |
//! | `std` (default) | `alloc`, the choice of AVX2 or AVX-512 at run time, and a lazy DFA in static memory for hard searches |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod api;
#[doc(hidden)]
pub mod engine;
mod macros;
mod mismatch;
mod scan;
mod target;

pub use api::bytes;
pub use api::from_regex::{FromRegex, FromRegexError};
pub use api::groups::{CaptureLocations, CaptureNames};
pub use api::lex::{Lex, Lexer, SpannedIter};
pub use api::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use api::stream::{Status, Stream, StreamTooLarge};
pub use api::text::*;
pub use mismatch::Mismatch;
/// ```
/// use regex_macro::{FromRegex, FromRegexError};
///
/// #[derive(Debug, PartialEq, FromRegex)]
/// #[pattern(r"(?<year>[0-9]{4})-(?<month>[0-9]+)(?: (?<note>.+))?")]
/// struct Entry<'h> {
///     year: u16,
///     month: u8,
///     note: Option<&'h str>,
/// }
///
/// assert_eq!(Entry::from_regex("2031-07"), Ok(Entry { year: 2031, month: 7, note: None }));
/// let error = FromRegexError::Field { name: "month", span: 5..8 };
/// assert_eq!(Entry::from_regex("2031-777"), Err(error));
/// ```
pub use regex_macro_codegen::FromRegex;
/// ```
/// use regex_macro::Lex;
///
/// #[derive(Debug, PartialEq, Lex)]
/// #[pattern(skip = r"\s+")]
/// enum Token<'h> {
///     #[token(":")]
///     Colon,
///     #[pattern("[a-z]+")]
///     Name(&'h str),
///     #[pattern("(?<size>[0-9]+)(?<unit>px|em)")]
///     Length { size: u8, unit: &'h str },
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("top: 4px").collect();
/// let length = Token::Length { size: 4, unit: "px" };
/// assert_eq!(tokens.unwrap(), [Token::Name("top"), Token::Colon, length]);
/// ```
pub use regex_macro_codegen::Lex;

/// What the macros expand to. Nothing here is part of the promised API.
#[doc(hidden)]
pub mod __private {
    pub use regex_macro_codegen::{
        assert_disjoint, assert_equivalent, assert_subset, bytes_regex, bytes_regex_set, fragments,
        from_regex_body, lex_body, regex, regex_fn, regex_fn_body, regex_set,
    };

    pub use crate::macros::assert_same_text;

    pub use crate::api::{
        fields::*,
        from_regex::Derived,
        groups::spans_for,
        lex::step::{Step, look_up},
        set_matches::words_for,
    };
}
