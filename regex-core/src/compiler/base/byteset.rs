//! Sets of bytes.

use crate::compiler::base::narrow;
use alloc::vec::Vec;
use core::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of bytes: the ASCII half, then the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet(u128, u128);

impl ByteSet {
    /// No byte.
    pub const EMPTY: ByteSet = ByteSet(0, 0);
    /// Every byte.
    pub const ALL: ByteSet = ByteSet(!0, !0);
    /// The bytes from 0x80 up.
    pub const HIGH: ByteSet = ByteSet(0, !0);

    /// One byte.
    pub fn of(byte: u8) -> ByteSet {
        if byte < 128 {
            ByteSet(1 << byte, 0)
        } else {
            ByteSet(0, 1 << (byte - 128))
        }
    }

    /// The bytes from `low` to `high`, both included.
    pub fn range(low: u8, high: u8) -> ByteSet {
        let from = |byte: u32| match byte {
            0..128 => ByteSet(!0 << byte, !0),
            128..256 => ByteSet(0, !0 << (byte - 128)),
            _ => ByteSet::EMPTY,
        };
        from(low as u32) & !from(high as u32 + 1)
    }

    /// The bytes whose high nibble has its bit in `high`, and whose low nibble has in `low`.
    pub fn of_nibbles(high: u16, low: u16) -> ByteSet {
        let half = |high: u16| {
            (0..8).fold(0, |bits, nibble| {
                bits | u128::from((high >> nibble & 1) * low) << (16 * nibble)
            })
        };
        ByteSet(half(high), half(high >> 8))
    }

    /// Whether `byte` is a member.
    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 {
            self.0 >> byte
        } else {
            self.1 >> (byte - 128)
        }) & 1
            != 0
    }

    /// How many members there are.
    pub fn len(self) -> usize {
        (self.0.count_ones() + self.1.count_ones()) as usize
    }

    /// Whether there is no member.
    pub fn is_empty(self) -> bool {
        self.0 | self.1 == 0
    }

    /// The least member.
    pub fn first(self) -> Option<u8> {
        match self {
            ByteSet(0, 0) => None,
            ByteSet(0, high) => Some(128 + narrow::byte(high.trailing_zeros() as usize)),
            ByteSet(low, _) => Some(narrow::byte(low.trailing_zeros() as usize)),
        }
    }

    /// The members, in order.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        core::iter::from_fn(move || {
            let byte = self.first()?;
            let half = if byte < 128 { &mut self.0 } else { &mut self.1 };
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// The sum of the members' weights, given the `totals` of those below each byte.
    pub fn sum(self, totals: &[u32; 257]) -> u32 {
        let (mut sum, mut base) = (0, 0);
        for mut half in [self.0, self.1] {
            while half != 0 {
                // Adding its lowest bit to a run clears it, and sets the bit after it.
                let past = half.wrapping_add(half & half.wrapping_neg());
                sum += totals[base + past.trailing_zeros() as usize]
                    - totals[base + half.trailing_zeros() as usize];
                half &= past;
            }
            base += 128;
        }
        sum
    }

    /// The members as maximal inclusive ranges, in order.
    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(low) = self.first() {
            let high = (!self & ByteSet::range(low, 255))
                .first()
                .map_or(255, |gap| gap - 1);
            ranges.push((low, high));
            self = self & !ByteSet::range(low, high);
        }
        ranges
    }

    /// Each member with bit 0x20 set, which turns ASCII capitals into small letters.
    pub fn folded(self) -> ByteSet {
        const SET: u128 = 0xFFFF_FFFF_0000_0000_FFFF_FFFF_0000_0000;
        ByteSet((self.0 | self.0 << 32) & SET, (self.1 | self.1 << 32) & SET)
    }

    /// The bytes that fold to the same byte as some member.
    pub fn either_case(self) -> ByteSet {
        let ByteSet(low, high) = self.folded();
        ByteSet(low | low >> 32, high | high >> 32)
    }

    /// The set as 256 bits, least byte first.
    pub fn bits(self) -> Vec<u8> {
        [self.0.to_le_bytes(), self.1.to_le_bytes()].concat()
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;
    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 | other.0, self.1 | other.1)
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: ByteSet) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;
    fn bitand(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 & other.0, self.1 & other.1)
    }
}

impl Not for ByteSet {
    type Output = ByteSet;
    fn not(self) -> ByteSet {
        ByteSet(!self.0, !self.1)
    }
}

/// A set as the vector code tests it: a byte is a member if, with the bits of `fold` set, it lies
/// in one of `ranges`, or in none of them if `negated`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ranges {
    /// Bits to set before comparing.
    pub fold: u8,
    /// Whether `ranges` describes the complement.
    pub negated: bool,
    /// Inclusive ranges.
    pub ranges: Vec<(u8, u8)>,
}

impl Ranges {
    /// The cheapest exact description of `set`.
    pub fn new(set: ByteSet) -> Ranges {
        let mut best = Ranges {
            fold: 0,
            negated: false,
            ranges: set.ranges(),
        };
        for (set, negated) in [(set, false), (!set, true)] {
            let (fold, image) = match (set.len(), set.first(), set.iter().nth(1)) {
                (2, Some(a), Some(b)) if (a ^ b).is_power_of_two() => (a ^ b, ByteSet::of(b)),
                _ if set == set.either_case() => (0x20, set.folded()),
                _ => (0, set),
            };
            for (fold, image) in [(0, set), (fold, image)] {
                let other = Ranges {
                    fold,
                    negated,
                    ranges: image.ranges(),
                };
                if other.cost() < best.cost() {
                    best = other;
                }
            }
        }
        best
    }

    /// Vector instructions for one test.
    pub fn cost(&self) -> usize {
        let compares = self
            .ranges
            .iter()
            .map(|(low, high)| if low == high { 2 } else { 3 });
        compares.sum::<usize>() + usize::from(self.fold != 0) + usize::from(self.negated)
    }
}
