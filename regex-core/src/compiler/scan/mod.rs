//! Chooses how to skip the text where no match can start.
//!
//! A scan may report a position that leads to nothing, but never passes over one that does. Each
//! design comes with an estimate in cycles for a byte of haystack, and the cheapest is taken.

mod buckets;
mod end;
mod grams;
mod keys;
mod lead;
mod needles;
mod probes;

pub use buckets::Lane;
pub use end::End;
pub use grams::Grams;
pub use keys::Keys;
pub use lead::{Leads, Piece};
pub use probes::Probe;

use crate::compiler::base::{ByteSet, chance, sort_by, stops};
use crate::compiler::expr::{Alphabet, Expr};
use alloc::{vec, vec::Vec};
use needles::{Needle, Speller};

/// The bytes of a needle to consider, if there are few needles and if there are many.
const LONG_NEEDLE: usize = 48;
const SHORT_NEEDLE: usize = 20;

/// The most characters in a row that a scan counts. Their bytes are counted in eight bits.
const LONGEST_ROW: usize = 63;

/// Cycles for each byte, for each vector instruction in a scan's loop.
const OP: f32 = 0.02;

/// Cycles for a hit. It is set high, since real text repeats itself more than chance would.
const HIT: f32 = 150.0;

/// Past this many alternatives, needles are taken from the start alone.
const MAX_INNER_BRANCHES: usize = 400;

/// A lead longer than this is taken to cost no more, since hits then share their attempts.
const MAX_REACH: usize = 256;

/// A search of one line has no time to learn, so the first scan is the one that would be cheapest
/// if every scan hit this many more times.
const DOUBT: f32 = 4.0;

/// The most bytes in a short lead, and the cycles for each byte that count against a longer one.
const NEAR_LEAD: usize = 32;
const FAR_HANDICAP: f32 = 0.12;

/// A scan that is expected to hit more often than this is no use as a second choice.
const MAX_SPARE_HITS: f32 = 0.08;

/// A scan that hits less often than this, or a pattern with more alternatives, is not worth a
/// further design.
const COMMON_HITS: f32 = 0.002;
const FEW_ROWS: usize = 8;

/// The ends of haystacks for each byte, where those are lines.
const LINE_ENDS: f32 = 0.01;

/// A test for where needles may be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Filter {
    /// Byte sets at fixed offsets, all with the same number of spans.
    Probes {
        /// The bytes tested at each position.
        probes: Vec<Probe>,
        /// What confirms a hit, as the run-time crate's `Probes` documents.
        needle: Vec<[[u8; 16]; 3]>,
    },
    /// So many bytes in a row that pass one probe.
    Row {
        /// That probe.
        each: Probe,
        /// How many.
        len: usize,
        /// Whether they are counted in characters.
        chars: bool,
    },
    /// Nibble shuffles over buckets of needles.
    Buckets {
        /// The bytes tested.
        lanes: Vec<Lane>,
        /// Whether their high nibbles are tested too.
        full: bool,
    },
    /// A hashed set of short strings.
    Grams(Grams),
}

/// One way to find where to make attempts.
#[derive(Clone, Debug)]
pub struct Scan {
    /// Finds needles.
    pub filter: Filter,
    /// The bytes of a needle that the filter may need.
    pub len: usize,
    /// Whether a match at 0 may lack the needle.
    pub zero: bool,
    /// What lies between the start of a match and its needle.
    pub leads: Leads,
}

/// Where to make attempts.
#[derive(Clone, Debug, Default)]
pub struct Scans {
    /// The bytes that a match can start with, unless it can be empty.
    pub first: Option<ByteSet>,
    /// The likeliest to be quick comes first. The others are for texts that defeat it.
    pub choices: Vec<Scan>,
    /// If the pattern starts by repeating a class, the stops that end its bytes.
    pub opening_run: Option<Vec<u8>>,
    /// The most symbols of that run, or 0 if it has no limit.
    pub opening_len: u16,
    /// How often attempts are expected: the chance of a hit of the first scan, at each position.
    pub hits: f32,
}

/// Needles, and what leads to them.
type Source = (Vec<Needle>, Leads);

#[derive(Clone)]
struct Estimate {
    filter: Filter,
    /// Cycles for each byte, without the hits.
    cost: f32,
    /// Hits for each byte.
    hits: f32,
}

impl Scan {
    /// Whether a hit leaves one position to try.
    pub fn is_exact(&self) -> bool {
        let Leads {
            min, reach, walks, ..
        } = &self.leads;
        self.leads.end != End::Also
            && self.filter.slack() == 0
            && walks.is_empty()
            && min == reach
            && *min <= u16::MAX.into()
    }
}

impl Filter {
    /// How far before a hit the needle may start.
    pub fn slack(&self) -> usize {
        match self {
            Filter::Grams(grams) => grams.stride - 1,
            _ => 0,
        }
    }
}

impl Estimate {
    fn total(&self, hit: f32) -> f32 {
        self.cost + self.hits * hit
    }

    /// The cheapest filter for `needles`, which come from `exprs`.
    fn cheapest(needles: &[Needle], hit: f32, exprs: &[Expr]) -> Option<Estimate> {
        let (len, mut best) = (Needle::shortest(needles), probes::row(needles));
        // The later designs are slower to work out, and cannot cost less than these floors.
        let designs: [(&dyn Fn() -> Option<Estimate>, f32); 3] = [
            (&|| probes::design(needles, len, hit), 0.0),
            (&|| buckets::design(needles, len, hit), 0.3),
            (
                &|| grams::design(needles, len, exprs.iter().map(Expr::size).sum()),
                0.6,
            ),
        ];
        for (design, floor) in designs {
            let least = best.as_ref().map_or(f32::MAX, |best| best.total(hit));
            if len > 0
                && least > floor
                && (floor == 0.0 || needles.iter().filter(|needle| !needle.exotic).count() > 1)
            {
                best = design().filter(|other| other.total(hit) < least).or(best);
            }
        }
        best
    }
}

impl Scans {
    /// Two probes of one span that most short lines without a match fail.
    pub(crate) fn sieve(&self) -> Option<[Probe; 2]> {
        let scan = self
            .choices
            .iter()
            .find(|scan| !matches!(scan.leads.end, End::Only(_)))
            .filter(|scan| scan.leads.behind == 0 && !scan.zero && scan.leads.end == End::Apart)?;
        match &scan.filter {
            Filter::Probes { probes, .. } => probes::sieve(probes),
            _ => None,
        }
    }

    /// The scans for the matches of any of `exprs`. Without `search`, only the cheap facts.
    pub(crate) fn new(exprs: &[Expr], alphabet: &Alphabet, search: bool) -> Scans {
        let (speller, all) = (Speller::new(alphabet), lead::rows(exprs));
        let (free, ending) = (all.free.len(), all.ending.len());
        let (mut rows, mut anchored) = ([all.free, all.ending].concat(), all.anchored);
        if rows.is_empty() {
            rows = core::mem::take(&mut anchored);
        }
        let len = if rows.len() == 1 {
            LONG_NEEDLE
        } else {
            SHORT_NEEDLE
        };
        let spell = |items: &lead::Row<'_>| {
            speller.row(items.iter().copied(), if search { len } else { 1 })
        };
        let prefixes: Vec<Needle> = rows.iter().flat_map(spell).collect();
        let openings: Vec<Needle> = anchored.iter().flat_map(spell).collect();
        let only = if let [expr] = exprs { Some(expr) } else { None };
        let opening = only.and_then(|expr| opening_run(&speller, expr, true));
        let mut scans = Scans {
            first: prefixes
                .iter()
                .chain(&openings)
                .try_fold(ByteSet::EMPTY, |all, needle| {
                    Some(all | *needle.sets.first()?)
                }),
            choices: Vec::new(),
            opening_run: opening.map(|(run, _)| stops(!run)),
            opening_len: opening.map_or(0, |(_, len)| len),
            hits: 1.0,
        };
        if !search {
            return scans;
        }
        let likely = prefixes
            .iter()
            .chain(&openings)
            .filter(|needle| !needle.exotic);
        let likely = likely.fold(ByteSet::EMPTY, |all, needle| {
            all | needle.sets.first().map_or(ByteSet::ALL, |&set| set)
        });
        let unaided = 1.2 + chance(likely) * HIT * 0.6;

        let mut sources = vec![(prefixes, Leads::default())];
        sources.extend(
            only.filter(|_| anchored.is_empty())
                .and_then(|expr| lead::behind(&speller, expr, len)),
        );
        if rows.len() <= MAX_INNER_BRANCHES {
            let chances: Vec<Vec<f32>> = rows
                .iter()
                .map(|items| lead::chances(&speller, items, rows.len() > 8))
                .collect();
            let best: Vec<usize> = chances
                .iter()
                .map(|chances| lead::best_split(chances))
                .collect();
            let other = match &rows[..] {
                [items] => lead::other_split(items, &chances[0], best[0]).map(|split| vec![split]),
                _ => None,
            };
            // A text that is full of all the rest may still lack the end.
            let last = match &rows[..] {
                [items] => lead::last_literal(
                    &speller,
                    items,
                    &[&best[..], other.as_deref().unwrap_or(&[])].concat(),
                ),
                _ => None,
            };
            if free > 0 && ending > 0 {
                sources.extend(end::also(&speller, &rows, &best[..free], len));
            }
            let widened = match &rows[..] {
                [items] if lead::is_beyond(items, best[0], len) => {
                    vec![lead::with_literal(&speller, items, best[0])]
                }
                _ => best,
            };
            let splits = [widened]
                .into_iter()
                .filter(|splits| {
                    rows.iter()
                        .zip(splits)
                        .any(|(items, &split)| lead::is_beyond(items, split, len))
                })
                .chain(other)
                .chain(last.map(|split| vec![split]));
            sources.extend(splits.map(|splits| lead::inner(&speller, &rows, &splits, len)));
        }
        let design = |(needles, leads): &Source| {
            let mut estimate = Estimate::cheapest(needles, HIT * leads.cost(), exprs)?;
            estimate.hits += if leads.end == End::Also {
                LINE_ENDS
            } else {
                0.0
            };
            Some(estimate)
        };
        let mut estimates: Vec<Option<Estimate>> = sources.iter().map(design).collect();
        let exotic = sources
            .iter()
            .all(|source| source.0.iter().any(|needle| needle.exotic));
        let hits = estimates
            .iter()
            .flatten()
            .fold(1.0, |least, estimate| estimate.hits.min(least));
        if let Some(source) = by_one_class(&speller, &rows, (hits, exotic), len) {
            estimates.push(design(&source));
            sources.push(source);
        }
        let mut designs: Vec<(f32, Estimate, &Source)> = Vec::new();
        for (estimate, source) in estimates.into_iter().zip(&sources) {
            designs.extend(
                estimate.map(|estimate| (estimate.total(HIT * source.1.cost()), estimate, source)),
            );
        }
        sort_by(&mut designs, |a, b| a.0.total_cmp(&b.0));
        if designs.first().is_none_or(|first| first.0 >= unaided) {
            designs.clear();
        }
        let risk = |(total, estimate, (_, leads)): &(f32, Estimate, &Source)| {
            total + DOUBT * HIT * estimate.hits + leads.handicap()
        };
        sort_by(&mut designs, |a, b| risk(a).total_cmp(&risk(b)));
        scans.hits = designs.first().map_or(1.0, |first| first.1.hits);
        let spares = designs.split_off(designs.len().min(1)).into_iter();
        designs.extend(spares.filter(|spare| spare.1.hits < MAX_SPARE_HITS));
        for (_, mut estimate, source) in designs {
            let (needles, leads) = source;
            // A hashed filter reads a word past its place in the shortest needle.
            let mut needed = Needle::shortest(needles) + 8;
            if let (Filter::Row { each, len, chars }, [items]) = (&mut estimate.filter, &rows[..])
                && core::ptr::eq(source, &sources[0])
                && let (least, wide) = lead::opening_chars(&speller, items, each.passed())
                && least >= *len
            {
                (*len, *chars) = (least.min(LONGEST_ROW), wide);
                needed = needed.max(4 * *len);
            }
            scans.choices.push(Scan {
                filter: estimate.filter,
                len: needed,
                zero: !anchored.is_empty(),
                leads: leads.clone(),
            });
        }
        if free == 0 && ending > 0 && anchored.is_empty() {
            // It costs next to nothing, and mostly also tells where to start.
            let scan = end::only(&speller, &rows);
            let vague = scan
                .as_ref()
                .is_some_and(|scan| scan.leads.reach == usize::MAX);
            let place = usize::from(vague).min(scans.choices.len());
            scans.choices.splice(place..place, scan);
        }
        scans
    }
}

impl Leads {
    /// What a scan must be cheaper by to come first. If its needle turns out to be common, every
    /// hit is a long way from the start of a match.
    fn handicap(&self) -> f32 {
        let mut pieces = self.walks.iter().flatten();
        let far = self.reach > NEAR_LEAD
            || pieces.any(|piece| piece.max.is_none_or(|max| max > NEAR_LEAD));
        if far { FAR_HANDICAP } else { 0.0 }
    }

    /// How many times a plain hit one of these costs.
    fn cost(&self) -> f32 {
        if self.walks.is_empty() {
            1.0 + self.reach.saturating_sub(self.min).min(MAX_REACH) as f32 / 16.0
        } else {
            2.0
        }
    }
}

/// Needles from the rarest class of each row, if those promise far fewer than so many `hits`.
/// Longer needles mostly do better, but not where those of the rows have nothing in common, nor
/// in another script if they are `exotic`: wide characters shift their bytes, which blurs them.
fn by_one_class(
    speller: &Speller<'_>,
    rows: &[lead::Row<'_>],
    (hits, exotic): (f32, bool),
    len: usize,
) -> Option<Source> {
    if hits < COMMON_HITS || rows.len() > FEW_ROWS {
        return None;
    }
    let (mut chance, mut opened, mut splits) = (0.0, Vec::new(), Vec::new());
    for items in rows {
        let (own, row, split) = lead::rarest_class(speller, items, 0)?;
        chance = own.max(chance);
        opened.push(row);
        splits.push(split);
    }
    let promises = 3.0 * chance < hits || (exotic && chance < MAX_SPARE_HITS);
    (promises && splits.iter().any(|&split| split > 0))
        .then(|| lead::inner(speller, &opened, &splits, len))
}

/// The bytes of the class that `expr` starts by repeating, and the limit or 0. Those of wide
/// characters count only if it has them all. A run with a limit counts only if it is `outermost`.
fn opening_run(speller: &Speller<'_>, expr: &Expr, outermost: bool) -> Option<(ByteSet, u16)> {
    let repeat = match expr {
        Expr::Concat(items) => {
            let first = items.iter().find(|item| !matches!(item, Expr::Tag(_)))?;
            return opening_run(speller, first, outermost);
        }
        Expr::Repeat(repeat) => repeat,
        _ => return None,
    };
    let needles = speller.class(&repeat.body);
    let len = match repeat.max {
        None => Some(0),
        Some(max) => u16::try_from(max)
            .ok()
            .filter(|_| outermost && max > repeat.min),
    };
    match needles.first().map(|needle| &needle.sets[..]) {
        Some(&[bytes]) => Some((bytes | speller.all_wide(&repeat.body), len?)),
        None if repeat.min > 0 => opening_run(speller, &repeat.body, false),
        _ => None,
    }
}
