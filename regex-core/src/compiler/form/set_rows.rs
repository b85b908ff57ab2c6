//! Sets of classes, as rows of bits.

use crate::compiler::base::{Interner, key_of};
use crate::compiler::expr::Alphabet;
use alloc::{vec, vec::Vec};

/// Distinct rows of bits, one bit for each class and one for the end of input.
#[derive(Default)]
pub(super) struct Rows {
    pub bytes: Vec<u8>,
    numbers: Interner,
}

impl Rows {
    pub fn of(alphabet: &Alphabet, classes: impl Iterator<Item = usize>) -> Vec<u8> {
        let mut row = vec![0; alphabet.len() / 8 + 1];
        classes.for_each(|class| row[class / 8] |= 1 << (class % 8));
        row
    }

    pub fn number(&mut self, row: &[u8]) -> usize {
        let (number, new) = self.numbers.intern(&key_of(row));
        if new {
            self.bytes.extend_from_slice(row);
        }
        number as usize
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }
}
