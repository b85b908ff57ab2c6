//! The lazy DFA: the simulation, with each step remembered in a cache that outlasts the search.
//!
//! A pattern whose automaton is huge mostly visits few of its states. A forward pass finds where
//! the match ends, and a backward pass over the same program finds where it starts.

mod cache;
mod derive;
mod dfa;
mod run;

#[cfg(feature = "__checks")]
pub use cache::empty_caches;
pub(crate) use run::{cached_pass, outlasts};
