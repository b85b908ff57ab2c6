//! Our own tree of a pattern, over an alphabet. No later stage reads the parser's, so the scans and
//! the automata have one source.

mod alphabet;
mod factor;
mod facts;
mod look;
mod lower;
mod neighbours;
mod survey;
mod tags;
mod tree;

pub use alphabet::{Alphabet, Class, Contexts, Kind, Sets, Splitter, Units};
pub use look::Test;
pub use lower::Lowered;
pub use survey::nullable;
pub use tags::{Derived, remove_fixed_tags};
pub use tree::{Ahead, Expr, Hint, LookId, Repeat, SetId, Tag};
