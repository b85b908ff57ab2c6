//! A pattern's alphabet and its partial derivatives, as the shared interpreters see them.

use super::glue::boundary;
use super::portable::{Alphabet, Node, Program, Reader, byte, char_start, in_row};

/// An alphabet, and the way to its trie.
pub struct Symbols {
    pub alphabet: Alphabet,
    pub trie: fn() -> &'static [u8],
}

/// Holds the trie of an alphabet.
pub trait Trie {
    const TRIE: &'static [u8];
}

/// Keeps one copy of each Unicode table in a crate, however many patterns use it: rustc merges
/// equal constants within a codegen unit, and puts all instances of a generic function that is
/// never inlined into the unit of the module that defines it. So nothing else names `TRIE`.
#[inline(never)]
pub fn trie<T: Trie>() -> &'static [u8] {
    T::TRIE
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
    pub(super) fn decodes(&self) -> bool {
        self.alphabet.chars || self.alphabet.contextual
    }

    #[inline(never)]
    fn read_wide(&'static self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.reader().read(haystack, at)
    }

    #[inline(never)]
    fn wide_context(&'static self, haystack: &[u8], at: usize) -> usize {
        match self.alphabet.contexts {
            [] => byte(self.alphabet.kinds, self.read_back(haystack, at).0),
            _ => self.reader().replay(haystack, [0, 0], at),
        }
    }

    /// The class and the length of the symbol that ends at `end`.
    #[inline(never)]
    pub(super) fn read_back(&'static self, haystack: &[u8], end: usize) -> (usize, usize) {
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

    /// [`Reader::align`], which in a `str` is never inside a character.
    pub(super) fn align(&'static self, haystack: &[u8], at: usize) -> usize {
        let reader = self.reader();
        boundary(reader, haystack, reader.align(haystack, at))
    }
}

/// A program, with what the ordered interpreters need to know about it.
pub struct Nfa {
    pub symbols: &'static Symbols,
    pub program: Program,
    /// If not 0, a look-ahead can keep a match waiting. Every match then writes its end to slot 1,
    /// and the nodes below this number are those that come after that.
    pub tails: usize,
    /// The most threads that can be alive.
    pub threads: usize,
    /// Each cycle lies within one of these inclusive ranges of nodes.
    pub cycles: &'static [[usize; 2]],
    /// For each run, 16 bytes: the `Stops` for reading it, then those for
    /// giving part of it back. In a `str`, a wide character may be a stop by its last byte alone.
    pub stops: &'static [u8],
}

impl Nfa {
    #[inline(always)]
    pub(super) fn reader(&self) -> Reader {
        self.symbols.reader()
    }

    /// Whether the assertion in `row` depends on the symbol ahead.
    #[inline]
    pub(super) fn looks_ahead(&self, row: usize) -> bool {
        let reader = self.reader();
        let holds = |class: usize| in_row(self.program.looks, reader, row, class);
        (0..reader.alphabet.len).any(|class| holds(class) != holds(class + 1))
    }

    /// Whether a match may pass an assertion and take nothing after it.
    pub(super) fn may_end_with_a_look(&self) -> bool {
        let (program, reader) = (&self.program, self.reader());
        let last = |node: usize| match program.node(node) {
            Node::Look(_, next) => self.admits(reader, next, reader.alphabet.len),
            _ => false,
        };
        !program.looks.is_empty() && (0..program.ops).any(last)
    }

    /// Whether `class` can come next when `node` is entered. Without guards, any can.
    #[inline(always)]
    pub(super) fn admits(&self, reader: Reader, node: usize, class: usize) -> bool {
        let program = &self.program;
        program.fields < 4 || in_row(program.sets, reader, program.field(node, 3), class)
    }
}
