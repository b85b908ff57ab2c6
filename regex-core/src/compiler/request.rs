//! What a macro asks of the compiler.

use alloc::{boxed::Box, vec::Vec};
use regex_syntax::hir::Hir;

/// One pattern, or a Boolean combination of patterns.
#[derive(Clone, Debug)]
pub enum Formula {
    /// A pattern in the syntax of the regex crate.
    Pattern(Hir),
    /// The spans that the operand does not match.
    Not(Box<Formula>),
    /// The spans that all operands match.
    And(Vec<Formula>),
    /// The spans that some operand matches.
    Or(Vec<Formula>),
}

/// The type of text to be searched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8.
    #[default]
    Str,
    /// Any bytes.
    Bytes,
}

/// What the generated code is tuned for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    /// Throughput.
    #[default]
    Speed,
    /// Bytes of flash.
    Size,
}

/// A way to run an automaton. Users never choose one; tests force each in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A `match` state machine.
    Code,
    /// A constant transition table.
    Table,
    /// The partial derivatives, expanded at match time.
    Simulation,
}

/// Everything but the pattern that decides the generated code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The type of text to be searched.
    pub haystack: Haystack,
    /// What to tune for.
    pub optimize: Optimize,
    /// For tests: the form to use wherever it is possible.
    pub form: Option<Form>,
    /// For tests: no scans and no shortcuts, only the plain machines.
    pub plain: bool,
}

/// A claim about two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Both accept the same inputs.
    Equivalent,
    /// The right accepts all that the left does.
    Subset,
    /// No input is accepted by both.
    Disjoint,
}
