//! Vector scans. All `unsafe` code of the crate is in here.
//!
//! Each scan is written once, over [`vector::Vector`]. No load ever reaches outside the haystack:
//! the last vector overlaps the one before, and a haystack shorter than a vector is read by bytes.

#![allow(
    missing_docs,
    reason = "the fields are documented together, on their types"
)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod filter;
mod find;
mod fits;
mod grams;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
mod skip;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
mod tests;
mod vector;
#[allow(
    dead_code,
    reason = "it is native only where there are no vectors, and tested everywhere"
)]
mod word;

pub use filter::{Filter, Lane, Probe, Ranges, any_of, none_of};
pub use find::{find, find_near};
pub use fits::fits;
pub use grams::Grams;
pub use skip::{skip, skip_at_most};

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
