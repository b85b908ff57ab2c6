//! From the text of a pattern to its tree, or to an error that shows the mistake.

mod advice;
mod around;
mod cost;
mod error;
mod groups;
mod limits;
mod tree;

use regex_syntax::hir::translate::TranslatorBuilder;

use super::base::Haystack;
pub use around::Around;
pub use error::SyntaxError;
pub use groups::Groups;
pub use limits::{MAX_LENGTH, MAX_NESTING};
pub use tree::{Formula, Tree};

/// Parses a pattern as the regex crate does, and also look-around and atomic groups.
pub fn parse(pattern: &str, haystack: Haystack) -> Result<Tree, SyntaxError> {
    limits::check_size(pattern)?;
    let (ast, has_arounds) = around::parse(pattern)?;
    cost::check(pattern, &ast)?;
    let hir = TranslatorBuilder::new()
        .utf8(haystack == Haystack::Str)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| advice::explain_meaning(&error))?;
    Ok(Tree { hir, has_arounds })
}
