//! Puts a pattern to `regex_core::backtracking`, the twin of the definition in `proofs/`.
//!
//! Its symbols are bytes. Whatever else a pattern asks of the text is an assertion: that a character
//! is in a class, that a look-around holds, that a match may end here.

use std::cell::Cell;
use std::ops::RangeInclusive;

use regex_automata::util::look::{Look, LookMatcher};
use regex_core::backtracking::{Match, Pattern, Text};
use regex_syntax::hir::Class;

use super::{Accepts, Slots};
use crate::tree::{Inner, Tree, member_len};

/// The definition recurses at each move and at each copy in a counted repeat.
const MAX_LEN: usize = 48;
const MAX_COUNT: u32 = 16;

/// It takes exponential time, so it is stopped after this many alternatives, rounds and groups.
const FUEL: usize = 100;

enum Assertion {
    Accepts,
    /// Holds until the fuel has run out.
    Fuel,
    Look(Look),
    Member(Class),
    Around(Inner, Pattern<u8>),
}

const ACCEPTS: Pattern<u8> = Pattern::Look(0);
const BURN: Pattern<u8> = Pattern::Look(1);

pub struct Proved {
    pattern: Pattern<u8>,
    assertions: Vec<Assertion>,
    choices: usize,
    groups: usize,
}

fn bytes(range: RangeInclusive<u8>) -> Pattern<u8> {
    Pattern::Class(range.collect())
}

fn sequence(items: Vec<Pattern<u8>>) -> Pattern<u8> {
    let joined = items.into_iter().rev().reduce(|rest, item| item.then(rest));
    joined.unwrap_or(Pattern::Empty)
}

impl Proved {
    /// None if the pattern has an atomic group, a group in a look-around or a large count.
    pub fn new(tree: &Tree, groups: usize) -> Option<Proved> {
        let mut proved = Proved {
            pattern: Pattern::Empty,
            assertions: vec![Assertion::Accepts, Assertion::Fuel],
            choices: 0,
            groups,
        };
        proved.pattern = proved.write(tree, false)?.then(ACCEPTS);
        Some(proved)
    }

    fn assert(&mut self, assertion: Assertion) -> Pattern<u8> {
        self.assertions.push(assertion);
        Pattern::Look(self.assertions.len() - 1)
    }

    fn id(&mut self) -> usize {
        self.choices += 1;
        self.choices
    }

    fn either(&mut self, branches: Vec<Pattern<u8>>) -> Pattern<u8> {
        let branches = branches.into_iter().rev();
        let joined = branches.reduce(|rest, branch| branch.either(self.id(), rest));
        joined.expect("an alternation has branches")
    }

    fn write(&mut self, tree: &Tree, around: bool) -> Option<Pattern<u8>> {
        Some(match tree {
            Tree::Literal(literal) => sequence(literal.iter().map(|&b| bytes(b..=b)).collect()),
            Tree::Class(Class::Bytes(class)) => {
                let members = class.iter().flat_map(|range| range.start()..=range.end());
                Pattern::Class(members.collect())
            }
            Tree::Class(class) => {
                let leads = [0..=0x7F, 0xC0..=0xDF, 0xE0..=0xEF, 0xF0..=0xF7];
                let spell = |(more, lead)| {
                    sequence([vec![bytes(lead)], vec![bytes(0x80..=0xBF); more]].concat())
                };
                let character = self.either(leads.into_iter().enumerate().map(spell).collect());
                self.assert(Assertion::Member(class.clone()))
                    .then(character)
            }
            Tree::Look(look) => self.assert(Assertion::Look(Look::from_repr(look.as_repr())?)),
            Tree::Concat(items) => {
                let items = items.iter().map(|item| self.write(item, around));
                sequence(items.collect::<Option<_>>()?)
            }
            Tree::Either(branches) => {
                let write = |branch| Some(BURN.then(self.write(branch, around)?));
                let branches = branches.iter().map(write).collect::<Option<_>>()?;
                self.either(branches)
            }
            &Tree::Repeat { min, max, .. } if max.unwrap_or(min) > MAX_COUNT => return None,
            Tree::Repeat {
                body,
                min,
                max,
                greedy,
            } => {
                let body = BURN.then(self.write(body, around)?);
                body.repeat(self.id(), *min, *max, *greedy)
            }
            Tree::Group(..) if around => return None,
            Tree::Group(index, body) => BURN.then(self.write(body, around)?.group(*index)),
            Tree::Inner(Inner::Atomic, _) => return None,
            Tree::Inner(inner, body) => {
                let body = self.write(body, true)?.then(ACCEPTS);
                self.assert(Assertion::Around(*inner, body))
            }
        })
    }

    /// The slots of the preferred match, if there is one. None if it is out of reach. `accepts` may
    /// then have been shown some of the true ends, but no others.
    pub fn preferred(&self, h: &[u8], start: usize, accepts: Accepts<'_>) -> Option<Option<Slots>> {
        if h.len() > MAX_LEN {
            return None;
        }
        let fuel = Cell::new(FUEL);
        let found = self.run(&self.pattern, h, start, accepts, &fuel);
        let slots = |found: Match| {
            (0..2 * self.groups)
                .map(|slot| found.slots.get(&slot).copied())
                .collect()
        };
        (fuel.get() > 0).then(|| found.map(slots))
    }

    fn run(
        &self,
        pattern: &Pattern<u8>,
        h: &[u8],
        start: usize,
        accepts: Accepts<'_>,
        fuel: &Cell<usize>,
    ) -> Option<Match> {
        let looks = &|look: usize, at: usize| match &self.assertions[look] {
            _ if fuel.get() == 0 => false,
            Assertion::Accepts => accepts(at),
            Assertion::Fuel => fuel.replace(fuel.get() - 1) > 1,
            Assertion::Look(look) => LookMatcher::new().matches(*look, h, at),
            Assertion::Member(class) => member_len(class, &h[at..]).is_some(),
            Assertion::Around(inner, body) => {
                let holds = match inner {
                    Inner::Ahead | Inner::NotAhead => {
                        self.run(body, h, at, &|_| true, fuel).is_some()
                    }
                    _ => (0..=at)
                        .any(|from| self.run(body, h, from, &|end| end == at, fuel).is_some()),
                };
                holds == matches!(inner, Inner::Ahead | Inner::Behind)
            }
        };
        pattern.preferred(&Text { symbols: h, looks }, start)
    }
}
