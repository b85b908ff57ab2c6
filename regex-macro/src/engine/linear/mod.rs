//! The ways to follow all starts at once, in time linear in the haystack: the simulation of the
//! program, in order or as a set, and the lazy DFA, which remembers its steps.

mod bitset;
#[cfg(feature = "std")]
mod lazy;
mod pass;
mod proofs;
mod simulation;
mod threads;

#[cfg(feature = "__checks")]
pub use lazy::empty_caches;
#[cfg(feature = "std")]
pub(crate) use lazy::{cached_pass, outlasts};
pub(crate) use pass::{Ending, Limit, Pass, Query};
pub(crate) use proofs::{Proofs, Tail};
pub(crate) use simulation::{Progress, Rule, START, Simulation};
pub(crate) use threads::{Shape, Threads};

/// Without `std` there is no cache.
#[cfg(not(feature = "std"))]
pub(crate) fn cached_pass(query: &Query<'_>) -> Pass {
    query.gave_up()
}

#[cfg(not(feature = "std"))]
pub(crate) fn outlasts(_: &Query<'_>) -> bool {
    false
}
