//! How a match must begin: a list of *needles*, each a string of byte sets.

use super::frequency::chance;
use crate::compiler::byteset::ByteSet;
use alloc::{vec, vec::Vec};
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

/// How much less likely an exotic needle is than its bytes suggest.
pub const EXOTIC: f32 = 0.002;

/// Concatenation multiplies needles up to this many.
const MAX_PRODUCT: usize = 32;

/// Classes with more ranges than this are taken to hold any non-ASCII character.
const MAX_RANGES: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Needle {
    /// Whether the pattern may go on in ways that the needle does not describe.
    pub open: bool,
    /// Whether it takes a non-ASCII member of a class that has ASCII ones, as `\d` has.
    pub exotic: bool,
    pub sets: Vec<ByteSet>,
}

/// A piece of a concatenation. Literals come apart, so that a needle can start inside one.
#[derive(Clone, Copy, Debug)]
pub enum Item<'a> {
    Byte(u8),
    Other(&'a Hir),
}

impl Needle {
    /// The chance that the haystack fits the needle at a given position.
    pub fn chance(&self) -> f32 {
        self.sets.iter().map(|&set| chance(set)).product::<f32>()
            * if self.exotic { EXOTIC } else { 1.0 }
    }

    fn new(sets: Vec<ByteSet>, open: bool) -> Needle {
        Needle {
            open,
            exotic: false,
            sets,
        }
    }
}

/// The needles of `items` in a row, cut to `len` bytes.
pub fn of_items(items: &[Item<'_>], len: usize) -> Vec<Needle> {
    let mut needles = vec![Needle::default()];
    for &item in items {
        let Some(shortest) = needles
            .iter()
            .filter(|needle| !needle.open)
            .map(|needle| needle.sets.len())
            .min()
        else {
            break;
        };
        let next = match item {
            Item::Byte(byte) => vec![Needle::new(vec![ByteSet::of(byte)], false)],
            Item::Other(hir) => of_hir(hir, len - shortest),
        };
        needles = product(needles, next, len);
    }
    needles
}

fn of_hir(hir: &Hir, len: usize) -> Vec<Needle> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => vec![Needle::default()],
        HirKind::Literal(literal) => {
            let sets = literal
                .0
                .iter()
                .take(len)
                .map(|&byte| ByteSet::of(byte))
                .collect();
            vec![Needle::new(sets, literal.0.len() >= len)]
        }
        HirKind::Class(class) => of_class(class),
        HirKind::Capture(group) => of_hir(&group.sub, len),
        HirKind::Concat(items) => of_items(
            &items.iter().map(Item::Other).collect::<Vec<Item<'_>>>(),
            len,
        ),
        HirKind::Alternation(branches) => branches
            .iter()
            .flat_map(|branch| of_hir(branch, len))
            .collect(),
        HirKind::Repetition(repeat) => {
            let mut body = of_hir(&repeat.sub, len);
            let mut needles = vec![Needle::default()];
            let copies = (repeat.min as usize).min(len);
            for _ in 0..copies {
                needles = product(needles, body.clone(), len);
            }
            if copies < repeat.min as usize {
                needles.iter_mut().for_each(|needle| needle.open = true);
            } else if repeat.max != Some(repeat.min) {
                body.iter_mut()
                    .for_each(|needle| needle.open |= repeat.max != Some(repeat.min + 1));
                body.push(Needle::default());
                needles = product(needles, body, len);
            }
            needles
        }
    }
}

/// A needle for each length that a member can have.
pub fn of_class(class: &Class) -> Vec<Needle> {
    let mut by_len: [Vec<ByteSet>; 4] = Default::default();
    let mut add = |ranges: &mut dyn ExactSizeIterator<Item = (u8, u8)>| {
        let sets = &mut by_len[ranges.len() - 1];
        sets.resize(ranges.len(), ByteSet::EMPTY);
        sets.iter_mut()
            .zip(ranges)
            .for_each(|(set, (low, high))| *set |= ByteSet::range(low, high));
    };
    match class {
        Class::Bytes(class) => class
            .iter()
            .for_each(|range| add(&mut [(range.start(), range.end())].into_iter())),
        Class::Unicode(class) => {
            let ranges = class.ranges();
            let listed = ranges.partition_point(|range| range.start().is_ascii()) + MAX_RANGES;
            let rest = ranges
                .get(listed)
                .zip(ranges.last())
                .map(|(first, last)| (first.start(), last.end()));
            for (low, high) in ranges
                .iter()
                .take(listed)
                .map(|range| (range.start(), range.end()))
                .chain(rest)
            {
                for sequence in Utf8Sequences::new(low, high) {
                    add(&mut sequence
                        .as_slice()
                        .iter()
                        .map(|range| (range.start, range.end)));
                }
            }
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

/// Each closed needle of `left` followed by each of `right`.
fn product(mut left: Vec<Needle>, mut right: Vec<Needle>, len: usize) -> Vec<Needle> {
    if left.iter().filter(|needle| needle.exotic).count() > 4 && left.len() <= 8 * MAX_PRODUCT {
        let exotic = left.extract_if(.., |needle| needle.exotic).collect();
        left.extend(blend(exotic));
    }
    let closed = left.iter().filter(|needle| !needle.open).count();
    let limit = MAX_PRODUCT.max(left.len()).max(right.len());
    if closed * right.len() > limit {
        right = blend(right);
    }
    if closed * right.len() > limit {
        // Short needles are worth extending even at the price of blending them.
        if left.len() <= 8 * MAX_PRODUCT && right.len() <= 16 {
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
