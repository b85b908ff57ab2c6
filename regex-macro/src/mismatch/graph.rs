//! One step through a program, as a match of the whole input takes it. The order of threads does
//! not matter there, so a state is a set of nodes.

use crate::engine::{Nfa, Node, Program, Reader, in_row};

/// The tag for the end of a match, where a look-ahead can read on after that.
const END: usize = 1;

pub(super) fn has(set: &[u32], node: usize) -> bool {
    set.get(node / 32)
        .is_some_and(|word| word >> (node % 32) & 1 != 0)
}

/// Gives whether the node is new.
pub(super) fn insert(set: &mut [u32], node: usize) -> bool {
    let new = !has(set, node);
    if let Some(word) = set.get_mut(node / 32) {
        *word |= 1 << (node % 32);
    }
    new
}

pub(super) fn copy(to: &mut [u32], from: &[u32]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// A program, and two sets of its nodes to work in.
pub(super) struct Graph<'m> {
    pub program: &'m Program,
    pub reader: Reader,
    waits: bool,
    met: &'m mut [u32],
    pending: &'m mut [u32],
}

impl<'m> Graph<'m> {
    pub fn new(nfa: &'m Nfa, met: &'m mut [u32], pending: &'m mut [u32]) -> Self {
        Graph {
            program: &nfa.program,
            reader: nfa.symbols.reader(),
            waits: nfa.tails != 0,
            met,
            pending,
        }
    }

    /// The class of the end of input.
    pub fn end(&self) -> usize {
        self.reader.alphabet.len
    }

    /// One copy of the decoder, which is otherwise inlined.
    #[inline(never)]
    pub fn node(&self, node: usize) -> Node {
        self.program.node(node)
    }

    /// Likewise.
    #[inline(never)]
    pub fn read(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.reader.read(haystack, at)
    }

    pub fn takes(&self, set: usize, class: usize) -> bool {
        class != self.end() && in_row(self.program.sets, self.reader, set, class)
    }

    /// Whether a node depends on the symbol ahead, though it takes none.
    pub fn asserts(&self, node: Node) -> bool {
        matches!(node, Node::Look(..)) || (self.waits && matches!(node, Node::Tag(END, _)))
    }

    /// Whether such a node lets a thread pass.
    pub fn holds(&self, node: Node, behind: usize, class: usize) -> bool {
        match node {
            Node::Look(look, _) => in_row(self.program.looks, self.reader, look + behind, class),
            _ => class == self.end() || !self.asserts(node),
        }
    }

    /// Makes `state` the nodes to follow.
    pub fn start(&mut self, state: &[u32]) {
        copy(self.met, state);
        copy(self.pending, state);
    }

    /// The same for one node.
    pub fn start_at(&mut self, node: usize) {
        self.met.fill(0);
        insert(self.met, node);
        insert(self.pending, node);
    }

    /// Follows them in the context `behind`, and shows `visit` each node that a symbol of `class`
    /// leads to. Gives whether the input may end here, if that is the class.
    pub fn follow(&mut self, behind: usize, class: usize, visit: &mut dyn FnMut(usize)) -> bool {
        let (mut top, mut accepts) = (self.pending.len(), false);
        // Most nodes lead to lower ones, so one sweep downwards does it, with no stack.
        while let Some(word) = self.pending.get_mut(top.wrapping_sub(1)) {
            let Some(bit) = word.checked_ilog2() else {
                top -= 1;
                continue;
            };
            *word ^= 1 << bit;
            let node = self.node(32 * (top - 1) + bit as usize);
            if let Node::Step(set, next) | Node::Loop { set, next, .. } = node
                && self.takes(set, class)
            {
                visit(next);
            }
            let others = match node {
                Node::Choice(first, second) => [first, second],
                Node::Loop { exit, .. } => [exit; 2],
                Node::Look(_, next) | Node::Tag(_, next) if self.holds(node, behind, class) => {
                    [next; 2]
                }
                _ => {
                    accepts |= matches!(node, Node::Accept) && class == self.end();
                    continue;
                }
            };
            for other in others {
                if insert(self.met, other) {
                    insert(self.pending, other);
                    top = top.max(other / 32 + 1);
                }
            }
        }
        accepts
    }
}
