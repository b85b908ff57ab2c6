//! One step of the ordered simulation: a list of partial derivatives, best first, in fixed memory.

use super::contract::UNSET;
use super::nfa::Nfa;
use super::portable::{Node, Reader, in_row};

/// Stands for a symbol that has not arrived. Threads that would ask about it stay alive.
pub(super) const UNSEEN: usize = usize::MAX;

/// Records of one length: a node, then the positions that the thread carries.
pub(super) struct List<'a> {
    words: &'a mut [usize],
    stride: usize,
    /// The number of records.
    pub len: usize,
}

impl List<'_> {
    #[inline(always)]
    pub fn get(&self, index: usize) -> &[usize] {
        let record = self.words.get(index * self.stride..);
        record
            .and_then(|rest| rest.get(..self.stride))
            .unwrap_or_default()
    }

    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> &mut [usize] {
        let record = self.words.get_mut(index * self.stride..);
        record
            .and_then(|rest| rest.get_mut(..self.stride))
            .unwrap_or_default()
    }

    /// Word `word` of a record, or [`UNSET`] if records have no such word.
    #[inline(always)]
    pub fn word(&self, index: usize, word: usize) -> usize {
        self.get(index).get(word).map_or(UNSET, |&value| value)
    }

    /// Adds a thread at `node` that carries `tags`, and no position where they run out.
    #[inline(always)]
    pub fn push(&mut self, node: usize, tags: &[usize]) -> Option<()> {
        let (first, rest) = self.get_mut(self.len).split_first_mut()?;
        *first = node;
        for (index, word) in rest.iter_mut().enumerate() {
            *word = tags.get(index).map_or(UNSET, |&tag| tag);
        }
        self.len += 1;
        Some(())
    }

    /// Adds a copy of the last record, and leaves the original waiting at `node`.
    #[inline(always)]
    fn fork(&mut self, node: usize) -> Option<()> {
        let start = self.len.checked_sub(1)? * self.stride;
        let both = self.words.get_mut(start..start + 2 * self.stride)?;
        let (original, copy) = both.split_at_mut_checked(self.stride)?;
        copy.iter_mut()
            .zip(&*original)
            .for_each(|(to, &from)| *to = from);
        *original.first_mut()? = node;
        self.len += 1;
        Some(())
    }

    /// Sorts the records from `first` on by `key` of one word. They are nearly in order.
    pub fn sort(&mut self, first: usize, word: usize, key: impl Fn(usize) -> usize) {
        for mut index in first + 1..self.len {
            while index > first && key(self.word(index - 1, word)) > key(self.word(index, word)) {
                let pair = self.words.get_mut((index - 1) * self.stride..);
                if let Some((a, b)) = pair.and_then(|pair| pair.split_at_mut_checked(self.stride)) {
                    a.iter_mut().zip(b).for_each(|(a, b)| core::mem::swap(a, b));
                }
                index -= 1;
            }
        }
    }
}

/// What threads carry, and what they must do.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// The slots that are recorded: the first, and how many.
    pub first_slot: usize,
    pub slots: usize,
    /// Whether two more words hold the node and the context with which the match ended.
    pub tails: bool,
    /// Where matches must end, or [`UNSET`].
    pub until: usize,
}

impl Shape {
    pub const BARE: Shape = Shape {
        first_slot: 0,
        slots: 0,
        tails: false,
        until: UNSET,
    };

    pub fn stride(&self) -> usize {
        1 + self.slots + 2 * usize::from(self.tails)
    }

    /// The words of memory for lists of `threads` threads.
    pub fn words(&self, nfa: &Nfa, threads: usize) -> usize {
        met_words(nfa) + 3 * threads * self.stride()
    }
}

fn met_words(nfa: &Nfa) -> usize {
    nfa.program.len.div_ceil(usize::BITS as usize)
}

/// A position, its context and the class of the symbol after it.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub at: usize,
    pub behind: usize,
    pub class: usize,
}

pub(super) struct Threads<'a> {
    pub nfa: &'a Nfa,
    pub reader: Reader,
    pub shape: Shape,
    pub current: List<'a>,
    pub next: List<'a>,
    /// The branches of one thread that are still to be followed. The last is being followed.
    pub pending: List<'a>,
    /// A bit for each node that this step has met.
    met: &'a mut [usize],
}

impl<'a> Threads<'a> {
    pub fn new(nfa: &'a Nfa, shape: Shape, memory: &'a mut [usize]) -> Option<Threads<'a>> {
        let (met, lists) = memory.split_at_mut_checked(met_words(nfa))?;
        let third = lists.len() / 3;
        let (current, lists) = lists.split_at_mut_checked(third)?;
        let (next, pending) = lists.split_at_mut_checked(third)?;
        let [current, next, pending] = [current, next, pending].map(|words| List {
            words,
            stride: shape.stride(),
            len: 0,
        });
        Some(Threads {
            nfa,
            reader: nfa.reader(),
            shape,
            current,
            next,
            pending,
            met,
        })
    }

    #[inline]
    pub fn begin_step(&mut self) {
        self.met.fill(0);
        self.next.len = 0;
    }

    #[inline]
    pub fn end_step(&mut self) {
        core::mem::swap(&mut self.current, &mut self.next);
    }

    /// Makes thread `index` of the current list the one to follow.
    #[inline]
    pub fn take(&mut self, index: usize) -> Option<()> {
        let (&node, tags) = self.current.get(index).split_first()?;
        self.pending.len = 0;
        self.pending.push(node, tags)
    }

    /// Follows the pending branches, best first, and adds those that take the symbol to the next
    /// list. Stops at one that accepts, leaves it pending, and gives its pattern. Gives `None` if a
    /// list is full.
    #[inline(never)]
    pub fn follow(&mut self, Spot { at, behind, class }: Spot) -> Option<Option<usize>> {
        let (program, reader, shape) = (&self.nfa.program, self.reader, self.shape);
        let takes = |set: usize, next: usize| {
            (at < shape.until || next < self.nfa.tails)
                && (class == UNSEEN || in_row(program.sets, reader, set, class))
        };
        while let Some(top) = self.pending.len.checked_sub(1) {
            let (mut top, mut node) = (top, self.pending.word(top, 0));
            loop {
                // A lazy run leaves its step waiting, as the complement of the node after it.
                let step = if node >= program.len {
                    Some(!node)
                } else {
                    let word = self.met.get_mut(node / usize::BITS as usize)?;
                    let bit = 1 << (node % usize::BITS as usize);
                    let fresh = *word & bit == 0;
                    *word |= bit;
                    match if fresh {
                        program.node(node)
                    } else {
                        Node::Fail
                    } {
                        Node::Step(set, next) => takes(set, next).then_some(next),
                        Node::Choice(first, second) => {
                            self.pending.fork(second)?;
                            (top, node) = (top + 1, first);
                            continue;
                        }
                        Node::Loop {
                            set,
                            next,
                            exit,
                            greedy,
                        } => {
                            if takes(set, next) && greedy {
                                self.next.push(next, self.pending.get(top).get(1..)?)?;
                            } else if takes(set, next) {
                                self.pending.fork(!next)?;
                                top += 1;
                            }
                            node = exit;
                            continue;
                        }
                        Node::Look(look, next) => {
                            let (row, known) =
                                (look + behind, if class == UNSEEN { 0 } else { class });
                            if class == UNSEEN && self.nfa.looks_ahead(row) {
                                Some(node)
                            } else if in_row(program.looks, reader, row, known) {
                                node = next;
                                continue;
                            } else {
                                None
                            }
                        }
                        Node::Tag(1, _) if shape.until != UNSET && shape.until != at => None,
                        Node::Tag(slot, next) => {
                            let record = self.pending.get_mut(top);
                            if slot.wrapping_sub(shape.first_slot) < shape.slots {
                                *record.get_mut(1 + slot - shape.first_slot)? = at;
                            }
                            if slot == 1 && shape.tails {
                                *record.last_chunk_mut()? = [next, behind];
                            }
                            node = next;
                            continue;
                        }
                        Node::Accept
                            if self.nfa.tails != 0 || shape.until == UNSET || shape.until == at =>
                        {
                            return Some(Some(node));
                        }
                        Node::Accept | Node::Fail => None,
                    }
                };
                if let Some(next) = step {
                    self.next.push(next, self.pending.get(top).get(1..)?)?;
                }
                self.pending.len = top;
                break;
            }
        }
        Some(None)
    }
}

/// Gives `job` zeroed memory on the stack: at least `words`, and more each time that it gives
/// `None`. Few haystacks keep many threads alive, so the worst case is seldom paid for.
pub(super) fn with_memory<T>(
    words: usize,
    mut job: impl FnMut(&mut [usize]) -> Option<T>,
) -> Option<T> {
    let mut result = None;
    climb(words, &mut |memory| {
        result = job(memory);
        result.is_some()
    });
    result
}

fn climb(words: usize, job: &mut dyn FnMut(&mut [usize]) -> bool) {
    /// It is never inlined, so each size has a frame of its own.
    #[inline(never)]
    fn on_stack<const WORDS: usize>(job: &mut dyn FnMut(&mut [usize]) -> bool) -> bool {
        job(&mut [0; WORDS])
    }
    macro_rules! sizes {
        ($($size:literal)*) => {$(
            if words <= $size && on_stack::<$size>(job) {
                return;
            }
        )*};
    }
    sizes!(64 192 512 1024 2048 4096);
    #[cfg(not(target_pointer_width = "16"))]
    sizes!(8192 16384 32768 65536 131_072 262_144);
}
