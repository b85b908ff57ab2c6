//! Assertions, as truth tables over the kinds of the symbols on either side of a position.

use alloc::vec::Vec;
use regex_syntax::hir;

/// All that an assertion can tell about a symbol. Less than 8.
pub type Kind = u8;

pub const OTHER: Kind = 0;
/// The start or the end of the haystack.
pub const EDGE: Kind = 1;
pub const LF: Kind = 2;
pub const CR: Kind = 3;
pub const ASCII_WORD: Kind = 4;
pub const WIDE_WORD: Kind = 5;
/// Not valid UTF-8.
pub const INVALID: Kind = 6;
pub const KINDS: usize = 7;

/// Bit `8 * behind + ahead` tells whether the assertion holds between those kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look(pub u64);

impl Look {
    pub fn from_fn(holds: impl Fn(Kind, Kind) -> bool) -> Look {
        let mut bits = 0;
        for behind in 0..KINDS as Kind {
            for ahead in 0..KINDS as Kind {
                bits |= u64::from(holds(behind, ahead)) << (8 * behind + ahead);
            }
        }
        Look(bits)
    }

    pub fn new(look: hir::Look) -> Look {
        use hir::Look::*;
        let ascii = |kind: Kind| kind == ASCII_WORD;
        let word = |kind: Kind| kind == ASCII_WORD || kind == WIDE_WORD;
        Look::from_fn(|b, a| match look {
            Start => b == EDGE,
            End => a == EDGE,
            StartLF => b == EDGE || b == LF,
            EndLF => a == EDGE || a == LF,
            StartCRLF => b == EDGE || b == LF || (b == CR && a != LF),
            EndCRLF => a == EDGE || a == CR || (a == LF && b != CR),
            WordAscii => ascii(b) != ascii(a),
            WordAsciiNegate => ascii(b) == ascii(a),
            WordStartAscii => !ascii(b) && ascii(a),
            WordEndAscii => ascii(b) && !ascii(a),
            WordStartHalfAscii => !ascii(b),
            WordEndHalfAscii => !ascii(a),
            WordUnicode => word(b) != word(a),
            WordStartUnicode => !word(b) && word(a),
            WordEndUnicode => word(b) && !word(a),
            // These three could hold inside a character, so they need valid text to look at.
            WordUnicodeNegate => word(b) == word(a) && b != INVALID && a != INVALID,
            WordStartHalfUnicode => !word(b) && b != INVALID,
            WordEndHalfUnicode => !word(a) && a != INVALID,
        })
    }

    pub fn holds(self, behind: Kind, ahead: Kind) -> bool {
        self.0 >> (8 * behind + ahead) & 1 != 0
    }

    /// The same assertion for a reader who goes from right to left.
    pub fn reversed(self) -> Look {
        Look::from_fn(|behind, ahead| self.holds(ahead, behind))
    }

    /// For each kind, the least kind that none of `looks` tells from it behind a position.
    pub fn merge_behind(looks: &[Look]) -> Vec<Kind> {
        let same = |a: Kind, b: Kind| {
            looks
                .iter()
                .all(|look| (look.0 >> (8 * a)) as u8 == (look.0 >> (8 * b)) as u8)
        };
        (0..KINDS as Kind)
            .map(|kind| (0..kind).find(|&k| same(k, kind)).unwrap_or(kind))
            .collect()
    }
}
