//! A plan's data as the run time's types, which the macro would write as constants.

use std::any::Any;
use std::cell::RefCell;

use regex_core::compiler::{Alphabet, Basis, Grams, Haystack, Rows, Stride, Table, Units};
use regex_macro::engine as rt;

/// A test of a whole haystack.
pub type Verdict = Box<dyn Fn(&[u8]) -> bool>;

/// Lends data as `'static`. Leaking it instead would fill the memory within minutes.
pub struct Store(RefCell<Vec<Box<dyn Any>>>);

impl Store {
    /// # Safety
    ///
    /// Nothing that a method returns may be used once the store is dropped.
    pub unsafe fn new() -> Store {
        Store(RefCell::default())
    }

    fn slice<T: 'static>(&self, items: impl Into<Vec<T>>) -> &'static [T] {
        let items: Vec<T> = items.into();
        let (start, len) = (items.as_ptr(), items.len());
        self.0.borrow_mut().push(Box::new(items));
        // SAFETY: the items stay in place, unchanged, for as long as the store lives.
        unsafe { std::slice::from_raw_parts(start, len) }
    }

    fn array<const N: usize>(&self, bytes: &[u8]) -> &'static [u8; N] {
        self.slice(bytes).try_into().expect("the length is fixed")
    }

    pub fn reader(&self, alphabet: &Alphabet) -> rt::Reader {
        let wide = &alphabet.wide;
        let kinds = alphabet.behind.iter().zip(&alphabet.ahead);
        let cells = wide.cells.iter();
        let exceptions = wide.exceptions.as_flattened().iter();
        let exceptions = exceptions.flat_map(|number| number.to_le_bytes().into_iter().take(3));
        let alphabet = rt::Alphabet {
            len: alphabet.len(),
            classes: self.array(&alphabet.byte_class),
            kinds: self.slice(Vec::from_iter(
                kinds.map(|(behind, ahead)| behind + 8 * ahead),
            )),
            chars: alphabet.units == Units::Chars,
            utf8: alphabet.haystack == Haystack::Str,
            raw: alphabet.raw as usize,
            contextual: alphabet.contextual,
            bits: wide.bits,
            leaves: wide.leaves,
            cells: self.slice(Vec::from_iter(
                cells.map(|&(class, word)| (class as usize, word)),
            )),
            exceptions: self.slice(Vec::from_iter(exceptions)),
        };
        rt::Reader {
            alphabet: &self.slice([alphabet])[0],
            trie: self.slice(&wide.trie[..]),
        }
    }

    pub fn table(&self, table: &Table) -> rt::Table {
        let same = table.starts.iter().all(|&start| start == table.starts[0]);
        rt::Table {
            cells: self.slice(&table.cells[..]),
            rows: match table.rows {
                Rows::Dense => rt::Rows::Dense,
                Rows::Mixed => rt::Rows::Mixed,
                Rows::ByByte => rt::Rows::ByByte,
            },
            width: table.width,
            next_bits: table.next_bits,
            starts: self.slice(&table.starts[..if same { 1 } else { table.starts.len() }]),
            script: self.slice(&table.script[..]),
            word: table.word,
            partial: table.partial,
        }
    }

    pub fn program(&self, basis: &Basis) -> &'static rt::Program {
        let image = &basis.image;
        let program = rt::Program {
            nodes: self.slice(&image.nodes[..]),
            width: image.width,
            sets: self.slice(&image.sets[..]),
            looks: self.slice(&image.looks[..]),
            tags: self.slice(Vec::from_iter(image.tags.iter().map(|&tag| tag as usize))),
            patterns: image.patterns,
            anchored: image.anchored as usize,
            unanchored: if basis.starts_anchored {
                image.anchored as usize
            } else {
                image.unanchored as usize
            },
        };
        &self.slice([program])[0]
    }

    pub fn stride(&self, stride: &Stride) -> Verdict {
        match *stride {
            Stride::Shifts {
                ref rows,
                start,
                accepting,
            } => {
                let shifts = rt::Shifts {
                    rows: self.array(rows),
                    start,
                    accepting,
                };
                Box::new(move |haystack| shifts.accepts(haystack))
            }
            Stride::Pairs {
                ref classes,
                count,
                states,
                ref columns,
                start,
            } => {
                let pairs = rt::Pairs {
                    classes: self.array(classes),
                    count,
                    states,
                    columns: self.slice(&columns[..]),
                    start,
                };
                Box::new(move |haystack| pairs.accepts(haystack))
            }
        }
    }

    pub fn grams(&self, grams: &Grams) -> rt::Grams {
        rt::Grams {
            len: grams.len,
            stride: grams.stride,
            factors: grams.factors,
            bits: self.slice(&grams.bits[..]),
        }
    }
}
