//! What the automata read: classes of symbols that no part of the pattern tells apart.
//!
//! A symbol is a byte or, where the pattern has large Unicode classes, a character. `\w{12,}` has
//! 13 states over characters and thousands over bytes.
//!
//! A non-ASCII byte that is read alone is *raw*. Next to a Unicode word boundary its sort depends
//! on its neighbours, so it then has one class for each sort behind and ahead, and the
//! reader picks among them. That way no automaton ever looks further than one symbol.

mod classes;
mod contexts;
mod sets;
mod split;
mod wide;

pub use classes::{Alphabet, Units};
pub use contexts::{Contexts, Kind};
pub use sets::{Class, Sets};
pub use split::Splitter;
