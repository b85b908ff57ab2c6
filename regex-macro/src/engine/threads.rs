//! The ordered simulation: it keeps a list of partial derivatives, best first, in fixed arrays.
//!
//! Few haystacks keep many threads alive, so it first tries with room for a few, and starts over
//! with more only if they overflow. A thread carries `TAGS` positions; more take further passes.

use super::contract::{Attempt, Span, UNSET};
use super::portable::{Node, Program, Reader, bit};

/// The room of the first try, and of the second.
const FEW: usize = 32;
const MANY: usize = 512;

/// What one pass looks for.
#[derive(Clone, Copy, Default)]
struct Query {
    /// Matches may start anywhere.
    unanchored: bool,
    /// Matches must end with the haystack.
    whole: bool,
    /// Any match will do.
    earliest: bool,
    /// The first of the tags to record.
    first_tag: usize,
}

struct Found<const TAGS: usize> {
    end: usize,
    pattern: usize,
    tags: [usize; TAGS],
}

/// A match, or how far the threads got.
type Pass<const TAGS: usize> = Result<Found<TAGS>, usize>;

struct List<const ROOM: usize, const TAGS: usize> {
    nodes: [u32; ROOM],
    tags: [[usize; TAGS]; ROOM],
    len: usize,
}

impl<const ROOM: usize, const TAGS: usize> List<ROOM, TAGS> {
    #[inline(always)]
    fn push(&mut self, node: usize, tags: [usize; TAGS]) -> Option<()> {
        (
            *self.nodes.get_mut(self.len)?,
            *self.tags.get_mut(self.len)?,
        ) = (node as u32, tags);
        self.len += 1;
        Some(())
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Option<(usize, [usize; TAGS])> {
        Some((*self.nodes.get(index)? as usize, *self.tags.get(index)?))
    }
}

/// A program with the bounds that the macro worked out for it.
pub struct Threads<const THREADS: usize, const WORDS: usize>(pub &'static Program, pub Reader);

impl<const THREADS: usize, const WORDS: usize> Threads<THREADS, WORDS> {
    /// The preferred match at `at`. Writes the index of its pattern to slot 0, if there is one.
    #[inline]
    pub fn attempt(
        &self,
        haystack: &[u8],
        at: usize,
        earliest: bool,
        slots: &mut [usize],
    ) -> Attempt {
        let found = self.pass::<0>(
            haystack,
            at,
            Query {
                earliest,
                ..Query::default()
            },
        )?;
        slots
            .iter_mut()
            .take(1)
            .for_each(|slot| *slot = found.pattern);
        Ok(found.end)
    }

    /// The leftmost preferred match from `start` on.
    #[inline]
    pub fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let found = self
            .pass::<1>(
                haystack,
                start,
                Query {
                    unanchored: true,
                    ..Query::default()
                },
            )
            .ok()?;
        Some([found.tags[0], found.end])
    }

    /// Writes the tags of the preferred match at `at`.
    #[inline]
    pub fn groups<const TAGS: usize>(
        &self,
        haystack: &[u8],
        at: usize,
        whole: bool,
        slots: &mut [usize],
    ) -> Attempt {
        let mut first_tag = 1;
        loop {
            let found = self.pass::<TAGS>(
                haystack,
                at,
                Query {
                    whole,
                    first_tag,
                    ..Query::default()
                },
            )?;
            for (&slot, value) in self.0.tags.iter().skip(first_tag).zip(found.tags) {
                if let Some(slot) = slots.get_mut(slot) {
                    *slot = value;
                }
            }
            first_tag += TAGS;
            if first_tag >= self.0.tags.len() {
                return Ok(found.end);
            }
        }
    }

    #[inline]
    fn pass<const TAGS: usize>(&self, haystack: &[u8], at: usize, query: Query) -> Pass<TAGS> {
        let few = || (THREADS > 2 * FEW).then(|| self.pass_in::<FEW, TAGS>(haystack, at, query))?;
        let many =
            || (THREADS > 2 * MANY).then(|| self.pass_in::<MANY, TAGS>(haystack, at, query))?;
        few()
            .or_else(many)
            .or_else(|| self.pass_in::<THREADS, TAGS>(haystack, at, query))
            .unwrap_or(Err(at))
    }

    /// Gives `None` if `ROOM` is too little. It is never inlined, so each try has its own frame.
    #[inline(never)]
    fn pass_in<const ROOM: usize, const TAGS: usize>(
        &self,
        haystack: &[u8],
        mut at: usize,
        query: Query,
    ) -> Option<Pass<TAGS>> {
        let (program, reader, start) = (self.0, self.1, at);
        let mut lists = [const {
            List::<ROOM, TAGS> {
                nodes: [0; ROOM],
                tags: [[0; TAGS]; ROOM],
                len: 0,
            }
        }; 3];
        let [current, next, waiting] = &mut lists;
        let (mut current, mut next) = (current, next);
        let (mut behind, mut found) = (reader.kind_before(haystack, at), None);
        loop {
            if at == start || (query.unanchored && found.is_none()) {
                let mut tags = [UNSET; TAGS];
                tags.iter_mut()
                    .take(usize::from(query.first_tag == 0))
                    .for_each(|tag| *tag = at);
                current.push(program.anchored, tags)?;
            }
            let (class, len) = reader.read(haystack, at);
            let mut met = [0; WORDS];
            'threads: for thread in 0..current.len {
                let (mut node, mut tags) = current.get(thread)?;
                loop {
                    let (word, mask) = bit(&mut met, node);
                    let fresh = *word & mask == 0;
                    *word |= mask;
                    match if fresh {
                        program.node(reader, node, behind, class)
                    } else {
                        Node::Fail
                    } {
                        Node::Choice(first, second) => {
                            waiting.push(second, tags)?;
                            node = first;
                            continue;
                        }
                        Node::Pass(then) => {
                            node = then;
                            continue;
                        }
                        Node::Tag(tag, then) => {
                            if let Some(tag) = tags.get_mut(tag.wrapping_sub(query.first_tag)) {
                                *tag = at;
                            }
                            node = then;
                            continue;
                        }
                        Node::Step(then) => next.push(then, tags)?,
                        // A match drops every thread that it is preferred to.
                        Node::Accept if !query.whole || len == 0 => {
                            (found, waiting.len) = (
                                Some(Found {
                                    end: at,
                                    pattern: node,
                                    tags,
                                }),
                                0,
                            );
                            break 'threads;
                        }
                        Node::Accept | Node::Fail => {}
                    }
                    if waiting.len == 0 {
                        break;
                    }
                    waiting.len -= 1;
                    (node, tags) = waiting.get(waiting.len)?;
                }
            }
            let searching = query.unanchored && found.is_none();
            if len == 0 || (next.len == 0 && !searching) || (query.earliest && found.is_some()) {
                return Some(found.ok_or(at));
            }
            (current, next, at, behind) = (next, current, at + len, reader.behind(class));
            next.len = 0;
        }
    }
}
