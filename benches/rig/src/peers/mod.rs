//! The peers that need more than the regex crate, each behind a feature.

#[cfg(feature = "backtrackers")]
pub mod backtrackers;
#[cfg(feature = "hyperscan")]
pub mod hyperscan;
