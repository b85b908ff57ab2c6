//! The constants of the shared search loops, as expressions of the run time's types.

use regex_core::compiler::{
    End, Filter, Haystack, Keys, Lane, Parts, Piece, Probe, Scan, Search, Sieve,
};

use super::literal::{at_least, at_most, byte, bytes, join};
use super::parts::function_pointer;

/// An `rt::Pattern`.
pub fn pattern(search: &Search, parts: &Parts) -> String {
    let first = match (search.scans.first, parts.alphabet.haystack) {
        (Some(first), _) => bytes(&Vec::from_iter(
            (0..=255).map(|byte| u8::from(first.contains(byte))),
        )),
        (None, Haystack::Str) => "&rt::ANY_START".into(),
        (None, Haystack::Bytes) => "&rt::ANY_BYTE".into(),
    };
    let some =
        |value: Option<String>| value.map_or("None".into(), |value| format!("Some({value})"));
    format!(
        "rt::Pattern {{ nfa: NFA, root: {}, machine: {}, fallback: {}, simulated: {}, anchored: {}, min_len: {}, \
         first: {first}, scans: &[{}], gated: {}, resumable: {}, grace: {}, patience: {}, peeks: {}, opening_run: {}, opening_len: {}, sweep: {} }}",
        search.root,
        function_pointer(search.machine),
        some(search.fallback.then(|| "&rt::FALLBACK".into())),
        search.simulated,
        search.anchored,
        at_least(search.min_len),
        join(&search.scans.choices, ", ", scan),
        search.gated,
        search.resumable,
        search.grace,
        search.patience,
        parts.peeks(),
        some(
            search
                .scans
                .opening_run
                .as_ref()
                .map(|stops| format!("*{}", bytes(stops)))
        ),
        search.scans.opening_len,
        some(search.sweeps.then(|| "EARLIEST".into())),
    )
}

/// A slice of `rt::Member`.
pub fn members(members: &[(usize, Search)], parts: &Parts) -> String {
    let member = |(index, search): &(usize, Search)| {
        format!(
            "rt::Member {{ index: {index}, pattern: {} }}",
            pattern(search, parts)
        )
    };
    format!("&[{}]", join(members, ",\n", member))
}

/// An `rt::Keys`.
pub fn keys(keys: &Keys, members: &str) -> String {
    format!(
        "rt::Keys {{ filter: &{}, slack: {}, rows: {}, masks: {}, words: {}, owners: {}, members: {members} }}",
        filter(&keys.filter),
        keys.filter.slack(),
        bytes(&keys.rows),
        bytes(&keys.masks),
        keys.words,
        bytes(&keys.owners),
    )
}

fn scan(scan: &Scan) -> String {
    let piece = |piece: &Piece| {
        format!(
            "rt::Piece {{ stops: *{}, max: {}, chars: {} }}",
            bytes(&piece.stops()),
            at_most(piece.max),
            at_most(piece.chars)
        )
    };
    let filter = filter(&scan.filter);
    let filter = match scan.leads.end {
        End::Apart => filter,
        End::Only(len) => format!("rt::AtEnd {{ filter: &{filter}, len: {len} }}"),
        End::Also => format!("rt::OrEnd(&{filter})"),
    };
    format!(
        "rt::Scan {{ filter: &{filter}, slack: {}, len: {}, behind: {}, exact: {}, zero: {}, overlap: {:?}, min: {}, reach: {}, walks: &[{}] }}",
        scan.filter.slack(),
        scan.len,
        scan.leads.behind,
        scan.is_exact(),
        scan.zero,
        scan.leads.overlap,
        at_least(scan.leads.min),
        at_most(Some(scan.leads.reach)),
        join(&scan.leads.walks, ", ", |walk| format!(
            "&[{}]",
            join(walk, ", ", piece)
        )),
    )
}

/// An `rt::Sieve`.
pub fn sieve(sieve: &Sieve) -> String {
    let probes = sieve.probes.as_ref().map_or("None".into(), |probes| {
        format!("Some([{}])", join(probes, ", ", probe))
    });
    format!(
        "rt::Sieve {{ min_len: {}, probes: {probes} }}",
        sieve.min_len
    )
}

fn probe(probe: &Probe) -> String {
    format!(
        "rt::Probe {{ offset: {}, bits: {}, spans: {:?} }}",
        probe.offset,
        byte(probe.bits),
        probe.spans
    )
}

fn filter(filter: &Filter) -> String {
    let lane = |lane: &Lane| {
        let keep = if lane.ascii { 0x8F } else { 0x0F };
        format!(
            "rt::Lane {{ offset: {}, keep: {keep:#X}, low: *{}, high: *{} }}",
            lane.offset,
            bytes(&lane.low),
            bytes(&lane.high)
        )
    };
    match filter {
        Filter::Probes { probes, needle } => format!(
            "rt::Probes {{ probes: [{}], needle: &[{}] }}",
            join(probes, ", ", probe),
            join(needle, ", ", |block| format!(
                "[{}]",
                join(block, ", ", |row| format!("*{}", bytes(row)))
            ))
        ),
        Filter::Row { each, len, chars } => {
            format!("rt::Row::<{chars}> {{ each: {}, len: {len} }}", probe(each))
        }
        Filter::Buckets { lanes, full } => format!(
            "rt::Lanes::<{}, {full}, {}>([{}])",
            lanes.len(),
            lanes.iter().all(|lane| lane.ascii),
            join(lanes, ", ", lane)
        ),
        Filter::Grams(grams) => format!(
            "rt::Grams::<{}, {}> {{ len: {}, factors: {:?}, bits: {} }}",
            grams.stride,
            grams.bits.len(),
            grams.len,
            grams.factors,
            bytes(&grams.bits)
        ),
    }
}
