//! A scan for up to some dozens of needles. Each goes into one of eight buckets, and a shuffle on
//! the nibbles of a byte tells which buckets it fits.

use super::frequency::chance;
use super::needles::{EXOTIC, Needle};
use super::{Estimate, Filter, HIT, OP, merit};
use crate::compiler::byteset::ByteSet;
use alloc::vec::Vec;

const MAX_NEEDLES: usize = 128;
const MAX_LANES: usize = 7;

/// A test of one byte against all buckets.
#[derive(Clone, Debug)]
pub struct Lane {
    /// The byte's distance from the start of the needle.
    pub offset: usize,
    /// Whether the byte must be ASCII, which saves masking it.
    pub ascii: bool,
    /// The buckets that each low nibble fits.
    pub low: [u8; 16],
    /// The same for the high nibble, if that is worth testing.
    pub high: Option<[u8; 16]>,
}

impl Lane {
    fn price(&self) -> f32 {
        OP * (2.5
            + if self.ascii { 0.0 } else { 1.0 }
            + if self.high.is_some() { 4.5 } else { 0.0 })
    }

    /// For each bucket, the chance that a byte passes. Those after the `likely` ones are exotic.
    fn chances(&self, likely: usize) -> [f32; 8] {
        core::array::from_fn(|bucket| {
            let fits = |table: &[u8; 16], nibble: u8| table[nibble as usize] >> bucket & 1 != 0;
            let mut set = ByteSet::EMPTY;
            for low in (0..16).filter(|&low| fits(&self.low, low)) {
                for high in 0..if self.ascii { 8 } else { 16 } {
                    if self.high.as_ref().is_none_or(|table| fits(table, high)) {
                        set |= ByteSet::of(high << 4 | low);
                    }
                }
            }
            if bucket < likely {
                chance(set)
            } else {
                chance(set & !ByteSet::HIGH) + EXOTIC * chance(set & ByteSet::HIGH)
            }
        })
    }
}

/// All needles are at least `len` bytes long.
pub fn design(needles: &[Needle], len: usize) -> Option<Estimate> {
    if needles.len() > MAX_NEEDLES {
        return None;
    }
    // Exotic needles keep to themselves, or they would blunt the buckets of the likely ones.
    let (exotic, likely): (Vec<&Needle>, Vec<&Needle>) =
        needles.iter().partition(|needle| needle.exotic);
    let mut buckets = distribute(&likely, len, if exotic.is_empty() { 8 } else { 7 });
    let likely = buckets.len();
    buckets.extend(distribute(&exotic, len, 8 - buckets.len()));
    let mut options: Vec<(Lane, [f32; 8])> = Vec::new();
    for offset in 0..len {
        let (mut low, mut high) = ([0; 16], [0; 16]);
        for (bucket, sets) in buckets.iter().enumerate() {
            for byte in sets[offset].iter() {
                low[byte as usize & 15] |= 1 << bucket;
                high[byte as usize >> 4] |= 1 << bucket;
            }
        }
        for high_table in [None, Some(high)] {
            let lane = Lane {
                offset,
                ascii: high[8..] == [0; 8],
                low,
                high: high_table,
            };
            let chances = lane.chances(likely);
            options.push((lane, chances));
        }
    }
    let (mut lanes, mut passing, mut cost) = (Vec::new(), [1.0f32; 8], OP);
    while lanes.len() < MAX_LANES {
        let after = |chances: &[f32; 8]| {
            (0..8)
                .map(|bucket| passing[bucket] * chances[bucket])
                .sum::<f32>()
        };
        let before: f32 = passing.iter().sum();
        let merit =
            |(lane, chances): &(Lane, [f32; 8])| merit(after(chances) / before, lane.price());
        let useful =
            |(lane, chances): &&(Lane, [f32; 8])| (before - after(chances)) * HIT > lane.price();
        let Some((lane, chances)) = options
            .iter()
            .filter(useful)
            .max_by(|a, b| merit(a).total_cmp(&merit(b)))
            .cloned()
        else {
            break;
        };
        passing
            .iter_mut()
            .zip(chances)
            .for_each(|(passing, chance)| *passing *= chance);
        options.retain(|(other, _)| other.offset != lane.offset);
        cost += lane.price();
        lanes.push(lane);
    }
    (!lanes.is_empty()).then(|| Estimate {
        filter: Filter::Buckets(lanes),
        cost,
        hits: passing.iter().sum(),
    })
}

/// The sets of each bucket. Needles go, likeliest first, where they add the fewest false hits.
fn distribute(needles: &[&Needle], len: usize, count: usize) -> Vec<Vec<ByteSet>> {
    let window = len.min(6);
    let mut needles: Vec<(f32, &Needle)> = needles
        .iter()
        .map(|&needle| (needle.chance(), needle))
        .collect();
    needles.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut buckets: Vec<Vec<ByteSet>> = Vec::new();
    for (_, needle) in needles {
        let sets = &needle.sets[..len];
        if buckets.len() < count {
            buckets.push(sets.to_vec());
            continue;
        }
        let growth = |bucket: &[ByteSet]| {
            let size = |extra: bool| -> f32 {
                let size = |at: usize| {
                    if extra {
                        bucket[at] | sets[at]
                    } else {
                        bucket[at]
                    }
                    .folded()
                    .len() as f32
                };
                (0..window).map(size).product()
            };
            size(true) - size(false)
        };
        let growths: Vec<f32> = buckets.iter().map(|bucket| growth(bucket)).collect();
        let best = (0..count)
            .min_by(|&a, &b| growths[a].total_cmp(&growths[b]))
            .unwrap_or(0);
        buckets[best]
            .iter_mut()
            .zip(sets)
            .for_each(|(all, &set)| *all |= set);
    }
    buckets
}
