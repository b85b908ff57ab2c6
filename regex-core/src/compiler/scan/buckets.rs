//! A scan for up to some dozens of needles. Each goes into one of eight buckets, and a shuffle on
//! the nibbles of a byte tells which buckets it fits.

use super::needles::{EXOTIC, Needle};
use super::{Estimate, Filter, OP};
use crate::compiler::base::{ByteSet, chance, sort_by};
use alloc::vec::Vec;

/// With more needles than this, every bucket lets too much through.
const MAX_NEEDLES: usize = 128;

/// The most lanes that fit in the processor's registers, and the most offsets to choose them from.
const MAX_LANES: usize = 7;
const MAX_OFFSETS: usize = 14;

/// The weight of the non-ASCII bytes that any script has, for a pattern that names none: in a lane
/// that tests the low nibble alone, and in a full one.
const FOREIGN: [f32; 2] = [0.5, 0.03];

/// The least chance of a byte that is next to a tested one and not ASCII. They may be of one
/// character, and that may be a common one.
const SAME_CHARACTER: f32 = 0.15;

/// A test of one byte against all buckets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lane {
    /// The byte's distance from the start of the needle.
    pub offset: usize,
    /// Whether the byte must be ASCII, which saves masking it.
    pub ascii: bool,
    /// The buckets that each low nibble fits.
    pub low: [u8; 16],
    /// The same for the high nibble.
    pub high: [u8; 16],
}

impl Lane {
    /// For each of `buckets`, the chance that a byte passes. Those after the `likely` ones are exotic.
    fn chances(&self, full: bool, buckets: &[Vec<ByteSet>], likely: usize) -> [f32; 8] {
        core::array::from_fn(|bucket| {
            let nibbles = |table: &[u8; 16]| {
                table
                    .iter()
                    .rfold(0, |bits, cell| bits << 1 | u16::from(cell >> bucket & 1))
            };
            let any = if self.ascii { 0xFF } else { 0xFFFF };
            let set = ByteSet::of_nibbles(
                if full { nibbles(&self.high) } else { any },
                nibbles(&self.low),
            );
            if bucket < likely {
                chance(set)
            } else {
                // Only a character's first byte tells its script, and only to a full lane.
                let own = buckets.get(bucket).filter(|_| full);
                let rare = own.map_or(ByteSet::EMPTY, |sets| {
                    sets[self.offset] & ByteSet::range(0xC0, 0xFF)
                });
                let foreign = FOREIGN[usize::from(full)] * chance(set & ByteSet::HIGH & !rare);
                chance(set & !ByteSet::HIGH) + foreign + EXOTIC * chance(rare)
            }
        })
    }
}

/// All needles are at least `len` bytes long, and a hit costs `hit` cycles.
pub fn design(needles: &[Needle], len: usize, hit: f32) -> Option<Estimate> {
    // Exotic needles keep to themselves, or they would blunt the buckets of the likely ones.
    let (len, mut distinct) = (len.min(MAX_OFFSETS), [Vec::new(), Vec::new()]);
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
    let mut buckets = distribute(&likely, len, if exotic.is_empty() { 8 } else { 7 });
    if let [only] = &buckets[..] {
        buckets = by_high_nibble(only).unwrap_or(buckets);
    }
    let likely = buckets.len();
    buckets.extend(distribute(&exotic, len, 8 - buckets.len()));
    let lane = |offset: usize| {
        let (mut low, mut high) = ([0; 16], [0; 16]);
        for (bucket, sets) in buckets.iter().enumerate() {
            for byte in sets[offset].iter() {
                low[byte as usize & 15] |= 1 << bucket;
                high[byte as usize >> 4] |= 1 << bucket;
            }
        }
        Lane {
            offset,
            ascii: high[8..] == [0; 8],
            low,
            high,
        }
    };
    let lanes: Vec<Lane> = (0..len).map(lane).collect();
    let designs = [false, true]
        .into_iter()
        .filter_map(|full| choose(&lanes, full, &buckets, likely, hit));
    designs.min_by(|a, b| a.total(hit).total_cmp(&b.total(hit)))
}

/// A bucket passes every mix of its nibbles, so a lone one is split by those of its rarest set.
fn by_high_nibble(sets: &[ByteSet]) -> Option<Vec<Vec<ByteSet>>> {
    let rarest = (0..sets.len()).min_by(|&a, &b| chance(sets[a]).total_cmp(&chance(sets[b])))?;
    let parts = (0..16).map(|high| sets[rarest] & ByteSet::of_nibbles(1 << high, u16::MAX));
    let bucket = |part: ByteSet| [&sets[..rarest], &[part], &sets[rarest + 1..]].concat();
    let buckets: Vec<Vec<ByteSet>> = parts.filter(|part| !part.is_empty()).map(bucket).collect();
    (1..8).contains(&buckets.len()).then_some(buckets)
}

/// The lanes that are worth their price.
fn choose(
    lanes: &[Lane],
    full: bool,
    buckets: &[Vec<ByteSet>],
    likely: usize,
    hit: f32,
) -> Option<Estimate> {
    let price = OP * if full { 8.0 } else { 3.5 };
    let mut options: Vec<(&Lane, [f32; 8])> = lanes
        .iter()
        .map(|lane| (lane, lane.chances(full, buckets, likely)))
        .collect();
    let (mut chosen, mut passing) = (Vec::new(), [1.0f32; 8]);
    while chosen.len() < MAX_LANES {
        let after = |index: usize| {
            passing
                .iter()
                .zip(options[index].1)
                .map(|(a, b)| a * b)
                .sum::<f32>()
        };
        let before: f32 = passing.iter().sum();
        let best = (0..options.len())
            .map(|index| (after(index), index))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, best)) = best.filter(|&(after, _)| (before - after) * hit > price) else {
            break;
        };
        let (lane, chances) = options.swap_remove(best);
        passing
            .iter_mut()
            .zip(chances)
            .for_each(|(passing, chance)| *passing *= chance);
        for (other, chances) in &mut options {
            if !lane.ascii && !other.ascii && other.offset.abs_diff(lane.offset) <= 2 {
                let own = &mut chances[..likely];
                own.iter_mut()
                    .for_each(|chance| *chance = chance.max(SAME_CHARACTER));
            }
        }
        chosen.push(lane.clone());
    }
    (!chosen.is_empty()).then(|| Estimate {
        cost: OP + price * chosen.len() as f32,
        filter: Filter::Buckets {
            lanes: chosen,
            full,
        },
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
    sort_by(&mut needles, |a, b| b.0.total_cmp(&a.0));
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
