//! From the bytes of a haystack to classes of symbols.

/// Defines `Alphabet` and `Reader`, which turn the haystack into classes.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_reader {
    () => {
        $crate::__define_tight_flash!();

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
        pub(crate) const fn char_start(bytes: &[u8], end: usize) -> usize {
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
            /// The class of each byte, but see `contextual`. With `chars`, the upper half tells where
            /// to start looking in `exceptions`: by the low six bits of a character, and by its block.
            pub classes: &'static [u8; 256],
            /// All that assertions know of the text behind a position is its *context*. This has
            /// the context after each class, and last the one at the start of the haystack.
            /// Zeros at the end are left out. With `contexts`, it tells instead whether the class
            /// leaves only one context.
            pub kinds: &'static [u8],
            /// Empty unless a look-behind sees more than one symbol. Then for each context and
            /// class, the next context in 16 bits. The haystack starts in context 0.
            pub contexts: &'static [u8],
            /// How many symbols settle the context, whatever it was before them.
            pub depth: usize,
            /// Whether a non-ASCII character is one symbol.
            pub chars: bool,
            /// Whether a look-behind has to see those whole. No match then starts inside one.
            pub aligns: bool,
            /// Whether the haystack is `str`.
            pub utf8: bool,
            /// Whether a stream has to spell out U+FFFD for invalid input, though it reads bytes.
            pub lossy: bool,
            /// The first class of the non-ASCII bytes that are read alone.
            pub raw: usize,
            /// Whether those have classes for their surroundings: three for what lies behind the end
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

            /// The first position from `at` on from which to follow all starts at once. Reading from
            /// inside a character would leave a look-behind with the wrong context, and no match
            /// starts there.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn align(self, haystack: &[u8], at: usize) -> usize {
                if !self.alphabet.aligns {
                    return at;
                }
                let start = char_start(haystack, at.saturating_add(1));
                let end = start + decode(haystack, start).1;
                if start < at && at < end { end } else { at }
            }

            /// The context at the start of the haystack.
            #[inline(always)]
            pub const fn first_context(self) -> usize {
                byte(self.alphabet.kinds, self.alphabet.len)
            }

            /// The context after a symbol of `class`, which was read in the context `behind`.
            #[inline(always)]
            pub const fn after(self, behind: usize, class: usize) -> usize {
                match self.alphabet.contexts {
                    [] => byte(self.alphabet.kinds, class),
                    table => number(table, 2 * (behind * self.alphabet.len + class), 2) as usize,
                }
            }

            /// The context at `at`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn context(self, haystack: &[u8], at: usize) -> usize {
                if self.alphabet.contexts.is_empty() {
                    byte(self.alphabet.kinds, self.read_back(haystack, at).0)
                } else {
                    self.replay(haystack, 0, 0, at).0
                }
            }

            /// The same, given the context `behind` at an earlier position. Also gives where it had
            /// to read from.
            #[inline(never)]
            pub(crate) const fn replay(
                self,
                haystack: &[u8],
                floor: usize,
                mut behind: usize,
                at: usize,
            ) -> (usize, usize) {
                let (mut from, mut left) = (at, self.alphabet.depth);
                while from > floor && left > 0 {
                    let (class, len) = self.read_back(haystack, from);
                    from -= len;
                    left = if byte(self.alphabet.kinds, class) == 0 {
                        left - 1
                    } else {
                        0
                    };
                }
                let first = from;
                while from < at && from < haystack.len() {
                    let (class, len) = self.read(haystack, from);
                    (behind, from) = (self.after(behind, class), from + len);
                }
                (behind, first)
            }

            /// The class of a non-ASCII character.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn class_of(self, code: u32) -> usize {
                let records = self.alphabet.exceptions.as_chunks::<9>().0;
                let mut index = 0;
                if records.len() > 1 && !TIGHT_FLASH {
                    let block = if code < 0x800 {
                        code >> 6
                    } else {
                        32 + (code >> 11)
                    };
                    let by_bits = self.alphabet.classes[0x80 + (code & 63) as usize];
                    let by_block =
                        self.alphabet.classes[0xC0 + if block < 63 { block as usize } else { 63 }];
                    index = if by_bits > by_block {
                        by_bits
                    } else {
                        by_block
                    } as usize;
                }
                let behind = index < records.len() && number(&records[index], 3, 3) < code as u64;
                if behind || TIGHT_FLASH {
                    index = self.exception_from(code);
                }
                if index < records.len() && number(&records[index], 0, 3) <= code as u64 {
                    return number(&records[index], 6, 3) as usize;
                }
                self.cell(code).0
            }

            /// The first exception that does not end before `code`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn exception_from(self, code: u32) -> usize {
                let records = self.alphabet.exceptions.as_chunks::<9>().0;
                let (mut low, mut high) = (0, records.len());
                while low < high {
                    let middle = low + (high - low) / 2;
                    if middle < records.len() && number(&records[middle], 3, 3) < code as u64 {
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
                        code
                    } else {
                        64 * (32 + self.leaf(code) as u32) + (code & 63)
                    };
                    let first_bit = place * bits as u32;
                    let (at, shift) = ((first_bit / 8) as usize, first_bit % 8);
                    let packed = byte(self.trie, leaves + at);
                    cell = packed >> shift & ((1 << bits) - 1);
                }
                match *cells {
                    // A choice of two constants merges with the branch on the class.
                    [first, _] if cell == 0 => first,
                    [_, second] => second,
                    _ if cell < cells.len() => cells[cell],
                    _ => (0, false),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            const fn raw_class(self, haystack: &[u8], at: usize) -> usize {
                self.alphabet.raw
                    + if self.alphabet.contextual {
                        self.surroundings(haystack, at)
                    } else {
                        0
                    }
            }

            /// Which class after `raw` the non-ASCII byte at `at` has.
            #[inline]
            const fn surroundings(self, haystack: &[u8], at: usize) -> usize {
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
