//! Backtracking where the proved definition does not reach: it has atomic groups and groups inside
//! look-arounds, and it tries no place twice at one position, so it copes with long haystacks.
//!
//! The loops are the regex crate's: counted repeats are written out, `x*` is `(?:x+)?` where `x`
//! can be empty, and a path dies when it comes back to the same place at the same position.
//! A look-around or an atomic group is a search of its own.

use std::collections::HashSet;
use std::ops::Range;

use regex_automata::util::look::{self, LookMatcher};
use regex_syntax::hir::Class;

use super::{Accepts, Slots};
use crate::tree::{Inner, Tree, member_len};

/// An index into [`Graph::steps`].
type Place = usize;

enum Step {
    Accept,
    Literal(Vec<u8>, Place),
    Class(Class, Place),
    Look(look::Look, Place),
    /// The preferred place first.
    Choice(Vec<Place>),
    Save(usize, Place),
    /// `within` has the steps of the body.
    Inner {
        inner: Inner,
        body: Place,
        within: Range<Place>,
        next: Place,
    },
}

const ACCEPT: Place = 0;

pub struct Graph {
    steps: Vec<Step>,
    start: Place,
    groups: usize,
}

impl Graph {
    pub fn new(tree: &Tree, groups: usize) -> Graph {
        let mut graph = Graph {
            steps: vec![Step::Accept],
            start: ACCEPT,
            groups,
        };
        graph.start = graph.write(tree, ACCEPT);
        graph
    }

    fn add(&mut self, step: Step) -> Place {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// Writes out `tree`, to be followed by `next`, and gives its first place.
    fn write(&mut self, tree: &Tree, next: Place) -> Place {
        let step = match tree {
            Tree::Literal(bytes) => Step::Literal(bytes.clone(), next),
            Tree::Class(class) => Step::Class(class.clone(), next),
            Tree::Look(look) => Step::Look(look::Look::from_repr(look.as_repr()).unwrap(), next),
            Tree::Concat(items) => {
                return items
                    .iter()
                    .rfold(next, |next, item| self.write(item, next));
            }
            Tree::Either(branches) => Step::Choice(
                branches
                    .iter()
                    .map(|branch| self.write(branch, next))
                    .collect(),
            ),
            &Tree::Repeat {
                ref body,
                min,
                max,
                greedy,
            } => return self.write_repeat(body, min, max, greedy, next),
            Tree::Group(index, body) => {
                let close = self.add(Step::Save(2 * index + 1, next));
                Step::Save(2 * index, self.write(body, close))
            }
            &Tree::Inner(inner, ref body) => {
                let (first, body) = (self.steps.len(), self.write(body, ACCEPT));
                Step::Inner {
                    inner,
                    body,
                    within: first..self.steps.len(),
                    next,
                }
            }
        };
        self.add(step)
    }

    fn write_repeat(
        &mut self,
        body: &Tree,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        next: Place,
    ) -> Place {
        let choice = |more| {
            Step::Choice(if greedy {
                vec![more, next]
            } else {
                vec![next, more]
            })
        };
        let (tail, copies) = if let Some(max) = max {
            let optional = (min..max).fold(next, |rest, _| {
                let more = self.write(body, rest);
                self.add(choice(more))
            });
            (optional, min)
        } else {
            let again = self.add(Step::Accept);
            let plus = self.write(body, again);
            self.steps[again] = choice(plus);
            match min {
                0 if body.can_be_empty() => (self.add(choice(plus)), 0),
                0 => (again, 0),
                _ => (plus, min - 1),
            }
        };
        (0..copies).fold(tail, |rest, _| self.write(body, rest))
    }

    /// The first path from `place` and `at` whose end `accepts` allows: that end, and its slots.
    fn run(
        &self,
        h: &[u8],
        place: Place,
        at: usize,
        accepts: Accepts<'_>,
    ) -> Option<(usize, Slots)> {
        // A pair that was seen is on this path, or all that follows it has failed.
        let mut seen = HashSet::new();
        let mut paths = vec![(place, at, vec![None; 2 * self.groups])];
        while let Some((place, at, mut slots)) = paths.pop() {
            if !seen.insert((place, at)) {
                continue;
            }
            let (next, end) = match &self.steps[place] {
                Step::Accept if accepts(at) => return Some((at, slots)),
                Step::Accept => continue,
                Step::Literal(bytes, next) => {
                    (next, h[at..].starts_with(bytes).then_some(at + bytes.len()))
                }
                Step::Class(class, next) => (next, member_len(class, &h[at..]).map(|len| at + len)),
                Step::Look(look, next) => {
                    (next, LookMatcher::new().matches(*look, h, at).then_some(at))
                }
                Step::Choice(places) => {
                    paths.extend(places.iter().rev().map(|&next| (next, at, slots.clone())));
                    continue;
                }
                Step::Save(slot, next) => {
                    slots[*slot] = Some(at);
                    (next, Some(at))
                }
                Step::Inner {
                    inner,
                    body,
                    within,
                    next,
                } => {
                    let Some((end, found)) = self.run_inner(h, *inner, *body, at) else {
                        continue;
                    };
                    // A look-around leaves nothing of its earlier passes. An atomic group does, like any group.
                    for step in &self.steps[within.clone()] {
                        if let &Step::Save(slot, _) = step {
                            slots[slot] =
                                found[slot].or(slots[slot].filter(|_| *inner == Inner::Atomic));
                        }
                    }
                    (next, Some(end))
                }
            };
            paths.extend(end.map(|end| (*next, end, slots)));
        }
        None
    }

    /// Where the path goes on, if it does, and the slots that the inner search filled.
    fn run_inner(&self, h: &[u8], inner: Inner, body: Place, at: usize) -> Option<(usize, Slots)> {
        let found = match inner {
            Inner::Behind | Inner::NotBehind => {
                (0..=at).find_map(|start| self.run(h, body, start, &|end| end == at))
            }
            _ => self.run(h, body, at, &|_| true),
        };
        match inner {
            Inner::Atomic => found,
            Inner::Ahead | Inner::Behind => found.map(|(_, slots)| (at, slots)),
            Inner::NotAhead | Inner::NotBehind => {
                found.is_none().then(|| (at, vec![None; 2 * self.groups]))
            }
        }
    }

    /// The slots of the first path from `start` whose end `accepts` allows.
    pub fn preferred(&self, h: &[u8], start: usize, accepts: Accepts<'_>) -> Option<Slots> {
        Some(self.run(h, self.start, start, accepts)?.1)
    }
}
