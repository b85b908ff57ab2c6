//! Each back end against a plain loop, at every length and alignment, between two guard pages.

extern crate std;

use std::vec::Vec;

use fastrand::Rng;
use region::{Allocation, Protection};

use super::find::{Test, find_long, find_with};
use super::vector::Vector;
use super::word::Word;
use super::{
    Filter, Grams, Lane, Lanes, Opening, Probe, Probes, Ranges, Row, Stops, fits, skip,
    skip_at_most,
};

/// Past two turns of the unrolled loop of the widest vector, and past a long run.
const LONGEST: usize = 330;

/// Bytes on each side of the edges of signed and unsigned comparison, and some letters.
const BYTES: &[u8] = b"\x00\x01\x0F\x10AZaqz\x7E\x7F\x80\x81\x8F\xC3\xFE\xFF";

/// A page that has an unreadable page on each side.
struct Guarded(Allocation);

impl Guarded {
    fn new() -> Guarded {
        let size = region::page::size();
        let pages = region::alloc(3 * size, Protection::NONE).unwrap();
        // SAFETY: the middle page is ours, and nothing refers to it.
        unsafe { region::protect(pages.as_ptr::<u8>().add(size), size, Protection::READ_WRITE) }
            .unwrap();
        Guarded(pages)
    }

    /// Shows `check` a copy of `text` that touches each guard, and one at some other alignment.
    fn place(&mut self, text: &[u8], rng: &mut Rng, mut check: impl FnMut(&[u8])) {
        let size = region::page::size();
        // SAFETY: the middle page is writable, and `self` is borrowed exclusively.
        let page =
            unsafe { core::slice::from_raw_parts_mut(self.0.as_mut_ptr::<u8>().add(size), size) };
        // Against the second guard, the lengths run through every alignment.
        for start in [0, size - text.len(), rng.usize(1..64)] {
            page[start..][..text.len()].copy_from_slice(text);
            check(&page[start..][..text.len()]);
        }
    }
}

fn byte(rng: &mut Rng) -> u8 {
    BYTES[rng.usize(..BYTES.len())]
}

/// Mostly one byte, so that both long misses and long runs occur.
fn text(rng: &mut Rng, len: usize) -> Vec<u8> {
    let (usual, rarity) = (byte(rng), [2, 8, 100][rng.usize(..3)]);
    (0..len)
        .map(|_| {
            if rng.u8(..rarity) == 0 {
                byte(rng)
            } else {
                usual
            }
        })
        .collect()
}

fn range(rng: &mut Rng) -> (u8, u8) {
    let first = byte(rng);
    let second = if rng.bool() { first } else { byte(rng) };
    (first.min(second), first.max(second))
}

fn set(rng: &mut Rng) -> Ranges<'static> {
    Ranges {
        fold: [0, 0x20][rng.usize(..2)],
        negated: rng.bool(),
        ranges: Vec::from_iter((0..rng.usize(1..4)).map(|_| range(rng))).leak(),
    }
}

/// Any two bytes are a span.
fn span(rng: &mut Rng) -> [u8; 2] {
    let (low, high) = (byte(rng), byte(rng));
    [
        127u8.wrapping_sub(high),
        126u8.wrapping_sub(high.wrapping_sub(low)),
    ]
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
    Probes {
        probes,
        needle: &[],
    }
}

fn lanes<const N: usize, const FULL: bool, const ASCII: bool>(
    rng: &mut Rng,
) -> Lanes<N, FULL, ASCII> {
    Lanes([(); N].map(|()| Lane {
        offset: rng.u8(..6),
        keep: [0x0F, 0x8F][rng.usize(usize::from(ASCII)..2)],
        low: [(); 16].map(|()| rng.u8(..) & rng.u8(..)),
        high: [(); 16].map(|()| rng.u8(..) & rng.u8(..)),
    }))
}

fn contains(set: &Ranges<'_>, byte: u8) -> bool {
    let listed = |&(low, high): &(u8, u8)| (low..=high).contains(&(byte | set.fold));
    set.ranges.iter().any(listed) != set.negated
}

fn in_span([shift, bound]: [u8; 2], byte: u8) -> bool {
    (i32::from(byte) + i32::from(shift) + 128) % 256 > (i32::from(bound) + 128) % 256
}

/// The definition of a test.
trait Defined: Test + Filter + core::fmt::Debug {
    fn holds(&self, rest: &[u8]) -> bool;

    fn first_hit(&self, haystack: &[u8], at: usize) -> Option<usize> {
        (at..haystack.len()).find(|&at| self.holds(&haystack[at..]))
    }
}

impl<const N: usize, const SPANS: usize> Defined for Probes<N, SPANS> {
    fn holds(&self, rest: &[u8]) -> bool {
        self.probes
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
                    (byte & lane.keep).is_ascii()
                        && allows(&lane.low, byte & 15)
                        && (!FULL || allows(&lane.high, byte >> 4))
                })
            })
        })
    }
}

/// Calls `check` with guarded haystacks of each length, and each start.
fn sweep<T>(make: fn(&mut Rng) -> T, check: impl Fn(&T, &[u8], usize)) {
    let (mut rng, mut page) = (Rng::with_seed(1), Guarded::new());
    for len in (0..=LONGEST).filter(|len| len % if *len < 150 { 3 } else { 11 } == 0 || *len < 70) {
        let (subject, text) = (make(&mut rng), text(&mut rng, len));
        page.place(&text, &mut rng, |haystack| {
            let starts = (0..=len).filter(|at| at % 5 == 0 || len - at < 40);
            starts.for_each(|at| check(&subject, haystack, at));
        });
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
        check_row::<V, false>();
        check_row::<V, true>();
    }
}

/// # Safety
///
/// Needs the features of `V`.
unsafe fn check_row<V: Vector, const CHARS: bool>() {
    let row = |rng: &mut Rng| Row::<CHARS> {
        each: probes::<1, 2>(rng).probes[0],
        len: [rng.u8(1..6), rng.u8(1..40)][rng.usize(..2)],
    };
    sweep(row, |row, haystack, at| {
        let passes = |&byte: &u8| {
            row.each
                .spans
                .iter()
                .any(|&span| in_span(span, byte | row.each.bits))
        };
        let hit = (at..haystack.len()).position(|at| {
            let run = haystack[at..].iter().take_while(|byte| passes(byte));
            run.filter(|&byte| !CHARS || byte & 0xC0 != 0x80).count() >= row.len.into()
        });
        // SAFETY: the caller has the features.
        let found = [
            unsafe { row.find_with::<V>(haystack, at) },
            row.find(haystack, at),
        ];
        assert_eq!(
            found,
            [hit.map(|hit| at + hit); 2],
            "{row:?} from {at} in {haystack:?}"
        );
    });
}

/// # Safety
///
/// Needs the features of `V`.
unsafe fn check_test<V: Vector, T: Defined>(make: fn(&mut Rng) -> T) {
    sweep(make, |test, haystack, at| {
        let (hit, positions) = (
            test.first_hit(haystack, at),
            haystack.len().saturating_sub(test.reach().into()),
        );
        // SAFETY: the caller has the features, and the long loop gets enough positions.
        let found = unsafe {
            let long = (positions >= V::LEN)
                .then(|| find_long::<V, T, true>(test, haystack, at, positions));
            [
                find_with::<V, T>(test, haystack, at),
                long.unwrap_or(hit),
                test.find(haystack, at),
            ]
        };
        assert_eq!(found, [hit; 3], "{test:?} from {at} in {haystack:?}");
    });
}

#[test]
fn word() {
    // SAFETY: it needs no feature.
    unsafe { check_back_end::<Word>() }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_64 {
    use super::super::{avx2::Avx2, sse2::Sse2};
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
}

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[test]
fn neon() {
    // SAFETY: the target has NEON.
    unsafe { check_back_end::<super::neon::Neon>() }
}

/// Safe code can build these, so none may make a scan read outside its haystack.
#[test]
fn extreme_offsets_and_positions_find_nothing() {
    let far = Probes {
        probes: [Probe {
            offset: u8::MAX,
            bits: 0,
            spans: [],
        }],
        needle: &[],
    };
    let set = Ranges {
        fold: 0,
        negated: true,
        ranges: &[(9, 1)],
    };
    sweep(
        |_| (),
        |(), haystack, at| {
            assert_eq!(far.find(&haystack[..haystack.len().min(255)], at), None);
            for at in [haystack.len() + 1, usize::MAX - 15, usize::MAX] {
                assert_eq!(
                    probes::<1, 1>(&mut Rng::with_seed(4)).find(haystack, at),
                    None
                );
                assert!(skip(haystack, at, &set) >= haystack.len());
                assert!(Stops(&[0; 8]).first(haystack, at, usize::MAX) >= haystack.len());
                assert!(Stops(&[0; 8]).last(haystack, 0, at) <= haystack.len());
            }
        },
    );
}

#[test]
fn confirming_drops_no_needle_and_most_near_misses() {
    // The needle is `a`, any byte, and no `z`.
    let mut block = [[0; 16], [0; 16], [127; 16]];
    (block[1][2], block[2][2]) = (127 - b'z', 126);
    let filter = Probes {
        probes: [Probe {
            offset: 0,
            bits: b'a',
            spans: [],
        }],
        needle: Vec::from([block]).leak(),
    };
    let text = [&b"a-z".repeat(40)[..], b"a-y", &[b'-'; 60]].concat();
    let exact = super::Native::LEN == 16;
    for at in 0..=120 {
        assert_eq!(
            filter.find(&text, at),
            Some(if exact { 120 } else { at.next_multiple_of(3) })
        );
    }
    assert_eq!(filter.find(&text, 121), None);
}

#[test]
fn no_stop_is_passed() {
    sweep(
        |rng| [(); 4].map(|()| if rng.bool() { span(rng) } else { [0, 127] }),
        |spans, haystack, at| {
            let stops = Stops(spans.as_flattened().try_into().unwrap());
            let is_stop = |&at: &usize| spans.iter().any(|&span| in_span(span, haystack[at]));
            let limit = haystack.len().min(at + 40);
            let first = stops.first(haystack, at, at + 40);
            assert_eq!(
                first,
                if haystack.len() < super::Native::LEN {
                    at
                } else {
                    (at..limit).find(is_stop).unwrap_or(limit)
                }
            );
            let (floor, last) = (at / 3, stops.last(haystack, at / 3, at));
            assert_eq!(
                stops.after_last(haystack, floor, at),
                (floor..at).rfind(is_stop).map_or(floor, |stop| stop + 1)
            );
            let exact = (floor..at).rfind(is_stop).unwrap_or(floor);
            assert!(
                last == exact || (exact..=at.min(super::Native::LEN)).contains(&last),
                "{last}, not {exact}"
            );
        },
    );
}

#[test]
fn no_opening_is_passed() {
    fn test(rng: &mut Rng) -> [u8; 2] {
        // With most bits set, random text fits often.
        let bits = rng.u8(..) | rng.u8(..) | 0xD0;
        [bits, bits | rng.u8(..)]
    }
    sweep(
        |rng| Opening([(); 3].map(|()| test(rng))),
        |opening, haystack, at| {
            let fits = |&at: &usize| {
                let mut pairs = haystack[at..].iter().zip(opening.0);
                pairs.all(|(byte, [bits, want])| byte | bits == want)
            };
            let (floor, last) = (at / 3, opening.last(haystack, at / 3, at));
            let exact = (floor..at).rfind(fits).unwrap_or(floor);
            let near_an_end = last < super::Native::LEN || at + 2 > haystack.len();
            assert!(last == exact || (near_an_end && (exact..=at).contains(&last)));
        },
    );
}

#[test]
fn a_skip_ends_with_its_run() {
    sweep(set, |set, haystack, at| {
        let run = haystack[at..]
            .iter()
            .take_while(|&&byte| contains(set, byte))
            .count();
        assert_eq!(
            skip(haystack, at, set),
            at + run,
            "{set:?} from {at} in {haystack:?}"
        );
        for most in [0, 1, 15, 16, 17, 61] {
            assert_eq!(skip_at_most(haystack, at, most, set), at + run.min(most));
        }
    });
}

#[test]
fn a_chain_fits_only_if_each_byte_does() {
    fn check<const N: usize>(rng: &mut Rng, page: &mut Guarded) {
        let rows = [(); 2].map(|()| [(); N].map(|()| range(rng)));
        let bounds = rows.map(|row| [row.map(|range| range.0), row.map(|range| range.1)]);
        let ranges = bounds.each_ref().map(|pair| pair.each_ref());
        for (offset, &byte) in
            (0..N).flat_map(|offset| BYTES.iter().map(move |byte| (offset, byte)))
        {
            let mut window: [u8; N] =
                core::array::from_fn(|at| bounds[rng.usize(..2)][rng.usize(..2)][at]);
            window[offset] = byte;
            let expected = rows
                .iter()
                .any(|row| (row[offset].0..=row[offset].1).contains(&byte));
            page.place(&window, rng, |window| {
                assert_eq!(
                    fits(window.try_into().unwrap(), &ranges),
                    expected,
                    "{window:?} in {rows:?}"
                );
            });
        }
    }
    let (rng, page) = (&mut Rng::with_seed(3), &mut Guarded::new());
    macro_rules! lengths {
        ($($len:literal)*) => { $(check::<$len>(rng, page);)* };
    }
    lengths!(1 2 7 8 9 10 11 12 13 14 15 16 17 23 24 25 31 32 33 36 47 48 49 64);
}

#[test]
fn grams_stop_at_the_first_sampled_position_that_is_in_the_filter() {
    fn grams<const STRIDE: usize>(rng: &mut Rng) -> Grams<STRIDE, 16> {
        let len = rng.usize(3..=8);
        Grams {
            len,
            factors: [len, len, 8.min(len + 3)].map(|len| (rng.u64(..) | 1) << (64 - 8 * len)),
            bits: std::boxed::Box::leak([(); 16].map(|()| rng.u8(..) & rng.u8(..)).into()),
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
            has(grams.len, first) && (has(grams.len, short) || has(grams.len + 3, long))
        };
        let mut sampled =
            (at + STRIDE - 1..(haystack.len() + 1).saturating_sub(grams.len)).step_by(STRIDE);
        assert_eq!(grams.find(haystack, at), sampled.find(|&at| holds(at)));
    }
    sweep(grams::<1>, check);
    sweep(grams::<3>, check);
}

/// Long haystacks are waded through, and glanced through by the first probe.
#[test]
fn a_long_scan_stops_at_the_first_whole_needle() {
    const NEEDLE: &[u8; 8] = b"abbabqab";
    let only = |byte: u8| [127u8.wrapping_sub(byte), 126];
    let mut block = [[0; 16], [0; 16], [127; 16]];
    for (offset, &byte) in NEEDLE.iter().enumerate() {
        // Every byte but this one.
        (block[1][offset], block[2][offset]) = (128u8.wrapping_sub(byte), 128);
    }
    let (rng, needle) = (&mut Rng::with_seed(5), &*Vec::from([block]).leak());
    for offsets in [[5, 0], [0, 1], [1, 5]] {
        let probes = offsets.map(|offset| Probe {
            offset,
            bits: 0,
            spans: [only(NEEDLE[usize::from(offset)])],
        });
        let filter = Probes { probes, needle };
        for letters in [&b"ab"[..], b"abq", b"x", b"xxxxxxxq", b"abbabqaa"] {
            let len = rng.usize(20_000..40_000);
            let near_misses = letters.starts_with(&NEEDLE[..7]);
            let mut text = Vec::from_iter((0..len).map(|at| match near_misses {
                true => letters[at % 8],
                false => letters[rng.usize(..letters.len())],
            }));
            for place in [rng.usize(..len - 8), len - 8] {
                text[place..][..8].copy_from_slice(NEEDLE);
            }
            let starts = (0..len).filter(|&at| text[at..].starts_with(NEEDLE));
            let next = |&at: &usize| filter.find(&text, at + 1);
            let hits = core::iter::successors(filter.find(&text, 0), next);
            // Without vectors, or with the needle cut short, a hit need not be one.
            let confirmed = |at: usize| super::Native::LEN == 16 && at + 8 <= len;
            let hits = hits.filter(|&at| confirmed(at) || text[at..].starts_with(NEEDLE));
            assert!(hits.eq(starts), "{offsets:?} among {letters:?}");
        }
    }
}
