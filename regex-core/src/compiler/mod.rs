//! From patterns to plans. Nothing here is part of the promised API.
//!
//! Each folder uses only those above it in this table.
//!
//! | folder | job |
//! |---|---|
//! | `base` | options, errors, budgets and small data structures |
//! | `syntax` | text to the parser's tree |
//! | `expr` | that tree to ours, over an alphabet, and the facts about it |
//! | `dfa` | automata, and the passes over them |
//! | `derivatives` | our tree to automata, and to the program that the interpreters run |
//! | `form` | automata to the shapes in which they run |
//! | `scan` | where to run them |
//! | `plan` | every decision, as data |
//! | `inspect` | claims about patterns, and automata for people and tests to read |

#![deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)]

mod base;
mod derivatives;
mod dfa;
mod expr;
mod form;
mod inspect;
mod plan;
mod scan;
mod syntax;

pub use base::{ByteSet, Error, Form, Haystack, Optimize, Options, Ranges, Relation};
pub use dfa::{Action, DEAD, Edge, Source, StateId};
pub use expr::{Alphabet, Derived, Units};
pub use form::*;
pub(crate) use inspect::decide_exps;
pub use inspect::{Counterexample, ExplainedState, Explanation, cover, decide, explain, warnings};
pub use plan::*;
pub use scan::{
    End, Filter, FirstByte, Grams, Guard, Keys, Lane, Leads, Needles, Piece, Probe, Scan, Scans,
};
pub use syntax::{CALL_ADVICE, Formula, Groups, MAX_LENGTH, MAX_NESTING, SyntaxError, Tree, parse};
