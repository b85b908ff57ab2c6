//! Scanning for the middle of a pattern, such as the `@` of `\w+@\w+`.
//!
//! Searching backwards from such a hit for *a* match can miss the leftmost one: `[0-9]ss|s` on `5ss`.
//! So a hit only bounds where a match can start. The *lead* is what comes before the needle. Walking
//! back over every byte that it could hold gives a position that no match from this hit or a later
//! one starts before, and attempts then go from left to right as always.

use super::end::End;
use super::needles::{Needle, Speller, covering, looked_at};
use crate::compiler::base::{ByteSet, chance, sort_by, spans, stops};
use crate::compiler::expr::{Expr, Hint};
use alloc::{vec, vec::Vec};

/// Needles are compared by this many bytes.
const WINDOW: usize = 4;

/// A needle this rare is good enough.
const RARE: f32 = 2e-6;

/// How many times rarer a needle must be to be worth a lead.
const PENALTY: f32 = 4.0;

/// The same again past a long gap. Rules often end alike, in words that their texts are full of.
const GAP_PENALTY: f32 = 30.0;

/// The most items of a branch to try as the start of a needle.
pub const MAX_SPLITS: usize = 96;

/// Past this many rows, the alternatives at the end of one are left together.
const MAX_ROWS: usize = 400;

/// The same for those in the middle.
const MAX_UNFOLDED: usize = 4;

/// The most stretches in a lead. Those furthest back are joined.
const MAX_PIECES: usize = 16;

/// A group that is repeated up to this many times is written out.
const MAX_COPIES: u32 = 8;

/// So many needles of a single byte also take in the byte before them. Any short ones take in a literal.
const FEW_NEEDLES: usize = 4;

/// The most items of a literal that are added to the front of needles.
const MAX_LITERAL: usize = 8;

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
    /// If every needle comes after the first item of its row, how many bytes of that it may take in.
    pub overlap: Option<u8>,
    /// What the end of the haystack has to do with the needles.
    pub end: End,
}

/// Items in a row, with which some matches start.
pub type Row<'a> = Vec<&'a Expr>;

/// The alternatives of a pattern, by where they can be.
#[derive(Default)]
pub struct Rows<'a> {
    pub free: Vec<Row<'a>>,
    /// Those that start with the haystack.
    pub anchored: Vec<Row<'a>>,
    /// Those that only end with it.
    pub ending: Vec<Row<'a>>,
}

impl<'a> Rows<'a> {
    pub fn all(self) -> Vec<Row<'a>> {
        [self.free, self.anchored, self.ending].concat()
    }
}

/// The alternatives of `exprs`.
pub fn rows<'a>(exprs: &'a [Expr]) -> Rows<'a> {
    let joined = |mut row: Row<'a>, expr: &'a Expr| {
        flatten(expr, &mut row);
        row
    };
    let mut rows = Rows::default();
    let mut pending = Vec::from_iter(exprs.iter().map(|expr| joined(Vec::new(), expr)));
    while let Some(mut row) = pending.pop() {
        let others = rows.free.len() + rows.anchored.len() + rows.ending.len() + pending.len();
        // Alternatives with repeats in them hide their needles, so each gets a row of its own.
        let hides = |item: &&Expr| matches!(item, Expr::Alt(_)) && item.max_len().is_none();
        if let Some(place) = row.iter().position(hides)
            && others + row[place].parts().len() <= MAX_UNFOLDED
        {
            for branch in row[place].parts() {
                pending.push(
                    [
                        &joined(row[..place].to_vec(), branch)[..],
                        &row[place + 1..],
                    ]
                    .concat(),
                );
            }
            continue;
        }
        // What follows the last item that takes text can only be looked at.
        let (mut ahead, mut end) = (None, None);
        while let Some(last) = row.pop_if(|last| matches!(last, Expr::Look(..) | Expr::Ahead(_))) {
            ahead = looked_at(last).or(ahead);
            end = matches!(last, Expr::Look(_, Hint::End))
                .then_some(last)
                .or(end);
        }
        // Alternatives that begin alike have been made a trie, which this undoes.
        let literal = row
            .iter()
            .rev()
            .skip(1)
            .all(|item| matches!(item, Expr::Set(..) | Expr::Spelled(..)));
        match (row.last().copied(), ahead) {
            (_, Some(ahead)) => pending.push(joined(row, ahead)),
            (Some(Expr::Alt(branches)), _)
                if literal && (row.len() == 1 || others + branches.len() <= MAX_ROWS) =>
            {
                row.pop();
                for branch in branches {
                    let mut row = joined(row.clone(), branch);
                    row.extend(end);
                    pending.push(row);
                }
            }
            (Some(Expr::Repeat(repeat)), _)
                if row.len() == 1
                    && end.is_none()
                    && repeat.min == 1
                    && !repeat.body.parts().is_empty() =>
            {
                pending.push(joined(Vec::new(), &repeat.body));
            }
            _ => {
                let at_zero = matches!(row.first(), Some(Expr::Look(_, Hint::Start)));
                row.retain(|item| !matches!(item, Expr::Look(..) | Expr::Ahead(_)));
                match (at_zero, end) {
                    (true, _) => rows.anchored.push(row),
                    (false, Some(_)) => rows.ending.push(row),
                    (false, None) => rows.free.push(row),
                }
            }
        }
    }
    rows
}

fn flatten<'a>(expr: &'a Expr, row: &mut Row<'a>) {
    match expr {
        Expr::Tag(_) => {}
        Expr::Concat(items) => items.iter().for_each(|item| flatten(item, row)),
        Expr::Atomic(inner) | Expr::Longest(inner) => flatten(inner, row),
        Expr::And(_) => match covering(expr) {
            Some(operand) => flatten(operand, row),
            None => row.push(expr),
        },
        Expr::Repeat(repeat)
            if repeat.max == Some(repeat.min)
                && repeat.min <= MAX_COPIES
                && row.len() < MAX_SPLITS
                && !repeat.body.parts().is_empty() =>
        {
            (0..repeat.min).for_each(|_| flatten(&repeat.body, row));
        }
        _ => row.push(expr),
    }
}

/// If `expr` starts by looking behind at text of a bounded length, needles that start with that text.
pub fn behind(speller: &Speller<'_>, expr: &Expr, len: usize) -> Option<(Vec<Needle>, Leads)> {
    let (mut row, mut before) = (Vec::new(), Vec::new());
    flatten(expr, &mut row);
    let mut tests = row
        .iter()
        .take_while(|item| matches!(item, Expr::Look(..) | Expr::Ahead(_)));
    flatten(
        tests.find_map(|item| {
            if let Expr::Look(_, Hint::After(body)) = item {
                Some(body)
            } else {
                None
            }
        })?,
        &mut before,
    );
    let (mut behind, mut least, mut start) = (0, 0, before.len());
    while let Some(item) = before[..start].last()
        && let Some(more) = item.max_len().filter(|&more| more <= len - behind)
    {
        (behind, least, start) = (behind + more, least + item.min_len(), start - 1);
    }
    let needles = speller.row(before[start..].iter().chain(&row).copied(), len);
    (least > 0).then_some((
        needles,
        Leads {
            behind,
            reach: behind - least,
            ..Leads::default()
        },
    ))
}

/// The needles of each row from its split on, with their leads.
pub fn inner(
    speller: &Speller<'_>,
    rows: &[Row<'_>],
    splits: &[usize],
    len: usize,
) -> (Vec<Needle>, Leads) {
    let spell =
        |(items, &split): (&Row<'_>, &usize)| speller.row(items[split..].iter().copied(), len);
    let mut all: Vec<Needle> = rows.iter().zip(splits).flat_map(spell).collect();
    let mut leads = leads(speller, rows, splits);
    leads.overlap = (!splits.contains(&0)).then_some(0);
    if let ([items], [split], [_]) = (rows, splits, &leads.walks[..])
        && let Some(before) = items[..*split]
            .last()
            .and_then(|item| last_byte(speller, item))
        && match Needle::shortest(&all) {
            1 if all.len() <= FEW_NEEDLES => true,
            shortest => before.len() == 1 && shortest < WINDOW,
        }
    {
        all.iter_mut()
            .for_each(|needle| needle.sets.insert(0, before));
        (leads.min, leads.overlap) = (leads.min - 1, Some(1));
    }
    (all, leads)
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

/// Where the literal that ends a row starts, if a gap lies between it and each of `taken`.
pub fn last_literal(speller: &Speller<'_>, items: &[&Expr], taken: &[usize]) -> Option<usize> {
    let literal = |item: &&&Expr| is_literal(speller, item);
    let split = items.len() - items.iter().rev().take_while(literal).count();
    let apart = |&other: &usize| {
        other < split
            && items[other..split]
                .iter()
                .any(|item| !matches!(item, Expr::Set(..) | Expr::Spelled(..)))
    };
    (split < items.len().min(MAX_SPLITS) && taken.iter().all(apart)).then_some(split)
}

/// For each item of a row, the chance of meeting the needles that start with it. If `crowded`,
/// they are to be among many.
pub fn chances(speller: &Speller<'_>, items: &[&Expr], crowded: bool) -> Vec<f32> {
    // The shortest needle of all limits every scan, so among many a short one costs dear.
    let weigh = |needle: &Needle| {
        needle.chance()
            + if crowded && needle.sets.len() < WINDOW {
                0.01
            } else {
                0.0
            }
    };
    let (mut chances, mut past_gap) = (Vec::new(), false);
    for split in 0..items.len().min(MAX_SPLITS) {
        let needles = speller.row(items[split..].iter().copied(), WINDOW);
        let sum: f32 = needles.iter().map(weigh).sum();
        // Needles overlap, as `1` and `[0-9]` do, so what they allow at each offset may be rarer.
        let column = |offset: usize| {
            let likely = needles.iter().filter(|needle| !needle.exotic);
            chance(likely.fold(ByteSet::EMPTY, |all, needle| all | needle.sets[offset]))
        };
        let several = needles.len() > 1 && !crowded && needles.iter().any(|needle| !needle.exotic);
        chances.push(if several {
            sum.min((0..Needle::shortest(&needles)).map(column).product())
        } else {
            sum
        });
        if crowded && chances[split] < RARE {
            break;
        } else if past_gap {
            chances[split] *= GAP_PENALTY;
        }
        past_gap |= items[split]
            .max_len()
            .is_none_or(|len| len > super::NEAR_LEAD);
    }
    chances
}

/// The item with which the rarest needles start. One that needs a lead has to be rarer.
pub fn best_split(chances: &[f32]) -> usize {
    let cost = |split: usize| {
        if split == 0 {
            chances[0]
        } else {
            chances[split] * PENALTY
        }
    };
    (0..chances.len())
        .min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
        .unwrap_or(0)
}

/// `split`, moved back over the literal before it. A hit is then confirmed by that too, and it may
/// be the only part that is rare in the text at hand.
pub fn with_literal(speller: &Speller<'_>, items: &[&Expr], split: usize) -> usize {
    let before = items[..split].iter().rev().take(MAX_LITERAL);
    split - before.take_while(|item| is_literal(speller, item)).count()
}

fn is_literal(speller: &Speller<'_>, item: &Expr) -> bool {
    matches!(&speller.class(item)[..], [only] if only.sets[0].len() <= 2)
}

/// The rarest class that every match of a row takes from the item `from` on: its chance, the items
/// up to it and on from it, and its place among them. It may be inside the first round of a repeat.
pub fn rarest_class<'a>(
    speller: &Speller<'_>,
    items: &[&'a Expr],
    from: usize,
) -> Option<(f32, Row<'a>, usize)> {
    let mut best: Option<(f32, Row<'a>, usize)> = None;
    for (place, &item) in items.iter().enumerate().take(MAX_SPLITS).skip(from) {
        let own = match item {
            Expr::Repeat(repeat) if repeat.min > 0 => {
                let mut row = items[..place].to_vec();
                flatten(&repeat.body, &mut row);
                row.retain(|item| !matches!(item, Expr::Look(..) | Expr::Ahead(_)));
                rarest_class(speller, &row, place)
            }
            _ => {
                let chances = speller
                    .class(item)
                    .into_iter()
                    .map(|needle| needle.chance());
                let chance = chances.reduce(|sum, chance| sum + chance);
                chance.map(|chance| (chance, items.to_vec(), place))
            }
        };
        best = own
            .filter(|own| best.as_ref().is_none_or(|best| own.0 < best.0))
            .or(best);
    }
    best
}

/// Whether the needles of `len` bytes at the start of a row may fall short of those at `split`.
pub fn is_beyond(items: &[&Expr], split: usize, len: usize) -> bool {
    let fixed = items[..split]
        .iter()
        .map(|item| item.fixed_len().filter(|_| matches!(item, Expr::Set(..))));
    fixed
        .sum::<Option<usize>>()
        .is_none_or(|before| before + WINDOW > len)
}

/// The rarest item that starts other needles than those from `split` and from 0 run on into.
pub fn other_split(items: &[&Expr], chances: &[f32], split: usize) -> Option<usize> {
    let is_gap = |item: &&Expr| !matches!(item, Expr::Set(..) | Expr::Spelled(..));
    let apart = |a: usize, b: usize| items[a.min(b)..a.max(b)].iter().any(is_gap);
    let others = (0..chances.len()).filter(|&other| apart(other, split) && apart(other, 0));
    others.min_by(|&a, &b| chances[a].total_cmp(&chances[b]))
}

/// The fewest characters that `items` start with, all spelled with `bytes`, and whether some may be wide.
pub fn opening_chars(speller: &Speller<'_>, items: &[&Expr], bytes: ByteSet) -> (usize, bool) {
    let (mut least, mut wide) = (0usize, false);
    for &item in items {
        let (class, count) = match item {
            Expr::Repeat(repeat) => (&repeat.body, repeat.min as usize),
            _ => (item, 1),
        };
        let needles = speller.class(class);
        let suits = |needle: &Needle| {
            (needle.sets[0] & ByteSet::range(0x80, 0xBF)).is_empty()
                && needle.sets.iter().all(|&set| (set & !bytes).is_empty())
        };
        if needles.is_empty() || !needles.iter().all(suits) {
            break;
        }
        least = least.saturating_add(count);
        wide |= needles.iter().any(|needle| needle.sets.len() > 1);
    }
    (least, wide)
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
