//! `(?&name)`: fragments are written into a pattern as text, before it is parsed.
//!
//! `references` finds them in a `source`, `table` knows what each name means and that its
//! expansion ends, and `expansion` writes it out.

mod expansion;
mod nearest;
mod references;
mod source;
mod table;

pub use expansion::Expansion;
pub use source::Source;
pub use table::Table;

/// The length of the longest pattern that the parser takes.
pub use regex_core::compiler::MAX_LENGTH;
