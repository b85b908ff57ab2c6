//! What every stage uses.

mod budget;
mod byteset;
mod error;
mod frequency;
mod intern;
mod map;
pub mod narrow;
mod options;
mod spans;

pub use budget::{Budget, Exhausted};
pub use byteset::{ByteSet, Ranges};
pub use error::{Error, MAX_EXPANDED, MAX_STACK};
pub use frequency::chance;
pub use intern::Interner;
pub use map::{Map, key_of, sort_by};
pub use options::{Form, Haystack, Optimize, Options, Relation};
pub use spans::{NO_SPAN, outside, spans, stops};
