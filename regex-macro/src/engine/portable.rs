//! The parts of the run time that `regex_fn!` needs as well.
//!
//! Its expansion is a `const fn` that names only `core`, so it cannot call this crate. These items
//! are therefore macros, which this crate expands once and such a function expands for itself.

/// Defines `Alphabet` and `Reader`, which turn the haystack into classes.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_reader {
    () => {
        /// The little-endian number of `width` bytes at `at`, or 0 if that is out of bounds.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(crate) const fn number(bytes: &[u8], at: usize, width: usize) -> u64 {
            let Some((_, bytes)) = bytes.split_at_checked(at) else {
                return 0;
            };
            match (width, bytes) {
                (1, &[a, ..]) => a as u64,
                (2, &[a, b, ..]) => u16::from_le_bytes([a, b]) as u64,
                (3, &[a, b, c, ..]) => u32::from_le_bytes([a, b, c, 0]) as u64,
                (4, &[a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]) as u64,
                (8, &[a, b, c, d, e, f, g, h, ..]) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
                _ => 0,
            }
        }

        /// The byte at `at`, or 0 if that is out of bounds.
        #[inline(always)]
        pub(crate) const fn byte(bytes: &[u8], at: usize) -> usize {
            if at < bytes.len() {
                bytes[at] as usize
            } else {
                0
            }
        }

        /// The character at `at` and its length, which is 0 if the bytes there are not UTF-8.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub(crate) const fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
            let Some((_, bytes)) = bytes.split_at_checked(at) else {
                return (0, 0);
            };
            let (code, len, least) = match *bytes {
                [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => {
                    return ((a as u32 & 31) << 6 | b as u32 & 63, 2)
                }
                [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => (
                    (a as u32 & 15) << 12 | (b as u32 & 63) << 6 | c as u32 & 63,
                    3,
                    0x800,
                ),
                [
                    a @ 0xF0..=0xF4,
                    b @ 0x80..=0xBF,
                    c @ 0x80..=0xBF,
                    d @ 0x80..=0xBF,
                    ..,
                ] => {
                    let top = (a as u32 & 7) << 18 | (b as u32 & 63) << 12;
                    (top | (c as u32 & 63) << 6 | d as u32 & 63, 4, 0x1_0000)
                }
                [a @ ..0x80, ..] => return (a as u32, 1),
                _ => return (0, 0),
            };
            if code >= least && char::from_u32(code).is_some() {
                (code, len)
            } else {
                (0, 0)
            }
        }

        /// Where a character that holds the byte before `end` would start.
        #[inline]
        const fn char_start(bytes: &[u8], end: usize) -> usize {
            let mut start = end.saturating_sub(1);
            while start > 0 && end - start < 4 && byte(bytes, start) & 0xC0 == 0x80 {
                start -= 1;
            }
            start
        }

        /// The classes of symbols of a pattern.
        #[derive(Clone, Copy)]
        pub struct Alphabet {
            /// The number of classes, which is also the class of the end of input.
            pub len: usize,
            /// The class of each byte, but see `contextual`.
            pub classes: &'static [u8; 256],
            /// For each class, its kind behind a position, plus 8 times its kind ahead of one.
            pub kinds: &'static [u8],
            /// Whether a non-ASCII character is one symbol.
            pub chars: bool,
            /// Whether the haystack is `str`.
            pub utf8: bool,
            /// The first class of the non-ASCII bytes that are read alone.
            pub raw: usize,
            /// Whether those have classes for their context: three for what lies behind the end
            /// of the byte and, unless `chars`, each of these in three for what lies ahead of its
            /// start. `classes` then tells which nine.
            pub contextual: bool,
            /// The bits of a cell in a leaf of the trie. 0 if there is no trie.
            pub bits: usize,
            /// Where the leaves start.
            pub leaves: usize,
            /// For each cell, its class, and whether it holds word characters.
            pub cells: &'static [(usize, bool)],
            /// Sorted records of three 24-bit numbers: the first and the last of some characters,
            /// and their class, which overrides that of their cell.
            pub exceptions: &'static [u8],
        }

        /// An alphabet with its trie, which is kept apart so that patterns can share it.
        ///
        /// The trie starts with the 16-bit index of a middle block for each 4,096 characters. The
        /// middle blocks follow, each with the index of a leaf for 64 times 64 characters. The
        /// leaves start with the cells of the first 2,048 characters, outside the numbering. Leaf
        /// `i` holds cell `i` alone, if there is such a cell.
        #[derive(Clone, Copy)]
        pub struct Reader {
            pub alphabet: &'static Alphabet,
            pub trie: &'static [u8],
        }

        impl Reader {
            /// The class and the length of the symbol at `at`. At the end the length is 0.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn read(self, haystack: &[u8], at: usize) -> (usize, usize) {
                let alphabet = self.alphabet;
                if at >= haystack.len() {
                    return (alphabet.len, 0);
                }
                let first = haystack[at] as usize;
                if first < 0x80 || !(alphabet.chars || alphabet.contextual) {
                    return (alphabet.classes[first] as usize, 1);
                }
                if alphabet.chars {
                    let (code, len) = decode(haystack, at);
                    if len != 0 {
                        return (self.class_of(code), len);
                    }
                }
                (
                    if alphabet.utf8 {
                        0
                    } else {
                        self.raw_class(haystack, at)
                    },
                    1,
                )
            }

            /// The same for the symbol that ends at `end`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn read_back(self, haystack: &[u8], end: usize) -> (usize, usize) {
                let alphabet = self.alphabet;
                if end == 0 {
                    return (alphabet.len, 0);
                }
                let last = byte(haystack, end - 1);
                if last < 0x80 || !(alphabet.chars || alphabet.contextual) {
                    return (alphabet.classes[last] as usize, 1);
                }
                if alphabet.chars {
                    let start = char_start(haystack, end);
                    let (code, len) = decode(haystack, start);
                    if start + len == end {
                        return (self.class_of(code), len);
                    }
                }
                (
                    if alphabet.utf8 {
                        0
                    } else {
                        self.raw_class(haystack, end - 1)
                    },
                    1,
                )
            }

            /// The kind of `class` behind a position.
            #[inline(always)]
            pub const fn behind(self, class: usize) -> usize {
                byte(self.alphabet.kinds, class) & 7
            }

            /// The kind of `class` ahead of a position.
            #[inline(always)]
            pub const fn ahead(self, class: usize) -> usize {
                byte(self.alphabet.kinds, class) >> 3 & 7
            }

            /// The kind of the symbol that ends at `at`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn kind_before(self, haystack: &[u8], at: usize) -> usize {
                self.behind(self.read_back(haystack, at).0)
            }

            /// The class of a non-ASCII character.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn class_of(self, code: u32) -> usize {
                let exceptions = self.alphabet.exceptions;
                let record = 9 * self.exception_from(code);
                if record < exceptions.len() && number(exceptions, record, 3) <= code as u64 {
                    return number(exceptions, record + 6, 3) as usize;
                }
                self.cell(code).0
            }

            /// The first exception that does not end before `code`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn exception_from(self, code: u32) -> usize {
                let (mut low, mut high) = (0, self.alphabet.exceptions.len() / 9);
                while low < high {
                    let middle = low + (high - low) / 2;
                    if number(self.alphabet.exceptions, 9 * middle + 3, 3) < code as u64 {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                low
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn leaf(self, code: u32) -> usize {
                let middle = number(self.trie, 2 * (code >> 12) as usize, 2);
                number(
                    self.trie,
                    2 * 272 + 128 * middle as usize + 2 * (code >> 6 & 63) as usize,
                    2,
                ) as usize
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            const fn cell(self, code: u32) -> (usize, bool) {
                let Alphabet {
                    bits,
                    leaves,
                    cells,
                    ..
                } = *self.alphabet;
                let mut cell = 0;
                if bits != 0 {
                    let place = if code < 0x800 {
                        code as usize
                    } else {
                        64 * (32 + self.leaf(code)) + (code & 63) as usize
                    };
                    let (at, shift) = (place / (8 / bits), place % (8 / bits) * bits);
                    let packed = byte(self.trie, leaves + at);
                    cell = packed >> shift & ((1 << bits) - 1);
                }
                match *cells {
                    // A choice of two constants merges with the branch on the class.
                    [first, second] => {
                        if cell == 0 {
                            first
                        } else {
                            second
                        }
                    }
                    _ if cell < cells.len() => cells[cell],
                    _ => (0, false),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            const fn raw_class(self, haystack: &[u8], at: usize) -> usize {
                self.alphabet.raw
                    + if self.alphabet.contextual {
                        self.context(haystack, at)
                    } else {
                        0
                    }
            }

            /// Which class after `raw` the non-ASCII byte at `at` has.
            #[inline]
            const fn context(self, haystack: &[u8], at: usize) -> usize {
                // As in the regex crate, stray continuation bytes take on the character before them.
                let behind = match haystack.split_at_checked(at + 1) {
                    Some((before, _)) => self.word_kind(before, char_start(before, at + 1)),
                    None => 0,
                };
                if self.alphabet.chars {
                    return behind;
                }
                9 * byte(self.alphabet.classes, byte(haystack, at))
                    + 3 * self.word_kind(haystack, at)
                    + behind
            }

            /// 2 if a word character starts at `at`, 1 if another does, 0 if none does.
            #[inline]
            const fn word_kind(self, bytes: &[u8], at: usize) -> usize {
                match decode(bytes, at) {
                    (_, 0) => 0,
                    (code, 1) => {
                        1 + ((code as u8).is_ascii_alphanumeric() || code as u8 == b'_') as usize
                    }
                    (code, _) => 1 + self.cell(code).1 as usize,
                }
            }
        }
    };
}

/// Defines `Table`. It needs the items of `__define_reader`.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_table {
    () => {
        /// How the rows of a table are stored.
        #[derive(Clone, Copy)]
        pub enum Rows {
            /// The cell for the end of input, then one for each class.
            Dense,
            /// A count byte, then the cell for the end of input. If the count is 255, a cell for
            /// each class follows. Otherwise it counts entries, in order, of a first class, a
            /// last class and a cell; other classes lead nowhere.
            Mixed,
            /// Entries as in `Mixed`, but over bytes.
            ByByte,
        }

        /// A transition table. A state is the offset of its row, and 0 is the dead state.
        ///
        /// A cell is a number of `width` bytes. Its low `next_bits` are the next state. Above them
        /// come a bit for a match that ends before the symbol, then a flag, then 0 or one more
        /// than the index of the cell's action in `script`. The flag marks an edge to an unexplored
        /// state or, at the end of input, a state from which every continuation matches.
        ///
        /// `script` has numbers of `word` bytes. An action is two lists, of writes to slots and of
        /// moves to registers. A list is its length and then pairs of a target and a source: 0 for
        /// the position, 1 for none, `2 + 2 * r` for register `r`, `3 + 2 * i` for the number `i`.
        #[derive(Clone, Copy)]
        pub struct Table {
            pub cells: &'static [u8],
            pub rows: Rows,
            pub width: usize,
            pub next_bits: u32,
            /// The first state for each kind of symbol behind the start, or one for them all.
            pub starts: &'static [usize],
            pub script: &'static [u8],
            pub word: usize,
            /// Whether any edge leads to an unexplored state.
            pub partial: bool,
        }

        /// An unpacked cell.
        #[derive(Clone, Copy)]
        pub(crate) struct Cell {
            pub(crate) next: usize,
            pub(crate) accepts: bool,
            pub(crate) flag: bool,
            pub(crate) action: usize,
        }

        impl Table {
            /// The first state, after a symbol of `kind`.
            #[inline(always)]
            pub(crate) const fn start(&self, kind: usize) -> usize {
                match *self.starts {
                    [only] => only,
                    _ if kind < self.starts.len() => self.starts[kind],
                    _ => 0,
                }
            }

            /// The first state for a search from `at`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn start_at(
                &self,
                reader: Reader,
                haystack: &[u8],
                at: usize,
            ) -> usize {
                self.start(if self.starts.len() == 1 {
                    0
                } else {
                    reader.kind_before(haystack, at)
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            const fn cell(&self, at: usize) -> Cell {
                let cell = number(self.cells, at, self.width);
                let (next, rest) = (
                    (cell & ((1 << self.next_bits) - 1)) as usize,
                    (cell >> self.next_bits) as usize,
                );
                Cell {
                    next,
                    accepts: rest & 1 != 0,
                    flag: rest & 2 != 0,
                    action: rest >> 2,
                }
            }

            /// The edge of `state` for the end of input.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn end(&self, state: usize) -> Cell {
                self.cell(if let Rows::Dense = self.rows {
                    state
                } else {
                    state + 1
                })
            }

            /// The edge of `state` for a symbol of `class` whose first byte is `first`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn step(&self, state: usize, class: usize, first: u8) -> Cell {
                let (count, mut at) = (byte(self.cells, state), state + 1 + self.width);
                let symbol = match self.rows {
                    Rows::Dense => return self.cell(state + (class + 1) * self.width),
                    Rows::Mixed if count == 255 => return self.cell(at + class * self.width),
                    Rows::Mixed => class,
                    Rows::ByByte => first as usize,
                };
                let end = at + count * (2 + self.width);
                while at < end && symbol >= byte(self.cells, at) {
                    if symbol <= byte(self.cells, at + 1) {
                        return self.cell(at + 2);
                    }
                    at += 2 + self.width;
                }
                Cell {
                    next: 0,
                    accepts: false,
                    flag: false,
                    action: 0,
                }
            }

            /// The first position from `at` on where the table accepts. It must not be partial.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn earliest(
                &self,
                reader: Reader,
                haystack: &[u8],
                mut at: usize,
            ) -> Option<usize> {
                let mut state = self.start_at(reader, haystack, at);
                while at < haystack.len() && state != 0 {
                    let (class, len) = reader.read(haystack, at);
                    let cell = self.step(state, class, haystack[at]);
                    if cell.accepts {
                        return Some(at);
                    }
                    (state, at) = (cell.next, at + len);
                }
                if self.end(state).accepts {
                    Some(at)
                } else {
                    None
                }
            }
        }
    };
}

/// Defines `Program`. It needs the items of `__define_reader`.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_program {
    () => {
        /// The partial derivatives of a pattern, for when its automaton would be too large.
        ///
        /// A node is a byte that tells its variant of `Node`, then two numbers of `width` bytes.
        /// Node `i` accepts for pattern `i`, and most nodes lead to nodes before them.
        #[derive(Clone, Copy)]
        pub struct Program {
            pub nodes: &'static [u8],
            pub width: usize,
            /// A row of `classes / 8 + 1` bytes for each set, with a bit for each class.
            pub sets: &'static [u8],
            /// For each assertion, bit `8 * behind + ahead` tells if it holds between those kinds.
            pub looks: &'static [u64],
            /// The slot of each tag. Tag 0 is the start of the match.
            pub tags: &'static [usize],
            pub patterns: usize,
            /// The node for a match at the start.
            pub anchored: usize,
            /// The node for a match anywhere.
            pub unanchored: usize,
        }

        /// What a node does before a given symbol.
        #[derive(Clone, Copy)]
        pub(crate) enum Node {
            Accept,
            Fail,
            /// Goes on after the symbol.
            Step(usize),
            /// Prefers the first.
            Choice(usize, usize),
            /// An assertion that holds.
            Pass(usize),
            /// Records the position for a tag.
            Tag(usize, usize),
        }

        /// The bit of `node` in a set of nodes.
        #[inline(always)]
        pub(crate) const fn bit<const WORDS: usize>(
            set: &mut [u32; WORDS],
            node: usize,
        ) -> (&mut u32, u32) {
            (
                &mut set[if node / 32 < WORDS { node / 32 } else { 0 }],
                1 << (node % 32),
            )
        }

        impl Program {
            /// What `node` does after a symbol of kind `behind` and before one of `class`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn node(
                &self,
                reader: Reader,
                node: usize,
                behind: usize,
                class: usize,
            ) -> Node {
                let at = node * (1 + 2 * self.width);
                let a = number(self.nodes, at + 1, self.width) as usize;
                let b = number(self.nodes, at + 1 + self.width, self.width) as usize;
                match byte(self.nodes, at) {
                    0 => Node::Accept,
                    2 if byte(self.sets, a * (reader.alphabet.len / 8 + 1) + class / 8)
                        >> (class % 8)
                        & 1
                        != 0 =>
                    {
                        Node::Step(b)
                    }
                    3 => Node::Choice(a, b),
                    4 if a < self.looks.len()
                        && self.looks[a] >> (8 * behind + reader.ahead(class)) & 1 != 0 =>
                    {
                        Node::Pass(b)
                    }
                    5 => Node::Tag(a, b),
                    _ => Node::Fail,
                }
            }

            /// The state that holds `node` alone.
            #[inline]
            pub(crate) const fn only<const WORDS: usize>(node: usize) -> [u32; WORDS] {
                let mut state = [0; WORDS];
                let (word, mask) = bit(&mut state, node);
                *word = mask;
                state
            }

            /// Replaces `state`, a union of partial derivatives, by its derivative. Gives the nodes
            /// that were met before the symbol, and whether the new state has any.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn advance<const WORDS: usize>(
                &self,
                reader: Reader,
                state: &mut [u32; WORDS],
                behind: usize,
                class: usize,
            ) -> ([u32; WORDS], bool) {
                let (mut met, mut done, mut alive) = (*state, [0u32; WORDS], false);
                *state = [0; WORDS];
                // Sweeping downwards needs no stack. A loop's edge sends the sweep back up.
                let mut top = WORDS;
                while top > 0 && top <= WORDS {
                    let waiting = met[top - 1] & !done[top - 1];
                    if waiting == 0 {
                        top -= 1;
                        continue;
                    }
                    let offset = 31 - waiting.leading_zeros() as usize;
                    done[top - 1] |= 1 << offset;
                    let (first, second) =
                        match self.node(reader, 32 * (top - 1) + offset, behind, class) {
                            Node::Accept | Node::Fail => continue,
                            Node::Step(next) => {
                                let (word, mask) = bit(state, next);
                                (*word, alive) = (*word | mask, true);
                                continue;
                            }
                            Node::Choice(first, second) => (first, second),
                            Node::Pass(next) | Node::Tag(_, next) => (next, next),
                        };
                    let (word, mask) = bit(&mut met, first);
                    *word |= mask;
                    let (word, mask) = bit(&mut met, second);
                    *word |= mask;
                    let highest = if first > second { first } else { second } / 32;
                    if highest >= top {
                        top = highest + 1;
                    }
                }
                (met, alive)
            }

            /// The first pattern that accepts among the nodes `met`.
            #[inline(always)]
            pub(crate) const fn accepted(&self, met: &[u32]) -> Option<usize> {
                let mut word = 0;
                while word < met.len() && 32 * word < self.patterns {
                    let node = 32 * word + met[word].trailing_zeros() as usize;
                    if met[word] != 0 && node < self.patterns {
                        return Some(node);
                    }
                    word += 1;
                }
                None
            }

            /// The earliest end of a match that starts at or after `at`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn earliest<const WORDS: usize>(
                &self,
                reader: Reader,
                haystack: &[u8],
                mut at: usize,
            ) -> Option<usize> {
                let (mut state, mut behind) = (
                    Program::only::<WORDS>(self.unanchored),
                    reader.kind_before(haystack, at),
                );
                loop {
                    let (class, len) = reader.read(haystack, at);
                    let (met, alive) = self.advance(reader, &mut state, behind, class);
                    if self.accepted(&met).is_some() {
                        return Some(at);
                    } else if !alive || len == 0 {
                        return None;
                    }
                    (at, behind) = (at + len, reader.behind(class));
                }
            }
        }
    };
}

__define_reader!();
__define_table!();
__define_program!();
