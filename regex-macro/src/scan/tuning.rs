//! The thresholds of the scans. None of them changes an answer.

/// A run of this many bytes is worth a call to the widest vectors.
pub const LONG_RUN: usize = 96;

/// The longest text for a sieve, and the longest that it tests with no call for wider vectors.
pub const LONGEST_SIEVED: usize = 256;
pub const LONGEST_INLINE: usize = 48;

/// At the start of a long text, a guard has its first turn after this many bytes with no hit.
pub const FIRST_STRETCH: usize = 128;

/// While a guard skips little, each stretch between its turns is this many times the one before,
/// up to so many bytes.
pub const STRETCH_GROWTH: usize = 4;
pub const MAX_STRETCH: usize = 30_000;

/// A hit that is not confirmed costs about as much as scanning this many bytes. Once so many are not
/// paid for, probes that are learnt from them take over for a stretch of so many bytes.
pub const MISS_BYTES: usize = 320;
pub const MISSES: usize = 4;
pub const LEARNT_STRETCH: usize = 16_000;

/// A filter of grams takes this many samples in the time that its pairs need to start.
#[cfg(all(avx512, target_feature = "sse2"))]
pub const FEW_SAMPLES: usize = 20;
