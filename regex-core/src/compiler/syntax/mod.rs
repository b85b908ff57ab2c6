//! From the text of a pattern to its tree, or to an error that shows the mistake.

mod advice;
mod around;
mod cost;
mod error;
mod groups;

use alloc::{boxed::Box, format, vec::Vec};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

use super::base::Haystack;
pub use around::Around;
pub use error::SyntaxError;
pub use groups::Groups;

/// How deep a pattern, a Boolean formula or `concat!` may nest.
pub const MAX_NESTING: u32 = 250;

/// The most bytes in a pattern.
pub const MAX_LENGTH: usize = 1 << 20;

/// `regex-syntax` takes time quadratic in the number of names.
const MAX_NAMES: usize = 10_000;

/// A pattern that has been parsed.
#[derive(Clone, Debug)]
pub struct Tree {
    /// Each look-around and atomic group is a group here, whose name tells its [`Around`].
    pub(crate) hir: Hir,
    /// Whether there is any. The lengths and counts in `hir` are then wrong.
    pub(crate) has_arounds: bool,
}

/// One pattern, or a Boolean combination of patterns.
#[derive(Clone, Debug)]
pub enum Formula {
    /// A pattern in the syntax of the regex crate.
    Pattern(Tree),
    /// The spans that the operand does not match.
    Not(Box<Formula>),
    /// The spans that all operands match.
    And(Vec<Formula>),
    /// The spans that some operand matches.
    Or(Vec<Formula>),
}

/// Parses a pattern as the regex crate does, and also look-around and atomic groups.
pub fn parse(pattern: &str, haystack: Haystack) -> Result<Tree, SyntaxError> {
    check_size(pattern)?;
    let (ast, has_arounds) = around::parse(pattern)?;
    cost::check(pattern, &ast)?;
    let hir = TranslatorBuilder::new()
        .utf8(haystack == Haystack::Str)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| advice::explain_meaning(&error))?;
    Ok(Tree { hir, has_arounds })
}

fn check_size(pattern: &str) -> Result<(), SyntaxError> {
    if pattern.len() > MAX_LENGTH {
        let cause = format!(
            "pattern of {} bytes is over the length limit of 1 MiB",
            pattern.len()
        );
        return Err(SyntaxError::new(cause).help("split it into several patterns"));
    }
    // Each name takes at least five bytes, so a short pattern is not searched.
    if pattern.len() > 5 * MAX_NAMES
        && pattern.matches("(?<").count() + pattern.matches("(?P<").count() > MAX_NAMES
    {
        let cause = format!("pattern is over the limit of {MAX_NAMES} named groups");
        return Err(SyntaxError::new(cause).help("refer to groups by number"));
    }
    Ok(())
}
