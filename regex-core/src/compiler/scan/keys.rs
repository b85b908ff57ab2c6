//! One scan for many patterns. Each has *keys*, one of which goes with every match, and only the
//! patterns whose keys are found have to be searched for.

use super::filter::Filter;
use super::needles::{Needle, Speller};
use super::tuning::*;
use super::{design, rows};
use crate::compiler::base::{Interner, narrow};
use crate::compiler::expr::{Alphabet, Expr};
use alloc::{vec, vec::Vec};
use core::slice;

/// The offsets of a key that the run time compares.
const LEN: usize = 6;

/// The run-time crate's `Keys` documents the format.
#[derive(Clone, Debug)]
pub struct Keys {
    /// Finds where a key may start.
    pub filter: Filter,
    /// The row of each byte.
    pub rows: Vec<u8>,
    /// The keys that allow each row at each offset.
    pub masks: Vec<u8>,
    /// The 64-bit words of a mask.
    pub words: usize,
    /// For each key, the place of its pattern in `patterns`.
    pub owners: Vec<u8>,
    /// The patterns that have keys.
    pub patterns: Vec<usize>,
}

impl Keys {
    /// The keys of those of `exprs` that have good ones.
    pub(crate) fn new(exprs: &[Expr], alphabet: &Alphabet) -> Option<Keys> {
        let speller = Speller::new(alphabet, exprs);
        let (mut keys, mut owners, mut patterns) = (Vec::new(), Vec::new(), Vec::new());
        for (pattern, expr) in exprs.iter().enumerate() {
            if let Some(own) = keys_of(&speller, expr) {
                own.iter()
                    .for_each(|_| owners.extend(narrow::id(patterns.len()).to_le_bytes()));
                keys.extend(own);
                patterns.push(pattern);
            }
        }
        let filter = design::cheapest(&keys, HIT, exprs.iter().map(Expr::size).sum())?.filter;

        // The masks of each byte, in halves of words, and first those of the end of the haystack.
        let words = keys.len().div_ceil(64);
        let mut columns = vec![vec![0u32; 2 * LEN * words]; 257];
        for (index, key) in keys.iter().enumerate() {
            for offset in 0..LEN {
                let mut allow = |column: usize| {
                    columns[column][2 * offset * words + index / 32] |= 1 << (index % 32)
                };
                match key.sets.get(offset) {
                    Some(set) => set.iter().for_each(|byte| allow(1 + usize::from(byte))),
                    None => allow(0),
                }
            }
        }
        let (mut distinct, (end, bytes)) = (Interner::default(), columns.split_first_mut()?);
        distinct.intern(end);
        let mut row = |column: &mut Vec<u32>| {
            column
                .iter_mut()
                .zip(&*end)
                .for_each(|(word, any)| *word |= any);
            distinct.intern(column).0 as usize
        };
        let rows: Vec<usize> = bytes.iter_mut().map(&mut row).collect();
        let masks = (0..narrow::id(distinct.len())).flat_map(|row| distinct.get(row));
        (distinct.len() <= 256).then(|| Keys {
            filter,
            rows: rows.into_iter().map(narrow::byte).collect(),
            masks: masks.flat_map(|word| word.to_le_bytes()).collect(),
            words,
            owners,
            patterns,
        })
    }
}

fn keys_of(speller: &Speller<'_>, expr: &Expr) -> Option<Vec<Needle>> {
    let (mut keys, rows) = (Vec::new(), rows::rows(speller, slice::from_ref(expr)).all());
    if rows.len() > MAX_KEYS {
        return None;
    }
    for items in &rows {
        let options =
            (0..items.len().min(MAX_SPLITS)).map(|split| speller.row(&items[split..], LEN));
        let options = options.filter(|needles| {
            Needle::shortest(needles) >= MIN_KEY_LEN && needles.len() <= MAX_KEYS
        });
        let weighed = options.map(|needles| (chance(&needles), needles));
        keys.extend(weighed.min_by(|a, b| a.0.total_cmp(&b.0))?.1);
    }
    (!keys.is_empty() && keys.len() <= MAX_KEYS && chance(&keys) <= MAX_KEY_CHANCE).then_some(keys)
}

fn chance(keys: &[Needle]) -> f32 {
    keys.iter().map(Needle::chance).sum()
}
