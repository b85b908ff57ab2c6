//! What parsing gives.

use super::SyntaxError;
use crate::compiler::base::Haystack;
use alloc::{boxed::Box, vec::Vec};
use regex_syntax::hir::Hir;

/// A pattern that has been parsed.
#[derive(Clone, Debug)]
pub struct Tree {
    /// Each look-around and atomic group is a group here, whose name tells its [`Around`](super::Around).
    pub(crate) hir: Hir,
    /// Whether there is any. The lengths and counts in `hir` are then wrong.
    pub(crate) has_arounds: bool,
    /// The type of text that it is for.
    pub(crate) haystack: Haystack,
    /// Where another engine would read it otherwise.
    pub(crate) warnings: Vec<SyntaxError>,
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
