//! What generated code implements and calls. Nothing here is part of the promised API.

mod contract;

pub use contract::{Engine, Info, SetEngine, Span, UNSET};
