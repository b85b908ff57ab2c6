//! Which match is preferred, and where its groups are.
//!
//! This is `proofs/patterns.dfy` and `proofs/backtracking.dfy`, case for case and under the same
//! names. It takes exponential time and recurses at each move, so it suits only short texts.

use alloc::{collections::BTreeMap, rc::Rc, vec::Vec};

/// A pattern with order, groups and assertions.
///
/// Each choice in a pattern's text has its own `id`, so two that are spelled alike still differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern<A> {
    /// The empty word.
    Empty,
    /// Any one of these symbols.
    Class(Rc<[A]>),
    /// An assertion, which the [`Text`] decides.
    Look(usize),
    /// Records the position in a slot.
    Save(usize),
    /// One after the other.
    Then(Rc<Self>, Rc<Self>),
    /// An id and two alternatives, of which the first is preferred.
    Either(usize, Rc<Self>, Rc<Self>),
    /// An id, a body to match any number of times, and whether more is preferred.
    Loop(usize, Rc<Self>, bool),
}

/// What a pattern is matched against.
pub struct Text<'a, A> {
    /// The haystack.
    pub symbols: &'a [A],
    /// Whether an assertion, the first argument, holds at a position.
    pub looks: &'a dyn Fn(usize, usize) -> bool,
}

/// A match, or as much of one as has been made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Group `g` is from slot `2g` to slot `2g + 1`. One that took no part has no slots.
    pub slots: BTreeMap<usize, usize>,
}

impl<A: Clone + Eq> Pattern<A> {
    /// `Then(self, next)`.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        Self::Then(Rc::new(self), Rc::new(next))
    }

    /// `Either(id, self, other)`.
    #[must_use]
    pub fn either(self, id: usize, other: Self) -> Self {
        Self::Either(id, Rc::new(self), Rc::new(other))
    }

    /// `(self)`, as the group `index`.
    #[must_use]
    pub fn group(self, index: usize) -> Self {
        Self::Save(2 * index).then(self.then(Self::Save(2 * index + 1)))
    }

    fn optional(self, id: usize, greedy: bool) -> Self {
        if greedy {
            self.either(id, Self::Empty)
        } else {
            Self::Empty.either(id, self)
        }
    }

    /// `self{min,max}`, written out as the regex crate does. `max` must not be less than `min`.
    #[must_use]
    pub fn repeat(&self, id: usize, min: u32, max: Option<u32>, greedy: bool) -> Self {
        let then = |min, max| self.clone().then(self.repeat(id, min, max, greedy));
        let again = || Self::Loop(id, Rc::new(self.clone()), greedy);
        let plus = || self.clone().then(again());
        match max {
            None if min > 1 => then(min - 1, None),
            None if min == 1 => plus(),
            None if self.can_be_empty() => plus().optional(id, greedy),
            None => again(),
            Some(most) if min > 0 => then(min - 1, Some(most - 1)),
            Some(most) if most > 0 => then(0, Some(most - 1)).optional(id, greedy),
            Some(_) => Self::Empty,
        }
    }

    fn can_be_empty(&self) -> bool {
        match self {
            Self::Empty | Self::Look(_) | Self::Save(_) | Self::Loop(..) => true,
            Self::Class(_) => false,
            Self::Then(p, q) => p.can_be_empty() && q.can_be_empty(),
            Self::Either(_, p, q) => p.can_be_empty() || q.can_be_empty(),
        }
    }

    /// The preferred match among those that start at `start`.
    pub fn preferred(&self, h: &Text<'_, A>, start: usize) -> Option<Match> {
        if start > h.symbols.len() {
            return None;
        }
        let (end, slots) = (start, BTreeMap::new());
        let todo = Term::Do(self, &Term::Done);
        try_(h, &todo, &[], &Match { start, end, slots })
    }

    /// What a search from `from` has to find.
    pub fn leftmost(&self, h: &Text<'_, A>, from: usize) -> Option<Match> {
        (from..=h.symbols.len()).find_map(|start| self.preferred(h, start))
    }
}

/// What is left to match.
#[derive(PartialEq)]
enum Term<'a, A> {
    Done,
    Do(&'a Pattern<A>, &'a Term<'a, A>),
}

/// The first way to finish `m` by matching `todo`. A path dies if it meets a term that it has `seen`
/// since it last read a symbol.
fn try_<A: Eq>(
    h: &Text<'_, A>,
    todo: &Term<'_, A>,
    seen: &[&Term<'_, A>],
    m: &Match,
) -> Option<Match> {
    if seen.contains(&todo) {
        return None;
    }
    let &Term::Do(head, rest) = todo else {
        return Some(m.clone());
    };
    let (now, at): (Vec<_>, _) = ([seen, &[todo]].concat(), m.end);
    let go = |next: &Term<'_, A>| try_(h, next, &now, m);
    match head {
        Pattern::Empty => go(rest),
        Pattern::Class(members) if members.contains(h.symbols.get(at)?) => {
            let mut m = m.clone();
            m.end = at + 1;
            try_(h, rest, &[], &m)
        }
        Pattern::Look(look) if (h.looks)(*look, at) => go(rest),
        Pattern::Class(_) | Pattern::Look(_) => None,
        Pattern::Save(slot) => {
            let mut m = m.clone();
            m.slots.insert(*slot, at);
            try_(h, rest, &now, &m)
        }
        Pattern::Then(p, q) => go(&Term::Do(p, &Term::Do(q, rest))),
        Pattern::Either(_, p, q) => go(&Term::Do(p, rest)).or_else(|| go(&Term::Do(q, rest))),
        Pattern::Loop(_, body, true) => go(&Term::Do(body, todo)).or_else(|| go(rest)),
        Pattern::Loop(_, body, false) => go(rest).or_else(|| go(&Term::Do(body, todo))),
    }
}
