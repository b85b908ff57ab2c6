//! Language questions: is there a match, is the whole input one, where does one start.
//!
//! No match is preferred to another here, so a state is a *set* of terms.

mod bisimulate;
mod explore;
mod linear;
mod term;
mod translate;

pub use bisimulate::{Witness, distinguish};
pub use explore::{Goal, explore};
pub use term::{Direction, Term, Terms, View};
pub use translate::translate;
