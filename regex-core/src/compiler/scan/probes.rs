//! A scan that tests the rarest byte sets that all needles share, each at its offset.

use super::needles::{EXOTIC, Needle};
use super::{Estimate, Filter, OP};
use crate::compiler::base::{ByteSet, Map, NO_SPAN, chance, narrow, outside, spans};
use alloc::vec::Vec;

/// For probes of 0, 1 and 2 spans: the vector instructions for each, and the numbers of them that
/// the run time's loops are made for. Each further number would be one more loop in a program.
const PRICES: [f32; 3] = [3.0, 5.0, 8.0];
const COUNTS: [&[usize]; 3] = [&[1, 2, 3, 4], &[1, 2, 3, 4, 6], &[1, 2, 4]];

/// The shortest row of one set that is worth a scan of its own, the longest, and the instructions for it.
const MIN_ROW: usize = 5;
const MAX_ROW: usize = 32;
const ROW_PRICE: f32 = 22.0;

/// A set this large is one of the bytes of a class of letters.
const LETTERS: usize = 80;

/// Probes also pass every mixture of the needles. Where those are this many times as likely as the
/// needles, they count so many times over: a text that has such words is full of them.
const MIXED: f32 = 100.0;
const MIXTURES: f32 = 6.0;

/// A set this small is part of a literal. A text that has one of its bytes may well have runs of them.
const LITERAL: usize = 4;

/// A sieve is worth its time if it passes at most this share of positions.
const SIEVE_HITS: f32 = 0.004;

/// A test of one byte. The run-time crate's `Probe` documents the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    /// The byte's distance from the start of the needle.
    pub offset: usize,
    /// The byte itself, or bits to set before comparing.
    pub bits: u8,
    /// Where it must then lie.
    pub spans: Vec<[u8; 2]>,
}

/// A probe, the bytes that pass it, and their chance.
type Choice = (Probe, ByteSet, f32);

/// All needles are at least `len` bytes long, and a hit costs `hit` cycles.
pub fn design(needles: &[Needle], len: usize, hit: f32) -> Option<Estimate> {
    let columns: Vec<(ByteSet, bool)> = (0..len).map(|offset| column(needles, offset)).collect();
    let mut best: Option<Estimate> = None;
    for count in 0..PRICES.len() {
        let mut known = Map::default();
        let option = |(offset, &column): (usize, &(ByteSet, bool))| {
            let (probe, set, chance) = known
                .get_or(&first_like(&columns, offset), || probe(column, count))
                .clone()?;
            Some((Probe { offset, ..probe }, set, chance))
        };
        let options: Vec<Choice> = columns.iter().enumerate().filter_map(option).collect();
        let exact = options.len() == len
            && options
                .iter()
                .all(|option| option.1 == columns[option.0.offset].0);
        let least = best.as_ref().map_or(f32::MAX, |best| best.total(hit));
        best = choose(options, count, hit)
            .filter(|other| other.total(hit) < least)
            .or(best);
        if exact {
            break;
        }
    }
    let mut best = best?;
    if let Filter::Probes { probes, .. } = &best.filter {
        let passes = |needle: &Needle| {
            let chances = probes.iter().map(|probe| chance(needle.sets[probe.offset]));
            chances.product::<f32>()
        };
        let own: f32 = needles
            .iter()
            .filter(|needle| !needle.exotic)
            .map(passes)
            .sum();
        if needles.len() > 2 && best.hits > MIXED * own {
            best.hits *= MIXTURES;
        }
    }
    if let Filter::Probes { probes, needle } = &mut best.filter
        && len > probes.len()
    {
        *needle = columns.chunks(16).map(confirmation).collect();
    }
    Some(best)
}

/// A filter that every byte passes.
pub fn any() -> Filter {
    let probe = Probe {
        offset: 0,
        bits: u8::MAX,
        spans: spans(ByteSet::of(u8::MAX), 1, &chance).0,
    };
    Filter::Probes {
        probes: alloc::vec![probe],
        needle: Vec::new(),
    }
}

/// The first two of `probes`, which are the rarest, with one span each.
pub fn sieve(probes: &[Probe]) -> Option<[Probe; 2]> {
    let narrowed = |old: &Probe| {
        let (new, _, chance) = probe((old.passed(), false), 1)?;
        Some((
            Probe {
                offset: old.offset,
                ..new
            },
            chance,
        ))
    };
    let (first, chance) = narrowed(probes.first()?)?;
    let second = probes.get(1).filter(|second| second.offset != first.offset);
    let (second, factor) = second.and_then(narrowed).unwrap_or((first.clone(), 1.0));
    (chance * factor <= SIEVE_HITS).then_some([first, second])
}

impl Probe {
    pub(super) fn passed(&self) -> ByteSet {
        let passes = |byte: u8| {
            let inside = |&[shift, bound]: &[u8; 2]| {
                (byte | self.bits).wrapping_add(shift).cast_signed() > bound.cast_signed()
            };
            (self.spans.is_empty() && byte == self.bits) || self.spans.iter().any(inside)
        };
        let bytes = (0..=u8::MAX).filter(|&byte| passes(byte));
        bytes.fold(ByteSet::EMPTY, |all, byte| all | ByteSet::of(byte))
    }
}

/// The first column that equals the one at `offset`, as a key.
fn first_like(columns: &[(ByteSet, bool)], offset: usize) -> [u32; 1] {
    let first = columns.iter().position(|other| *other == columns[offset]);
    [narrow::id(first.unwrap_or(offset))]
}

/// For each of up to 16 offsets, the bits to set and a span that the needles' bytes then lie outside.
fn confirmation(columns: &[(ByteSet, bool)]) -> [[u8; 16]; 3] {
    let (mut block, mut known) = (
        [[0; 16], [NO_SPAN[0]; 16], [NO_SPAN[1]; 16]],
        Map::default(),
    );
    for (offset, &column) in columns.iter().enumerate() {
        if let Some((probe, ..)) = known.get_or(&first_like(columns, offset), || probe(column, 1)) {
            let outside = outside(probe.spans[0]);
            (block[0][offset], block[1][offset], block[2][offset]) =
                (probe.bits, outside[0], outside[1]);
        }
    }
    block
}

/// A scan for a row of bytes of one set, if all needles start with a long one.
pub fn row(needles: &[Needle]) -> Option<Estimate> {
    let len = Needle::shortest(needles).min(MAX_ROW);
    let first = (len >= MIN_ROW).then(|| column(needles, 0))?;
    // The bytes of a character differ by their place in it, so a row of letters takes them all.
    let (mut all, mut count) = (first, 1);
    for next in (1..len).map(|offset| column(needles, offset)) {
        if next != first && first.0.len().min(next.0.len()) < LETTERS {
            break;
        }
        (all, count) = ((all.0 | next.0, all.1 && next.1), count + 1);
    }
    let (probe, _, chance) = probe(all, 2).filter(|_| count >= MIN_ROW)?;
    Some(Estimate {
        filter: Filter::Row {
            each: probe,
            len: count,
            chars: false,
        },
        cost: OP * ROW_PRICE,
        hits: (0..count).fold(1.0 - chance, |hits, _| hits * chance),
    })
}

/// The bytes that needles have at `offset`, and whether only exotic ones have any but ASCII. Those,
/// and the ones that widening lets in, are then hardly met.
fn column(needles: &[Needle], offset: usize) -> (ByteSet, bool) {
    let (mut set, mut likely) = (ByteSet::EMPTY, ByteSet::EMPTY);
    for needle in needles {
        set |= needle.sets[offset];
        likely |= if needle.exotic {
            ByteSet::EMPTY
        } else {
            needle.sets[offset]
        };
    }
    (set, (likely & ByteSet::HIGH).is_empty())
}

/// The tightest probe of `count` spans that `set` passes.
fn probe((set, ascii): (ByteSet, bool), count: usize) -> Option<Choice> {
    let exotic = if ascii { ByteSet::HIGH } else { ByteSet::EMPTY };
    let chance = |set: ByteSet| chance(set & !exotic) + EXOTIC * chance(set & exotic);
    let option = |bits: u8, mut spans: Vec<[u8; 2]>, passed: ByteSet| {
        spans.resize(count, NO_SPAN);
        (
            Probe {
                offset: 0,
                bits,
                spans,
            },
            passed,
            chance(passed),
        )
    };
    match (count, set.first()?, set.iter().nth(1), set.len()) {
        (0, only, None, _) => return Some(option(only, Vec::new(), set)),
        (0, ..) => return None,
        (_, a, Some(b), 2) if (a ^ b).is_power_of_two() => {
            return Some(option(a ^ b, spans(ByteSet::of(b), 1, &chance).0, set));
        }
        _ => {}
    }
    let (plain, covered) = spans(set, count, &chance);
    let plain = (covered != ByteSet::ALL).then(|| option(0, plain, covered));
    if covered == set {
        return plain;
    }
    // Only the bytes with bit 0x20 set are ever compared then, so the others are no gap to close.
    let unfolded = |set: ByteSet| (set & ByteSet::ALL.folded()).either_case();
    let (folded, covered) = spans(set.folded(), count, &|gap| chance(unfolded(gap)));
    let folded = (covered != ByteSet::ALL).then(|| option(0x20, folded, unfolded(covered)));
    plain
        .into_iter()
        .chain(folded)
        .min_by(|a, b| a.2.total_cmp(&b.2))
}

/// Whether `next` comes right after a mark that a space mostly follows.
fn ends_clause((probe, set, _): &Choice, next: &Probe) -> bool {
    probe.offset + 1 == next.offset && set.iter().all(|byte| b",;:)".contains(&byte))
}

/// The probes that are worth their price.
fn choose(mut options: Vec<Choice>, count: usize, hit: f32) -> Option<Estimate> {
    let (price, counts) = (OP * PRICES[count], COUNTS[count]);
    let (mut chosen, mut hits): (Vec<Choice>, f32) = (Vec::new(), 1.0);
    while chosen.len() < counts[counts.len() - 1] {
        // Neighbouring bytes go together, as `t` and `h` do, so a neighbour tells less.
        let passes = |(probe, set, chance): &Choice| {
            let miss = 1.0 - chance;
            if set.len() <= LITERAL && chosen.iter().any(|other| other.1 == *set) {
                chance.max(0.25)
            } else if set.contains(b' ') && chosen.iter().any(|other| ends_clause(other, probe)) {
                chance.max(0.8)
            } else if chosen
                .iter()
                .any(|other| other.0.offset.abs_diff(probe.offset) <= 2)
            {
                chance * (1.0 + 2.0 * miss * miss * miss)
            } else {
                *chance
            }
        };
        let shares = options.iter().map(passes).enumerate();
        let Some((best, passes)) = shares.min_by(|a, b| a.1.total_cmp(&b.1)) else {
            break;
        };
        // A second probe is nearly free, and guards against a wrong guess about the first.
        let useful = hits * (1.0 - passes) * hit > price || (chosen.len() == 1 && passes < 0.3);
        if !useful && (chosen.is_empty() || counts.contains(&chosen.len())) {
            break;
        }
        hits *= passes;
        chosen.push(options.remove(best));
    }
    let mut probes: Vec<Probe> = chosen.into_iter().map(|choice| choice.0).collect();
    probes.resize(
        *counts.iter().find(|&&count| count >= probes.len())?,
        probes.first()?.clone(),
    );
    Some(Estimate {
        cost: price * probes.len() as f32,
        filter: Filter::Probes {
            probes,
            needle: Vec::new(),
        },
        hits,
    })
}
