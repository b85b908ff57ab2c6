//! The format of a transition table, and a step through it.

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
            /// The same, of so many cells. A state is the number of its row, which takes fewer bits.
            Numbered(usize),
            /// A count byte, then the cell for the end of input. If the count is 255, a cell for
            /// each class follows. Otherwise it counts entries, in order, of a first class, a
            /// last class and a cell; other classes lead nowhere.
            Mixed,
            /// Entries as in `Mixed`, but over bytes.
            ByByte,
        }

        /// A transition table. A state is the offset of its row, in cells if the rows are dense and
        /// else in bytes. 0 is the dead state.
        ///
        /// A cell is a number of `width` bytes. Its low `next_bits` are the next state. Above them
        /// come a bit for a match that ends before the symbol, then a flag, then 0 or one more
        /// than the index of the cell's action in `script`. The flag marks an edge to an unexplored
        /// state or, at the end of input, a state from which every continuation matches.
        ///
        /// `script` has numbers of `word` bytes. An action is two lists, of writes to slots and of
        /// moves to registers. A list is its length and then pairs of a target and a source: 0 for
        /// the position, 1 for none, `2 + 2 * r` for register `r`, `3 + 2 * i` for the number `i`.
        /// Slot 1 is the end of a match that a look-ahead kept waiting.
        /// The table of a small set has no script, and its action is a bit for each pattern.
        #[derive(Clone, Copy)]
        pub struct Table {
            pub cells: &'static [u8],
            pub rows: Rows,
            pub width: usize,
            pub next_bits: u32,
            /// The first state for each context, or one for them all. A table that reads
            /// backwards has one for each class ahead instead.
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
            pub(crate) action: u32,
        }

        impl Table {
            /// The first state, in a context.
            #[inline(always)]
            pub(crate) const fn start(&self, context: usize) -> usize {
                match *self.starts {
                    [only] => only,
                    _ if context < self.starts.len() => self.starts[context],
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
                    reader.context(haystack, at)
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            const fn cell(&self, at: usize) -> Cell {
                self.unpack(number(self.cells, at, self.width))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            const fn unpack(&self, cell: u64) -> Cell {
                let next = (cell & ((1 << self.next_bits) - 1)) as usize;
                let rest = (cell >> self.next_bits) as u32;
                Cell {
                    next,
                    accepts: rest & 1 != 0,
                    flag: rest & 2 != 0,
                    action: rest >> 2,
                }
            }

            /// Cell `skip + index` of dense rows. Each step waits for the one before, so the load
            /// should do all of this arithmetic.
            #[cfg_attr(not(debug_assertions), inline(always))]
            const fn dense(&self, skip: usize, index: usize) -> Cell {
                let cells = match self.cells.split_at_checked(skip * self.width) {
                    Some((_, cells)) => cells,
                    None => &[],
                };
                let (pairs, quads) = (cells.as_chunks().0, cells.as_chunks().0);
                self.unpack(match self.width {
                    2 if index < pairs.len() => u16::from_le_bytes(pairs[index]) as u64,
                    4 if index < quads.len() => u32::from_le_bytes(quads[index]) as u64,
                    2 | 4 => 0,
                    width => number(cells, index * width, width),
                })
            }

            /// The edge of `state` for the end of input.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn end(&self, state: usize) -> Cell {
                match self.rows {
                    Rows::Dense => self.dense(0, state),
                    Rows::Numbered(len) => self.dense(0, state * len),
                    _ => self.cell(state + 1),
                }
            }

            /// The edge of `state` for a symbol of `class` whose first byte is `first`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn step(&self, state: usize, class: usize, first: u8) -> Cell {
                let (count, mut at) = (byte(self.cells, state), state + 1 + self.width);
                let symbol = match self.rows {
                    Rows::Dense => return self.dense(1, state + class),
                    Rows::Numbered(len) => return self.dense(1, state * len + class),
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
                at = reader.align(haystack, at);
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
