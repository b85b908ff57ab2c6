//! Finds the leftmost match and its groups.
//!
//! [`steps`] has the one search loop and all that it can do. [`policy`] picks among those steps,
//! and so decides the time but never the answer.

#[cfg(feature = "__checks")]
mod adversary;
mod anchored;
mod fallback;
mod find;
mod groups;
mod look_around;
mod memo;
mod notes;
mod outcome;
mod pattern;
mod policy;
mod scan;
mod shortest;
mod steps;

pub(crate) use anchored::retrace_at;
pub use anchored::{prefix_end, whole_end};
pub use fallback::FALLBACK;
pub use find::find_apart;
pub use groups::{finish, whole_groups};
pub use memo::Memo;
pub(crate) use notes::Notes;
pub use outcome::{Caller, Found, Pause};
pub(crate) use outcome::{Kept, NO_HITS, Outcome};
pub use pattern::{
    ANY_BYTE, ANY_START, Derived, Fallback, Groups, Lazy, LookArounds, Nested, Pattern,
};
pub(crate) use policy::{Quick, Thorough};
pub(crate) use scan::Window;
pub use scan::{Piece, Scan};
pub(crate) use steps::{Finder, Form, Policy, ScanStep, Search, Step, Tried};
