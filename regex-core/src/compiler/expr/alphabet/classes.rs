//! The classes of one pattern, and how each symbol is mapped to its class.

use super::contexts::Contexts;
use super::sets::{Class, Pieces, Sets, partition, perl_bounds};
use super::wide::WideMap;
use crate::compiler::base::{ByteSet, Haystack, Map, Options, narrow};
use crate::compiler::expr::look::{self, Sort, Test};
use crate::compiler::expr::{Expr, LookId, SetId};
use alloc::{vec, vec::Vec};
use regex_syntax::hir::LookSet;

/// What the text on one side of a raw byte decodes to, in the order of the byte's classes.
const RAW_SORTS: [Sort; 3] = [look::INVALID, look::OTHER, look::WIDE_WORD];

/// So many exceptions are searched quickly with no index.
const FEW_EXCEPTIONS: usize = 2;

/// What a symbol is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    /// A byte.
    Bytes,
    /// A character, or a byte that is not part of one.
    Chars,
}

/// The classes of one pattern or set of patterns.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// What a symbol is.
    pub units: Units,
    /// The type of text.
    pub haystack: Haystack,
    /// The class of each byte. For a raw byte, the first of its classes, less `raw`. Where
    /// symbols are characters, the upper half is an index of the exceptions of `wide`.
    pub byte_class: Vec<u8>,
    /// The first class of raw bytes that take more than a table to classify.
    pub raw: Class,
    /// Whether raw bytes have a class for each context.
    pub contextual: bool,
    /// The classes of non-ASCII characters.
    pub wide: WideMap,
    /// Whether a stream has to spell out U+FFFD for invalid input, though symbols are bytes.
    pub lossy: bool,
    /// The assertions.
    pub contexts: Contexts,
    /// What each of those that were written tests.
    pub(crate) tests: Vec<Test>,
    /// The bytes of each class that are classified by `byte_class` alone.
    pub bytes: Vec<ByteSet>,
    /// The classes that a non-ASCII byte can start, if it takes more than `byte_class` to tell.
    pub decoded: Vec<Class>,
    /// The inclusive ranges of symbols in each class, but for raw classes.
    pub ranges: Vec<Vec<(u32, u32)>>,
    /// The pattern's own sets.
    pub(crate) sets: Sets,
    /// The classes of each set: the pattern's own, one for each class, the set of all, and those
    /// made later.
    members: Vec<Vec<Class>>,
    made: Map<SetId>,
}

impl Alphabet {
    /// The alphabet for `sets`. It defines each of `tests` but the look-behinds.
    pub(crate) fn new(
        mut sets: Sets,
        tests: Vec<Test>,
        units: Units,
        Options {
            haystack, optimize, ..
        }: Options,
    ) -> Alphabet {
        let builtin = tests.iter().fold(LookSet::empty(), |all, test| match test {
            Test::Builtin(look) => all.insert(*look),
            _ => all,
        });
        let word = builtin.contains_word_unicode().then(|| perl_bounds(r"\w"));
        let word_set = add_assertion_sets(&mut sets, builtin, word.as_deref(), units);
        let pieces = Pieces::new(
            &sets,
            if units == Units::Bytes {
                0x100
            } else {
                0x11_0000
            },
        );
        let contextual = word.is_some() && haystack == Haystack::Bytes;
        let first_wide = pieces.first_wide();
        let high: Vec<u32> = (narrow::id(first_wide)..narrow::id(pieces.len())).collect();
        let raw_bytes = contextual && units == Units::Bytes;

        let mut splitting: Vec<&[u32]> = pieces.of_set.iter().map(Vec::as_slice).collect();
        splitting.extend(raw_bytes.then_some(&high[..]));
        let (block_of, blocks) = partition(0, pieces.len(), &splitting);
        let raw = if raw_bytes {
            block_of[first_wide] as usize
        } else {
            blocks
        };
        let raw_classes = match (units, haystack, contextual) {
            (Units::Bytes, ..) => 9 * (blocks - raw),
            (Units::Chars, Haystack::Str, _) => 0,
            (Units::Chars, Haystack::Bytes, false) => 1,
            (Units::Chars, Haystack::Bytes, true) => 3,
        };
        let len = raw + raw_classes;

        let mut alphabet = Alphabet {
            units,
            haystack,
            byte_class: vec![0; 256],
            raw: narrow::id(raw),
            contextual,
            wide: WideMap::default(),
            lossy: false,
            contexts: Contexts::default(),
            bytes: vec![ByteSet::EMPTY; len],
            decoded: (narrow::id(raw)..narrow::id(len)).collect(),
            ranges: vec![Vec::new(); len],
            tests,
            sets,
            members: Vec::new(),
            made: Map::default(),
        };
        for (piece, &block) in block_of.iter().enumerate() {
            alphabet.add_piece(pieces.cuts[piece], pieces.cuts[piece + 1] - 1, block);
        }
        alphabet.decoded.sort_unstable();
        alphabet.decoded.dedup();
        alphabet.list_members(&pieces, &block_of);
        if units == Units::Chars {
            alphabet.wide = WideMap::new(&pieces, &block_of, word_set, optimize);
            // Zeros are a valid index too, and the optimiser drops a table that has nothing else.
            let blank = alphabet.byte_class.iter().all(|&class| class == 0);
            if !blank || alphabet.wide.exceptions.len() > FEW_EXCEPTIONS {
                alphabet.byte_class[0x80..].copy_from_slice(alphabet.wide.hints().as_flattened());
            }
        } else if let Some(word) = &word {
            let mut only = Sets::default();
            let word = only.add(word);
            let pieces = Pieces::new(&only, 0x11_0000);
            alphabet.wide = WideMap::new(&pieces, &vec![0; pieces.len()], Some(word), optimize);
        }
        let contains = |set, class| alphabet.contains(set, class);
        alphabet.contexts = Contexts::new(&alphabet.tests, &alphabet.sorts(word_set), &contains);
        alphabet
    }

    fn add_piece(&mut self, low: u32, high: u32, block: u32) {
        if low >= 0x80 && self.units == Units::Chars {
            if self.ranges[block as usize]
                .last()
                .is_none_or(|&(_, high)| high < 0x80)
            {
                self.decoded.push(block);
            }
        } else if block >= self.raw {
            self.byte_class[low as usize..=high as usize]
                .fill(narrow::byte((block - self.raw) as usize));
            return;
        } else {
            self.byte_class[low as usize..=high as usize].fill(narrow::byte(block as usize));
            self.bytes[block as usize] |=
                ByteSet::range(narrow::byte(low as usize), narrow::byte(high as usize));
        }
        self.ranges[block as usize].push((low, high));
    }

    fn list_members(&mut self, pieces: &Pieces, block_of: &[u32]) {
        let mut last_set = vec![usize::MAX; block_of.len()];
        for (index, set) in pieces.of_set.iter().enumerate() {
            let mut classes = Vec::new();
            for &piece in set {
                let block = block_of[piece as usize];
                if core::mem::replace(&mut last_set[block as usize], index) == index {
                    continue;
                }
                match block.checked_sub(self.raw) {
                    None => classes.push(block),
                    Some(nth) => classes.extend(self.raw + 9 * nth..self.raw + 9 * (nth + 1)),
                }
            }
            classes.sort_unstable();
            self.members.push(classes);
        }
        let all = 0..narrow::id(self.len());
        self.members.extend(all.clone().map(|class| vec![class]));
        self.members.push(all.collect());
    }

    /// The sort of each class behind a position and ahead of one, and last those of the edge.
    fn sorts(&self, word: Option<SetId>) -> Vec<[Sort; 2]> {
        let sorts = |class: usize| match self.ranges.get(class).map(|ranges| ranges.first()) {
            None => [look::EDGE; 2],
            Some(None) => {
                let surroundings = (class - self.raw as usize) % 9;
                [RAW_SORTS[surroundings % 3], RAW_SORTS[surroundings / 3]]
            }
            Some(Some(&(symbol, _))) => {
                [match u8::try_from(symbol) {
                    Ok(b'\n') => look::LF,
                    Ok(b'\r') => look::CR,
                    Ok(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => look::ASCII_WORD,
                    _ if word.is_some_and(|word| self.contains(word, narrow::id(class))) => {
                        look::WIDE_WORD
                    }
                    _ => look::OTHER,
                }; 2]
            }
        };
        (0..=self.len()).map(sorts).collect()
    }

    /// Adds a look-behind, before any has been defined.
    pub(crate) fn add_look_behind(&mut self, body: Expr, negated: bool) -> LookId {
        self.tests.push(Test::Behind(body, negated));
        self.contexts.push(Vec::new());
        narrow::id(self.tests.len() - 1)
    }

    /// The number of classes, which is also the class of the end of input.
    #[expect(clippy::len_without_is_empty, reason = "there is always a class")]
    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Whether reading from inside a character would mislead a look-behind.
    pub fn aligns(&self) -> bool {
        let behind = self
            .tests
            .iter()
            .any(|test| matches!(test, Test::Behind(..)));
        self.units == Units::Chars
            && behind
            && (self.contexts.deep || self.haystack == Haystack::Bytes)
    }

    /// The class of a character, if symbols are characters.
    pub(crate) fn class_of(&self, symbol: char) -> Option<usize> {
        let holds = |&(low, high): &(u32, u32)| (low..=high).contains(&symbol.into());
        self.ranges
            .iter()
            .position(|ranges| ranges.iter().any(holds))
    }

    pub(crate) fn members(&self, set: SetId) -> &[Class] {
        &self.members[set as usize]
    }

    pub(crate) fn contains(&self, set: SetId, class: Class) -> bool {
        let members: &[Vec<Class>] = &self.members;
        let members: &[Class] = &members[set as usize];
        let (mut low, mut high) = (0, members.len());
        while low < high {
            let middle = (low + high) / 2;
            if members[middle] == class {
                return true;
            } else if members[middle] < class {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        false
    }

    /// The set of one class.
    pub(crate) fn only(&self, class: Class) -> SetId {
        narrow::id(self.sets.len()) + class
    }

    /// The set of all classes.
    pub(crate) fn any(&self) -> SetId {
        narrow::id(self.sets.len() + self.len())
    }

    pub(crate) fn set_count(&self) -> usize {
        self.members.len()
    }

    /// The set of `classes`, which are in order.
    pub(crate) fn make_set(&mut self, classes: Vec<Class>) -> SetId {
        *self.made.get_or(&classes, || {
            self.members.push(classes.clone());
            narrow::id(self.members.len()) - 1
        })
    }
}

/// Adds the sets that `looks` tell apart. Returns that of Unicode word characters, if it is one.
fn add_assertion_sets(
    sets: &mut Sets,
    looks: LookSet,
    word: Option<&[u32]>,
    units: Units,
) -> Option<SetId> {
    if looks.contains_anchor_line() {
        sets.add(&[b'\n'.into(); 2]);
    }
    if looks.contains_anchor_crlf() {
        sets.add(&[b'\r'.into(); 2]);
    }
    if looks.contains_word_ascii() || (word.is_some() && units == Units::Bytes) {
        sets.add(&b"09AZ__az".map(u32::from));
    }
    word.filter(|_| units == Units::Chars)
        .map(|word| sets.add(word))
}
