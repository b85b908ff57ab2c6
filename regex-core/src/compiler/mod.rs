//! From patterns to plans. Nothing here is part of the promised API.

mod request;

pub use request::{Form, Formula, Haystack, Optimize, Options, Relation};
