//! The states of the lazy DFAs, and how one follows from another.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::cache::Writer;
use crate::engine::checks;
use crate::engine::data::{Nfa, Node, Place, in_row};
use crate::engine::linear::threads::{Shape, Threads, mark};

/// What an automaton finds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The first match that is certain. Its threads need no order, and of those inside one counted
    /// repeat only the latest matters. So `a.{0,100}b` has a hundred states and not 2^100.
    ///
    /// Lemmas: `UnorderedPassSkipsNoMatch`, `LatestThreadOfARepeatSuffices`.
    Earliest,
    /// The end of the leftmost preferred match.
    Preferred,
    /// Reading backwards from the end of a match, each position where it can start.
    Backward,
}

/// The tags of a state. It is idle if threads still start and none is alive. It has matched if a
/// match was complete before the symbol that led to it.
pub const IDLE: usize = 1;
pub const MATCHED: usize = 2;

/// Where an edge leads: to the state that has been drafted, if any, with these tags.
pub struct Target {
    pub alive: bool,
    pub tags: usize,
}

#[derive(Clone, Copy)]
pub struct Automaton<'a> {
    pub nfa: &'a Nfa,
    pub root: usize,
    pub anchored: bool,
    pub kind: Kind,
}

impl Automaton<'_> {
    /// Drafts the first state: for a context or, going backwards, for the class ahead.
    pub fn first(&self, draft: &mut Writer, column: usize) -> Option<Target> {
        let (program, tags) = (&self.nfa.program, if self.anchored { 0 } else { IDLE });
        if self.kind == Kind::Backward {
            draft.push(self.backward_head(column, 0))?;
            (0..program.patterns).try_for_each(|node| draft.push(node))?;
            return Some(Target {
                alive: true,
                tags: 0,
            });
        }
        draft.push(4 * column + tags)?;
        if self.anchored {
            draft.push(self.root)?;
        }
        Some(Target { alive: true, tags })
    }

    /// Drafts the state after the one with `key` and a symbol of `class`.
    ///
    /// Lemma: `DerivativeDependsOnlyOnTerms`.
    pub fn next(&self, draft: &mut Writer, key: &[AtomicU32], class: usize) -> Option<Target> {
        let (head, nodes) = key.split_first()?;
        let (head, nodes) = (
            head.load(Relaxed) as usize,
            nodes.iter().map(|node| node.load(Relaxed) as usize),
        );
        self.nfa.with_memory(|memory| {
            draft.discard();
            match self.kind {
                Kind::Backward => self.backward(draft, memory, head, nodes.clone(), class),
                _ => self.forward(draft, memory, head, nodes.clone(), class),
            }
        })
    }

    /// A key is four times the context, plus 2 if it has matched and 1 if threads still start. The
    /// nodes follow.
    fn forward(
        &self,
        draft: &mut Writer,
        memory: &mut [usize],
        head: usize,
        nodes: impl Iterator<Item = usize>,
        class: usize,
    ) -> Option<Target> {
        let (nfa, place) = (
            self.nfa,
            Place {
                at: 0,
                behind: head / 4,
            },
        );
        let (mut threads, mut matched) = (Threads::new(nfa, Shape::BARE, memory)?, false);
        threads.begin_step();
        for node in nodes.chain((head % 2 == 1).then_some(self.root)) {
            threads.spawn(node, 0)?;
            matched = threads.follow(place, Some(class))?.is_some();
            if matched {
                break;
            }
        }
        threads.end_step();
        let (starting, tags) = (head % 2 == 1 && !matched, if matched { MATCHED } else { 0 });
        let over = class == nfa.symbols.alphabet.len || (matched && self.kind == Kind::Earliest);
        if over || (threads.len() == 0 && !starting) {
            return Some(Target { alive: false, tags });
        }
        draft.push(4 * threads.reader.after(place.behind, class) + tags + usize::from(starting))?;
        let tags = if threads.len() == 0 { IDLE } else { tags };
        threads.begin_step();
        let met = core::mem::take(&mut threads.met);
        for &node in &*threads.words() {
            if mark(met, node) && self.kind == Kind::Preferred {
                draft.push(node)?;
            }
        }
        if self.kind == Kind::Earliest {
            // The nodes inside a run are numbered in a row, by the symbols taken.
            let (program, mut last) = (&nfa.program, None);
            for node in members(met) {
                let optional =
                    node >= program.ops && matches!(program.node(node), Node::Loop { .. });
                let run = optional.then(|| program.place(node).0);
                if run.is_none() || run != last {
                    draft.push(node)?;
                }
                last = run;
            }
        }
        Some(Target { alive: true, tags })
    }

    /// Only an assertion can tell which class was `ahead`.
    fn backward_head(&self, ahead: usize, tags: usize) -> usize {
        tags + if self.nfa.program.looks.is_empty() {
            0
        } else {
            4 * ahead
        }
    }

    /// A key is four times the class ahead, plus its tags. Then come the nodes that take that symbol
    /// on a way to the end. The context must depend on the last symbol alone.
    fn backward(
        &self,
        draft: &mut Writer,
        memory: &mut [usize],
        head: usize,
        nodes: impl Iterator<Item = usize>,
        class: usize,
    ) -> Option<Target> {
        let (program, reader) = (&self.nfa.program, self.nfa.reader());
        let leading = memory.get_mut(..program.len.div_ceil(usize::BITS as usize))?;
        nodes.for_each(|node| _ = mark(leading, node));
        let (behind, mut changed) = (reader.after(0, class), true);
        while core::mem::take(&mut changed) {
            checks::count(program.ops);
            // Only a step can enter a run partway.
            for node in 0..program.ops {
                let leads = match program.node(node) {
                    Node::Choice(first, second) => has(leading, first) || has(leading, second),
                    Node::Look(look, next) => {
                        has(leading, next) && in_row(program.looks, reader, look + behind, head / 4)
                    }
                    Node::Tag(_, next) | Node::Loop { exit: next, .. } => has(leading, next),
                    Node::Accept | Node::Fail | Node::Step(..) => false,
                };
                changed |= leads && mark(leading, node);
            }
        }
        let (tags, mut alive) = (if has(leading, self.root) { MATCHED } else { 0 }, false);
        draft.push(self.backward_head(class, tags))?;
        for first in 0..program.ops {
            let (set, mut next, exits) = match program.node(first) {
                Node::Step(set, next) => (set, next, false),
                Node::Loop {
                    set, next, exit, ..
                } => (set, next, has(leading, exit)),
                _ => continue,
            };
            if next == program.unanchored || !in_row(program.sets, reader, set, class) {
                continue;
            }
            // The nodes inside a run are numbered in a row, and the last leads to the node after it.
            let (mut node, mut inside) = (first, 0);
            if next >= program.ops {
                inside = program.run(program.field(first, 1), 1) - 1;
            }
            loop {
                if has(leading, next) || (inside > 0 && exits) {
                    draft.push(node)?;
                    alive = true;
                }
                let Some(left) = inside.checked_sub(1) else {
                    break;
                };
                (node, inside) = (next, left);
                next = if left > 0 {
                    next + 1
                } else {
                    program.field(first, 2)
                };
            }
        }
        Some(Target { alive, tags })
    }
}

fn has(bits: &[usize], node: usize) -> bool {
    let word = bits.get(node / usize::BITS as usize);
    word.is_some_and(|word| word >> (node % usize::BITS as usize) & 1 != 0)
}

/// The nodes whose bits are set, in order.
fn members(bits: &[usize]) -> impl Iterator<Item = usize> {
    bits.iter().enumerate().flat_map(|(index, &word)| {
        let rests = core::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| index * usize::BITS as usize + rest.trailing_zeros() as usize)
    })
}
