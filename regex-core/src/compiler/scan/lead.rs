//! Scanning for the middle of a pattern, such as the `@` of `\w+@\w+`.
//!
//! Searching backwards from such a hit for *a* match can miss the leftmost one: `[0-9]ss|s` on `5ss`.
//! So a hit only bounds where a match can start. The *lead* is what comes before the needle. Walking
//! back over every byte that it could hold gives a position that no match from this hit or a later
//! one starts before, and attempts then go from left to right as always.

use super::needles::{self, Item, Needle};
use crate::compiler::byteset::ByteSet;
use alloc::{vec, vec::Vec};
use regex_syntax::hir::{Hir, HirKind};

/// Needles are compared by this many bytes.
const WINDOW: usize = 4;

/// A needle this rare is good enough.
const RARE: f32 = 2e-6;

/// How many times rarer a needle must be to be worth a lead.
const PENALTY: f32 = 4.0;

/// The most items of a branch to try as the start of a needle.
const MAX_SPLITS: usize = 96;

const MAX_PIECES: usize = 16;

/// A group that is repeated up to this many times is written out.
const MAX_COPIES: u32 = 8;

/// A stretch of a lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece {
    /// The bytes that it can hold.
    pub bytes: ByteSet,
    /// The most bytes in it.
    pub max: Option<usize>,
    /// The most of those that are not continuation bytes. On ASCII text this is the tighter bound.
    pub chars: Option<usize>,
}

impl Piece {
    fn join(self, other: Piece) -> Piece {
        Piece {
            bytes: self.bytes | other.bytes,
            max: self.max.zip(other.max).map(|(a, b)| a.saturating_add(b)),
            chars: self
                .chars
                .zip(other.chars)
                .map(|(a, b)| a.saturating_add(b)),
        }
    }
}

/// What can come between the start of a match and a needle.
#[derive(Clone, Debug, Default)]
pub struct Leads {
    /// The fewest bytes.
    pub min: usize,
    /// Up to this many bytes of any kind,
    pub reach: usize,
    /// or one of these, each from the needle backwards.
    pub walks: Vec<Vec<Piece>>,
}

/// The top-level alternatives of `hirs`, each as a row of items that its matches start with.
pub fn branches<'a>(hirs: &[&'a Hir]) -> Vec<Vec<Item<'a>>> {
    let (mut rows, mut pending) = (Vec::new(), hirs.to_vec());
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Capture(group) => pending.push(&group.sub),
            HirKind::Repetition(repeat) if repeat.min == 1 => pending.push(&repeat.sub),
            HirKind::Alternation(branches) => pending.extend(branches),
            _ => {
                let mut row = Vec::new();
                flatten(hir, &mut row);
                rows.push(row);
            }
        }
    }
    rows
}

fn flatten<'a>(hir: &'a Hir, row: &mut Vec<Item<'a>>) {
    match hir.kind() {
        HirKind::Capture(group) => flatten(&group.sub, row),
        HirKind::Concat(items) => items.iter().for_each(|item| flatten(item, row)),
        HirKind::Literal(literal) => row.extend(literal.0.iter().map(|&byte| Item::Byte(byte))),
        HirKind::Look(_) => {}
        HirKind::Repetition(repeat)
            if repeat.max == Some(repeat.min)
                && repeat.min <= MAX_COPIES
                && row.len() < MAX_SPLITS
                && !repeat.sub.kind().subs().is_empty() =>
        {
            (0..repeat.min).for_each(|_| flatten(&repeat.sub, row));
        }
        _ => row.push(Item::Other(hir)),
    }
}

/// The rarest needles of each branch with their leads, unless they are all at the start.
pub fn inner(branches: &[Vec<Item<'_>>], len: usize) -> Option<(Vec<Needle>, Leads)> {
    let splits: Vec<usize> = branches
        .iter()
        .map(|items| best_split(items, branches.len() > 8))
        .collect();
    if splits.iter().all(|&split| split == 0) {
        return None;
    }
    let (mut all, mut leads) = (
        Vec::new(),
        Leads {
            min: usize::MAX,
            ..Leads::default()
        },
    );
    for (items, split) in branches.iter().zip(splits) {
        all.extend(needles::of_items(&items[split..], len));
        let min = items[..split].iter().map(|item| match item {
            Item::Byte(_) => 1,
            Item::Other(hir) => hir.properties().minimum_len().unwrap_or(0),
        });
        let (min, walk) = (min.sum(), walk(&items[..split]));
        leads.min = leads.min.min(min);
        match walk
            .iter()
            .copied()
            .reduce(Piece::join)
            .map_or(Some(0), |whole| whole.max)
        {
            Some(max) if max == min || branches.len() > 2 => leads.reach = leads.reach.max(max),
            _ => leads.walks.push(walk),
        }
    }
    leads.walks.sort_unstable();
    leads.walks.dedup();
    Some((all, leads))
}

fn best_split(items: &[Item<'_>], crowded: bool) -> usize {
    let (mut best, mut least) = (0, f32::MAX);
    for split in 0..items.len().min(MAX_SPLITS) {
        // The shortest needle of all limits every scan, so among many a short one costs dear.
        let weigh = |needle: &Needle| {
            needle.chance()
                + if crowded && needle.sets.len() < WINDOW {
                    0.01
                } else {
                    0.0
                }
        };
        let chance: f32 = needles::of_items(&items[split..], WINDOW)
            .iter()
            .map(weigh)
            .sum();
        let cost = if split == 0 { chance } else { chance * PENALTY };
        if cost < least {
            (best, least) = (split, cost);
        }
        if chance < RARE {
            break;
        }
    }
    best
}

fn walk(lead: &[Item<'_>]) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for item in lead.iter().rev() {
        let piece = match *item {
            Item::Byte(byte) => Piece {
                bytes: ByteSet::of(byte),
                max: Some(1),
                chars: Some(1),
            },
            Item::Other(hir) => Piece {
                bytes: bytes_of(hir),
                max: hir.properties().maximum_len(),
                chars: most_chars(hir),
            },
        };
        let full = pieces.len() == MAX_PIECES;
        match pieces.last_mut() {
            Some(last)
                if full || last.bytes == piece.bytes || last.max.and(piece.max).is_some() =>
            {
                *last = last.join(piece);
            }
            _ => pieces.push(piece),
        }
    }
    pieces
}

/// At least as many as the bytes of a match of `hir` that are not continuation bytes.
fn most_chars(hir: &Hir) -> Option<usize> {
    let mut subs = hir.kind().subs().iter();
    match hir.kind() {
        HirKind::Literal(literal) => Some(literal.0.len()),
        HirKind::Class(_) => Some(1),
        HirKind::Repetition(repeat) => most_chars(&repeat.sub)?.checked_mul(repeat.max? as usize),
        HirKind::Alternation(_) => subs.try_fold(0, |most, sub| Some(most_chars(sub)?.max(most))),
        _ => subs.try_fold(0usize, |sum, sub| sum.checked_add(most_chars(sub)?)),
    }
}

/// Every byte that a match of `hir` can hold.
fn bytes_of(hir: &Hir) -> ByteSet {
    let (mut bytes, mut pending) = (ByteSet::EMPTY, vec![hir]);
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Literal(literal) => literal
                .0
                .iter()
                .for_each(|&byte| bytes |= ByteSet::of(byte)),
            HirKind::Class(class) => {
                needles::of_class(class)
                    .iter()
                    .flat_map(|needle| &needle.sets)
                    .for_each(|&set| bytes |= set);
            }
            kind => pending.extend(kind.subs()),
        }
    }
    bytes
}
