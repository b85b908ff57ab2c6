//! What derived code calls to make the value of a field from the text of its group.

mod list;
mod part;
mod radix;
mod ways;

pub use list::List;
pub use part::{Part, Returned, latest};
pub use radix::Radix;
pub use ways::{DerivesFromStr, Field, Lacks, Probe, Way};

type Result<T> = core::result::Result<T, crate::FromRegexError>;
