//! Checks that a scan never passes over the start of a match.

use regex_core::compiler::{ByteSet, Filter, Haystack, Lane, Probe, Scan};
use regex_macro::engine as rt;

use crate::check::each;
use crate::machine::Runner;
use crate::oracle::Answers;

pub fn check(scan: &Scan, runner: &Runner<'_>, all: &[Answers]) {
    let grams = match &scan.filter {
        Filter::Grams(grams) => Some(runner.store.grams(grams)),
        _ => None,
    };
    if let (Some(first), Haystack::Str) = (scan.first, runner.basis.alphabet.haystack) {
        let splits = first.iter().any(|byte| byte & 0xC0 == 0x80);
        assert!(!splits, "an attempt can start inside a character");
    }
    each(all, |answers| {
        let haystack = &answers.haystack[..];
        let run = scan.opening_run.unwrap_or(ByteSet::EMPTY);
        for (at, pair) in haystack.windows(2).enumerate() {
            let skips = pair.iter().all(|&byte| run.contains(byte)) && answers.prefix(at).is_none();
            let lost = skips && answers.prefix(at + 1).is_some();
            assert!(!lost, "the opening run skips a match after {at}");
        }
        for at in 0..=haystack.len() {
            let Some(&[start, ..]) = answers.find(at).map(Vec::as_slice) else {
                break;
            };
            let first = first_candidate(scan, grams, haystack, at);
            assert!(
                first.is_some_and(|first| first <= start),
                "from {at}, the scan skips to {first:?}, past {start}: {scan:?}"
            );
            if let Some(first) = scan.first {
                let allowed = haystack
                    .get(start)
                    .is_some_and(|&byte| first.contains(byte));
                assert!(allowed, "the first byte of the match at {start}");
            }
        }
    });
}

/// The first position from `at` on where an attempt is made.
fn first_candidate(
    scan: &Scan,
    grams: Option<rt::Grams>,
    haystack: &[u8],
    at: usize,
) -> Option<usize> {
    let from = at + scan.leads.min;
    let mut positions = from..haystack.len();
    let needle = match &scan.filter {
        Filter::None => return Some(at),
        Filter::Probes(probes) => positions.find(|&at| probes_pass(probes, &haystack[at..]))?,
        Filter::Buckets(lanes) => positions.find(|&at| lanes_pass(lanes, &haystack[at..]))?,
        Filter::Grams(_) => grams?.find(haystack, from)? + 1 - grams?.stride,
    };
    let walked = scan.leads.walks.iter().map(|pieces| {
        pieces.iter().fold(needle, |end, piece| {
            let before = haystack[at..end].iter().rev();
            let mut chars = 0;
            let fits = |&&byte: &&u8| {
                chars += usize::from(byte & 0xC0 != 0x80);
                piece.bytes.contains(byte) && piece.chars.is_none_or(|most| chars <= most)
            };
            end - before
                .take(piece.max.unwrap_or(usize::MAX))
                .take_while(fits)
                .count()
        })
    });
    Some(walked.fold(needle.saturating_sub(scan.leads.reach).max(at), usize::min))
}

fn probes_pass(probes: &[Probe], rest: &[u8]) -> bool {
    probes.iter().all(|Probe { offset, set }| {
        let set = rt::Ranges {
            fold: set.fold,
            negated: set.negated,
            ranges: &set.ranges,
        };
        rest.get(*offset).is_some_and(|&byte| set.contains(byte))
    })
}

fn lanes_pass(lanes: &[Lane], rest: &[u8]) -> bool {
    let allowed = |lane: &Lane| match rest.get(lane.offset) {
        Some(&byte) if byte.is_ascii() || !lane.ascii => {
            let high = lane.high.map_or(0xFF, |high| high[usize::from(byte >> 4)]);
            lane.low[usize::from(byte & 15)] & high
        }
        _ => 0,
    };
    lanes
        .iter()
        .fold(0xFF, |buckets, lane| buckets & allowed(lane))
        != 0
}
