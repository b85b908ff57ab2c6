//! Scans for alternatives that end with the haystack, and so have only one place to look.

use super::column::Column;
use super::filter::Filter;
use super::lead::{self, End, Leads};
use super::needles::{Needle, Speller};
use super::probes;
use super::rows::Row;
use super::tuning::*;
use crate::compiler::base::ByteSet;
use alloc::{vec, vec::Vec};

/// The last bytes of `rows`, which all end with the haystack.
pub fn only(speller: &Speller<'_>, rows: &[Row<'_>]) -> Option<(Filter, Leads)> {
    let lasts: Vec<Vec<ByteSet>> = rows.iter().map(|row| last_bytes(speller, row)).collect();
    let len = lasts.iter().map(Vec::len).min().filter(|&len| len > 0)?;
    let mut sets = vec![ByteSet::EMPTY; len];
    for last in &lasts {
        let pairs = sets.iter_mut().rev().zip(last);
        pairs.for_each(|(all, set)| *all |= *set);
    }
    let mut leads = lead::leads(speller, rows, &Vec::from_iter(rows.iter().map(Vec::len)));
    (leads.min, leads.end) = (leads.min.checked_sub(len)?, End::Only);
    let options = probes::options(&Column::all(&[Needle::new(sets, false)]), 2);
    let probes = Vec::from_iter(options.into_iter().rev().map(|choice| choice.probe));
    (!probes.is_empty() || leads.reach != usize::MAX)
        .then_some((Filter::AtEnd { probes, len }, leads))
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
