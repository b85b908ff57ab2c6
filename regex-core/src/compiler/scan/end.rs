//! Scans for alternatives that end with the haystack, and so have only one place to look.

use super::lead::{self, Row};
use super::needles::{Needle, Speller};
use super::{HIT, MAX_REACH, Scan, Source, probes};
use crate::compiler::base::ByteSet;
use alloc::{vec, vec::Vec};

/// The most bytes at the end of a row that make its needle.
const LAST_BYTES: usize = 8;

/// What the end of the haystack has to do with a scan's needles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum End {
    /// Nothing.
    #[default]
    Apart,
    /// A needle counts only as the last so many bytes.
    Only(usize),
    /// The end counts as a needle too.
    Also,
}

/// The last bytes of `rows`, which all end with the haystack.
pub fn only(speller: &Speller<'_>, rows: &[Row<'_>]) -> Option<Scan> {
    let lasts: Vec<Vec<ByteSet>> = rows.iter().map(|row| last_bytes(speller, row)).collect();
    let len = lasts.iter().map(Vec::len).min().filter(|&len| len > 0)?;
    let mut sets = vec![ByteSet::EMPTY; len];
    for last in &lasts {
        let pairs = sets.iter_mut().rev().zip(last);
        pairs.for_each(|(all, set)| *all |= *set);
    }
    let mut leads = lead::leads(speller, rows, &Vec::from_iter(rows.iter().map(Vec::len)));
    (leads.min, leads.end) = (leads.min.checked_sub(len)?, End::Only(len));
    let filter = match probes::design(&[Needle::new(sets, false)], len, HIT) {
        Some(estimate) => estimate.filter,
        None if leads.reach == usize::MAX => return None,
        None => probes::any(),
    };
    Some(Scan {
        filter,
        len,
        zero: false,
        leads,
    })
}

/// The needles of the first `rows` from their `splits`, if the others are short. Those end with the haystack.
pub fn also(
    speller: &Speller<'_>,
    rows: &[Row<'_>],
    splits: &[usize],
    len: usize,
) -> Option<Source> {
    let (free, ending) = rows.split_at(splits.len());
    let (needles, mut leads) = lead::inner(speller, free, splits, len);
    for row in ending {
        let most = row
            .iter()
            .try_fold(0usize, |sum, item| sum.checked_add(item.max_len()?))?;
        leads.reach = leads
            .reach
            .max(Some(most).filter(|&most| most <= MAX_REACH)?);
        leads.min = leads.min.min(row.iter().map(|item| item.min_len()).sum());
    }
    (leads.end, leads.overlap) = (End::Also, None);
    Some((needles, leads))
}

/// The bytes that a match of `row` can have at each distance from its end.
fn last_bytes(speller: &Speller<'_>, row: &Row<'_>) -> Vec<ByteSet> {
    let mut sets = Vec::new();
    for item in row.iter().rev().take(LAST_BYTES) {
        match &speller.class(item)[..] {
            [only] => sets.extend(only.sets.iter().rev()),
            _ => {
                sets.push(lead::last_byte(speller, item).unwrap_or(ByteSet::ALL));
                break;
            }
        }
    }
    sets.truncate(LAST_BYTES);
    sets
}
