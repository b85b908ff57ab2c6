//! Finds the leftmost match by attempts: an anchored machine is tried wherever a scan allows.
//!
//! The start of a match is then known without reading backwards.

use super::contract::{Attempt, Span};
use crate::scan::{self, Filter, Grams, Ranges};

/// The bytes that failed attempts may read before their share of the haystack matters.
const GRACE: usize = 2048;

/// A hit costs about as much as trying this many positions.
const HIT_COST: isize = 4;

/// How far the scan may fall behind plain trying, in positions, and how long it then rests.
const MAX_DEBT: isize = 128;
const REST: usize = 512;

/// A stretch of what comes before a needle.
pub struct Piece {
    /// A bit for each byte that it can hold.
    pub bytes: &'static [u8; 32],
    /// The most bytes in it.
    pub max: Option<usize>,
    /// The most of those that are not continuation bytes.
    pub chars: Option<usize>,
}

impl Piece {
    /// The earliest start, from `floor` on, of such a stretch that ends at `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_back(&self, haystack: &[u8], floor: usize, end: usize) -> usize {
        let floor = self.max.map_or(0, |max| end.saturating_sub(max)).max(floor);
        let (mut start, mut chars) = (end, 0);
        while start > floor
            && let Some(&byte) = haystack.get(start - 1)
        {
            chars += usize::from(byte & 0xC0 != 0x80);
            if !has(self.bytes, byte) || self.chars.is_some_and(|most| chars > most) {
                break;
            }
            start -= 1;
        }
        start
    }
}

/// Where to make the attempts of a pattern.
pub trait Scanning {
    /// The fewest bytes in a match.
    const MIN_LEN: usize = 0;
    /// Nonzero for each byte that a match can start with.
    const FIRST: Option<&'static [u8; 256]> = None;
    /// Whether attempts must start at character boundaries, and `FIRST` does not see to it.
    const BOUNDARIES: bool = false;
    /// Finds needles, one of which every match holds.
    const FILTER: Option<Filter<'static>> = None;
    /// Does so instead of `FILTER`.
    const GRAMS: Option<Grams> = None;
    /// Whether the next needle is likely within a few bytes.
    const FREQUENT: bool = false;
    /// The fewest bytes in a match before its needle.
    const LEAD_MIN: usize = 0;
    /// What comes before the needle is no longer than this,
    const LEAD_REACH: usize = 0;
    /// or it fits one of these, read backwards.
    const LEAD_WALKS: &'static [&'static [Piece]] = &[];
    /// Whether no match starts inside what a failed attempt read.
    const RESUMABLE: bool = false;
    /// An attempt that fails on one of these bytes would also fail on the next byte.
    const OPENING_RUN: Option<Ranges<'static>> = None;
    /// How many times over failed attempts may read the haystack, if there is a fallback.
    const PATIENCE: Option<usize> = None;
}

/// The first and the last position to try next. No match starts between `at` and the first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn candidates<S: Scanning>(haystack: &[u8], at: usize) -> Option<[usize; 2]> {
    let from = at.checked_add(S::LEAD_MIN)?;
    let (needle, hit) = match (S::FILTER, S::GRAMS) {
        (Some(filter), _) => {
            let hit = match if S::FREQUENT {
                scan::find_near(haystack, from, &filter)
            } else {
                Err(from)
            } {
                Ok(hit) => hit,
                Err(from) => {
                    scan::find(haystack, from, || S::FILTER.unwrap_or(Filter::Probes(&[])))?
                }
            };
            (hit, hit)
        }
        (None, Some(grams)) => {
            let hit = find_gram::<S>(haystack, from)?;
            (hit + 1 - grams.stride, hit)
        }
        (None, None) => return Some([at, haystack.len()]),
    };
    let mut first = needle.saturating_sub(S::LEAD_REACH).max(at);
    for pieces in S::LEAD_WALKS {
        let mut start = needle;
        for piece in *pieces {
            start = piece.walk_back(haystack, at, start);
        }
        first = first.min(start);
    }
    Some([first, hit - S::LEAD_MIN])
}

#[inline(never)]
fn find_gram<S: Scanning>(haystack: &[u8], at: usize) -> Option<usize> {
    S::GRAMS?.find(haystack, at)
}

/// Whether the bit of `byte` is set.
#[inline(always)]
pub fn has(bits: &[u8; 32], byte: u8) -> bool {
    bits[usize::from(byte / 8)] >> (byte % 8) & 1 != 0
}

/// The leftmost match from `start` on. If failed attempts read too much, which would take
/// quadratic time, gives the position from which a linear search must go on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn search<S: Scanning>(
    haystack: &[u8],
    start: usize,
    mut attempt: impl FnMut(usize) -> Attempt,
) -> Result<Option<Span>, usize> {
    let Some(last_start) = haystack.len().checked_sub(S::MIN_LEN) else {
        return Ok(None);
    };
    let (mut at, mut wasted, mut debt) = (start, 0usize, 0);
    while at <= last_start {
        let Some([first, mut last]) = candidates::<S>(haystack, at) else {
            break;
        };
        if S::FILTER.is_some() || S::GRAMS.is_some() {
            debt = (debt + HIT_COST - (first - at).min(REST) as isize).max(0);
            if debt > MAX_DEBT {
                (last, debt) = (last.saturating_add(REST), MAX_DEBT / 2);
            }
        }
        (at, last) = (first, last.min(last_start));
        while at <= last {
            let possible = match (S::FIRST, haystack.get(at)) {
                (Some(first), Some(&byte)) => first[usize::from(byte)] != 0,
                (None, Some(&byte)) => !S::BOUNDARIES || byte & 0xC0 != 0x80,
                (_, None) => true,
            };
            if !possible {
                at += 1;
                continue;
            }
            let reached = match attempt(at) {
                Ok(end) => return Ok(Some([at, end])),
                Err(reached) => reached,
            };
            if let Some(patience) = S::PATIENCE {
                wasted = wasted.saturating_add(reached - at);
                if wasted.saturating_sub(GRACE) / patience > at - start {
                    return Err(at);
                }
            }
            at = (at + 1).max(match S::OPENING_RUN {
                _ if S::RESUMABLE => reached,
                Some(run) => scan::skip(haystack, at, &run),
                None => 0,
            });
        }
    }
    Ok(None)
}
