//! What a plan becomes: an alphabet, a program and tables. Nothing here searches.

mod memory;
mod nfa;
mod portable;
mod span;
mod symbols;
mod utf8;

pub use memory::{Memory, on_stack, words};
pub use nfa::Nfa;
pub use portable::{Alphabet, Program, Reader, Rows, Table};
pub(crate) use portable::{Cell, Node, char_start, decode, in_row, number};
pub use span::{Attempt, Group, Machine, Slot, Span, UNSET};
pub(crate) use symbols::Place;
pub use symbols::{Symbols, Trie, no_trie, read_wide, trie};
pub(crate) use utf8::{boundary, completions, count_chars, next_change};
