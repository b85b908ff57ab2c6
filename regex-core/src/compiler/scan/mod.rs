//! Chooses how to skip the text where no match can start.
//!
//! A scan may report a position that leads to nothing, but never passes over one that does. Each
//! design comes with an estimate in cycles for a byte of haystack, and the cheapest is taken.

mod buckets;
mod frequency;
mod grams;
mod lead;
mod needles;
mod probes;

pub use buckets::Lane;
pub(super) use frequency::chance;
pub use grams::Grams;
pub use lead::{Leads, Piece};
pub use probes::Probe;

use super::byteset::ByteSet;
use alloc::vec::Vec;
use needles::Needle;
use regex_syntax::hir::{Hir, HirKind};

/// The bytes of a needle to consider.
const NEEDLE_LEN: usize = 20;

/// Cycles for each byte, for each vector instruction in a scan's loop.
const OP: f32 = 0.02;

/// Cycles for a hit. It is set high, since real text repeats itself more than chance would.
const HIT: f32 = 150.0;

/// Past this many alternatives, needles are taken from the start alone.
const MAX_INNER_BRANCHES: usize = 400;

/// A test for where needles may be.
#[derive(Clone, Debug)]
pub enum Filter {
    /// Every position is tried.
    None,
    /// Byte sets at fixed offsets.
    Probes(Vec<Probe>),
    /// Nibble shuffles over buckets of needles.
    Buckets(Vec<Lane>),
    /// A hashed set of short strings.
    Grams(Grams),
}

/// Where to make attempts.
#[derive(Clone, Debug)]
pub struct Scan {
    /// The bytes that a match can start with, unless it can be empty.
    pub first: Option<ByteSet>,
    /// Finds needles.
    pub filter: Filter,
    /// What lies between the start of a match and its needle.
    pub leads: Leads,
    /// Whether hits are expected to be so close that a call for each would show.
    pub frequent: bool,
    /// If the pattern starts with a loop over these bytes, an attempt that fails on one of them
    /// would also fail on the next.
    pub opening_run: Option<ByteSet>,
}

struct Estimate {
    filter: Filter,
    /// Cycles for each byte, without the hits.
    cost: f32,
    /// Hits for each byte.
    hits: f32,
}

/// How much a test that lets a share `passes` through tells, in bits for each cycle of its `price`.
fn merit(passes: f32, price: f32) -> f32 {
    // `core` has no logarithm. The bits of a float are within a tenth of one.
    (127.0 - passes.to_bits() as f32 / (1 << 23) as f32) / price
}

impl Scan {
    pub(crate) fn none() -> Scan {
        Scan {
            first: None,
            filter: Filter::None,
            leads: Leads::default(),
            frequent: false,
            opening_run: None,
        }
    }

    /// A scan for the matches of any of `hirs`, or unless `exact`, for some of those matches.
    pub(crate) fn new(hirs: &[&Hir], exact: bool) -> Scan {
        let branches = lead::branches(hirs);
        let prefixes: Vec<Needle> = branches
            .iter()
            .flat_map(|items| needles::of_items(items, NEEDLE_LEN))
            .collect();
        let first = prefixes.iter().try_fold(ByteSet::EMPTY, |all, needle| {
            Some(all | *needle.sets.first()?)
        });
        let opening_run = if let [hir] = hirs {
            opening_run(hir).filter(|_| exact)
        } else {
            None
        };
        let mut best = Scan {
            first,
            opening_run,
            ..Scan::none()
        };
        let Some(first) = first else { return best };
        let likely = prefixes
            .iter()
            .filter(|needle| !needle.exotic)
            .fold(ByteSet::EMPTY, |all, needle| all | needle.sets[0]);
        let mut least = 1.2 + chance(likely) * HIT * 0.6;

        let mut consider = |needles: &[Needle], leads: Leads| {
            let len = needles
                .iter()
                .map(|needle| needle.sets.len())
                .min()
                .unwrap_or(0);
            let walk = if leads.walks.is_empty() {
                1.0 + (leads.reach - leads.min) as f32 / 16.0
            } else {
                2.0
            };
            let designs = [probes::design, buckets::design, grams::design];
            // The later designs are slower to work out, and cannot cost less than these floors.
            for (design, floor) in designs.into_iter().zip([0.0, 0.2, 0.5]) {
                let estimate = if len > 0 && least > floor {
                    design(needles, len)
                } else {
                    None
                };
                let Some(Estimate { filter, cost, hits }) = estimate else {
                    continue;
                };
                if cost + hits * HIT * walk < least {
                    least = cost + hits * HIT * walk;
                    best = Scan {
                        first: Some(first),
                        filter,
                        leads: leads.clone(),
                        frequent: hits > 0.02,
                        opening_run,
                    };
                }
            }
            least
        };
        if consider(&prefixes, Leads::default()) > 0.2 && branches.len() <= MAX_INNER_BRANCHES {
            lead::inner(&branches, NEEDLE_LEN).map(|(needles, leads)| consider(&needles, leads));
        }
        best
    }
}

/// The one-byte members of the class that `hir` starts by repeating without limit.
fn opening_run(hir: &Hir) -> Option<ByteSet> {
    match hir.kind() {
        HirKind::Capture(group) => opening_run(&group.sub),
        HirKind::Concat(items) => opening_run(&items[0]),
        HirKind::Repetition(repeat) => match repeat.sub.kind() {
            HirKind::Class(class) if repeat.max.is_none() => {
                match needles::of_class(class).first()?.sets[..] {
                    [bytes] => Some(bytes),
                    _ => None,
                }
            }
            _ if repeat.min > 0 => opening_run(&repeat.sub),
            _ => None,
        },
        _ => None,
    }
}
