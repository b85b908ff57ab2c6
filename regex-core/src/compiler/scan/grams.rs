//! A scan for hundreds or thousands of needles: a Bloom filter of their *grams*, which are a few
//! bytes in a row, without case. If all needles are longer than a gram, it samples at a stride.

use super::frequency::chance;
use super::needles::Needle;
use super::{Estimate, Filter};
use alloc::{vec, vec::Vec};

const MAX_GRAMS: usize = 300_000;
const MAX_BITS: u32 = 21;

/// Cycles for one sample.
const SAMPLE: f32 = 2.2;

/// The run-time crate's `Grams` documents the hash.
#[derive(Clone, Debug)]
pub struct Grams {
    /// The bytes in a gram, 8 at most.
    pub len: usize,
    /// The distance between samples.
    pub stride: usize,
    /// A multiplier for each of the two hashes.
    pub factors: [u64; 2],
    /// The filter. Its length is a power of two.
    pub bits: Vec<u8>,
}

/// All needles are at least `len` bytes long.
pub fn design(needles: &[Needle], len: usize) -> Option<Estimate> {
    let gram = if len > 8 {
        8
    } else {
        len.min(4.max(len.saturating_sub(2)))
    };
    [(gram, (len - gram + 1).min(8)), (len.min(4), 1)]
        .into_iter()
        .find_map(|(gram, stride)| build(needles, gram, stride))
}

fn build(needles: &[Needle], len: usize, stride: usize) -> Option<Estimate> {
    let (mut grams, mut hits) = (Vec::new(), 0.0);
    let limit = (MAX_GRAMS).min(4096 + 64 * needles.len());
    for needle in needles {
        let sets = &needle.sets[..len + stride - 1];
        let bytes: Vec<Vec<u8>> = sets
            .iter()
            .map(|set| set.folded().iter().collect())
            .collect();
        hits += sets[..len]
            .iter()
            .map(|set| chance(set.either_case()))
            .product::<f32>();
        for window in bytes.windows(len) {
            let first = grams.len();
            grams.push(0u64);
            for (shift, choices) in (0..).step_by(8).zip(window) {
                let known = grams.len();
                for &byte in choices.get(1..)? {
                    if grams.len() > limit {
                        return None;
                    }
                    for index in first..known {
                        grams.push(grams[index] | u64::from(byte) << shift);
                    }
                }
                for gram in &mut grams[first..known] {
                    *gram |= u64::from(choices[0]) << shift;
                }
            }
        }
    }
    let log = ((grams.len() * 64).next_power_of_two().ilog2()).clamp(12, MAX_BITS);
    let (mut bits, factors) = (
        vec![0u8; 1 << (log - 3)],
        [0x9E37_79B9_7F4A_7C15u64, 0xD6E8_FEB8_6659_FD93],
    );
    for gram in &grams {
        for factor in factors {
            let hash = (gram.wrapping_mul(factor) >> (64 - log)) as usize;
            bits[hash / 8] |= 1 << (hash % 8);
        }
    }
    let fill = (2 * grams.len()) as f32 / (1 << log) as f32;
    let (cost, hits) = (
        (SAMPLE + 20.0 * fill) / stride as f32,
        hits + fill * fill / stride as f32,
    );
    Some(Estimate {
        filter: Filter::Grams(Grams {
            len,
            stride,
            factors,
            bits,
        }),
        cost,
        hits,
    })
}
