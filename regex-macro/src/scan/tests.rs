//! Each back end against a plain loop, at every length and alignment, between two guard pages.

extern crate std;

use std::vec::Vec;

use fastrand::Rng;
use region::{Allocation, Protection};

use super::filter::{Filter, Lane, Probe, Ranges};
use super::find::{find, find_near, find_with};
use super::vector::Vector;
use super::{Grams, fits, skip, skip_at_most, word::Word};

/// Past two turns of the unrolled loop of the widest vector, and past a long run.
const LONGEST: usize = 150;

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

fn nibbles(rng: &mut Rng) -> &'static [u8; 16] {
    std::boxed::Box::leak([(); 16].map(|()| rng.u8(..) & rng.u8(..)).into())
}

fn filter(rng: &mut Rng) -> Filter<'static> {
    let parts = 0..rng.usize(1..4);
    if rng.bool() {
        let probes = parts.map(|_| Probe {
            offset: rng.usize(..20),
            set: set(rng),
        });
        Filter::Probes(Vec::from_iter(probes).leak())
    } else {
        let lanes = parts.map(|_| Lane {
            offset: rng.usize(..6),
            ascii: rng.bool(),
            low: nibbles(rng),
            high: rng.bool().then(|| nibbles(rng)),
        });
        Filter::Buckets(Vec::from_iter(lanes).leak())
    }
}

fn contains(set: &Ranges<'_>, byte: u8) -> bool {
    let listed = |&(low, high): &(u8, u8)| (low..=high).contains(&(byte | set.fold));
    set.ranges.iter().any(listed) != set.negated
}

fn passes(filter: &Filter<'_>, rest: &[u8]) -> bool {
    match filter {
        Filter::Probes(probes) => probes.iter().all(|probe| {
            rest.get(probe.offset)
                .is_some_and(|&byte| contains(&probe.set, byte))
        }),
        Filter::Buckets(lanes) => (0..8).any(|bucket| {
            let allows =
                |table: &[u8; 16], nibble: u8| table[usize::from(nibble)] >> bucket & 1 != 0;
            lanes.iter().all(|lane| {
                rest.get(lane.offset).is_some_and(|&byte| {
                    (byte.is_ascii() || !lane.ascii)
                        && allows(lane.low, byte & 15)
                        && lane.high.is_none_or(|high| allows(high, byte >> 4))
                })
            })
        }),
    }
}

/// Calls `check` with guarded haystacks of each length, and each start.
fn sweep<T>(make: fn(&mut Rng) -> T, check: impl Fn(&T, &[u8], usize)) {
    let (mut rng, mut page) = (Rng::with_seed(1), Guarded::new());
    for len in (0..=LONGEST).chain(0..=LONGEST) {
        let (subject, text) = (make(&mut rng), text(&mut rng, len));
        page.place(&text, &mut rng, |haystack| {
            (0..=len).for_each(|at| check(&subject, haystack, at));
        });
    }
}

fn first_hit(filter: &Filter<'_>, haystack: &[u8], at: usize) -> Option<usize> {
    (at..haystack.len()).find(|&at| passes(filter, &haystack[at..]))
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
    sweep(filter, |filter, haystack, at| {
        // SAFETY: the caller has the features.
        let found = unsafe {
            [
                find_with::<V, false>(haystack, at, filter),
                find_with::<V, true>(haystack, at, filter),
            ]
        };
        assert_eq!(
            found,
            [first_hit(filter, haystack, at); 2],
            "{filter:?} from {at} in {haystack:?}"
        );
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

#[test]
fn the_chosen_back_end_finds_the_first_hit() {
    sweep(filter, |filter, haystack, at| {
        let hit = first_hit(filter, haystack, at);
        assert_eq!(find(haystack, at, || *filter), hit);
        match find_near(haystack, at, filter) {
            Ok(near) => assert_eq!(Some(near), hit),
            Err(next) => assert_eq!(first_hit(filter, haystack, next), hit),
        }
    });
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
    fn grams(rng: &mut Rng) -> Grams {
        Grams {
            len: rng.usize(3..=8),
            stride: rng.usize(1..=4),
            factors: [rng.u64(..) | 1, rng.u64(..) | 1],
            bits: Vec::from_iter((0..16).map(|_| rng.u8(..) & rng.u8(..))).leak(),
        }
    }
    sweep(grams, |grams, haystack, at| {
        let holds = |at: usize| {
            let has = |len: usize, factor: u64| {
                let bytes =
                    (0..len.min(8)).map(|offset| haystack.get(at + offset).unwrap_or(&0) | 0x20);
                let gram = bytes.rfold(0u64, |gram, byte| gram << 8 | u64::from(byte));
                let hash = (gram.wrapping_mul(factor) >> 57) as usize;
                grams.bits[hash / 8] >> (hash % 8) & 1 != 0
            };
            let [first, second] = grams.factors;
            has(grams.len, first) && (has(grams.len, second) || has(grams.len + 3, second))
        };
        let mut sampled = (at + grams.stride - 1..(haystack.len() + 1).saturating_sub(grams.len))
            .step_by(grams.stride);
        assert_eq!(grams.find(haystack, at), sampled.find(|&at| holds(at)));
    });
}
