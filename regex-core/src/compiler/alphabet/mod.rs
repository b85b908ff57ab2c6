//! What the automata read: classes of symbols that no part of the pattern tells apart.
//!
//! A symbol is a byte or, where the pattern has large Unicode classes, a character. `\w{12,}` has
//! 13 states over characters and thousands over bytes.
//!
//! A non-ASCII byte that is read alone is *raw*. Next to a Unicode word boundary its kind depends
//! on its neighbours, so it then has one class for each [`RAW_KINDS`] behind and ahead, and the
//! reader picks among them. That way no automaton ever looks further than one symbol.

mod sets;
mod split;
mod wide;

pub use sets::Sets;
pub use split::Splitter;
pub use wide::WideMap;

use super::byteset::ByteSet;
use super::expr::SetId;
use super::look::{self, Kind, Look};
use super::request::{Haystack, Options};
use alloc::{vec, vec::Vec};
use regex_syntax::hir::{self, HirKind, LookSet};
use sets::{Pieces, partition};

/// A class of symbols. The one after the last stands for the end of input.
pub type Class = u32;

/// What the text on one side of a raw byte decodes to, in the order of the byte's classes.
const RAW_KINDS: [Kind; 3] = [look::INVALID, look::OTHER, look::WIDE_WORD];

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
    /// The class of each byte. For a raw byte, the first of its classes, less `raw`.
    pub byte_class: Vec<u8>,
    /// The first class of raw bytes that take more than a table to classify.
    pub raw: Class,
    /// Whether raw bytes have a class for each context.
    pub contextual: bool,
    /// The classes of non-ASCII characters.
    pub wide: WideMap,
    /// The kind of each class when it is behind a position, the edge of the haystack last.
    pub behind: Vec<Kind>,
    /// The same when it is ahead.
    pub ahead: Vec<Kind>,
    /// The bytes of each class that are classified by `byte_class` alone.
    pub bytes: Vec<ByteSet>,
    /// The classes that a non-ASCII byte can start, if it takes more than `byte_class` to tell.
    pub decoded: Vec<Class>,
    /// The inclusive ranges of symbols in each class, but for raw classes.
    pub ranges: Vec<Vec<(u32, u32)>>,
    /// The classes of each set: the pattern's own, one for each class, then the set of all.
    members: Vec<Vec<Class>>,
}

impl Alphabet {
    pub(super) fn new(
        mut sets: Sets,
        looks: LookSet,
        units: Units,
        Options {
            haystack, optimize, ..
        }: Options,
    ) -> Alphabet {
        let word = looks.contains_word_unicode().then(word_bounds);
        let word_set = add_assertion_sets(&mut sets, looks, word.as_deref(), units);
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
        let high: Vec<u32> = (first_wide as u32..pieces.len() as u32).collect();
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
            raw: raw as Class,
            contextual,
            wide: WideMap::default(),
            behind: Vec::new(),
            ahead: Vec::new(),
            bytes: vec![ByteSet::EMPTY; len],
            decoded: (raw as Class..len as Class).collect(),
            ranges: vec![Vec::new(); len],
            members: Vec::new(),
        };
        for (piece, &block) in block_of.iter().enumerate() {
            alphabet.add_piece(pieces.cuts[piece], pieces.cuts[piece + 1] - 1, block);
        }
        alphabet.decoded.sort_unstable();
        alphabet.decoded.dedup();
        alphabet.list_members(&pieces, &block_of);
        if units == Units::Chars {
            alphabet.wide = WideMap::new(&pieces, &block_of, word_set, optimize);
        } else if let Some(word) = &word {
            let mut only = Sets::default();
            let word = only.add(word);
            let pieces = Pieces::new(&only, 0x11_0000);
            alphabet.wide = WideMap::new(&pieces, &vec![0; pieces.len()], Some(word), optimize);
        }
        alphabet.assign_kinds(looks, word_set);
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
            self.byte_class[low as usize..=high as usize].fill((block - self.raw) as u8);
            return;
        } else {
            self.byte_class[low as usize..=high as usize].fill(block as u8);
            self.bytes[block as usize] |= ByteSet::range(low as u8, high as u8);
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
        let all = 0..self.len() as Class;
        self.members.extend(all.clone().map(|class| vec![class]));
        self.members.push(all.collect());
    }

    fn assign_kinds(&mut self, looks: LookSet, word: Option<SetId>) {
        let looks: Vec<Look> = looks.iter().map(Look::new).collect();
        let reversed: Vec<Look> = looks.iter().map(|look| look.reversed()).collect();
        let (behind, ahead) = (Look::merge_behind(&looks), Look::merge_behind(&reversed));
        for class in 0..=self.len() {
            let kinds = match self.ranges.get(class).map(|ranges| ranges.first()) {
                None => [look::EDGE; 2],
                Some(None) => {
                    let context = (class - self.raw as usize) % 9;
                    [RAW_KINDS[context % 3], RAW_KINDS[context / 3]]
                }
                Some(Some(&(symbol, _))) => {
                    [match u8::try_from(symbol) {
                        Ok(b'\n') => look::LF,
                        Ok(b'\r') => look::CR,
                        Ok(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => look::ASCII_WORD,
                        _ if word.is_some_and(|word| self.contains(word, class as Class)) => {
                            look::WIDE_WORD
                        }
                        _ => look::OTHER,
                    }; 2]
                }
            };
            self.behind.push(behind[kinds[0] as usize]);
            self.ahead.push(ahead[kinds[1] as usize]);
        }
    }

    /// The number of classes, which is also the class of the end of input.
    #[expect(clippy::len_without_is_empty, reason = "there is always a class")]
    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn members(&self, set: SetId) -> &[Class] {
        &self.members[set as usize]
    }

    pub(super) fn contains(&self, set: SetId, class: Class) -> bool {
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
    pub(super) fn only(&self, class: Class) -> SetId {
        self.any() - self.len() as SetId + class
    }

    /// The set of all classes.
    pub(super) fn any(&self) -> SetId {
        self.members.len() as SetId - 1
    }
}

/// The bounds of Unicode `\w`.
fn word_bounds() -> Vec<u32> {
    match regex_syntax::parse(r"\w").map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(class))) => Sets::bounds(&class),
        _ => unreachable!("`\\w` is a Unicode class"),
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
