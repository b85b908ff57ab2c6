//! The filters of scans as the run time's constants, field for field as the emitter prints them.

use std::array;

use regex_core::compiler::{End, Filter, FirstByte, Needles, Probe, Scan, Sieve};
use regex_macro::engine as rt;

use crate::store::Store;

/// Evaluates `$body` with the constant `$name` set to `$value`, which must be in the list.
macro_rules! with_const {
    ($name:ident = $value:expr, [$($each:literal)*], $body:expr) => {
        match $value {
            $($each => {
                const $name: usize = $each;
                $body
            })*
            other => panic!("add {other} to the values of {}", stringify!($name)),
        }
    };
}

/// Spares the fuzzer a guarded type for each type of filter.
struct Shared(&'static dyn rt::Filter);

impl rt::Filter for Shared {
    fn find(&self, haystack: &[u8], at: usize) -> rt::Hits {
        self.0.find(haystack, at)
    }
}

pub fn of_scan(store: &Store, scan: &Scan) -> &'static dyn rt::Filter {
    let mut filter = filter(store, &scan.filter);
    if let Some(guard) = &scan.guard
        && let Some(stretch) = guard.stretch
    {
        let guard = rt::Guard {
            probes: guard.probes.each_ref().map(probe),
            first: guard
                .first
                .map(|FirstByte { byte, min, max }| rt::FirstByte { byte, min, max }),
            len: byte(scan.len),
            // So that it gets its turns in a short haystack.
            stretch: stretch % 4,
        };
        filter = store.one(rt::Guarded(Shared(filter), guard));
    }
    match scan.leads.end {
        End::Apart | End::Only => filter,
        End::Also => store.one(rt::OrEnd(filter)),
    }
}

pub fn sieve(sieve: &Sieve) -> rt::Sieve {
    rt::Sieve {
        min_len: sieve.min_len,
        probes: sieve
            .probes
            .as_ref()
            .map(|probes| probes.each_ref().map(probe)),
    }
}

#[rustfmt::skip]
pub fn filter(store: &Store, filter: &Filter) -> &'static dyn rt::Filter {
    let convert = |own: &Needles| rt::Needles::new(byte(own.heads), byte(own.rarest), store.copy(&own.blocks));
    match filter {
        Filter::AtEnd { probes, len } => store.one(rt::AtEnd { probes: store.all(probes.iter().map(probe)), len: *len }),
        Filter::Row { each, len, chars: true } => store.one(rt::Row::<true> { each: probe(each), len: byte(*len) }),
        Filter::Row { each, len, .. } => store.one(rt::Row::<false> { each: probe(each), len: byte(*len) }),
        Filter::Probes { probes, needles } => with_const!(N = probes.len(), [1 2 3 4], {
            with_const!(SPANS = probes[0].spans.len(), [0 1 2], {
                let probes = array::from_fn(|nth| probe(&probes[nth]));
                store.one(rt::Confirmed(rt::Probes::<N, SPANS>(probes), convert(needles)))
            })
        }),
        Filter::Buckets { lanes, full, needles } => with_const!(N = lanes.len(), [1 2 3 4 5 6 7], {
            let lanes = array::from_fn(|nth| rt::Lane {
                offset: byte(lanes[nth].offset),
                keep: if lanes[nth].ascii { 0x8F } else { 0x0F },
                low: lanes[nth].low,
                high: lanes[nth].high,
            });
            let needles = convert(needles);
            match (full, lanes.iter().all(|lane| lane.keep == 0x8F)) {
                (true, _) => store.one(rt::Confirmed(rt::Lanes::<N, true, false>(lanes), needles)),
                (false, true) => store.one(rt::Confirmed(rt::Lanes::<N, false, true>(lanes), needles)),
                (false, false) => store.one(rt::Confirmed(rt::Lanes::<N, false, false>(lanes), needles)),
            }
        }),
        Filter::Grams(grams) => with_const!(STRIDE = grams.stride, [1 2 3 4 5 6 7 8], {
            with_const!(LOG = grams.bits.len().ilog2(), [9 10 11 12 13 14 15 16 17 18], {
                store.one(rt::Grams::<STRIDE, { 1 << LOG }> {
                    len: grams.len,
                    factors: grams.factors,
                    bits: store.array(&grams.bits),
                    pairs: rt::pairs(store.copy(&grams.pairs)),
                })
            })
        }),
    }
}

fn probe<const SPANS: usize>(probe: &Probe) -> rt::Probe<SPANS> {
    rt::Probe {
        offset: byte(probe.offset),
        bits: probe.bits,
        spans: probe.spans[..].try_into().expect("all probes have as many"),
    }
}

fn byte(number: usize) -> u8 {
    number.try_into().expect("rustc would refuse the literal")
}
