//! The format of the partial derivatives, and a step through a set of them.

/// Defines `Program`. It needs the items of `__define_reader`.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_program {
    () => {
        /// The partial derivatives of a pattern, as a graph. Node `i` accepts for pattern `i`, and
        /// most nodes lead to nodes before them.
        ///
        /// Each of the first `ops` nodes is a record of `fields` numbers of `width` bytes: a code,
        /// two operands and, if there is a fourth, the set of what may come next when the node is
        /// entered. The codes are those of the variants of `Node`, then from 6 on those of *runs*,
        /// which repeat one set: exactly, up to a count (greedy, lazy), or freely (greedy, lazy).
        /// 16 is added where giving back part of a run cannot help, and 128 where its stops let wide
        /// characters pass. 64 is added to a step to the node
        /// before it that takes only the high byte of its code: with 32, once that bit is set in it.
        ///
        /// The operands of a run are an index into `runs`, and the node after it. There it has four
        /// numbers: its set, its count, the node that stands for one symbol taken, and its own
        /// node. The nodes for further symbols follow that one, and have no record.
        #[derive(Clone, Copy)]
        pub struct Program {
            pub nodes: &'static [u8],
            pub width: usize,
            pub fields: usize,
            pub ops: usize,
            /// The number of nodes.
            pub len: usize,
            pub runs: &'static [u8],
            /// A row of `classes / 8 + 1` bytes for each set, with a bit for each class and one for
            /// the end of input.
            pub sets: &'static [u8],
            /// For each assertion, such a row for each context: the classes that it holds before.
            pub looks: &'static [u8],
            pub patterns: usize,
            /// The node for a match at the start.
            pub anchored: usize,
            /// The node for a match anywhere.
            pub unanchored: usize,
        }

        /// What a node does.
        #[derive(Clone, Copy)]
        pub(crate) enum Node {
            Accept,
            Fail,
            /// Takes a symbol of a set, and goes on.
            Step(usize, usize),
            /// Prefers the first.
            Choice(usize, usize),
            /// Goes on if the assertion with this first row holds.
            Look(usize, usize),
            /// Writes the position to a slot, and goes on.
            Tag(usize, usize),
            /// A choice between a step and the end of a run.
            Loop {
                set: usize,
                next: usize,
                exit: usize,
                greedy: bool,
            },
        }

        /// Whether row `row` of `rows` has the bit of `class`.
        #[inline(always)]
        pub(crate) const fn in_row(rows: &[u8], reader: Reader, row: usize, class: usize) -> bool {
            byte(rows, row * (reader.alphabet.len / 8 + 1) + class / 8) >> (class % 8) & 1 != 0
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
            #[inline(always)]
            pub(crate) const fn field(&self, node: usize, field: usize) -> usize {
                number(self.nodes, (node * self.fields + field) * self.width, self.width) as usize
            }

            #[inline(always)]
            pub(crate) const fn run(&self, run: usize, field: usize) -> usize {
                number(self.runs, (4 * run + field) * self.width, self.width) as usize
            }

            /// The node of the run that `node` is inside, and how many symbols have been taken.
            #[inline]
            pub(crate) const fn place(&self, node: usize) -> (usize, usize) {
                let (mut low, mut high) = (0, self.runs.len() >> if self.width == 1 { 2 } else { 3 });
                while high > low + 1 {
                    let middle = low + (high - low) / 2;
                    // Past the last record, the zeros read as a node before all runs.
                    match self.run(middle, 2) {
                        first if first != 0 && first <= node => low = middle,
                        _ => high = middle,
                    }
                }
                (self.run(low, 3), node.saturating_sub(self.run(low, 2)) + 1)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn node(&self, node: usize) -> Node {
                let (node, taken) = if node < self.ops { (node, 0) } else { self.place(node) };
                let (code, a, b) = if self.fields == 4 {
                    let record = number(self.nodes, 8 * node, 8);
                    (record as u16 as usize, (record >> 16) as u16 as usize, (record >> 32) as u16 as usize)
                } else {
                    (self.field(node, 0), self.field(node, 1), self.field(node, 2))
                };
                let code = match code & 15 {
                    0 => return Node::Accept,
                    1 => return Node::Fail,
                    2 => return Node::Step(a, b),
                    3 => return Node::Choice(a, b),
                    4 => return Node::Look(a, b),
                    5 => return Node::Tag(a, b),
                    code => code,
                };
                let next = match code {
                    9.. => node,
                    _ if taken + 1 < self.run(a, 1) => self.run(a, 2) + taken,
                    _ => b,
                };
                match code {
                    6 => Node::Step(self.run(a, 0), next),
                    _ => Node::Loop {
                        set: self.run(a, 0),
                        next,
                        exit: b,
                        greedy: code % 2 == 1,
                    },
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
            #[inline]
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
                    let (set, next, others) = match self.node(32 * (top - 1) + offset) {
                        Node::Step(set, next) => (Some(set), next, None),
                        Node::Loop { set, next, exit, .. } => (Some(set), next, Some((exit, exit))),
                        Node::Choice(first, second) => (None, 0, Some((first, second))),
                        Node::Look(look, next) if in_row(self.looks, reader, look + behind, class) => {
                            (None, 0, Some((next, next)))
                        }
                        Node::Tag(_, next) => (None, 0, Some((next, next))),
                        Node::Accept | Node::Fail | Node::Look(..) => continue,
                    };
                    if ::core::matches!(set, Some(set) if in_row(self.sets, reader, set, class)) {
                        let (word, mask) = bit(state, next);
                        (*word, alive) = (*word | mask, true);
                    }
                    let Some((first, second)) = others else {
                        continue;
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

            /// The earliest position at which a match that starts at or after `at` is known.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub const fn earliest<const WORDS: usize>(
                &self,
                reader: Reader,
                haystack: &[u8],
                mut at: usize,
            ) -> Option<usize> {
                at = reader.align(haystack, at);
                let (mut state, mut behind) = (
                    Program::only::<WORDS>(self.unanchored),
                    reader.context(haystack, at),
                );
                loop {
                    let (class, len) = reader.read(haystack, at);
                    let (met, alive) = self.advance(reader, &mut state, behind, class);
                    if self.accepted(&met).is_some() {
                        return Some(at);
                    } else if !alive || len == 0 {
                        return None;
                    }
                    (at, behind) = (at + len, reader.after(behind, class));
                }
            }
        }
    };
}
