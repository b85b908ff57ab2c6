//! Tests of a position, each written for one position and for a vector of them.

use super::vector::Vector;

/// A `for` loop over at most 12 items that is sure to be unrolled. The optimiser gives up on nested
/// loops, and then builds every constant vector anew in each turn.
macro_rules! unrolled {
    (for $item:ident in $items:ident $body:block) => {
        unrolled!($item, $items, $body, 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    ($item:ident, $items:ident, $body:block, $($index:literal)*) => {
        'items: {
            $(
                let Some($item) = $items.get($index) else { break 'items };
                $body
            )*
        }
    };
}

/// A set of bytes. A byte is a member if, with the bits of `fold` set, it lies in one of the
/// inclusive `ranges`, or in none of them if `negated`.
#[derive(Clone, Copy, Debug)]
pub struct Ranges<'a> {
    pub fold: u8,
    pub negated: bool,
    pub ranges: &'a [(u8, u8)],
}

/// The bytes in `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn any_of(ranges: &[(u8, u8)]) -> Ranges<'_> {
    Ranges {
        fold: 0,
        negated: false,
        ranges,
    }
}

/// The bytes outside `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn none_of(ranges: &[(u8, u8)]) -> Ranges<'_> {
    Ranges {
        negated: true,
        ..any_of(ranges)
    }
}

impl Ranges<'_> {
    /// The same test, made after setting the bits of `fold`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn folded(self, fold: u8) -> Self {
        Ranges { fold, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, byte: u8) -> bool {
        let mut found = false;
        for &(low, high) in self.ranges {
            found |= (byte | self.fold).wrapping_sub(low) <= high.wrapping_sub(low);
        }
        found != self.negated
    }

    /// # Safety
    ///
    /// Needs the features of `V`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn verdict<V: Vector>(&self, bytes: V) -> V {
        // SAFETY: the caller has the features.
        unsafe {
            let (bytes, mut found) = (bytes.or(V::splat(self.fold)), V::splat(0));
            for &(low, high) in self.ranges {
                found = found.or(if low == high {
                    bytes.equals(low)
                } else {
                    bytes.within(low, high)
                });
            }
            if self.negated {
                found.xor(V::splat(0xFF))
            } else {
                found
            }
        }
    }
}

/// The byte at `offset` must be in `set`.
#[derive(Clone, Copy, Debug)]
pub struct Probe<'a> {
    pub offset: usize,
    pub set: Ranges<'a>,
}

/// The nibbles of the byte at `offset` each allow some of eight buckets.
#[derive(Clone, Copy, Debug)]
pub struct Lane<'a> {
    pub offset: usize,
    /// A byte from 0x80 up allows none.
    pub ascii: bool,
    pub low: &'a [u8; 16],
    pub high: Option<&'a [u8; 16]>,
}

/// What [`Vector::shuffle`] does to one lane.
#[inline(always)]
pub(super) fn look_up(table: &[u8; 16], lane: u8) -> u8 {
    if lane < 0x80 {
        table[usize::from(lane & 15)]
    } else {
        0
    }
}

/// A test of the bytes from a position on.
#[derive(Clone, Copy, Debug)]
pub enum Filter<'a> {
    /// Every probe passes. There are at most 12.
    Probes(&'a [Probe<'a>]),
    /// Some bucket is allowed by every lane.
    Buckets(&'a [Lane<'a>]),
}

impl Filter<'_> {
    /// The greatest offset that the test reads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reach(&self) -> usize {
        match self {
            Filter::Probes(probes) => probes
                .iter()
                .fold(0, |reach, probe| reach.max(probe.offset)),
            Filter::Buckets(lanes) => lanes.iter().fold(0, |reach, lane| reach.max(lane.offset)),
        }
    }

    /// Whether the position `at` passes. It fails if the test reads past the haystack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn passes(&self, haystack: &[u8], at: usize) -> bool {
        match *self {
            Filter::Probes(probes) => probes.iter().all(|probe| {
                haystack
                    .get(at + probe.offset)
                    .is_some_and(|&byte| probe.set.contains(byte))
            }),
            Filter::Buckets(lanes) => {
                let mut buckets = 0xFF;
                for lane in lanes {
                    let Some(&byte) = haystack.get(at + lane.offset) else {
                        return false;
                    };
                    buckets &= look_up(lane.low, if lane.ascii { byte } else { byte & 15 });
                    buckets &= lane.high.map_or(0xFF, |high| look_up(high, byte >> 4));
                }
                buckets != 0
            }
        }
    }

    /// A verdict on the positions from `from` on.
    ///
    /// # Safety
    ///
    /// Needs the features of `V`, and `V::LEN + self.reach()` readable bytes at `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn verdict<V: Vector>(&self, from: *const u8) -> V {
        // SAFETY: the caller has the features, and no offset is beyond the reach.
        unsafe {
            let mut passed = V::splat(0xFF);
            match *self {
                Filter::Probes(probes) => {
                    unrolled!(for probe in probes {
                        passed = passed.and(probe.set.verdict(V::load(from.add(probe.offset))));
                    });
                    passed
                }
                Filter::Buckets(lanes) => {
                    for lane in lanes {
                        let bytes = V::load(from.add(lane.offset));
                        let low = if lane.ascii {
                            bytes
                        } else {
                            bytes.and(V::splat(15))
                        };
                        passed = passed.and(low.shuffle(lane.low));
                        if let Some(high) = lane.high {
                            passed = passed.and(bytes.high_nibbles().shuffle(high));
                        }
                    }
                    passed.equals(0).xor(V::splat(0xFF))
                }
            }
        }
    }
}
