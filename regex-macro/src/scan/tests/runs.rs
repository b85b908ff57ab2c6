//! The short scans that callers inline.

use super::super::arch::{Native, Vector};
use super::super::{Opening, Stops, fits, skip, skip_at_most};
use super::*;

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
                if haystack.len() < Native::LEN {
                    at
                } else {
                    (at..limit).find(is_stop).unwrap_or(limit)
                }
            );
            let floor = at / 3;
            assert_eq!(
                stops.after_last(haystack, floor, at),
                (floor..at).rfind(is_stop).map_or(floor, |stop| stop + 1)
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
            let near_an_end = last < Native::LEN || at + 2 > haystack.len();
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
