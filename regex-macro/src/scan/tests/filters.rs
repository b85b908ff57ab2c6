//! Each filter against its definition.

use super::super::arch::{Native, Vector, word::Word};
use super::super::find::{Hits, Test, find, find_with};
use super::super::{
    Confirmed, Filter, Grams, Lane, Lanes, Needles, Probe, Probes, Row, Stops, skip,
};
use super::*;

/// Blocks that test a few bytes each, so that some positions fit.
fn needles(rng: &mut Rng) -> (u8, &'static [u8]) {
    let heads = rng.u8(..4);
    let mut blocks = Vec::new();
    for _ in 0..heads + rng.u8(..3) {
        let mut block = [[0; 16], [0; 16], [127; 16]];
        for _ in 0..rng.usize(1..3) {
            let (at, [shift, bound]) = (rng.usize(..16), span(rng));
            (block[0][at], block[1][at], block[2][at]) = (rng.u8(..2) << 5, shift, bound);
        }
        blocks.extend(block.as_flattened());
    }
    (heads, blocks.leak())
}

/// Bytes past the end turn no needle away.
fn confirms((heads, blocks): (u8, &[u8]), rest: &[u8]) -> bool {
    let fits = |block: &[u8; 48], from: usize| {
        let mut bytes = rest.get(from..from + 16).unwrap_or(&[]).iter().zip(0..16);
        bytes.all(|(byte, at)| !in_span([block[16 + at], block[32 + at]], byte | block[at]))
    };
    let (heads, tail) = blocks.as_chunks().0.split_at(heads.into());
    Native::LEN != 16
        || heads.is_empty()
        || (heads.iter().any(|head| fits(head, 0))
            && tail
                .iter()
                .zip(1..)
                .all(|(block, nth)| fits(block, 16 * nth)))
}

fn probes<const N: usize, const SPANS: usize>(rng: &mut Rng) -> Probes<N, SPANS> {
    let probes = [(); N].map(|()| Probe {
        offset: rng.u8(..20),
        bits: if SPANS == 0 {
            byte(rng)
        } else {
            [0, 0x20][rng.usize(..2)]
        },
        spans: [(); SPANS].map(|()| span(rng)),
    });
    Probes(probes)
}

fn lanes<const N: usize, const FULL: bool, const ASCII: bool>(
    rng: &mut Rng,
) -> Lanes<N, FULL, ASCII> {
    let lanes = [(); N].map(|()| Lane {
        offset: rng.u8(..6),
        keep: [0x0F, 0x8F][rng.usize(usize::from(ASCII)..2)],
        low: [(); 16].map(|()| rng.u8(..) & rng.u8(..)),
        high: [(); 16].map(|()| rng.u8(..) & rng.u8(..)),
    });
    Lanes(lanes)
}

fn positions<V: Vector>(Hits { start, mask }: Hits) -> Vec<usize> {
    let lanes =
        (0..64 / V::STEP).filter(|lane| mask >> (lane * V::STEP) & ((1 << V::STEP) - 1) != 0);
    lanes.map(|lane| start + lane).collect()
}

/// The definition of a test.
trait Defined: Test + core::fmt::Debug {
    fn holds(&self, rest: &[u8]) -> bool;
}

impl<const N: usize, const SPANS: usize> Defined for Probes<N, SPANS> {
    fn holds(&self, rest: &[u8]) -> bool {
        self.0
            .iter()
            .all(|probe| match rest.get(usize::from(probe.offset)) {
                Some(&byte) if SPANS == 0 => byte == probe.bits,
                Some(&byte) => probe
                    .spans
                    .iter()
                    .any(|&span| in_span(span, byte | probe.bits)),
                None => false,
            })
    }
}

impl<const N: usize, const FULL: bool, const ASCII: bool> Defined for Lanes<N, FULL, ASCII> {
    fn holds(&self, rest: &[u8]) -> bool {
        (0..8).any(|bucket| {
            let allows =
                |table: &[u8; 16], nibble: u8| table[usize::from(nibble)] >> bucket & 1 != 0;
            self.0.iter().all(|lane| {
                rest.get(usize::from(lane.offset)).is_some_and(|&byte| {
                    (FULL || (byte & lane.keep).is_ascii())
                        && allows(&lane.low, byte & 15)
                        && (!FULL || allows(&lane.high, byte >> 4))
                })
            })
        })
    }
}

/// # Safety
///
/// Needs the features of `V`.
unsafe fn check_back_end<V: Vector>() {
    let all: Vec<u8> = (0..=255).collect();
    let mut rng = Rng::with_seed(2);
    for set in (0..300).map(|_| set(&mut rng)) {
        for lanes in all.chunks(V::LEN) {
            // SAFETY: the caller has the features, and the chunk is a whole vector.
            let mask = unsafe { set.verdict(V::load(lanes.as_ptr())).mask() };
            for (lane, &byte) in lanes.iter().enumerate() {
                let passed = mask >> (lane * V::STEP) & ((1 << V::STEP) - 1) != 0;
                assert_eq!(passed, contains(&set, byte), "{byte} in {set:?}");
            }
        }
    }
    for span in (0..300).map(|_| span(&mut rng)) {
        for lanes in all.chunks(V::LEN) {
            // SAFETY: the caller has the features, and the chunk is a whole vector.
            let mask = unsafe {
                V::load(lanes.as_ptr())
                    .shifted_above(V::splat(span[0]), V::splat(span[1]))
                    .mask()
            };
            for (lane, &byte) in lanes.iter().enumerate() {
                let passed = mask >> (lane * V::STEP) & ((1 << V::STEP) - 1) != 0;
                assert_eq!(passed, in_span(span, byte), "{byte} in {span:?}");
            }
        }
    }
    // SAFETY: the caller has the features.
    unsafe {
        check_test::<V, _>(probes::<2, 0>);
        check_test::<V, _>(probes::<2, 2>);
        check_test::<V, _>(lanes::<2, false, true>);
        check_test::<V, _>(lanes::<3, true, false>);
        check_test::<V, _>(lanes::<1, false, false>);
        if V::LEN <= 32 {
            check_row::<V, false>();
            check_row::<V, true>();
        }
    }
}

/// # Safety
///
/// Needs the features of `V`.
unsafe fn check_row<V: Vector, const CHARS: bool>() {
    let row = |rng: &mut Rng| Row::<CHARS> {
        each: probes::<1, 2>(rng).0[0],
        len: [rng.u8(1..6), rng.u8(1..40)][rng.usize(..2)],
    };
    sweep(row, |row, haystack, at| {
        let passes = |&byte: &u8| {
            row.each
                .spans
                .iter()
                .any(|&span| in_span(span, byte | row.each.bits))
        };
        let holds = |at: usize| {
            let run = haystack[at..].iter().take_while(|byte| passes(byte));
            run.filter(|&byte| !CHARS || byte & 0xC0 != 0x80).count() >= row.len.into()
        };
        // SAFETY: the caller has the features.
        let own = positions::<V>(unsafe { row.find_with::<V>(haystack, at) });
        for found in [own, positions::<Native>(row.find(haystack, at))] {
            let first = (at..haystack.len()).find(|&at| holds(at));
            let complete = found
                .last()
                .is_none_or(|&last| (at..last).all(|at| !holds(at) || found.contains(&at)));
            assert!(
                found.first() == first.as_ref() && complete,
                "{found:?} for {row:?} from {at} in {haystack:?}"
            );
        }
    });
}

/// # Safety
///
/// Needs the features of `V`.
unsafe fn check_test<V: Vector, T: Defined>(make: fn(&mut Rng) -> T) {
    sweep(make, |test, haystack, at| {
        let all = Vec::from_iter(
            (at..haystack.len())
                .filter(|&at| test.holds(&haystack[at..]))
                .take(64),
        );
        // SAFETY: the caller has the features.
        let found = unsafe {
            [
                find_with::<V, T, false>(test, haystack, at),
                find_with::<V, T, true>(test, haystack, at),
            ]
        };
        let [plain, unrolled] = found.map(positions::<V>);
        for found in [
            plain,
            unrolled,
            positions::<Native>(find(test, haystack, at)),
        ] {
            assert!(
                all.starts_with(&found) && found.is_empty() == all.is_empty(),
                "{found:?} for {test:?} from {at} in {haystack:?}"
            );
        }
    });
}

#[test]
fn word() {
    // SAFETY: it needs no feature.
    unsafe { check_back_end::<Word>() }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_64 {
    use super::super::super::arch::{avx2::Avx2, sse2::Sse2};
    use super::{check_back_end, std};

    #[test]
    fn sse2() {
        // SAFETY: the target has SSE2.
        unsafe { check_back_end::<Sse2>() }
    }

    #[test]
    fn avx2_and_ssse3() {
        if std::arch::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, which includes SSSE3.
            unsafe {
                check_back_end::<Avx2>();
                check_back_end::<Sse2<true>>();
            }
        } else {
            assert!(
                std::env::var_os("CI").is_none(),
                "CI needs a processor with AVX2"
            );
        }
    }

    /// Only an optimised build has this back end.
    #[cfg(avx512)]
    #[test]
    fn avx512() {
        if std::arch::is_x86_feature_detected!("avx512vbmi") {
            // SAFETY: the processor has VBMI, which includes the rest.
            unsafe { check_back_end::<super::super::super::arch::avx512::Avx512>() }
        }
    }
}

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[test]
fn neon() {
    // SAFETY: the target has NEON.
    unsafe { check_back_end::<Native>() }
}

/// Safe code can build these, so none may make a scan read outside its haystack.
#[test]
fn extreme_offsets_and_positions_find_nothing() {
    let far = Probes([Probe {
        offset: u8::MAX,
        bits: 0,
        spans: [],
    }]);
    let set = Ranges {
        fold: 0,
        negated: true,
        ranges: &[(9, 1)],
    };
    sweep(
        |_| (),
        |(), haystack, at| {
            assert_eq!(
                find(&far, &haystack[..haystack.len().min(255)], at).first(),
                None
            );
            for at in [haystack.len() + 1, usize::MAX - 15, usize::MAX] {
                assert_eq!(
                    find(&probes::<1, 1>(&mut Rng::with_seed(4)), haystack, at).first(),
                    None
                );
                assert!(skip(haystack, at, &set) >= haystack.len());
                assert!(Stops(&[0; 8]).first(haystack, at, usize::MAX) >= haystack.len());
                assert!(Stops(&[0; 8]).after_last(haystack, 0, at) <= haystack.len());
            }
        },
    );
}

#[test]
fn grams_stop_at_the_first_sampled_position_that_is_in_the_filter() {
    fn grams<const STRIDE: usize>(rng: &mut Rng) -> Grams<STRIDE, 16> {
        let len = rng.usize(3..=8);
        Grams {
            len,
            factors: [len, len, 8.min(len + 3)].map(|len| (rng.u64(..) | 1) << (64 - 8 * len)),
            bits: std::boxed::Box::leak([(); 16].map(|()| rng.u8(..) & rng.u8(..)).into()),
            pairs: &[],
        }
    }
    fn check<const STRIDE: usize>(grams: &Grams<STRIDE, 16>, haystack: &[u8], at: usize) {
        let holds = |at: usize| {
            let has = |len: usize, factor: u64| {
                let bytes =
                    (0..len.min(8)).map(|offset| haystack.get(at + offset).unwrap_or(&0) | 0x20);
                let gram = bytes.rfold(0u64, |gram, byte| gram << 8 | u64::from(byte));
                let hash = (gram.wrapping_mul(factor) >> 57) as usize;
                grams.bits[hash / 8] >> (hash % 8) & 1 != 0
            };
            let [first, short, long] = grams.factors;
            let cut_short = haystack.len() - at < 8.min(grams.len + 3);
            has(grams.len, first)
                && (cut_short || has(grams.len, short) || has(grams.len + 3, long))
        };
        let mut sampled =
            (at + STRIDE - 1..(haystack.len() + 1).saturating_sub(grams.len)).step_by(STRIDE);
        assert_eq!(
            grams.find(haystack, at).first(),
            sampled.find(|&at| holds(at))
        );
    }
    sweep(grams::<1>, check);
    sweep(grams::<3>, check);
}

#[test]
fn a_hit_is_the_first_position_that_passes_and_fits() {
    let make = |rng: &mut Rng| (probes::<1, 1>(rng), needles(rng));
    sweep(make, |&(test, needles), haystack, at| {
        let hit = Confirmed(test, Needles::new(needles.0, 3, needles.1))
            .find(haystack, at)
            .first();
        let fits = |&at: &usize| confirms(needles, &haystack[at..]);
        let first = (at..haystack.len())
            .filter(fits)
            .find(|&at| test.holds(&haystack[at..]));
        // Learnt probes stand in for the test, and need their bytes to be there.
        let learns = needles.0 == 1;
        let whole = |at: usize| at + needles.1.len() / 3 <= haystack.len();
        let is_sooner = hit
            .filter(fits)
            .is_some_and(|hit| first.is_none_or(|first| hit < first));
        assert!(
            hit == first || (learns && (is_sooner || !first.is_some_and(whole))),
            "{hit:?}, not {first:?}: {test:?}, {needles:?} from {at} in {haystack:?}"
        );
    });
}

#[cfg(all(avx512, target_feature = "sse2"))]
#[test]
fn pairs_pass_where_one_bucket_allows_every_hash() {
    if !std::arch::is_x86_feature_detected!("avx512vbmi") {
        return;
    }
    let tables = |rng: &mut Rng| [(); 6].map(|()| [(); 128].map(|()| rng.u8(..)));
    sweep(tables, |tables, haystack, at| {
        let passes = |bytes: &[u8]| {
            let pairs = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5]];
            let hashes =
                pairs.map(|[a, b]| 4 * usize::from(bytes[a]) + usize::from(bytes[b] | 0x20));
            let entries = tables
                .iter()
                .zip(hashes)
                .map(|(table, hash)| table[hash % 128]);
            entries.fold(0xFF, |all, buckets| all & buckets) != 0
        };
        // SAFETY: the processor has VBMI, which includes the rest.
        let hits = unsafe { super::super::pairs::find(tables, haystack, at) };
        let first = haystack[at..].windows(6).position(passes);
        assert_eq!(hits.first(), first.map(|first| at + first));
    });
}
