//! The format of the partial derivatives, and a step through a set of them.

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
