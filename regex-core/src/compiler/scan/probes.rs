//! Filters that test the rarest byte sets that all needles share, each at its offset.

use super::column::{Chances, Column, expected};
use super::filter::{Estimate, Filter, Needles, Probe};
use super::tuning::*;
use crate::compiler::base::{ByteSet, NO_SPAN, chance, spans};
use alloc::{vec, vec::Vec};

/// A probe, the bytes that pass it, and their chance.
#[derive(Clone)]
pub struct Choice {
    pub probe: Probe,
    passed: ByteSet,
    chance: Chances,
}

impl Column {
    /// Whether a probe of one span passes its bytes and no other.
    pub fn is_one_span(self) -> bool {
        self.probe(1)
            .is_some_and(|choice| choice.passed == self.set)
    }

    /// The tightest probe of `count` spans that the column passes.
    pub fn probe(self, count: usize) -> Option<Choice> {
        let choice = |bits: u8, mut spans: Vec<[u8; 2]>, passed: ByteSet| {
            spans.resize(count, NO_SPAN);
            Choice {
                probe: Probe {
                    offset: 0,
                    bits,
                    spans,
                },
                passed,
                chance: self.chance(passed),
            }
        };
        let (set, only) = (self.set, |byte: u8| vec![[127u8.wrapping_sub(byte), 126]]);
        let first = set.first()?;
        match (count, set.len(), (set & !ByteSet::of(first)).first()) {
            (0, 1, _) => return Some(choice(first, Vec::new(), set)),
            (0, ..) => return None,
            (_, 1, _) => return Some(choice(0, only(first), set)),
            (_, 2, Some(second)) if (first ^ second).is_power_of_two() => {
                return Some(choice(first ^ second, only(second), set));
            }
            _ => {}
        }
        let (plain, covered) = spans(set, count, &|gap| expected(self.chance(gap)));
        let plain = (covered != ByteSet::ALL).then(|| choice(0, plain, covered));
        if covered == set {
            return plain;
        }
        // Only the bytes with bit 0x20 set are ever compared then, so the others are no gap to close.
        let unfolded = |set: ByteSet| (set & ByteSet::ALL.folded()).either_case();
        let (folded, covered) = spans(set.folded(), count, &|gap| {
            expected(self.chance(unfolded(gap)))
        });
        let folded = (covered != ByteSet::ALL).then(|| choice(0x20, folded, unfolded(covered)));
        match (plain, folded) {
            (Some(plain), Some(folded)) if expected(folded.chance) < expected(plain.chance) => {
                Some(folded)
            }
            (plain, folded) => plain.or(folded),
        }
    }
}

impl Probe {
    /// The bytes that pass.
    pub(super) fn passed(&self) -> ByteSet {
        if self.spans.is_empty() {
            return ByteSet::of(self.bits);
        }
        let mut passed = ByteSet::EMPTY;
        for byte in 0..=u8::MAX {
            for &[shift, bound] in &self.spans {
                if (byte | self.bits).wrapping_add(shift).cast_signed() > bound.cast_signed() {
                    passed |= ByteSet::of(byte);
                }
            }
        }
        passed
    }
}

/// The probe of `count` spans for each column that has one.
pub fn options(columns: &[Column], count: usize) -> Vec<Choice> {
    let mut options: Vec<Choice> = Vec::new();
    for (offset, column) in columns.iter().enumerate() {
        // A repeated class is worked out once.
        let known = options
            .iter()
            .find(|other| columns[other.probe.offset] == *column);
        if let Some(mut choice) = known.cloned().or_else(|| column.probe(count)) {
            choice.probe.offset = offset;
            options.push(choice);
        }
    }
    options
}

/// The cheapest probes for `columns`. A hit costs `hit` cycles.
pub fn design(columns: &[Column], hit: f32) -> Option<Estimate> {
    let mut best: Option<Estimate> = None;
    for count in 0..PRICES.len() {
        let options = options(columns, count);
        let is_exact = |option: &Choice| option.passed == columns[option.probe.offset].set;
        let exact = options.len() == columns.len() && options.iter().all(is_exact);
        let least = best.as_ref().map_or(f32::MAX, |best| best.total(hit));
        best = choose(options, count, hit)
            .filter(|other| other.total(hit) < least)
            .or(best);
        if exact {
            break;
        }
    }
    best
}

/// The probes that are worth their price.
fn choose(mut options: Vec<Choice>, count: usize, hit: f32) -> Option<Estimate> {
    let price = OP * PRICES[count];
    let (mut chosen, mut hits): (Vec<Choice>, Chances) = (Vec::new(), [1.0; 2]);
    while chosen.len() < MAX_PROBES
        && let Some((best, after)) = next(&options, &chosen, hits)
        // A second probe is nearly free, and guards against a wrong guess about the first.
        && ((expected(hits) - expected(after)) * hit > price || (chosen.len() == 1 && after[0] < 0.3 * hits[0]))
    {
        hits = after;
        chosen.push(options.remove(best));
    }
    let probes = Vec::from_iter(chosen.into_iter().map(|choice| choice.probe));
    (!probes.is_empty()).then(|| Estimate {
        cost: price * probes.len() as f32,
        filter: Filter::Probes {
            probes,
            needles: Needles::default(),
        },
        hits: expected(hits),
    })
}

/// The option that leaves the fewest of the `hits` of `chosen`, and those.
fn next(options: &[Choice], chosen: &[Choice], hits: Chances) -> Option<(usize, Chances)> {
    let mut best: Option<(usize, Chances)> = None;
    for (index, option) in options.iter().enumerate() {
        // Neighbouring bytes go together, as `t` and `h` do, so a neighbour tells less.
        let is_tied = |other: &Choice| other.probe.offset.abs_diff(option.probe.offset) <= 2;
        let [home, abroad] = option.chance;
        let miss = if chosen.iter().any(is_tied) {
            1.0 - home
        } else {
            0.0
        };
        let after = [
            hits[0] * home * (1.0 + 2.0 * miss * miss * miss),
            hits[1] * abroad,
        ];
        if best.is_none_or(|best| expected(after) < expected(best.1)) {
            best = Some((index, after));
        }
    }
    best
}

/// The two rarest probes of one span, for text in any script, and the last.
pub fn rarest(mut columns: Vec<Column>) -> Option<([Probe; 2], Probe)> {
    columns.iter_mut().for_each(|column| column.wide = true);
    let mut options = options(&columns, 1);
    let last = options.last()?.probe.clone();
    let (first, hits) = next(&options, &[], [1.0; 2])?;
    let first = [options.remove(first)];
    let second = next(&options, &first, hits).map_or(&first[0], |best| &options[best.0]);
    Some(([first[0].probe.clone(), second.probe.clone()], last))
}

/// The chance that a position passes both.
pub fn chance_of([first, second]: &[Probe; 2]) -> f32 {
    chance(first.passed())
        * if first == second {
            1.0
        } else {
            chance(second.passed())
        }
}

/// A filter for a row of bytes of one set, if `columns` start with a long one.
pub fn row(columns: &[Column]) -> Option<Estimate> {
    let (&first, rest) = columns.split_first()?;
    // The bytes of a character differ by their place in it, so a row of letters takes them all.
    let (mut all, mut len) = (first, 1);
    for next in rest.iter().take(MAX_ROW - 1) {
        if next.set != first.set && first.set.len().min(next.set.len()) < LETTERS {
            break;
        }
        (all.set, all.wide, len) = (all.set | next.set, all.wide || next.wide, len + 1);
    }
    let Choice {
        probe: each,
        chance,
        ..
    } = (len >= MIN_ROW).then(|| all.probe(2))??;
    Some(Estimate {
        filter: Filter::Row {
            each,
            len,
            chars: false,
        },
        cost: OP * ROW_PRICE,
        hits: expected(chance.map(|chance| (0..len).fold(1.0 - chance, |hits, _| hits * chance))),
    })
}
