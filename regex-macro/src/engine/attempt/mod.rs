//! The ways to attempt a match at one start: generated code, tables and backtracking.

mod backtrack;
mod code;
mod stride;
mod table;

pub(crate) use backtrack::{Fuel, Goal, Spent, backtrack};
pub use code::{accept, apart, fail, has, stop, verdict, width, window};
pub use stride::{Pairs, Shifts};
pub use table::Narrow;
