//! A pattern's alphabet, as the shared code reads a haystack through it.

use super::portable::{Alphabet, Reader, byte, char_start};
use super::utf8::boundary;
use crate::engine::checks;
use crate::target::TIGHT_FLASH;

/// An alphabet, and the way to its trie.
pub struct Symbols {
    pub alphabet: Alphabet,
    pub trie: fn() -> &'static [u8],
    /// [`Reader::read`] with the constants folded in, which takes a third of the time. (`kinds/class/han`)
    pub wide: Option<Read>,
}

type Read = fn(&[u8], usize) -> (usize, usize);

/// Holds the trie of an alphabet.
pub trait Trie {
    const TRIE: &'static [u8];
    const SYMBOLS: &'static Symbols;
}

/// Keeps one copy of each Unicode table in a crate, however many patterns use it: rustc merges
/// equal constants within a codegen unit, and puts all instances of a generic function that is
/// never inlined into the unit of the module that defines it. So only this and [`read_wide`]
/// name `TRIE`.
#[inline(never)]
pub fn trie<T: Trie>() -> &'static [u8] {
    T::TRIE
}

/// What [`Symbols::wide`] is for one pattern.
#[inline(never)]
pub fn read_wide<T: Trie>(haystack: &[u8], at: usize) -> (usize, usize) {
    if TIGHT_FLASH {
        return T::SYMBOLS.read_shared(haystack, at);
    }
    Reader {
        alphabet: &T::SYMBOLS.alphabet,
        trie: T::TRIE,
    }
    .read(haystack, at)
}

/// The trie of an alphabet that needs none.
#[inline]
pub fn no_trie() -> &'static [u8] {
    &[]
}

impl Symbols {
    #[inline(always)]
    pub fn reader(&'static self) -> Reader {
        Reader {
            alphabet: &self.alphabet,
            trie: if self.alphabet.bits == 0 {
                &[]
            } else {
                (self.trie)()
            },
        }
    }

    /// [`Reader::read`], in little code: only ASCII is read in place.
    #[inline(always)]
    pub fn read(&'static self, haystack: &[u8], at: usize) -> (usize, usize) {
        match haystack.get(at) {
            None => (self.alphabet.len, 0),
            Some(&first) if first < 0x80 || !self.decodes() => {
                (self.alphabet.classes[usize::from(first)].into(), 1)
            }
            Some(_) => self.read_wide(haystack, at),
        }
    }

    /// The part of the trie for two-byte characters. Its length is a constant, so reading it needs
    /// no check.
    #[inline(always)]
    pub fn letters(&'static self) -> Option<&'static [u8]> {
        self.reader()
            .trie
            .get(..self.alphabet.leaves + 256 * self.alphabet.bits)
    }

    /// [`Symbols::read`] with two-byte characters read in place too, from that `trie`.
    #[inline(always)]
    pub fn read_letter(
        &'static self,
        trie: &'static [u8],
        haystack: &[u8],
        at: usize,
    ) -> (usize, usize) {
        let reader = Reader {
            alphabet: &self.alphabet,
            trie,
        };
        match haystack.get(at) {
            None => (self.alphabet.len, 0),
            Some(&first @ ..0x80) => (self.alphabet.classes[usize::from(first)].into(), 1),
            Some(&first) => match (first, haystack.get(at + 1)) {
                (..=0xDF, Some(&second))
                    if self.alphabet.utf8 || (first >= 0xC2 && second & 0xC0 == 0x80) =>
                {
                    (
                        reader.class_of(u32::from(first & 31) << 6 | u32::from(second & 63)),
                        2,
                    )
                }
                _ => self.read_wide(haystack, at),
            },
        }
    }

    /// [`Reader::context`], likewise.
    #[inline(always)]
    pub fn context(&'static self, haystack: &[u8], at: usize) -> usize {
        let alphabet = &self.alphabet;
        let class = match haystack.get(at.wrapping_sub(1)) {
            _ if !alphabet.contexts.is_empty() => return self.wide_context(haystack, at),
            None => alphabet.len,
            Some(&last) if last < 0x80 || !self.decodes() => {
                alphabet.classes[usize::from(last)].into()
            }
            Some(_) => return self.wide_context(haystack, at),
        };
        alphabet.kinds.get(class).map_or(0, |&kind| kind.into())
    }

    /// Whether it takes more than a table to classify a non-ASCII byte.
    #[inline(always)]
    pub(crate) fn decodes(&self) -> bool {
        self.alphabet.chars || self.alphabet.contextual
    }

    #[inline(always)]
    fn read_wide(&'static self, haystack: &[u8], at: usize) -> (usize, usize) {
        match self.wide {
            Some(read) if !TIGHT_FLASH => read(haystack, at),
            _ => self.read_shared(haystack, at),
        }
    }

    #[inline(never)]
    fn read_shared(&'static self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.reader().read(haystack, at)
    }

    #[inline(never)]
    fn wide_context(&'static self, haystack: &[u8], at: usize) -> usize {
        match self.alphabet.contexts {
            [] => byte(self.alphabet.kinds, self.read_back(haystack, at).0),
            _ => Place::START.moved(self, haystack, at).behind,
        }
    }

    /// The class and the length of the symbol that ends at `end`.
    #[inline(never)]
    pub(crate) fn read_back(&'static self, haystack: &[u8], end: usize) -> (usize, usize) {
        if !self.alphabet.utf8 {
            return self.reader().read_back(haystack, end);
        }
        let start = match byte(haystack, end.wrapping_sub(1)) {
            _ if end == 0 => return (self.alphabet.len, 0),
            0x80.. if self.alphabet.chars => char_start(haystack, end),
            _ => end - 1,
        };
        (self.read(haystack, start).0, end - start)
    }

    /// How many contexts there are.
    #[cfg(feature = "std")]
    pub(crate) fn contexts(&self) -> usize {
        let alphabet = &self.alphabet;
        match alphabet.contexts.len() {
            0 => 1 + usize::from(alphabet.kinds.iter().copied().max().unwrap_or(0)),
            bytes => bytes.checked_div(2 * alphabet.len).unwrap_or(1),
        }
    }

    /// [`Reader::align`], which in a `str` is never inside a character.
    pub(crate) fn align(&'static self, haystack: &[u8], at: usize) -> usize {
        let reader = self.reader();
        boundary(reader, haystack, reader.align(haystack, at))
    }
}

/// A position and its context. An unbounded look-behind cannot work that out afresh cheaply.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub at: usize,
    pub behind: usize,
}

impl Place {
    /// The place from which any other can be worked out.
    pub const START: Place = Place { at: 0, behind: 0 };

    /// The place at `at`, which must be [aligned](Symbols::align). It is found sooner if this one
    /// is shortly before it.
    #[inline]
    pub fn moved(self, symbols: &'static Symbols, haystack: &[u8], at: usize) -> Place {
        if symbols.alphabet.contexts.is_empty() {
            let behind = symbols.context(haystack, at);
            return Place { at, behind };
        }
        let known = if self.at <= at { self } else { Place::START };
        let (behind, from) = symbols
            .reader()
            .replay(haystack, known.at, known.behind, at);
        checks::count(at.saturating_sub(from));
        Place { at, behind }
    }
}
