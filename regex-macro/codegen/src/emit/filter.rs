//! The filters of scans, as expressions of the run time's types.

use regex_core::compiler::{End, Filter, Lane, Needles, Probe, Scan, Sieve};

use super::literal::{byte, bytes, join};

/// The `rt::Filter` of a scan, which also knows about the end of the haystack.
pub fn of_scan(scan: &Scan) -> String {
    let mut filter = filter(&scan.filter);
    if let Some(guard) = &scan.guard
        && let Some(stretch) = guard.stretch
    {
        filter = format!(
            "rt::Guarded({filter}, rt::Guard {{ probes: [{}], first: {}, len: {}, stretch: {stretch} }})",
            join(&guard.probes, ", ", probe),
            guard
                .first
                .map_or("None".into(), |first| format!("Some(rt::{first:?})")),
            scan.len
        );
    }
    match scan.leads.end {
        End::Apart | End::Only => filter,
        End::Also => format!("rt::OrEnd(&{filter})"),
    }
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

fn needles(needles: &Needles) -> String {
    format!(
        "rt::Needles::new({}, {}, {})",
        needles.heads,
        needles.rarest,
        bytes(&needles.blocks)
    )
}

/// An `rt::Filter`.
pub fn filter(filter: &Filter) -> String {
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
        Filter::Probes {
            probes,
            needles: own,
        } => format!(
            "rt::Confirmed(rt::Probes([{}]), {})",
            join(probes, ", ", probe),
            needles(own)
        ),
        Filter::AtEnd { probes, len } => format!(
            "rt::AtEnd {{ probes: &[{}], len: {len} }}",
            join(probes, ", ", probe)
        ),
        Filter::Row { each, len, chars } => {
            format!("rt::Row::<{chars}> {{ each: {}, len: {len} }}", probe(each))
        }
        Filter::Buckets {
            lanes,
            full,
            needles: own,
        } => format!(
            "rt::Confirmed(rt::Lanes::<{}, {full}, {}>([{}]), {})",
            lanes.len(),
            !full && lanes.iter().all(|lane| lane.ascii),
            join(lanes, ", ", lane),
            needles(own)
        ),
        Filter::Grams(grams) => format!(
            "rt::Grams::<{}, {}> {{ len: {}, factors: {:?}, bits: {}, pairs: rt::pairs({}) }}",
            grams.stride,
            grams.bits.len(),
            grams.len,
            grams.factors,
            bytes(&grams.bits),
            bytes(&grams.pairs)
        ),
    }
}
