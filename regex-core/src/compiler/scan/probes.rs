//! A scan that tests the rarest byte sets that all needles share, each at its offset.

use super::frequency::chance;
use super::needles::{EXOTIC, Needle};
use super::{Estimate, Filter, HIT, OP, merit};
use crate::compiler::byteset::{ByteSet, Ranges};
use alloc::vec::Vec;

/// As many as the run time unrolls.
const MAX_PROBES: usize = 12;

/// Each set is considered widened to these numbers of instructions.
const COSTS: [usize; 2] = [10, 4];

/// A test of one byte.
#[derive(Clone, Debug)]
pub struct Probe {
    /// The byte's distance from the start of the needle.
    pub offset: usize,
    /// What it must be.
    pub set: Ranges,
}

/// All needles are at least `len` bytes long.
pub fn design(needles: &[Needle], len: usize) -> Option<Estimate> {
    let mut options: Vec<(Probe, f32)> = Vec::new();
    for offset in 0..len {
        let (mut set, mut likely) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for needle in needles {
            set |= needle.sets[offset];
            likely |= if needle.exotic {
                ByteSet::EMPTY
            } else {
                needle.sets[offset]
            };
        }
        // The non-ASCII bytes that only exotic needles, or the widening, let in are hardly met.
        let exotic = if (likely & ByteSet::HIGH).is_empty() {
            ByteSet::HIGH
        } else {
            ByteSet::EMPTY
        };
        let chance = |set: ByteSet| chance(set & !exotic) + EXOTIC * chance(set & exotic);
        for (nth, cost) in COSTS.into_iter().enumerate() {
            let wider = widen(set, cost, &chance);
            if nth == 0 || wider != set {
                options.push((
                    Probe {
                        offset,
                        set: Ranges::new(wider),
                    },
                    chance(wider),
                ));
            }
            set = wider;
        }
    }
    let (mut probes, mut hits, mut cost): (Vec<Probe>, f32, f32) = (Vec::new(), 1.0, 0.0);
    while probes.len() < MAX_PROBES {
        // Neighbouring bytes go together, as `t` and `h` do, so a neighbour tells less.
        let passes = |(probe, chance): &(Probe, f32)| {
            let near = probes
                .iter()
                .any(|other| other.offset.abs_diff(probe.offset) <= 2);
            let miss = 1.0 - chance;
            if near {
                chance * (1.0 + 2.0 * miss * miss * miss)
            } else {
                *chance
            }
        };
        let price = |(probe, _): &(Probe, f32)| OP * (1 + probe.set.cost()) as f32;
        // A second probe is nearly free, and guards against a wrong guess about the first.
        let useful = |option: &&(Probe, f32)| {
            hits * (1.0 - passes(option)) * HIT > price(option)
                || (probes.len() == 1 && passes(option) < 0.3)
        };
        let merit = |option: &&(Probe, f32)| merit(passes(option), price(option));
        let Some(best) = options
            .iter()
            .filter(useful)
            .max_by(|a, b| merit(a).total_cmp(&merit(b)))
            .cloned()
        else {
            break;
        };
        (hits, cost) = (hits * passes(&best), cost + price(&best));
        options.retain(|(other, _)| other.offset != best.0.offset);
        probes.push(best.0);
    }
    (!probes.is_empty()).then_some(Estimate {
        filter: Filter::Probes(probes),
        cost,
        hits,
    })
}

/// Closes the least likely gaps of `set` until it takes at most `cost` instructions to test.
fn widen(mut set: ByteSet, cost: usize, chance: &dyn Fn(ByteSet) -> f32) -> ByteSet {
    if Ranges::new(set).cost() <= cost {
        return set;
    }
    let gaps = (!set)
        .ranges()
        .into_iter()
        .map(|(low, high)| ByteSet::range(low, high));
    let mut gaps: Vec<(f32, ByteSet)> = gaps.map(|gap| (chance(gap), gap)).collect();
    gaps.sort_by(|a, b| b.0.total_cmp(&a.0));
    while let Some((_, gap)) = gaps.pop() {
        set |= gap;
        if gaps.len() <= cost && Ranges::new(set).cost() <= cost {
            break;
        }
    }
    set
}
