//! Scanning for the middle of a pattern, such as the `@` of `\w+@\w+`.
//!
//! Searching backwards from such a hit for *a* match can miss the leftmost one: `[0-9]ss|s` on `5ss`.
//! So a hit only bounds where a match can start. The *lead* is what comes before the needle. Walking
//! back over every byte that it could hold gives a position that no match from this hit or a later
//! one starts before, and attempts then go from left to right as always.

use super::filter::FirstByte;
use super::needles::Speller;
use super::rows::Row;
use super::tuning::*;
use crate::compiler::base::{ByteSet, chance, sort_by, spans, stops};
use crate::compiler::expr::Expr;
use alloc::{vec, vec::Vec};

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
    /// The run-time crate's `Stops` for the bytes that it cannot hold, or for most of them.
    pub fn stops(&self) -> Vec<u8> {
        stops(!spans(self.bytes, 4, &chance).1)
    }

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

/// What the end of the haystack has to do with a scan's needles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum End {
    /// Nothing.
    #[default]
    Apart,
    /// A needle counts only as the last bytes.
    Only,
    /// The end counts as a needle too.
    Also,
}

/// What can come between the start of a match and a needle.
#[derive(Clone, Debug, Default)]
pub struct Leads {
    /// How far before the match the needle starts instead, if it is part of a look-behind.
    pub behind: usize,
    /// The fewest bytes.
    pub min: usize,
    /// Up to this many bytes of any kind,
    pub reach: usize,
    /// or one of these, each from the needle backwards.
    pub walks: Vec<Vec<Piece>>,
    /// What the end of the haystack has to do with the needles.
    pub end: End,
}

impl Leads {
    /// What a scan must be cheaper by to come first. If its needle turns out to be common, every
    /// hit is a long way from the start of a match.
    pub(super) fn handicap(&self) -> f32 {
        let mut pieces = self.walks.iter().flatten();
        let far = self.reach > NEAR_LEAD
            || pieces.any(|piece| piece.max.is_none_or(|max| max > NEAR_LEAD));
        if self.reach == usize::MAX {
            4.0 * FAR_HANDICAP
        } else if far {
            FAR_HANDICAP + PIECE_HANDICAP * self.walks.iter().flatten().count() as f32
        } else {
            0.0
        }
    }

    /// `byte` as the first of every lead, unless one can be empty.
    pub(super) fn first(&self, byte: u8) -> Option<FirstByte> {
        let mut max = Some(self.reach);
        for piece in self.walks.iter().flatten() {
            max = max.zip(piece.max).map(|(a, b)| a.saturating_add(b));
        }
        let (min, max) = (
            self.min.try_into().ok()?,
            max.and_then(|max| max.try_into().ok()),
        );
        (min > 0).then_some(FirstByte { byte, min, max })
    }

    /// How many times a plain hit one of these costs.
    pub(super) fn cost(&self) -> f32 {
        if self.walks.is_empty() {
            1.0 + self.reach.saturating_sub(self.min).min(MAX_REACH) as f32 / 16.0
        } else {
            2.0
        }
    }
}

/// What comes before the split of each row.
pub fn leads(speller: &Speller<'_>, rows: &[Row<'_>], splits: &[usize]) -> Leads {
    let mut leads = Leads {
        min: usize::MAX,
        ..Leads::default()
    };
    for (items, &split) in rows.iter().zip(splits) {
        let min = items[..split]
            .iter()
            .fold(0usize, |sum, item| sum.saturating_add(item.min_len()));
        let walk = walk(speller, &items[..split]);
        leads.min = leads.min.min(min);
        match walk
            .iter()
            .copied()
            .reduce(Piece::join)
            .map_or(Some(0), |whole| whole.max)
        {
            Some(max) if max == min || rows.len() > 2 => leads.reach = leads.reach.max(max),
            // Such a lead can start anywhere.
            _ if walk
                .iter()
                .any(|piece| piece.max.is_none() && (!piece.bytes & !ByteSet::HIGH).is_empty()) =>
            {
                leads.reach = usize::MAX
            }
            _ => leads.walks.push(walk),
        }
    }
    sort_by(&mut leads.walks, Ord::cmp);
    leads.walks.dedup();
    leads
}

/// The bytes that a match of `expr` can end with, if it cannot be empty and they are plain to see.
pub fn last_byte(speller: &Speller<'_>, expr: &Expr) -> Option<ByteSet> {
    match expr {
        Expr::Repeat(repeat) if repeat.min > 0 => last_byte(speller, &repeat.body),
        Expr::Concat(items) => last_byte(
            speller,
            items.iter().rfind(|item| !matches!(item, Expr::Tag(_)))?,
        ),
        Expr::Alt(branches) if !branches.is_empty() => {
            branches.iter().try_fold(ByteSet::EMPTY, |all, branch| {
                Some(all | last_byte(speller, branch)?)
            })
        }
        _ => {
            let needles = speller.class(expr);
            let endings = needles.iter().filter_map(|needle| needle.sets.last());
            endings.copied().reduce(|all, set| all | set)
        }
    }
}

fn walk(speller: &Speller<'_>, lead: &[&Expr]) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for item in lead.iter().rev() {
        let piece = Piece {
            bytes: bytes_of(speller, item),
            max: item.max_len(),
            chars: item.max_chars(),
        };
        let full = pieces.len() == MAX_PIECES;
        match pieces.last_mut() {
            Some(last)
                if full || last.bytes == piece.bytes || last.max.and(piece.max).is_some() =>
            {
                *last = last.join(piece)
            }
            _ => pieces.push(piece),
        }
    }
    pieces
}

/// Every byte that a match of `expr` can hold.
fn bytes_of(speller: &Speller<'_>, expr: &Expr) -> ByteSet {
    let (mut bytes, mut pending) = (ByteSet::EMPTY, vec![expr]);
    while let Some(expr) = pending.pop() {
        match expr {
            Expr::Not(_) => return ByteSet::ALL,
            Expr::Set(..) | Expr::Spelled(..) => {
                speller
                    .class(expr)
                    .iter()
                    .flat_map(|needle| &needle.sets)
                    .for_each(|&set| bytes |= set);
            }
            _ => pending.extend(expr.parts()),
        }
    }
    bytes
}
