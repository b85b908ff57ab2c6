//! Reads the records of a program that has guards.

use crate::engine::data::{Nfa, Symbols};

/// The bit in the code of a step that holds its byte.
pub(super) const LITERAL: u16 = 0x40;

#[derive(Clone, Copy)]
pub(super) struct Walker<'a> {
    pub nfa: &'a Nfa,
    pub symbols: &'static Symbols,
    pub haystack: &'a [u8],
    /// A program with guards has numbers of two bytes.
    nodes: &'a [[u8; 8]],
    /// The bytes of a set.
    row: usize,
}

impl<'a> Walker<'a> {
    #[inline(always)]
    pub fn new(nfa: &'a Nfa, haystack: &'a [u8]) -> Walker<'a> {
        Walker {
            nfa,
            symbols: nfa.symbols,
            haystack,
            nodes: nfa.program.nodes.as_chunks().0,
            row: nfa.symbols.alphabet.len / 8 + 1,
        }
    }

    /// The code of a node, its operands and its guard.
    #[inline(always)]
    pub fn node(&self, node: u16) -> [u16; 4] {
        self.nodes
            .get(usize::from(node))
            .map_or([1, 0, 0, 0], numbers)
    }

    /// How many bytes from `at` on are those of the literal that starts with `node`, and runs down.
    #[inline(always)]
    pub fn spelled(&self, node: u16, at: usize) -> usize {
        let nodes = self.nodes.get(..=usize::from(node)).unwrap_or_default();
        let bytes = self.haystack.get(at..).unwrap_or_default();
        let mut len = 0;
        while len < nodes.len().min(bytes.len())
            && let Some([fold, want]) = literal(numbers(&nodes[nodes.len() - 1 - len])[0])
            && bytes[len] | fold == want
        {
            len += 1;
        }
        len
    }

    #[inline(always)]
    pub fn has(&self, rows: &[u8], row: usize, class: usize) -> bool {
        rows.get(row * self.row + class / 8)
            .is_some_and(|bits| bits >> (class % 8) & 1 != 0)
    }

    #[inline(always)]
    pub fn takes(&self, set: u16, class: usize) -> bool {
        self.has(self.nfa.program.sets, set.into(), class)
    }
}

/// If the step with this code takes one byte: the bits to set in it, and what it must then be.
#[inline(always)]
pub(super) fn literal(code: u16) -> Option<[u8; 2]> {
    (code & LITERAL != 0).then_some((code & !0xDF).to_le_bytes())
}

#[inline(always)]
pub(super) fn numbers(record: &[u8; 8]) -> [u16; 4] {
    let word = u64::from_le_bytes(*record);
    [
        word as u16,
        (word >> 16) as u16,
        (word >> 32) as u16,
        (word >> 48) as u16,
    ]
}
