//! Chooses the scans of a pattern, and their order.

use super::filter::{Estimate, Filter, Guard, Probe};
use super::lead::{End, Leads};
use super::needles::{Needle, Speller};
use super::rows::{self, Row};
use super::sources::{self, Source};
use super::tuning::*;
use super::{design, end, probes};
use crate::compiler::base::{ByteSet, sort_by, stops};
use crate::compiler::expr::{Alphabet, Expr};
use alloc::{vec, vec::Vec};

/// One way to find where to make attempts.
#[derive(Clone, Debug)]
pub struct Scan {
    /// Finds needles.
    pub filter: Filter,
    /// What takes turns with it on a long text.
    pub guard: Option<Guard>,
    /// The bytes of a needle that the filter may need.
    pub len: usize,
    /// Whether a match at 0 may lack the needle.
    pub zero: bool,
    /// Whether most lines are likely to lack its needles.
    pub rare: bool,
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
    /// If the pattern starts by repeating a class without limit, the stops that end its bytes.
    pub opening_run: Option<Vec<u8>>,
    /// How often attempts are expected: the chance of a hit of the first scan, at each position.
    pub hits: f32,
    /// Whether every match has a word. Digits and punctuation go together far more often than by
    /// chance, so without one a low `hits` is not to be trusted.
    pub worded: bool,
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

/// A source of needles, by its place among them, and the cheapest filter for it.
struct Design {
    source: usize,
    estimate: Estimate,
    /// The hits that are likely to be confirmed: those of short needles.
    sure: f32,
    /// Cycles for each byte, with the hits.
    total: f32,
    /// What orders the designs.
    risk: f32,
    /// Whether it skips text in other scripts, whatever it does in its own.
    foreign: bool,
}

impl Design {
    fn new(sources: &[Source], source: usize, nodes: usize) -> Option<Design> {
        let (needles, leads) = &sources[source];
        let hit = HIT * leads.cost();
        let mut estimate = design::cheapest(needles, hit, nodes)?;
        if leads.end == End::Also {
            estimate.hits += LINE_ENDS;
        }
        let total = estimate.total(hit);
        let short = needles.iter().filter(|needle| needle.sets.len() <= WINDOW);
        let sure = estimate.hits.min(short.map(Needle::chance).sum());
        let doubt = DOUBT[0] * estimate.hits + DOUBT[1] * sure;
        let is_wide = |set: &ByteSet| (*set & !ByteSet::HIGH).is_empty();
        Some(Design {
            source,
            sure,
            total,
            risk: total + doubt * HIT + leads.handicap(),
            foreign: needles.iter().all(|needle| needle.sets.iter().any(is_wide))
                || (source == 0 && needles.iter().all(|needle| needle.sets[0].len() <= 2)),
            estimate,
        })
    }
}

impl Scans {
    /// Two probes of one span that most short lines without a match fail.
    pub(crate) fn sieve(&self) -> Option<[Probe; 2]> {
        let scan = self
            .choices
            .iter()
            .find(|scan| scan.leads.end != End::Only)
            .filter(|scan| scan.leads.behind == 0 && !scan.zero && scan.leads.end == End::Apart)?;
        let Guard {
            probes: rarest,
            last,
            ..
        } = scan.guard.as_ref()?;
        // The filter tests the rarest again, and near misses tend to go wrong late.
        let apart = &[rarest[0].clone(), last.clone()];
        let telling = !rarest.contains(last) && probes::chance_of(apart) <= LAST_BYTE_HITS;
        let pair = if telling { apart } else { rarest };
        // The letters of another script share their bytes, so two spans of several needles pass most lines.
        let is_ascii = |probe: &Probe| (probe.passed() & ByteSet::HIGH).is_empty();
        let tells = matches!(scan.filter, Filter::Probes { .. }) || pair.iter().any(is_ascii);
        (tells && probes::chance_of(pair) <= SIEVE_HITS).then(|| pair.clone())
    }

    /// The scans for the matches of any of `exprs`. Without `search`, only the cheap facts.
    pub(crate) fn new(exprs: &[Expr], alphabet: &Alphabet, search: bool) -> Scans {
        let speller = Speller::new(alphabet, exprs);
        let all = rows::rows(&speller, exprs);
        let (free, ending) = (all.free.len(), all.ending.len());
        let (mut rows, mut anchored) = ([all.free, all.ending].concat(), all.anchored);
        if rows.is_empty() {
            rows = core::mem::take(&mut anchored);
        }
        let len = match rows.len() {
            _ if !search => 1,
            1 => LONG_NEEDLE,
            _ => SHORT_NEEDLE,
        };
        let mut starts = Vec::new();
        let mut spell = |rows: &[Row<'_>]| {
            rows.iter()
                .for_each(|items| starts.extend(speller.row(items, len)));
            starts.len()
        };
        let (prefixes, _) = (spell(&rows), spell(&anchored));
        let mut first = Some(ByteSet::EMPTY);
        for needle in &starts {
            first = first.zip(needle.sets.first()).map(|(all, &set)| all | set);
        }
        let only = if let [expr] = exprs { Some(expr) } else { None };
        let opening = only.and_then(|expr| opening_run(&speller, expr));
        let mut scans = Scans {
            first,
            choices: Vec::new(),
            opening_run: opening.map(|run| stops(!run)),
            hits: 1.0,
            worded: false,
        };
        if !search {
            return scans;
        }

        starts.truncate(prefixes);
        let (zero, mut sources) = (!anchored.is_empty(), vec![(starts, Leads::default())]);
        let only = only.filter(|_| !zero);
        let unended = if ending == 0 { rows.len() } else { free };
        sources.extend(sources::sources(&speller, only, &rows, unended, len));
        let nodes = exprs.iter().map(Expr::size).sum();
        scans.worded = sources
            .iter()
            .any(|(needles, _)| needles.iter().all(Needle::has_word));
        let mut designs = Vec::new();
        for source in 0..sources.len() {
            designs.extend(Design::new(&sources, source, nodes));
        }
        let only_first = first
            .filter(|first| first.len() == 1)
            .and_then(ByteSet::first);
        for Design {
            source,
            estimate,
            sure,
            ..
        } in worthwhile(designs)
        {
            if scans.choices.is_empty() {
                scans.hits = estimate.hits;
            }
            let (needles, leads) = &sources[source];
            let mut scan = Scan {
                guard: design::guard(
                    needles,
                    &estimate,
                    only_first.and_then(|byte| leads.first(byte)),
                ),
                filter: estimate.filter,
                // A hashed filter reads a word past its place in the shortest needle.
                len: Needle::shortest(needles) + 8,
                zero,
                rare: sure < LINE_HITS,
                leads: leads.clone(),
            };
            if let (Filter::Row { each, len, chars }, [items], 0) =
                (&mut scan.filter, &rows[..], source)
                && let (least, wide) = opening_chars(&speller, items, each.passed())
                && least >= *len
            {
                (*len, *chars) = (least.min(LONGEST_ROW), wide);
                scan.len = scan.len.max(4 * *len);
            }
            scans.choices.push(scan);
        }
        if free == 0
            && ending > 0
            && !zero
            && let Some((filter, leads)) = end::only(&speller, &rows)
            && let Filter::AtEnd { len, .. } = filter
        {
            // It costs next to nothing, and mostly also tells where to start.
            let place = usize::from(leads.reach == usize::MAX).min(scans.choices.len());
            let guard = None;
            scans.choices.insert(
                place,
                Scan {
                    filter,
                    guard,
                    len,
                    zero,
                    rare: true,
                    leads,
                },
            );
        }
        scans
    }
}

/// The designs to keep, in order. Without any, an attempt is made at each byte that can start a match.
fn worthwhile(mut designs: Vec<Design>) -> Vec<Design> {
    let pays = designs.iter().any(|design| design.total < MAX_CYCLES);
    sort_by(&mut designs, |a, b| a.risk.total_cmp(&b.risk));
    let mut kept: Vec<Design> = Vec::new();
    for (place, design) in designs.into_iter().enumerate() {
        let is_new = kept
            .iter()
            .all(|other| other.estimate.filter != design.estimate.filter);
        if is_new
            && (design.foreign || (pays && (place == 0 || design.estimate.hits < MAX_SPARE_HITS)))
        {
            kept.push(design);
        }
    }
    kept
}

/// The fewest characters that `items` start with, all spelled with `bytes`, and whether some may be wide.
fn opening_chars(speller: &Speller<'_>, items: &[&Expr], bytes: ByteSet) -> (usize, bool) {
    let (mut least, mut wide) = (0usize, false);
    for &item in items {
        let (class, count) = match item {
            Expr::Repeat(repeat) => (&repeat.body, repeat.min as usize),
            _ => (item, 1),
        };
        let needles = speller.class(class);
        let suits = |needle: &Needle| {
            (needle.sets[0] & ByteSet::range(0x80, 0xBF)).is_empty()
                && needle.sets.iter().all(|&set| (set & !bytes).is_empty())
        };
        if needles.is_empty() || !needles.iter().all(suits) {
            break;
        }
        least = least.saturating_add(count);
        wide |= needles.iter().any(|needle| needle.sets.len() > 1);
    }
    (least, wide)
}

/// The bytes of the class that `expr` starts by repeating without limit. Those of wide characters
/// count only if it has them all.
fn opening_run(speller: &Speller<'_>, expr: &Expr) -> Option<ByteSet> {
    let repeat = match expr {
        Expr::Concat(items) => {
            return opening_run(
                speller,
                items.iter().find(|item| !matches!(item, Expr::Tag(_)))?,
            );
        }
        Expr::Repeat(repeat) => repeat,
        _ => return None,
    };
    match speller
        .class(&repeat.body)
        .first()
        .map(|needle| &needle.sets[..])
    {
        Some(&[bytes]) if repeat.max.is_none() => Some(bytes | speller.all_wide(&repeat.body)),
        None if repeat.min > 0 => opening_run(speller, &repeat.body),
        _ => None,
    }
}
