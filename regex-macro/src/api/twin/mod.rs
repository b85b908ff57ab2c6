//! The types that exist both for `str` and for bytes.
//!
//! This folder is compiled twice, as a child of `text` and of `bytes`. The parent supplies the
//! few items imported below, which are all that differs. Generics would do the same job, but would
//! put a text parameter in every signature and every error message that users see.

mod captures;
mod cursor;
mod iter;
mod matched;
mod mismatch;
mod regex;
mod replace;
#[cfg(feature = "alloc")]
mod replacer;
mod set;
mod tokens;

#[cfg(feature = "alloc")]
use super::{Owned, push};
use super::{Quoted, TEXT_FIELD, Text, as_bytes, round_up, slice};

pub use captures::{Captures, SubCaptureMatches};
pub use iter::{CaptureMatches, Matches, Split, SplitN};
pub use matched::Match;
pub use regex::{LargeRegex, Regex};
#[cfg(feature = "alloc")]
pub use replacer::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, SetFindMatches};
pub use tokens::Tokens;
