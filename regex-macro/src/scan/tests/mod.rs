//! Each back end against a plain loop, at every length and alignment, between two guard pages.

extern crate std;

mod filters;
mod long;
mod runs;

use std::vec::Vec;

use fastrand::Rng;
use region::{Allocation, Protection};

use super::Ranges;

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

fn contains(set: &Ranges<'_>, byte: u8) -> bool {
    let listed = |&(low, high): &(u8, u8)| (low..=high).contains(&(byte | set.fold));
    set.ranges.iter().any(listed) != set.negated
}

fn in_span([shift, bound]: [u8; 2], byte: u8) -> bool {
    (i32::from(byte) + i32::from(shift) + 128) % 256 > (i32::from(bound) + 128) % 256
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
