//! What a set does beyond searching for the alternation of its patterns.

mod marks;
mod members;
mod tokens;

pub use marks::{marked, spread};
pub use members::{Keys, Member, mark_each};
pub use tokens::Lexer;
