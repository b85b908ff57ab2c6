//! One step of the ordered simulation: a list of partial derivatives, best first, in fixed memory.
//!
//! A thread is a record of words: its node, then the positions that it carries. The threads that
//! are still to be stepped lie at the top of one array, and their successors are added from its
//! bottom. So the two lists together need little more room than one.

use crate::engine::checks;
use crate::engine::data::{Nfa, Node, Place, Reader, UNSET, in_row};

/// What threads carry, and what they must do.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// The slots that are recorded: the first, and how many.
    pub first_slot: usize,
    pub slots: usize,
    /// Whether two more words hold the node and the context with which the match ended.
    pub tails: bool,
    /// Where matches must end.
    pub until: Option<usize>,
}

impl Shape {
    pub const BARE: Shape = Shape {
        first_slot: 0,
        slots: 0,
        tails: false,
        until: None,
    };

    /// What the threads of a search for a span carry.
    pub fn spans(nfa: &Nfa) -> Shape {
        let tails = nfa.tails != 0;
        Shape {
            slots: 1 + usize::from(tails),
            tails,
            ..Shape::BARE
        }
    }
}

pub(crate) struct Threads<'a> {
    pub nfa: &'a Nfa,
    pub reader: Reader,
    pub shape: Shape,
    /// The words of a thread.
    pub stride: usize,
    lists: &'a mut [usize],
    /// Where the threads to be stepped start, and where their successors end.
    front: usize,
    built: usize,
    /// The branches of one thread that are still to be followed, the best last. Each is a thread,
    /// after a word that is 1 if it has only to be added to the successors.
    branches: &'a mut [usize],
    depth: usize,
    /// A bit for each node that this step has met.
    pub met: &'a mut [usize],
}

/// Copies words with no call, and pads with unset slots. Records are a few words long.
#[inline(always)]
fn fill(to: &mut [usize], from: &[usize]) {
    for (index, word) in to.iter_mut().enumerate() {
        *word = from.get(index).map_or(UNSET.0, |&word| word);
    }
}

/// Sets the bit of `node`, and gives whether it was clear.
#[inline(always)]
pub(super) fn mark(bits: &mut [usize], node: usize) -> bool {
    let bit = 1 << (node % usize::BITS as usize);
    let word = bits.get_mut(node / usize::BITS as usize);
    word.is_some_and(|word| core::mem::replace(word, *word | bit) & bit == 0)
}

impl<'a> Threads<'a> {
    /// Every method that gives `None` does so because `memory` is too small.
    pub fn new(nfa: &'a Nfa, shape: Shape, memory: &'a mut [usize]) -> Option<Threads<'a>> {
        let stride = 1 + shape.slots + 2 * usize::from(shape.tails);
        let (met, memory) =
            memory.split_at_mut_checked(nfa.program.len.div_ceil(usize::BITS as usize))?;
        let (branches, lists) =
            memory.split_at_mut_checked(nfa.branches.checked_mul(stride + 1)?)?;
        let (reader, front) = (nfa.reader(), lists.len());
        Some(Threads {
            nfa,
            reader,
            shape,
            stride,
            lists,
            front,
            built: 0,
            branches,
            depth: 0,
            met,
        })
    }

    /// The words of the threads to be stepped, best first.
    #[inline(always)]
    pub fn words(&mut self) -> &mut [usize] {
        self.lists.get_mut(self.front..).unwrap_or_default()
    }

    /// The words of those, and of their successors so far. Lengths are all counted in words.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.lists.len() - self.front
    }

    #[inline(always)]
    pub fn built(&self) -> usize {
        self.built
    }

    /// Shows `visit` each thread to be stepped, after the first `skipped` words.
    #[inline(always)]
    pub fn each(&mut self, skipped: usize, mut visit: impl FnMut(&mut [usize])) {
        let stride = self.stride;
        let mut rest = self.words().get_mut(skipped..).unwrap_or_default();
        while let Some((thread, more)) = rest.split_at_mut_checked(stride) {
            visit(thread);
            rest = more;
        }
    }

    /// Makes room for `words` more before the best thread, and gives it.
    pub fn grow(&mut self, words: usize) -> Option<&mut [usize]> {
        self.front = self.front.checked_sub(words)?;
        self.words().get_mut(..words)
    }

    /// Drops the threads whose nodes fail `keeps`. It must not be in the middle of a step.
    pub fn retain(&mut self, keeps: impl Fn(usize) -> bool) -> Option<()> {
        while let Some(&mut node) = self.words().first_mut() {
            self.take()?;
            if keeps(node) {
                self.add(0, node)?;
            }
        }
        self.end_step();
        Some(())
    }

    /// Sorts the threads after the first `skipped` words by a `key` of each. They are nearly in order.
    pub fn sort(&mut self, skipped: usize, key: impl Fn(&[usize]) -> usize) {
        let stride = self.stride;
        let (words, mut next) = (self.words(), skipped + stride);
        while next < words.len() {
            let mut at = next;
            while at > skipped
                && let Some(pair) = words.get_mut(at - stride..at + stride)
                && let Some((before, after)) = pair.split_at_mut_checked(stride)
                && key(before) > key(after)
            {
                before
                    .iter_mut()
                    .zip(after)
                    .for_each(|(a, b)| core::mem::swap(a, b));
                at -= stride;
            }
            next += stride;
        }
    }

    #[inline]
    pub fn begin_step(&mut self) {
        self.met.fill(0);
    }

    /// Makes the successors the threads to be stepped, in place of any that are left.
    #[inline]
    pub fn end_step(&mut self) {
        let built = core::mem::take(&mut self.built);
        self.front = self.lists.len() - built;
        for index in (0..built).rev() {
            if let Some([from, .., to]) = self.lists.get_mut(index..=self.front + index) {
                *to = *from;
            }
        }
    }

    /// Takes the best thread off the list, as the one to follow.
    #[inline(always)]
    pub fn take(&mut self) -> Option<()> {
        let thread = self.lists.get(self.front..self.front + self.stride)?;
        let (waits, branch) = self.branches.get_mut(..=self.stride)?.split_first_mut()?;
        fill(branch, thread);
        (*waits, self.front, self.depth) = (0, self.front + self.stride, self.stride + 1);
        Some(())
    }

    /// Makes a new thread the one to follow. It carries `first`, and otherwise nothing.
    #[inline(always)]
    pub fn spawn(&mut self, node: usize, first: usize) -> Option<()> {
        fill(self.branches.get_mut(..=self.stride)?, &[0, node, first]);
        self.depth = self.stride + 1;
        Some(())
    }

    /// The thread that is being followed, or that has just accepted.
    #[inline(always)]
    pub fn followed(&self) -> &[usize] {
        let thread = self
            .branches
            .get(self.depth.wrapping_sub(self.stride)..self.depth);
        thread.unwrap_or_default()
    }

    /// Gives up the branch that has just accepted, so that the others can be followed.
    #[inline(always)]
    pub fn drop_branch(&mut self) {
        self.depth = self.depth.saturating_sub(self.stride + 1);
    }

    /// Adds the branch at `top` to the successors, at `node`.
    #[inline(always)]
    fn add(&mut self, top: usize, node: usize) -> Option<()> {
        let end = self.built + self.stride;
        let (first, rest) = self
            .lists
            .get_mut(..self.front)?
            .get_mut(self.built..end)?
            .split_first_mut()?;
        fill(rest, self.branches.get(top + 2..)?);
        (*first, self.built) = (node, end);
        Some(())
    }

    /// Leaves the branch at `top` waiting at `node`, and gives a copy of it to go on with.
    #[inline(always)]
    fn fork(&mut self, top: usize, node: usize, stepped: bool) -> Option<usize> {
        let both = self.branches.get_mut(top..top + 2 * (self.stride + 1))?;
        let (original, copy) = both.split_at_mut_checked(self.stride + 1)?;
        fill(copy, original);
        *original.first_chunk_mut()? = [stepped.into(), node];
        Some(top + self.stride + 1)
    }

    /// Follows the branches, best first, and adds those that take a symbol of `class` to the
    /// successors. Stops at one that accepts, and gives its pattern.
    ///
    /// With no `class`, the symbol has not arrived. It then stops at the first branch that would
    /// ask about it, and gives `None`.
    #[inline(never)]
    pub fn follow(
        &mut self,
        Place { at, behind }: Place,
        class: Option<usize>,
    ) -> Option<Option<usize>> {
        let (nfa, reader, shape) = (self.nfa, self.reader, self.shape);
        let (program, misplaced) = (&nfa.program, shape.until.is_some_and(|until| until != at));
        let past = shape.until.is_some_and(|until| at >= until);
        let takes = |set: usize, next: usize| {
            Some((!past || next < nfa.tails) && in_row(program.sets, reader, set, class?))
        };
        while let Some(mut top) = self.depth.checked_sub(self.stride + 1) {
            let &[stepped, mut node] = self.branches.get(top..)?.first_chunk()?;
            let mut step = (stepped != 0).then_some(node);
            while step.is_none() && mark(self.met, node) {
                checks::count(1);
                match program.node(node) {
                    Node::Step(set, next) if takes(set, next)? => step = Some(next),
                    Node::Choice(first, second) => {
                        (top, node) = (self.fork(top, second, false)?, first)
                    }
                    Node::Loop {
                        set,
                        next,
                        exit,
                        greedy,
                    } => {
                        match (greedy, takes(set, next)) {
                            (true, taken) if taken? => self.add(top, next)?,
                            (false, None | Some(true)) => top = self.fork(top, next, true)?,
                            _ => {}
                        }
                        node = exit;
                    }
                    Node::Look(look, next) => {
                        let row = look + behind;
                        let class = class.or_else(|| (!nfa.looks_ahead(row)).then_some(0))?;
                        if in_row(program.looks, reader, row, class) {
                            node = next;
                        }
                    }
                    Node::Tag(1, _) if misplaced => {}
                    Node::Tag(slot, next) => {
                        let thread = self.branches.get_mut(top + 2..=top + self.stride)?;
                        if slot.wrapping_sub(shape.first_slot) < shape.slots {
                            *thread.get_mut(slot - shape.first_slot)? = at;
                        }
                        if slot == 1 && shape.tails {
                            *thread.last_chunk_mut()? = [next, behind];
                        }
                        node = next;
                    }
                    Node::Accept if nfa.tails != 0 || !misplaced => {
                        self.depth = top + self.stride + 1;
                        return Some(Some(node));
                    }
                    Node::Accept | Node::Fail | Node::Step(..) => {}
                }
            }
            if let Some(next) = step {
                self.add(top, class.and(Some(next))?)?;
            }
            self.depth = top;
        }
        Some(None)
    }
}
