//! The bytes that needles have at one offset, and how often a test for them passes.

use super::needles::Needle;
use super::tuning::*;
use crate::compiler::base::{ByteSet, chance};
use alloc::vec::Vec;

/// A chance in a text like the needles, and in one in Russian or Chinese. A test that is lax about
/// wide characters is lax at every byte of the second, so the two are mixed only at the end.
pub type Chances = [f32; 2];

pub fn expected([home, abroad]: Chances) -> f32 {
    home + ABROAD * abroad
}

#[derive(Clone, Copy, PartialEq)]
pub struct Column {
    pub set: ByteSet,
    /// Whether a likely needle has a byte that is not ASCII.
    pub wide: bool,
    /// Whether an earlier column is the same. Text that has those bytes may well have runs of them.
    again: bool,
    /// Whether the needles spell DNA, whose text has only four letters.
    dna: bool,
}

impl Column {
    /// One for each byte of the shortest of `needles`.
    pub fn all(needles: &[Needle]) -> Vec<Column> {
        let (mut columns, mut letters) = (Vec::new(), ByteSet::EMPTY);
        let exotic = needles.iter().all(|needle| needle.exotic);
        for offset in 0..Needle::shortest(needles) {
            let (mut set, mut wide) = (ByteSet::EMPTY, exotic);
            for needle in needles {
                set |= needle.sets[offset];
                wide |= !needle.exotic && !(needle.sets[offset] & ByteSet::HIGH).is_empty();
            }
            let same = if wide { ByteSet::ALL } else { !ByteSet::HIGH };
            let again = columns
                .iter()
                .any(|other: &Column| other.set & same == set & same);
            columns.push(Column {
                again,
                set,
                wide,
                dna: false,
            });
            letters |= set;
        }
        if columns.len() >= MIN_DNA
            && letters
                .folded()
                .iter()
                .all(|letter| b"acgt".contains(&letter))
        {
            columns.iter_mut().for_each(|column| column.dna = true);
        }
        columns
    }

    /// The chances that a byte is in `passed`.
    pub fn chance(self, passed: ByteSet) -> Chances {
        if self.dna {
            return [(passed & self.set).folded().len() as f32 / 4.0, 0.0];
        }
        let (ascii, wide) = (chance(passed & !ByteSet::HIGH), passed & ByteSet::HIGH);
        let least = if self.again { AGAIN } else { 0.0 };
        if wide.is_empty() {
            return [ascii.max(least), ASCII_ABROAD * ascii];
        }
        let common =
            ByteSet::range(0x80, 0xBF) | ByteSet::range(0xD0, 0xD1) | ByteSet::range(0xE3, 0xE9);
        let home = ascii + if self.wide { 1.0 } else { EXOTIC } * chance(wide);
        [
            home.clamp(least, 1.0),
            (ASCII_ABROAD * ascii + chance(wide & common)).min(1.0),
        ]
    }
}
