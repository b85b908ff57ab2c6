//! A scan for hundreds or thousands of needles: a Bloom filter of their *grams*, which are a few
//! bytes in a row, without case. If all needles are longer than a gram, it samples at a stride.

use super::filter::{Estimate, Filter, Grams};
use super::needles::Needle;
use super::tuning::*;
use crate::compiler::base::chance;
use alloc::{vec, vec::Vec};

/// Odd numbers whose bits look random, however many of the low ones are taken.
const FACTORS: [u64; 2] = [0x85EB_CA6B_9E37_79B9, 0xD6E8_FEB8_6659_FD93];

/// All needles are at least `len` bytes long, and come from patterns of so many `nodes`.
pub fn design(needles: &[Needle], len: usize, nodes: usize) -> Option<Estimate> {
    if needles.iter().filter(|needle| !needle.exotic).count() < 2 {
        return None;
    }
    let limit = MAX_GRAMS.min(BASE_GRAMS + GRAMS_PER_NODE * nodes);
    let gram = if len > 8 {
        8
    } else {
        len.min(4.max(len.saturating_sub(2)))
    };
    [(gram, (len - gram + 1).min(8)), (len.min(4), 1)]
        .into_iter()
        .find_map(|(gram, stride)| build(needles, gram, stride, limit))
}

fn build(needles: &[Needle], len: usize, stride: usize, limit: usize) -> Option<Estimate> {
    // The grams for each hash.
    let (mut grams, mut hits): ([Vec<u64>; 3], f32) = Default::default();
    let long = (len + 3).min(8);
    for needle in needles {
        let sets = &needle.sets[..needle.sets.len().min(long + stride - 1)];
        let bytes: Vec<Vec<u8>> = sets
            .iter()
            .map(|set| set.folded().iter().collect())
            .collect();
        let mut checked = long;
        for offset in 0..stride {
            let known = grams[0].len();
            spell(&bytes[offset..offset + len], &mut grams[0], limit)?;
            let [first, second, third] = &mut grams;
            let few = limit.min(third.len() + MAX_LONG_GRAMS);
            if long == len
                || bytes
                    .get(offset..offset + long)
                    .and_then(|window| spell(window, third, few))
                    .is_none()
            {
                second.extend_from_slice(&first[known..]);
                checked = len;
            }
        }
        let weight = if needle.exotic { EXOTIC } else { 1.0 };
        hits += weight
            * sets[..checked]
                .iter()
                .map(|set| chance(set.either_case()))
                .product::<f32>();
    }
    let count = grams[0].len() + grams[1].len() + grams[2].len();
    let log = (count * 32).next_power_of_two().ilog2().clamp(12, MAX_BITS);
    let mut bits = vec![0u8; 1 << (log - 3)];
    let factors = [(0, len), (1, len), (1, long)].map(|(nth, len)| FACTORS[nth] << (64 - 8 * len));
    for (grams, factor) in grams.iter().zip(factors) {
        for gram in grams {
            let hash = usize::try_from(gram.wrapping_mul(factor) >> (64 - log)).ok()?;
            bits[hash / 8] |= 1 << (hash % 8);
        }
    }
    let fill = count as f32 / (1 << log) as f32;
    Some(Estimate {
        filter: Filter::Grams(Grams {
            len,
            stride,
            factors,
            bits,
            pairs: Vec::new(),
        }),
        cost: (SAMPLE + 20.0 * fill) / stride as f32,
        hits: hits + fill * fill / stride as f32,
    })
}

/// Adds each gram that takes one of the bytes at each place of `window`, unless `grams` would then
/// have more than `limit`.
fn spell(window: &[Vec<u8>], grams: &mut Vec<u64>, limit: usize) -> Option<()> {
    let count = window
        .iter()
        .try_fold(1usize, |count, bytes| count.checked_mul(bytes.len()))?;
    if count > limit.saturating_sub(grams.len()) {
        return None;
    }
    for mut nth in 0..count {
        let mut gram = 0;
        for bytes in window.iter().rev() {
            gram = gram << 8 | u64::from(bytes[nth % bytes.len()]);
            nth /= bytes.len();
        }
        grams.push(gram);
    }
    Some(())
}
