//! A filter for up to some dozens of needles. Each goes into one of eight buckets, and a shuffle on
//! the nibbles of a byte tells which buckets it fits.

use super::column::{Chances, Column, expected};
use super::filter::{Estimate, Filter, Lane, Needles};
use super::needles::Needle;
use super::tuning::*;
use crate::compiler::base::{ByteSet, sort_by};
use alloc::vec::Vec;

/// What some needles have at each offset.
type Bucket = Needle;

/// `needles` have these `columns`, and a hit costs `hit` cycles.
pub fn design(needles: &[Needle], columns: &[Column], hit: f32) -> Option<Estimate> {
    // Exotic needles keep to themselves, or they would blunt the buckets of the likely ones.
    let (len, mut distinct) = (columns.len().min(MAX_OFFSETS), [Vec::new(), Vec::new()]);
    for exotic in [false, true] {
        for needle in needles.iter().filter(|needle| needle.exotic == exotic) {
            let same = |other: &&Needle| other.sets[..len] == needle.sets[..len];
            if !distinct.iter().flatten().any(same) {
                distinct[usize::from(exotic)].push(needle);
            }
            if distinct[0].len() + distinct[1].len() > MAX_NEEDLES {
                return None;
            }
        }
    }
    let [likely, exotic] = distinct;
    let mut buckets = distribute(&likely, len, 8 - exotic.len().min(1));
    buckets.extend(distribute(&exotic, len, 1));
    while buckets.len() < 8 && split(&mut buckets, columns) {}
    let lane = |offset: usize| {
        let (mut low, mut high) = ([0; 16], [0; 16]);
        for (index, bucket) in buckets.iter().enumerate() {
            let (highs, lows) = nibbles(bucket.sets[offset]);
            for nibble in 0..16 {
                low[nibble] |= u8::from(lows >> nibble & 1 != 0) << index;
                high[nibble] |= u8::from(highs >> nibble & 1 != 0) << index;
            }
        }
        let ascii = high[8..] == [0; 8];
        Lane {
            offset,
            ascii,
            low,
            high,
        }
    };
    let lanes = Vec::from_iter((0..len).map(lane));
    let design = |full: bool| {
        let mut options = Vec::new();
        for (lane, column) in lanes.iter().zip(columns) {
            let mut chances = [[0.0; 2]; 8];
            for (chances, bucket) in chances.iter_mut().zip(&buckets) {
                let (highs, lows) = nibbles(bucket.sets[lane.offset]);
                let any = if lane.ascii { 0xFF } else { 0xFFFF };
                *chances = column.chance(ByteSet::of_nibbles(if full { highs } else { any }, lows));
            }
            options.push((lane, chances));
        }
        choose(options, full, hit)
    };
    match (design(false), design(true)) {
        (Some(low), Some(full)) if full.total(hit) < low.total(hit) => Some(full),
        (low, full) => low.or(full),
    }
}

/// The low nibbles that go with each high one in `set`.
fn grid(set: ByteSet) -> [u16; 16] {
    let (bits, mut grid) = (set.bits(), [0; 16]);
    for high in 0..16 {
        grid[high] = u16::from(bits[2 * high]) | u16::from(bits[2 * high + 1]) << 8;
    }
    grid
}

/// The high nibbles in `set`, and the low ones. A bucket passes every mix of them.
fn nibbles(set: ByteSet) -> (u16, u16) {
    let (mut highs, mut lows) = (0, 0);
    for byte in set.iter() {
        (highs, lows) = (highs | 1 << (byte >> 4), lows | 1 << (byte & 15));
    }
    (highs, lows)
}

/// Splits the bucket in which mixing nibbles costs most, if there is one.
fn split(buckets: &mut Vec<Bucket>, columns: &[Column]) -> bool {
    let mut best = None;
    for (index, bucket) in buckets.iter().enumerate() {
        for (offset, &set) in bucket
            .sets
            .iter()
            .enumerate()
            .filter(|(_, set)| set.len() > 1)
        {
            let (highs, lows) = nibbles(set);
            let mixed = ByteSet::of_nibbles(highs, lows);
            // Only a character's first byte tells its script.
            if mixed == set || (bucket.exotic && !(set & ByteSet::range(0x80, 0xBF)).is_empty()) {
                continue;
            }
            let rarity = |set: ByteSet| 1.0 / expected(columns[offset].chance(set));
            let gain = rarity(set) - rarity(mixed);
            if gain > best.map_or(0.0, |(most, _, _)| most) {
                best = Some((gain, index, offset));
            }
        }
    }
    let Some((_, index, offset)) = best else {
        return false;
    };
    // The high nibbles that have the same low ones as the first need no other bucket.
    let (mut rest, mut alike) = (buckets[index].clone(), 0);
    let grid = grid(rest.sets[offset]);
    let lows = grid[nibbles(rest.sets[offset]).0.trailing_zeros() as usize];
    for (high, &others) in grid.iter().enumerate() {
        alike |= u16::from(others == lows) << high;
    }
    let part = ByteSet::of_nibbles(alike, lows);
    (buckets[index].sets[offset], rest.sets[offset]) = (part, rest.sets[offset] & !part);
    buckets.push(rest);
    true
}

/// The lanes that are worth their price, given the chance that a byte fits each bucket in each.
fn choose(mut options: Vec<(&Lane, [Chances; 8])>, full: bool, hit: f32) -> Option<Estimate> {
    let price = OP * LANE_PRICES[usize::from(full)];
    let (mut lanes, mut passing, mut hits) = (Vec::new(), [[1.0; 2]; 8], 8.0);
    while lanes.len() < MAX_LANES {
        let mut best = (hits - price / hit, None);
        for (index, (_, chances)) in options.iter().enumerate() {
            let after: f32 = both(&passing, chances).into_iter().map(expected).sum();
            if after < best.0 {
                best = (after, Some(index));
            }
        }
        let (after, Some(index)) = best else { break };
        let (lane, chances) = options.swap_remove(index);
        (passing, hits) = (both(&passing, &chances), after);
        lanes.push(lane.clone());
    }
    let (cost, needles) = (OP + price * lanes.len() as f32, Needles::default());
    (!lanes.is_empty()).then_some(Estimate {
        cost,
        filter: Filter::Buckets {
            lanes,
            full,
            needles,
        },
        hits,
    })
}

/// The chances of passing two tests, for each bucket.
fn both(first: &[Chances; 8], second: &[Chances; 8]) -> [Chances; 8] {
    let mut both = *first;
    for bucket in 0..8 {
        both[bucket] = [
            first[bucket][0] * second[bucket][0],
            first[bucket][1] * second[bucket][1],
        ];
    }
    both
}

/// At most `count` buckets. Needles go, likeliest first, where they add the fewest false hits.
fn distribute(needles: &[&Needle], len: usize, count: usize) -> Vec<Bucket> {
    let mut needles = Vec::from_iter(needles.iter().map(|&needle| (needle.chance(), needle)));
    sort_by(&mut needles, |a, b| b.0.total_cmp(&a.0));
    let mut buckets: Vec<Bucket> = Vec::new();
    for (_, needle) in needles {
        let sets = &needle.sets[..len];
        if buckets.len() < count {
            buckets.push(Bucket {
                sets: sets.to_vec(),
                ..*needle
            });
            continue;
        }
        let mut best = (f32::MAX, 0);
        for (index, bucket) in buckets.iter().enumerate() {
            let (mut before, mut after) = (1.0, 1.0);
            for (&all, &set) in bucket.sets.iter().zip(sets).take(6) {
                before *= all.folded().len() as f32;
                after *= (all | set).folded().len() as f32;
            }
            if after - before < best.0 {
                best = (after - before, index);
            }
        }
        let pairs = buckets[best.1].sets.iter_mut().zip(sets);
        pairs.for_each(|(all, &set)| *all |= set);
    }
    buckets
}
