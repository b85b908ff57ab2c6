//! What generated code implements and calls. Nothing here is part of the promised API.

#![allow(
    missing_docs,
    reason = "the formats are documented whole, on their types"
)]

mod bitset;
mod contract;
mod feed;
mod glue;
mod marks;
mod portable;
mod search;
mod shared;
mod stride;
mod table;
mod threads;

pub use crate::scan::{
    Filter, Grams, Lane, Probe, Ranges, any_of, fits, none_of, skip, skip_at_most,
};
pub use crate::stream::Status;
pub use contract::{Attempt, Engine, Info, SetEngine, Span, Streaming, UNSET};
pub use feed::{Bits, Fed, Stepper, feed};
pub use glue::{boundary, finish, from_start, retrace, stop, whole, width, window};
pub use marks::mark_all;
pub use portable::{Alphabet, Program, Reader, Rows, Table};
pub use search::{Piece, Scanning, candidates, has, search};
pub use shared::{Symbols, reader};
pub use stride::{Pairs, Shifts};
pub use threads::Threads;
pub use {
    crate::__define_program as define_program, crate::__define_reader as define_reader,
    crate::__define_table as define_table,
};

/// The user's prelude may be missing, and in the 2015 edition so may `::core`.
pub use core::{
    option::Option::{self, None, Some},
    result::Result::{Err, Ok},
};
