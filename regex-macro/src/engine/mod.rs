//! What generated code implements and calls. Nothing here is part of the promised API.
//!
//! Each part uses only those below it.
//!
//! | part | job |
//! |---|---|
//! | `contract` | the traits that generated code implements |
//! | `pieces` | input in pieces: streams, and the search behind `chunked` |
//! | `lexers` | what a derived lexer adds to the tokens of a set |
//! | `sets` | which members of a set match, and tokens |
//! | `search` | the search loop, its steps and its policies; groups |
//! | `linear` | all starts at once: the simulation, and the lazy DFA |
//! | `attempt` | one start: tables and backtracking |
//! | `data` | what a plan becomes |
//! | `tuning`, `checks` | every threshold; the fuzzer's hooks |

#![allow(
    missing_docs,
    reason = "the formats are documented whole, on their types"
)]

mod attempt;
pub mod checks;
mod contract;
mod data;
mod lexers;
mod linear;
mod pieces;
mod search;
mod sets;
mod tuning;

pub use crate::scan::emitted::*;
pub use attempt::{Narrow, Pairs, Shifts, accept, apart, fail, has, stop, verdict, width, window};
pub use contract::{Ask, Engine, Info, SetEngine, Streaming};
pub use data::{
    Alphabet, Attempt, Group, Machine, Memory, Nfa, Program, Reader, Rows, Slot, Span, Symbols,
    Table, Trie, UNSET, no_trie, on_stack, read_wide, trie, words,
};
pub(crate) use data::{Node, decode, in_row, number};
pub use lexers::{Keywords, Longest, RuleGroups, Rules, skip_in_token, token};
#[cfg(feature = "__checks")]
pub use linear::empty_caches;
pub(crate) use pieces::{OpenSearch, Sequel, Store, View};
pub use search::{
    ANY_BYTE, ANY_START, Caller, FALLBACK, Fallback, Found, Groups, Lazy, LookArounds, Memo,
    Nested, Pattern, Pause, Piece, Scan, find_apart, finish, prefix_end, whole_end, whole_groups,
};
pub(crate) use search::{Kept, NO_HITS, Notes};
pub use sets::{Keys, Lexer, Member, mark_each, marked, spread};
pub use {
    crate::__define_program as define_program, crate::__define_reader as define_reader,
    crate::__define_table as define_table,
};

/// The user's prelude may be missing, and in the 2015 edition so may `::core`.
pub use core::{
    compile_error,
    option::Option::{self, None, Some},
};
