//! The filters, as data. The run-time crate documents the format of each under the same name.

use alloc::vec::Vec;

/// A test for where needles may be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Filter {
    /// Byte sets at fixed offsets, all with the same number of spans.
    Probes {
        /// The bytes tested at each position.
        probes: Vec<Probe>,
        /// What confirms a hit.
        needles: Needles,
    },
    /// So many bytes in a row that pass one probe.
    Row {
        /// That probe.
        each: Probe,
        /// How many.
        len: usize,
        /// Whether they are counted in characters.
        chars: bool,
    },
    /// Nibble shuffles over buckets of needles.
    Buckets {
        /// The bytes tested.
        lanes: Vec<Lane>,
        /// Whether their high nibbles are tested too.
        full: bool,
        /// What confirms a hit.
        needles: Needles,
    },
    /// A hashed set of short strings.
    Grams(Grams),
    /// Probes of two spans for the last bytes of the haystack.
    AtEnd {
        /// Those of the bytes that can be wrong.
        probes: Vec<Probe>,
        /// How many bytes there are.
        len: usize,
    },
}

impl Filter {
    /// How far before a hit the needle may start.
    pub fn slack(&self) -> usize {
        match self {
            Filter::Grams(grams) => grams.stride - 1,
            _ => 0,
        }
    }
}

/// A test of one byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    /// The byte's distance from the start of the needle.
    pub offset: usize,
    /// The byte itself, or bits to set before comparing.
    pub bits: u8,
    /// Where it must then lie.
    pub spans: Vec<[u8; 2]>,
}

/// A test of one byte against all buckets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lane {
    /// The byte's distance from the start of the needle.
    pub offset: usize,
    /// Whether the byte must be ASCII, which saves masking it.
    pub ascii: bool,
    /// The buckets that each low nibble fits.
    pub low: [u8; 16],
    /// The same for the high nibble.
    pub high: [u8; 16],
}

/// A Bloom filter of short strings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grams {
    /// The bytes in a gram, 8 at most.
    pub len: usize,
    /// The distance between samples.
    pub stride: usize,
    /// A multiplier for each hash.
    pub factors: [u64; 3],
    /// The filter. Its length is a power of two.
    pub bits: Vec<u8>,
    /// Tables that choose the positions to look at, if there are any.
    pub pairs: Vec<u8>,
}

/// The bytes of some needles, in blocks of 16.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Needles {
    /// How many of the blocks are alternatives for the first 16 bytes.
    pub heads: usize,
    /// The offset of the test that is thought to pass least.
    pub rarest: usize,
    /// For each block, the bits to set in each byte and a span that it must lie outside.
    pub blocks: Vec<u8>,
}

/// Single tests that take turns with a filter on a long text, and may turn a short one away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guard {
    /// Every needle passes both. Each has one span.
    pub probes: [Probe; 2],
    /// The same for the last byte of the shortest needle.
    pub last: Probe,
    /// A byte before the needle that gets a turn too.
    pub first: Option<FirstByte>,
    /// The positions with no hit before their first turn, if they get one.
    pub stretch: Option<u16>,
}

/// The byte that every match starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstByte {
    /// That byte.
    pub byte: u8,
    /// The fewest bytes from it to the needle.
    pub min: u16,
    /// The most.
    pub max: Option<u16>,
}

/// A filter, and what it is expected to cost.
#[derive(Clone)]
pub struct Estimate {
    pub filter: Filter,
    /// Cycles for each byte, without the hits.
    pub cost: f32,
    /// Hits for each byte.
    pub hits: f32,
}

impl Estimate {
    /// Cycles for each byte, if a hit costs `hit`.
    pub fn total(&self, hit: f32) -> f32 {
        self.cost + self.hits * hit
    }
}
