//! Vector scans. All `unsafe` code of the crate is in here.
//!
//! Each scan is written once, over [`vector::Vector`]. No load ever reaches outside the haystack:
//! the last vector overlaps the one before, and a haystack shorter than a vector is read by halves
//! of one, or by bytes. This holds for any value that safe code can build: offsets are single bytes,
//! so no sum of them wraps, and the trait whose methods load is private.

#![allow(
    missing_docs,
    reason = "the fields are documented together, on their types"
)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod end;
mod find;
mod fits;
mod grams;
mod lanes;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
mod opening;
mod probes;
mod ranges;
mod row;
mod sieve;
mod skip;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
mod tests;
mod vector;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod wade;
#[allow(
    dead_code,
    reason = "it is native only where there are no vectors, and tested everywhere"
)]
mod word;

/// What generated code names.
pub mod emitted {
    pub use super::end::{AtEnd, OrEnd};
    pub use super::find::Filter;
    pub use super::fits::fits;
    pub use super::grams::Grams;
    pub use super::lanes::{Lane, Lanes};
    pub use super::probes::{Probe, Probes};
    pub use super::ranges::{Ranges, any_of, none_of};
    pub use super::row::Row;
    pub use super::sieve::Sieve;
    pub use super::skip::{skip, skip_at_most};
}

pub use emitted::*;
pub use opening::Opening;
pub use skip::Stops;

/// The vectors that every processor of the target has.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
type Native = sse2::Sse2;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
type Native = neon::Neon;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )
)))]
type Native = word::Word;
