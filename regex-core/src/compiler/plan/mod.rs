//! Plans: plain data that says how each method of a pattern is answered.
//!
//! A plan lists its machines and tables once, each under a name, and each method is a few steps
//! that refer to them. The emitter prints a plan and `explain` describes it; neither adds to it.

mod data;
mod forms;
mod lexer;
mod memory;
mod planner;
mod regex;
mod set;
mod single;
mod tuning;

pub use data::*;
pub use lexer::*;
pub use memory::{Memory, Target};
pub use regex::plan;
pub use set::plan_set;
pub use single::{plan_test, plan_whole};
pub use tuning::Words;
