//! The tables by which wide vectors choose the positions that a filter of grams looks at.

use super::needles::Needle;
use super::tuning::*;
use crate::compiler::base::sort_by;
use alloc::{vec, vec::Vec};

/// The offsets of the bytes that each table hashes. The run time has the same.
const OFFSETS: [[usize; 2]; 6] = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5]];

/// The hashes that some needles have for each table.
type Hashes = [u128; 6];

/// The tables for `needles`, or none if those would pass too much.
pub fn tables(needles: &[Needle]) -> Vec<u8> {
    if needles.len() > MAX_PAIRED {
        return Vec::new();
    }
    // Short needles go first, so that they get buckets which they do not spoil for long ones.
    let mut all = Vec::from_iter(needles.iter().map(hashes));
    sort_by(&mut all, |a, b| passing(b).total_cmp(&passing(a)));
    let mut buckets = [[0; 6]; 8];
    for own in all {
        let mut best = (f32::MAX, 0, own);
        for (index, bucket) in buckets.iter().enumerate() {
            let mut both = *bucket;
            (0..6).for_each(|table| both[table] |= own[table]);
            let growth = passing(&both) - passing(bucket);
            if growth < best.0 {
                best = (growth, index, both);
            }
        }
        buckets[best.1] = best.2;
    }
    if buckets.iter().map(passing).sum::<f32>() > MAX_PAIR_HITS {
        return Vec::new();
    }
    let mut tables = vec![0; 6 * 128];
    for (cell, entry) in tables.iter_mut().enumerate() {
        for (index, bucket) in buckets.iter().enumerate() {
            *entry |= u8::from(bucket[cell / 128] >> (cell % 128) & 1 != 0) << index;
        }
    }
    tables
}

fn hashes(needle: &Needle) -> Hashes {
    OFFSETS.map(|[a, b]| {
        let (Some(a), Some(b)) = (needle.sets.get(a), needle.sets.get(b)) else {
            return u128::MAX;
        };
        let seconds = b.folded().iter().fold(0u128, |all, b| all | 1 << (b % 128));
        a.iter()
            .fold(0, |all, a| all | seconds.rotate_left(4 * u32::from(a)))
    })
}

/// The chance that a position passes a bucket, if hashes are random.
fn passing(bucket: &Hashes) -> f32 {
    let mut chance = 1.0;
    for hashes in bucket {
        chance *= hashes.count_ones() as f32 / 128.0;
    }
    chance
}
