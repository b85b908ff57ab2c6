//! From patterns to plans. Nothing here is part of the promised API.
//!
//! Data goes one way: `syntax` parses, `lower` picks an `alphabet`, `language` and `ordered` explore
//! derivatives to a `dfa`, `form` shapes it, `scan` finds where to run it, and `plan` ties it together.

mod alphabet;
mod budget;
mod byteset;
mod decide;
mod decide_exps;
mod dfa;
mod error;
mod explain;
mod expr;
mod factor;
mod form;
mod intern;
mod language;
mod look;
mod lower;
mod ordered;
mod plan;
mod request;
mod scan;
mod syntax;

pub use alphabet::{Alphabet, Units};
pub use byteset::{ByteSet, Ranges};
pub use decide::{Counterexample, decide};
pub(crate) use decide_exps::decide_exps;
pub use dfa::{Action, DEAD, Edge, Source, StateId};
pub use error::Error;
pub use explain::{ExplainedState, Explanation, explain};
pub use form::{Block, Body, Branch, Chain, Code, Fork, Image, Place, Rows, Run, Stride, Table};
pub use ordered::Derived;
pub use plan::{Basis, Groups, Linear, Machine, Plan, Search, SetPlan, TestPlan, WholePlan};
pub use plan::{plan, plan_set, plan_test, plan_whole};
pub use regex_syntax::hir::Hir;
pub use request::{Form, Formula, Haystack, Optimize, Options, Relation};
pub use scan::{Filter, Grams, Lane, Leads, Piece, Probe, Scan};
pub use syntax::*;
