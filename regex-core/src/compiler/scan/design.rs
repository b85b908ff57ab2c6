//! The cheapest filter for some needles, with what confirms its hits and what guards it.

use super::column::Column;
use super::filter::{Estimate, Filter, FirstByte, Guard, Needles};
use super::needles::Needle;
use super::tuning::*;
use super::{buckets, grams, pairs, probes};
use crate::compiler::base::{NO_SPAN, outside};
use alloc::vec::Vec;

/// A hit costs `hit` cycles, and `needles` come from patterns of so many `nodes`.
pub fn cheapest(needles: &[Needle], hit: f32, nodes: usize) -> Option<Estimate> {
    let columns = Column::all(needles);
    let (len, mut best) = (columns.len(), probes::row(&columns));
    let lone = needles.len() == 1 && columns.iter().all(|column| column.is_one_span());
    // The later designs are slower to work out, and cannot cost less than these floors.
    let designs: [(&dyn Fn() -> Option<Estimate>, f32); 3] = [
        (&|| probes::design(&columns, hit), 0.0),
        (&|| buckets::design(needles, &columns, hit), BUCKETS_FLOOR),
        (&|| grams::design(needles, len, nodes), GRAMS_FLOOR),
    ];
    for (design, floor) in &designs[..if lone { 1 } else { 3 }] {
        let least = best.as_ref().map_or(f32::MAX, |best| best.total(hit));
        if len > 0 && least > *floor {
            best = design().filter(|other| other.total(hit) < least).or(best);
        }
    }
    let mut best = best?;
    match &mut best.filter {
        Filter::Probes {
            probes,
            needles: own,
        } if len > probes.len() || needles.len() > 1 => {
            *own = confirmation(needles, &columns, probes[0].offset);
        }
        Filter::Buckets {
            lanes,
            full,
            needles: own,
        } if !*full || needles.iter().any(|needle| needle.sets.len() > lanes.len()) => {
            *own = confirmation(needles, &columns, lanes[0].offset);
        }
        Filter::Grams(grams) if grams.stride <= MAX_PAIRED_STRIDE => {
            grams.pairs = pairs::tables(needles)
        }
        _ => {}
    }
    Some(best)
}

/// The guard for a filter of `needles`. One that makes a single test needs none, and so never gives
/// it a turn.
pub fn guard(needles: &[Needle], estimate: &Estimate, first: Option<FirstByte>) -> Option<Guard> {
    let (probes, last) = probes::rarest(Column::all(needles))?;
    let is_single = match &estimate.filter {
        Filter::Probes { probes, .. } => probes.len() == 1,
        Filter::Buckets { lanes, .. } => lanes.len() == 1,
        _ => false,
    };
    #[allow(clippy::cast_possible_truncation, reason = "it saturates")]
    let stretch = (!is_single).then_some((GUARD_CYCLES / estimate.cost) as u16);
    Some(Guard {
        probes,
        last,
        first,
        stretch,
    })
}

/// A block for each of a few needles, or one for them all, and then blocks for the rest of `columns`.
fn confirmation(needles: &[Needle], columns: &[Column], rarest: usize) -> Needles {
    let (mut heads, mut exotic): (Vec<[u8; 48]>, Vec<Needle>) = Default::default();
    let likely = needles.iter().filter(|needle| !needle.exotic).count();
    if needles.len() > 1 && likely <= MAX_HEADS {
        for needle in needles {
            if needle.exotic {
                exotic.push(needle.clone());
            } else {
                let head = block(&Column::all(core::slice::from_ref(needle)));
                if !heads.contains(&head) {
                    heads.push(head);
                }
            }
        }
        heads.extend((!exotic.is_empty()).then(|| block(&Column::all(&exotic))));
    } else {
        heads.push(block(columns));
    }
    if heads.contains(&block(&[])) {
        return Needles::default();
    }
    let (count, mut blocks) = (heads.len(), heads.into_flattened());
    for later in columns.chunks(16).skip(1) {
        blocks.extend_from_slice(&block(later));
    }
    Needles {
        heads: count,
        rarest,
        blocks,
    }
}

/// For each of the first 16 columns, the bits to set and a span that its bytes then lie outside.
fn block(columns: &[Column]) -> [u8; 48] {
    let mut block = [0; 48];
    for offset in 0..16 {
        let choice = columns.get(offset).and_then(|column| column.probe(1));
        let (bits, span) = choice.map_or((0, NO_SPAN), |choice| {
            (choice.probe.bits, outside(choice.probe.spans[0]))
        });
        (block[offset], block[16 + offset], block[32 + offset]) = (bits, span[0], span[1]);
    }
    block
}
