//! From the text of a pattern to its tree, or to an error that shows the mistake.

mod advice;
mod around;
mod cost;
mod error;
mod extended;
mod foreign;
mod groups;
mod limits;
mod misread;
mod names;
mod port;
mod tree;

use regex_syntax::hir::translate::TranslatorBuilder;

use super::base::Haystack;
pub use around::Around;
pub use error::SyntaxError;
pub use foreign::{CALL as CALL_ADVICE, as_verbose};
pub use groups::Groups;
pub use limits::{MAX_LENGTH, MAX_NESTING};
pub use tree::{Formula, Tree};

/// Parses a pattern as the regex crate does, and also look-around, atomic groups and names that
/// several branches share.
pub fn parse(pattern: &str, haystack: Haystack) -> Result<Tree, SyntaxError> {
    limits::check_size(pattern)?;
    let parsed =
        extended::parse(pattern).map_err(|error| advice::explain_syntax(pattern, &error))?;
    if parsed.shares_names {
        names::check(pattern, &parsed.ast)?;
    }
    cost::check(pattern, &parsed.ast)?;
    let hir = TranslatorBuilder::new()
        .utf8(haystack == Haystack::Str)
        .build()
        .translate(pattern, &parsed.ast)
        .map_err(|error| advice::explain_meaning(&error))?;
    Ok(Tree {
        hir,
        haystack,
        has_arounds: parsed.has_arounds,
        warnings: misread::check(pattern, &parsed)?,
    })
}
