//! A scan that tests the rarest byte sets that all needles share, each at its offset.

use super::frequency::chance;
use super::needles::Needle;
use super::{Estimate, Filter, HIT, OP};
use crate::compiler::byteset::{ByteSet, Ranges};
use alloc::vec::Vec;

const MAX_PROBES: usize = 8;

/// A set that costs more instructions than this is widened.
const MAX_COST: usize = 10;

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
        let set = widen(
            needles
                .iter()
                .fold(ByteSet::EMPTY, |all, needle| all | needle.sets[offset]),
        );
        options.push((
            Probe {
                offset,
                set: Ranges::new(set),
            },
            chance(set),
        ));
    }
    let (mut probes, mut hits, mut cost): (Vec<Probe>, f32, f32) = (Vec::new(), 1.0, 0.0);
    while probes.len() < MAX_PROBES && !options.is_empty() {
        // Neighbouring bytes go together, as `t` and `h` do, so a neighbour tells less.
        let passes = |(probe, chance): &(Probe, f32)| {
            let near = probes
                .iter()
                .any(|other| other.offset.abs_diff(probe.offset) <= 2);
            if near {
                chance * (1.0 + 2.0 * (1.0 - chance) * (1.0 - chance) * (1.0 - chance))
            } else {
                *chance
            }
        };
        let best = (0..options.len())
            .min_by(|&a, &b| passes(&options[a]).total_cmp(&passes(&options[b])))?;
        let (passes, price) = (
            passes(&options[best]),
            OP * options[best].0.set.cost() as f32,
        );
        let gain = hits * (1.0 - passes) * HIT;
        if gain < price && (probes.len() != 1 || passes > 0.5) {
            break;
        }
        probes.push(options.remove(best).0);
        (hits, cost) = (hits * passes, cost + price);
    }
    (!probes.is_empty()).then_some(Estimate {
        filter: Filter::Probes(probes),
        cost,
        hits,
    })
}

/// Closes the least likely gaps of `set` until it is cheap to test.
fn widen(mut set: ByteSet) -> ByteSet {
    while Ranges::new(set).cost() > MAX_COST {
        let gaps = (!set)
            .ranges()
            .into_iter()
            .map(|(low, high)| ByteSet::range(low, high));
        set |= gaps
            .min_by(|&a, &b| chance(a).total_cmp(&chance(b)))
            .unwrap_or(ByteSet::ALL);
    }
    set
}
