//! Chooses the parts of a pattern to look for.

use super::column::Column;
use super::lead::{End, Leads, last_byte, leads};
use super::needles::{Needle, Speller};
use super::rows::{Row, flatten};
use super::tuning::*;
use crate::compiler::base::sort_by;
use crate::compiler::expr::{Expr, Hint};
use alloc::{vec, vec::Vec};

/// Needles, and what leads to them.
pub type Source = (Vec<Needle>, Leads);

/// The needles of `len` bytes that are worth a design, beside those that start `rows`. All but the
/// first `free` rows end with the haystack. `only` is the pattern, if it is alone.
pub fn sources(
    speller: &Speller<'_>,
    only: Option<&Expr>,
    rows: &[Row<'_>],
    free: usize,
    len: usize,
) -> Vec<Source> {
    let mut sources = Vec::from_iter(only.and_then(|expr| behind(speller, expr, len)));
    if rows.len() > MAX_INNER_BRANCHES {
        return sources;
    }
    let crowded = rows.len() > FEW_ROWS;
    let all = Vec::from_iter(rows.iter().map(|items| splits(speller, items, crowded)));
    let best = Vec::from_iter(all.iter().map(|splits| splits[0]));
    if 0 < free && free < rows.len() {
        sources.extend(or_end(speller, rows, &best[..free], len));
    }
    let mut add = |splits: &[usize]| {
        let mut pairs = rows.iter().zip(splits);
        if pairs.any(|(items, &split)| is_beyond(items, split, len)) {
            sources.push(inner(speller, rows, splits, len));
        }
    };
    match rows {
        [items] => all[0]
            .iter()
            .for_each(|&split| add(&[with_literal(speller, items, split)])),
        _ => {
            add(&best);
            // A text can be full of the literals that the rows end with and lack their first, or the reverse.
            let mut taken = vec![best];
            for pick in [Ord::min, Ord::max].iter().filter(|_| !crowded) {
                let literal = |(items, splits): (&Row<'_>, &Vec<usize>)| {
                    let split = splits.iter().copied().reduce(pick)?;
                    is_literal(speller, items.get(split)?)
                        .then(|| with_literal(speller, items, split))
                };
                let splits: Option<Vec<usize>> = rows.iter().zip(&all).map(literal).collect();
                if let Some(splits) = splits.filter(|splits| !taken.contains(splits)) {
                    add(&splits);
                    taken.push(splits);
                }
            }
        }
    }
    sources
}

/// Where the needles of a row may start, best first. Gaps cut a row into stretches, and a text that
/// is full of one may lack another. So these are the best items of the rarest stretches, and of the
/// last if that is a literal.
fn splits(speller: &Speller<'_>, items: &[&Expr], crowded: bool) -> Vec<usize> {
    let chances = chances(speller, items, crowded);
    let mut splits = vec![0];
    for split in 1..chances.len() {
        let follows = matches!(items[split - 1], Expr::Set(..) | Expr::Spelled(..));
        match splits.last_mut() {
            Some(best) if follows && chances[split] < chances[*best] => *best = split,
            // What may be empty has the needles of the next item, and more.
            _ if follows || items[split].min_len() == 0 => {}
            _ => splits.push(split),
        }
    }
    let last = splits[splits.len() - 1];
    sort_by(&mut splits, |&a, &b| chances[a].total_cmp(&chances[b]));
    let mut kept = splits[..1].to_vec();
    // The start has needles anyway.
    kept.extend(
        splits[1..]
            .iter()
            .find(|&&split| is_beyond(items, split, LONG_NEEDLE)),
    );
    if !kept.contains(&last) && is_literal(speller, items[last]) {
        kept.push(last);
    }
    kept
}

/// For each item of a row, the chance of meeting the needles that start with it. If `crowded`,
/// they are to be among many. Those that need a lead count as likelier.
fn chances(speller: &Speller<'_>, items: &[&Expr], crowded: bool) -> Vec<f32> {
    // The shortest needle of all limits every scan, so among many a short one costs dear.
    let weigh = |needle: &Needle| {
        needle.chance()
            + if crowded && needle.sets.len() < WINDOW {
                0.01
            } else {
                0.0
            }
    };
    let mut chances = Vec::new();
    for split in 0..items.len().min(MAX_SPLITS) {
        let needles = speller.row(&items[split..], WINDOW);
        let mut sum: f32 = needles.iter().map(weigh).sum();
        if needles.len() > 1 && !crowded {
            // Needles overlap, as `1` and `[0-9]` do, so what they allow at each offset may be rarer.
            sum = sum.min(
                Column::all(&needles)
                    .iter()
                    .map(|column| column.chance(column.set)[0])
                    .product(),
            );
        }
        chances.push(if split == 0 { sum } else { sum * PENALTY });
        if crowded && sum < RARE {
            break;
        }
    }
    chances
}

/// If `expr` starts by looking behind at text of a bounded length, needles that start with that text.
fn behind(speller: &Speller<'_>, expr: &Expr, len: usize) -> Option<Source> {
    let (mut row, mut before) = (Vec::new(), Vec::new());
    flatten(speller, expr, &mut row);
    let mut tests = row
        .iter()
        .take_while(|item| matches!(item, Expr::Look(..) | Expr::Ahead(_)));
    flatten(
        speller,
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
    let needles = speller.row(&[&before[start..], &row].concat(), len);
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
fn inner(speller: &Speller<'_>, rows: &[Row<'_>], splits: &[usize], len: usize) -> Source {
    let spell = |(items, &split): (&Row<'_>, &usize)| speller.row(&items[split..], len);
    let mut all: Vec<Needle> = rows.iter().zip(splits).flat_map(spell).collect();
    let mut leads = leads(speller, rows, splits);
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
        leads.min -= 1;
    }
    (all, leads)
}

/// The needles of the first `rows` from their `splits`, if the others are short. Those end with the haystack.
fn or_end(speller: &Speller<'_>, rows: &[Row<'_>], splits: &[usize], len: usize) -> Option<Source> {
    let (free, ending) = rows.split_at(splits.len());
    let (needles, mut leads) = inner(speller, free, splits, len);
    for row in ending {
        let most = row
            .iter()
            .try_fold(0usize, |sum, item| sum.checked_add(item.max_len()?))?;
        leads.reach = leads
            .reach
            .max(Some(most).filter(|&most| most <= MAX_REACH)?);
        leads.min = leads.min.min(row.iter().map(|item| item.min_len()).sum());
    }
    leads.end = End::Also;
    Some((needles, leads))
}

/// `split`, moved back over the literal before it. A hit is then confirmed by that too, and it may
/// be the only part that is rare in the text at hand.
fn with_literal(speller: &Speller<'_>, items: &[&Expr], split: usize) -> usize {
    let before = items[..split].iter().rev().take(MAX_LITERAL);
    split - before.take_while(|item| is_literal(speller, item)).count()
}

fn is_literal(speller: &Speller<'_>, item: &Expr) -> bool {
    matches!(&speller.class(item)[..], [only] if only.sets[0].len() <= 2)
}

/// Whether the needles of `len` bytes at the start of a row may fall short of those at `split`.
fn is_beyond(items: &[&Expr], split: usize, len: usize) -> bool {
    let fixed = items[..split]
        .iter()
        .map(|item| item.fixed_len().filter(|_| matches!(item, Expr::Set(..))));
    fixed
        .sum::<Option<usize>>()
        .is_none_or(|before| before + WINDOW > len)
}
