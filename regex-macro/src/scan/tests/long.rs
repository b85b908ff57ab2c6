//! Guarded filters on long haystacks.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::super::{Confirmed, Filter, FirstByte, Guard, Guarded, Hits, Needles, Probe, Probes};
use super::{Rng, Vec};

const NEEDLE: &[u8; 8] = b"abbabqab";

fn probe(offset: u8) -> Probe<1> {
    let spans = [[127 - NEEDLE[usize::from(offset)], 126]];
    Probe {
        offset,
        bits: 0,
        spans,
    }
}

/// Finds the needle, and counts the positions that it tries.
#[derive(Default)]
struct Counting(AtomicUsize);

impl Filter for Counting {
    fn find(&self, haystack: &[u8], at: usize) -> Hits {
        Hits::only((at..haystack.len()).find(|&at| {
            self.0.fetch_add(1, Relaxed);
            haystack[at..].starts_with(NEEDLE)
        }))
    }
}

fn guarded<F>(filter: F, offsets: [u8; 2], stretch: u16) -> Guarded<F> {
    let probes = offsets.map(probe);
    Guarded(
        filter,
        Guard {
            probes,
            first: None,
            len: 8,
            stretch,
        },
    )
}

/// Like a search, it asks again only when the hits that it has are used up.
fn hits(filter: &dyn Filter, text: &[u8]) -> Vec<usize> {
    let (mut found, mut kept) = (Vec::new(), Hits::NONE);
    loop {
        let at = found.last().map_or(0, |last| last + 1);
        let Some(hit) = kept.first_from(at).or_else(|| {
            kept = filter.find(text, at);
            kept.first()
        }) else {
            return found;
        };
        found.push(hit);
    }
}

#[test]
fn no_needle_is_passed() {
    let mut block = [[0; 16], [0; 16], [127; 16]];
    for (offset, &byte) in NEEDLE.iter().enumerate() {
        // Every byte but this one.
        (block[1][offset], block[2][offset]) = (128u8.wrapping_sub(byte), 128);
    }
    let (rng, blocks) = (&mut Rng::with_seed(5), block.as_flattened().to_vec().leak());
    let needles = Needles::new(1, 5, blocks);
    for (offsets, stretch) in [([5, 0], 0), ([0, 1], 3), ([1, 5], 40), ([5, 5], 2000)] {
        for letters in [&b"ab"[..], b"abq", b"x", b"xxxxxxxq", b"abbabqaa"] {
            let len = rng.usize(5_000..40_000);
            let near_misses = letters.starts_with(&NEEDLE[..7]);
            let mut text = Vec::from_iter((0..len).map(|at| match near_misses {
                true => letters[at % 8],
                false => letters[rng.usize(..letters.len())],
            }));
            for place in (0..40).map(|_| rng.usize(..len - 8)).chain([len - 8]) {
                text[place..][..8].copy_from_slice(NEEDLE);
            }
            let starts = hits(&Counting::default(), &text);
            let exact = guarded(Counting::default(), offsets, stretch);
            assert_eq!(hits(&exact, &text), starts, "{offsets:?} among {letters:?}");
            let probes = offsets.map(probe);
            let mut found = hits(
                &guarded(Confirmed(Probes(probes), needles), offsets, stretch),
                &text,
            );
            found.retain(|&at| text[at..].starts_with(NEEDLE));
            assert_eq!(found, starts, "{offsets:?} among {letters:?}");
        }
    }
}

#[test]
fn a_guard_skips_text_that_lacks_its_byte_and_costs_little_in_any_other() {
    for (filler, most) in [(b'x', 200), (b'q', 101_000)] {
        let text = [&[filler; 100_000][..], NEEDLE].concat();
        let filter = guarded(Counting::default(), [5, 5], 100);
        assert_eq!(filter.find(&text, 0).first(), Some(100_000));
        let tried = filter.0.0.into_inner();
        assert!(tried < most, "{tried} positions");
    }
}

#[test]
fn a_guard_passes_no_needle_that_comes_soon_after_the_opening_byte() {
    let (rng, mut text, mut wanted) = (&mut Rng::with_seed(6), Vec::new(), Vec::new());
    for _ in 0..100 {
        let lead = rng.usize(1..=20);
        text.extend((0..rng.usize(..3000)).map(|at| NEEDLE[at % 7]));
        text.extend((0..lead).map(|at| if at == 0 { b';' } else { b' ' }));
        wanted.push(text.len());
        text.extend(NEEDLE);
    }
    let mut filter = guarded(Counting::default(), [5, 0], 50);
    filter.1.first = Some(FirstByte {
        byte: b';',
        min: 1,
        max: Some(20),
    });
    let next = |&at: &usize| filter.find(&text, at + NEEDLE.len() + 1).first();
    let found = Vec::from_iter(core::iter::successors(filter.find(&text, 1).first(), next));
    assert_eq!(found, wanted);
    assert!(filter.0.0.into_inner() < text.len() / 4);
}
