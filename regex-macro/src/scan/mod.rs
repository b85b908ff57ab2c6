//! Vector scans. All `unsafe` code of the crate is in here.
//!
//! Each scan is written once, over [`arch::Vector`]. No load ever reaches outside the haystack:
//! the last vector overlaps the one before or is masked, and a haystack shorter than a vector is
//! read by halves of one, or by bytes. This holds for any value that safe code can build: offsets
//! are single bytes, so no sum of them wraps, and the traits whose methods load are private.
//!
//! Each line of this table uses only those above it.
//!
//! | files | job |
//! |---|---|
//! | `tuning`, `arch` | the thresholds, and the vectors of each processor |
//! | `find` | the one loop that runs a vector test over a haystack |
//! | `probes`, `lanes`, `pairs` | the tests |
//! | `confirm`, `row`, `grams` | the three kinds of [`Filter`] |
//! | `guard`, `end` | filters around a filter, and one for the end of the haystack |
//! | `sieve`, `ranges`, `skip`, `stops`, `opening`, `fits` | short scans that callers inline |

#![allow(
    missing_docs,
    reason = "the fields are documented together, on their types"
)]

mod arch;
mod confirm;
mod end;
mod find;
mod fits;
mod grams;
mod guard;
mod lanes;
mod opening;
#[cfg(all(avx512, target_feature = "sse2"))]
mod pairs;
mod probes;
mod ranges;
mod row;
mod sieve;
mod skip;
mod stops;
#[cfg(test)]
mod tests;
mod tuning;

/// What generated code names.
pub mod emitted {
    pub use super::confirm::{Confirmed, Needles};
    pub use super::end::{AtEnd, OrEnd};
    pub use super::find::{Filter, Hits};
    pub use super::fits::fits;
    pub use super::grams::{Grams, pairs};
    pub use super::guard::{FirstByte, Guard, Guarded};
    pub use super::lanes::{Lane, Lanes};
    pub use super::probes::{Probe, Probes};
    pub use super::ranges::{Ranges, any_of, none_of};
    pub use super::row::Row;
    pub use super::sieve::Sieve;
    pub use super::skip::{skip, skip_at_most};
}

pub use emitted::*;
pub use opening::Opening;
pub use stops::Stops;
