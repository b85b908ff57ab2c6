//! How a match must begin: a list of *needles*, each a string of byte sets.

use super::tuning::*;
use crate::compiler::base::{Budget, ByteSet, Haystack, Map, chance, narrow};
use crate::compiler::expr::{Alphabet, Expr, Hint, Units};
use alloc::{vec, vec::Vec};
use core::cell::RefCell;
use regex_syntax::utf8::Utf8Sequences;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Needle {
    /// Whether the pattern may go on in ways that the needle does not describe.
    pub open: bool,
    /// Whether it takes a non-ASCII member of a class that has ASCII ones, as `\d` has.
    pub exotic: bool,
    pub sets: Vec<ByteSet>,
}

impl Needle {
    /// The chance that the haystack fits the needle at a given position.
    pub fn chance(&self) -> f32 {
        self.sets.iter().map(|&set| chance(set)).product::<f32>()
            * if self.exotic { EXOTIC } else { 1.0 }
    }

    /// Whether it spells some letters, in either case.
    pub fn has_word(&self) -> bool {
        let is_letter = |set: &&ByteSet| {
            set.len() <= 2
                && set
                    .first()
                    .is_some_and(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii())
        };
        self.exotic || self.sets.iter().filter(is_letter).count() >= WORD
    }

    /// The length of the shortest of `needles`.
    pub fn shortest(needles: &[Needle]) -> usize {
        needles
            .iter()
            .map(|needle| needle.sets.len())
            .min()
            .unwrap_or(0)
    }

    pub fn new(sets: Vec<ByteSet>, open: bool) -> Needle {
        Needle {
            open,
            exotic: false,
            sets,
        }
    }
}

/// Reads needles off expressions over one alphabet.
pub struct Speller<'a> {
    alphabet: &'a Alphabet,
    sets: RefCell<Map<Vec<Needle>>>,
    budget: RefCell<Budget>,
}

impl<'a> Speller<'a> {
    /// Its budget is for `exprs`.
    pub fn new(alphabet: &'a Alphabet, exprs: &[Expr]) -> Speller<'a> {
        let nodes: usize = exprs.iter().map(Expr::size).sum();
        Speller {
            alphabet,
            sets: RefCell::default(),
            budget: RefCell::new(Budget::new(
                BASE_WORK.saturating_add(nodes.saturating_mul(WORK_PER_NODE)),
            )),
        }
    }

    /// Counts work, and gives whether there is any left.
    pub fn spend(&self, units: usize) -> bool {
        self.budget.borrow_mut().spend(units).is_ok()
    }

    /// The needles of `items` in a row, cut to `len` bytes.
    pub fn row(&self, items: &[&Expr], len: usize) -> Vec<Needle> {
        self.concat(&mut items.iter().copied(), len)
    }

    fn concat(&self, items: &mut dyn Iterator<Item = &Expr>, len: usize) -> Vec<Needle> {
        let mut needles = vec![Needle::default()];
        for item in items {
            let closed = needles.iter().filter(|needle| !needle.open);
            let Some(shortest) = closed.map(|needle| needle.sets.len()).min() else {
                break;
            };
            match (&mut needles[..], &self.expr(item, len - shortest)[..]) {
                // Most of most patterns is one literal.
                ([only], [next]) if only.sets.len() + next.sets.len() < len => {
                    only.sets.extend_from_slice(&next.sets);
                    (only.open, only.exotic) = (next.open, only.exotic || next.exotic);
                }
                (_, next) => needles = self.product(needles, next, len),
            }
        }
        needles
    }

    fn expr(&self, expr: &Expr, len: usize) -> Vec<Needle> {
        match expr {
            _ if !self.spend(1) => vec![Needle::new(Vec::new(), true)],
            Expr::Look(..) | Expr::Ahead(_) | Expr::Tag(_) => vec![Needle::default()],
            Expr::Set(..) | Expr::Spelled(..) => self.class(expr),
            Expr::Concat(items) => self.concat(&mut items.iter(), len),
            Expr::Alt(branches) => branches
                .iter()
                .flat_map(|branch| self.expr(branch, len))
                .collect(),
            Expr::Atomic(inner) | Expr::Longest(inner) => self.expr(inner, len),
            Expr::And(_) | Expr::Not(_) => match covering(expr) {
                Some(operand) => self.expr(operand, len),
                None => vec![Needle::new(Vec::new(), true)],
            },
            Expr::Repeat(repeat) => {
                let mut body = self.expr(&repeat.body, len);
                let mut needles = vec![Needle::default()];
                let copies = (repeat.min as usize).min(len);
                for _ in 0..copies {
                    needles = self.product(needles, &body, len);
                }
                if copies < repeat.min as usize {
                    needles.iter_mut().for_each(|needle| needle.open = true);
                } else if repeat.max != Some(repeat.min) {
                    body.iter_mut()
                        .for_each(|needle| needle.open |= repeat.max != Some(repeat.min + 1));
                    body.push(Needle::default());
                    needles = self.product(needles, &body, len);
                }
                needles
            }
        }
    }

    fn product(&self, mut left: Vec<Needle>, right: &[Needle], len: usize) -> Vec<Needle> {
        if !self.spend(weight(&left) + weight(right)) {
            left.iter_mut().for_each(|needle| needle.open = true);
            return left;
        }
        let needles = product(left, right.to_vec(), len);
        self.spend(weight(&needles));
        needles
    }

    /// For a set or a class that is spelled out, a needle for each length that a member can have.
    pub fn class(&self, expr: &Expr) -> Vec<Needle> {
        match *expr {
            Expr::Spelled(ref bounds, _) => of_bounds(bounds, Units::Chars),
            Expr::Set(set, _) => {
                let spell = || of_bounds(self.alphabet.sets.get(set), self.alphabet.units);
                self.sets.borrow_mut().get_or(&[set], spell).clone()
            }
            _ => Vec::new(),
        }
    }

    /// The bytes that are not ASCII, if the haystack has them only in members of the class `expr`.
    pub fn all_wide(&self, expr: &Expr) -> ByteSet {
        let bounds = match *expr {
            Expr::Spelled(ref bounds, _) => &bounds[..],
            Expr::Set(set, _) if self.alphabet.units == Units::Chars => self.alphabet.sets.get(set),
            _ => &[],
        };
        match (bounds, self.alphabet.haystack) {
            (
                [.., ..=0x80, 0x10_FFFF] | [.., ..=0x80, 0xD7FF, 0xE000, 0x10_FFFF],
                Haystack::Str,
            ) => ByteSet::HIGH,
            _ => ByteSet::EMPTY,
        }
    }
}

/// An operand whose matches include all those of a Boolean formula.
pub fn covering(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::And(operands) => operands.iter().find_map(covering),
        Expr::Not(_) => None,
        _ => Some(expr),
    }
}

/// The expression that must match from here on, if `expr` is a positive look-ahead.
pub fn looked_at(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Look(_, Hint::Before(body)) => Some(body),
        Expr::Ahead(ahead) if !ahead.negated => Some(&ahead.body),
        _ => None,
    }
}

fn of_bounds(bounds: &[u32], units: Units) -> Vec<Needle> {
    let mut by_len: [Vec<ByteSet>; 4] = Default::default();
    let mut add = |ranges: &mut dyn ExactSizeIterator<Item = (u8, u8)>| {
        let sets = &mut by_len[ranges.len() - 1];
        sets.resize(ranges.len(), ByteSet::EMPTY);
        sets.iter_mut()
            .zip(ranges)
            .for_each(|(set, (low, high))| *set |= ByteSet::range(low, high));
    };
    let ranges: &[[u32; 2]] = bounds.as_chunks().0;
    let listed = match units {
        Units::Bytes => ranges.len(),
        Units::Chars => ranges.partition_point(|range| range[0] < 0x80) + MAX_RANGES,
    };
    let mut joined: Vec<[u32; 2]> = Vec::new();
    for (index, &[low, high]) in ranges.iter().enumerate() {
        match joined.last_mut() {
            Some(last) if index > listed && low >> 12 <= (last[1] >> 12) + 1 => last[1] = high,
            _ => joined.push([low, high]),
        }
    }
    for [low, high] in joined {
        match (char::from_u32(low), char::from_u32(high)) {
            (Some(low), Some(high)) if units == Units::Chars && !high.is_ascii() => {
                for sequence in Utf8Sequences::new(low, high) {
                    add(&mut sequence
                        .as_slice()
                        .iter()
                        .map(|range| (range.start, range.end)));
                }
            }
            _ => add(&mut [(narrow::byte(low as usize), narrow::byte(high as usize))].into_iter()),
        }
    }
    let has_ascii = !by_len[0].is_empty();
    let needle = |sets: Vec<ByteSet>| Needle {
        open: false,
        exotic: has_ascii && sets.len() > 1,
        sets,
    };
    by_len
        .into_iter()
        .filter(|sets| !sets.is_empty())
        .map(needle)
        .collect()
}

/// The work of copying `needles`.
fn weight(needles: &[Needle]) -> usize {
    needles.iter().map(|needle| 1 + needle.sets.len() / 8).sum()
}

/// Each closed needle of `left` followed by each of `right`.
fn product(mut left: Vec<Needle>, mut right: Vec<Needle>, len: usize) -> Vec<Needle> {
    if left.iter().filter(|needle| needle.exotic).count() > 4 && left.len() <= 8 * MAX_PRODUCT {
        let exotic = left.extract_if(.., |needle| needle.exotic).collect();
        left.extend(blend(exotic));
    }
    let closed = left.iter().filter(|needle| !needle.open).count();
    let limit = MAX_PRODUCT.max(closed).max(right.len());
    if closed * right.len() > limit {
        right = blend(right);
    }
    if right.len() > MAX_BLENDED && closed * right.len() > limit {
        for needle in right.iter_mut().filter(|needle| needle.sets.len() > 2) {
            needle.sets.truncate(2);
            needle.open = true;
        }
        right = blend(right);
    }
    if closed * right.len() > limit {
        // Short needles are worth extending even at the price of blending them.
        let likely = left.iter().filter(|needle| !needle.exotic);
        let telling =
            Needle::shortest(&left) >= 4 && likely.map(Needle::chance).sum::<f32>() < TELLING;
        if !telling && left.len() <= 8 * MAX_PRODUCT && right.len() <= MAX_BLENDED {
            left = blend(left);
        } else {
            left.iter_mut().for_each(|needle| needle.open = true);
        }
    }
    let mut needles = Vec::new();
    for mut first in left {
        if first.open {
            needles.push(first);
            continue;
        }
        for (index, second) in right.iter().enumerate() {
            let mut sets = if index + 1 == right.len() {
                core::mem::take(&mut first.sets)
            } else {
                first.sets.clone()
            };
            sets.extend_from_slice(&second.sets);
            sets.truncate(len);
            needles.push(Needle {
                open: second.open || sets.len() == len,
                exotic: first.exotic || second.exotic,
                sets,
            });
        }
    }
    needles
}

/// Merges the needles of each length into one.
fn blend(needles: Vec<Needle>) -> Vec<Needle> {
    let mut blended: Vec<Needle> = Vec::new();
    for needle in needles {
        match blended.iter_mut().find(|other| {
            (other.open, other.exotic) == (needle.open, needle.exotic)
                && other.sets.len() == needle.sets.len()
        }) {
            Some(other) => other
                .sets
                .iter_mut()
                .zip(needle.sets)
                .for_each(|(all, set)| *all |= set),
            None => blended.push(needle),
        }
    }
    blended
}
