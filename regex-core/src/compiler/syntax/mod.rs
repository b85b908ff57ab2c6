//! From the text of a pattern to its `Hir`, or to an error that shows the mistake.

mod advice;
mod cost;
mod error;

use alloc::format;
use regex_syntax::{
    ast::parse::ParserBuilder,
    hir::{Hir, translate::TranslatorBuilder},
};

use super::Haystack;
pub use error::SyntaxError;

/// How deep a pattern, a Boolean formula or `concat!` may nest.
pub const MAX_NESTING: u32 = 250;

const MAX_LENGTH: usize = 1 << 20;

/// `regex-syntax` takes time quadratic in the number of names.
const MAX_NAMES: usize = 10_000;

/// Parses a pattern as the regex crate does.
pub fn parse(pattern: &str, haystack: Haystack) -> Result<Hir, SyntaxError> {
    check_size(pattern)?;
    let ast = ParserBuilder::new()
        .nest_limit(MAX_NESTING)
        .build()
        .parse(pattern)
        .map_err(|error| advice::explain_syntax(&error))?;
    cost::check(pattern, &ast)?;
    TranslatorBuilder::new()
        .utf8(haystack == Haystack::Str)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| advice::explain_meaning(&error))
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
