//! What generated code implements and calls. Nothing here is part of the promised API.

#![allow(
    missing_docs,
    reason = "the formats are documented whole, on their types"
)]

mod bitset;
#[cfg(not(any(target_os = "none", target_pointer_width = "16")))]
mod cache;
mod candidates;
mod contract;
mod depth;
mod fallback;
mod feed;
mod front;
mod glue;
mod groups;
#[cfg(not(any(target_os = "none", target_pointer_width = "16")))]
mod lazy;
mod marks;
mod members;
mod memo;
mod nfa;
mod pattern;
mod portable;
mod rare;
mod retry;
mod search;
mod simulate;
mod stride;
mod table;
mod threads;
mod tokens;
mod watch;

pub use crate::scan::emitted::*;
pub use candidates::{Piece, Scan};
pub use contract::{
    Ask, Attempt, Bounds, Engine, Info, Machine, SetEngine, Span, Streaming, UNSET, Verdict,
};
pub use fallback::{FALLBACK, Fallback};
pub use glue::{accept, apart, bounds, fail, finish, has, span, stop, verdict, width, window};
pub use marks::{marked, spread};
pub use members::{Keys, Member, mark_each};
pub use memo::Memo;
pub use nfa::{Nfa, Symbols, Trie, no_trie, trie};
pub use pattern::{ANY_BYTE, ANY_START, Groups, Nested, Pattern};
pub use portable::{Alphabet, Program, Reader, Rows, Table};
pub use rare::{prefix_end, whole_end, whole_groups};
pub use stride::{Pairs, Shifts};
pub use table::Narrow;
pub use tokens::Lexer;
pub(crate) use watch::{Sequel, View, Watch};
pub use {
    crate::__define_program as define_program, crate::__define_reader as define_reader,
    crate::__define_table as define_table,
};

/// The user's prelude may be missing, and in the 2015 edition so may `::core`.
pub use core::option::Option::{self, None, Some};
