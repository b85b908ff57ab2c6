//! From the hit of a filter to the positions where a match may start.

use super::glue::count_chars;
use crate::scan::{Filter, Stops};

/// A stretch of what comes before a needle.
pub struct Piece {
    /// The `Stops`: bytes that it cannot hold.
    pub stops: [u8; 8],
    /// The most bytes in it.
    pub max: usize,
    /// The most of those that are not continuation bytes.
    pub chars: usize,
}

impl Piece {
    /// The earliest start, from `floor` on, of such a stretch that ends at `end`.
    #[inline(always)]
    fn walk_back(&self, haystack: &[u8], floor: usize, end: usize) -> usize {
        let mut floor = end.saturating_sub(self.max).max(floor);
        let (mut start, mut left) = (end, self.chars);
        while let Some(next) = start.checked_sub(left).filter(|&next| next > floor)
            && let Some(text) = haystack.get(next..start)
        {
            if text.is_ascii() {
                floor = next;
            } else if cfg!(target_os = "none") {
                break;
            } else {
                (start, left) = (next, left - count_chars(text));
            }
        }
        Stops(&self.stops).after_last(haystack, floor, end)
    }
}

/// Finds needles, one of which goes with every match.
pub struct Scan {
    pub filter: &'static dyn Filter,
    /// A needle starts up to this many bytes before a hit,
    pub slack: u8,
    /// and is found once this many from its start are there.
    pub len: u8,
    /// How far before the match the needle starts, if it is part of a look-behind.
    pub behind: u8,
    /// Whether a hit leaves one position to try.
    pub exact: bool,
    /// Whether a match at 0 may lack the needle, as that of `^a|b` does.
    pub zero: bool,
    /// If the needle comes after the item that opens the pattern, how far past a hit that item can end.
    pub overlap: Option<u8>,
    /// The fewest bytes in a match before its needle.
    pub min: usize,
    /// What comes before the needle is no longer than this,
    pub reach: usize,
    /// or it fits one of these, read backwards.
    pub walks: &'static [&'static [Piece]],
}

impl Scan {
    /// The first and the last position to try next. No match starts between `at` and the first.
    #[inline(always)]
    pub(super) fn candidates(&self, haystack: &[u8], at: usize, open: bool) -> Option<[usize; 2]> {
        Some(self.window(haystack, at, self.hit(haystack, at, open)?))
    }

    /// The next hit for a match from `at` on, moved past a look-behind. A filter may pass the end of
    /// the haystack, which does not count if that is `open`.
    #[inline(always)]
    pub(super) fn hit(&self, haystack: &[u8], at: usize, open: bool) -> Option<usize> {
        if self.zero && at == 0 {
            return Some(self.min);
        }
        let from = at
            .saturating_add(self.min)
            .saturating_sub(self.behind.into());
        let hit = self.filter.find(haystack, from)?;
        (!open || hit < haystack.len()).then_some(hit + usize::from(self.behind))
    }

    /// The candidates for that hit.
    #[inline(always)]
    pub(super) fn window(&self, haystack: &[u8], at: usize, hit: usize) -> [usize; 2] {
        let needle = hit.saturating_sub(self.slack.into());
        [
            if self.zero && at == 0 {
                0
            } else {
                self.start(haystack, at, needle)
            },
            hit.saturating_sub(self.min),
        ]
    }

    /// The first position from `at` on where a match may start if its needle is not all there yet.
    pub(super) fn unfinished(&self, haystack: &[u8], at: usize) -> usize {
        let needle = haystack.len().saturating_sub(self.len.into());
        self.start(haystack, at, needle)
    }

    #[inline(always)]
    fn start(&self, haystack: &[u8], at: usize, needle: usize) -> usize {
        let first = needle.saturating_sub(self.reach).max(at);
        match self.walks {
            [] => first,
            // Only an alternative that ends with the haystack has its needle there, and no walk.
            _ if needle == haystack.len() => first,
            walks => first.min(walk_back(walks, haystack, at, needle).max(at)),
        }
    }
}

/// Trying this many more positions is quicker than another walk.
const NEAR: usize = 8;

#[inline(never)]
fn walk_back(walks: &[&[Piece]], haystack: &[u8], floor: usize, needle: usize) -> usize {
    let mut first = needle;
    for pieces in walks {
        if first <= floor + NEAR {
            return floor;
        }
        let walk = |end: usize, piece: &Piece| piece.walk_back(haystack, floor, end);
        first = first.min(pieces.iter().fold(needle, walk));
    }
    first
}

/// The misses by which a scan is judged, and after which the judgement is made again.
const TRIAL: usize = 12;
const SETTLED: usize = 512;

/// A miss costs about as much as scanning this many bytes. With fewer misses no scan does better.
const RARE_GAP: usize = 768;

/// It also costs about as much as trying this many positions, so with more no scan is worth it.
const LEAST_GAP: usize = 12;

/// Which scan to use. The guess at build time can be wrong for a text, so when one keeps missing,
/// each is given a trial and the one that skipped most is kept for a while.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    /// Past the last if none is worth it.
    pub scan: u8,
    best: u8,
    settled: bool,
    misses: u16,
    best_skipped: u16,
    skipped: usize,
}

impl Choice {
    pub const FIRST: Choice = Choice {
        scan: 0,
        best: 0,
        settled: false,
        misses: 0,
        best_skipped: 0,
        skipped: 0,
    };

    /// Whether the first scan is in use, and has not missed of late.
    #[inline(always)]
    pub fn is_first(&self) -> bool {
        self.scan == 0 && self.misses == 0
    }

    #[inline(always)]
    pub fn skip(&mut self, bytes: usize) {
        self.skipped = self.skipped.saturating_add(bytes);
    }

    /// Notes a hit that led to no match.
    #[inline(always)]
    pub fn miss(&mut self, scans: usize) {
        self.misses += 1;
        if usize::from(self.misses) >= if self.settled { SETTLED } else { TRIAL } {
            self.judge(scans);
        }
    }

    #[inline(never)]
    fn judge(&mut self, scans: usize) {
        let (skipped, misses) = (self.skipped, usize::from(self.misses));
        (self.skipped, self.misses) = (0, 0);
        if skipped >= RARE_GAP.saturating_mul(misses) {
            return;
        } else if self.settled {
            *self = Choice::FIRST;
            return;
        }
        if skipped > self.best_skipped.into() {
            (self.best, self.best_skipped) = (self.scan, skipped as u16);
        }
        self.scan += 1;
        self.settled = usize::from(self.scan) >= scans;
        if self.settled && usize::from(self.best_skipped) >= LEAST_GAP * TRIAL {
            self.scan = self.best;
        }
    }
}
