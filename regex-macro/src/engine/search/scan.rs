//! From the hit of a filter to the positions where a match may start.

use crate::engine::checks;
use crate::engine::data::count_chars;
use crate::scan::{Filter, Hits, Stops};
use crate::target::TIGHT_FLASH;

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
        let floor = end.saturating_sub(self.max).max(floor);
        if TIGHT_FLASH {
            return self.count_back(haystack, floor, end);
        }
        // Mostly a stop comes before the characters have to be counted.
        let near = end.saturating_sub(self.chars.saturating_add(1)).max(floor);
        let start = self.after_stop(haystack, near, end);
        if start > near || near == floor {
            return start;
        }
        self.count_back(haystack, floor, end)
    }

    /// The same where the limit on characters comes before any stop. (`own/rare-byte/last`)
    #[inline(never)]
    fn count_back(&self, haystack: &[u8], mut floor: usize, end: usize) -> usize {
        let (mut start, mut left) = (end, self.chars);
        while let Some(next) = start.checked_sub(left).filter(|&next| next > floor)
            && let Some(text) = haystack.get(next..start)
        {
            if text.is_ascii() {
                floor = next;
            } else if TIGHT_FLASH {
                break;
            } else {
                (start, left) = (next, left - count_chars(text));
            }
        }
        self.after_stop(haystack, floor, end)
    }

    #[inline(always)]
    fn after_stop(&self, haystack: &[u8], floor: usize, end: usize) -> usize {
        let start = Stops(&self.stops).after_last(haystack, floor, end);
        checks::count(end.saturating_sub(start));
        start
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
    /// Whether a match at 0 may lack the needle, as that of `^a|b` does.
    pub zero: bool,
    /// Whether most lines are likely to lack its needles.
    pub rare: bool,
    /// The fewest bytes in a match before its needle.
    pub min: usize,
    /// What comes before the needle is no longer than this,
    pub reach: usize,
    /// or it fits one of these, read backwards.
    pub walks: &'static [&'static [Piece]],
}

/// The starts that one hit of a scan leaves to try. A later hit leaves none before `first`.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub first: usize,
    pub last: usize,
}

impl Scan {
    /// The window of the next hit. No match starts between `at` and that, or at all if there is none.
    /// Unless it `locates`, it does not walk back, and the window starts at `at`. It takes the hit from
    /// those that are `kept` of this scan and haystack, or else keeps the new ones. (`own/dense`)
    ///
    /// Lemma: `ScanSkipsNoMatch`.
    #[inline(always)]
    pub(crate) fn window(
        &self,
        haystack: &[u8],
        at: usize,
        locates: bool,
        kept: Option<&mut Hits>,
    ) -> Option<Window> {
        if self.zero && at == 0 {
            return Some(Window { first: 0, last: 0 });
        }
        let from = at
            .saturating_add(self.min)
            .saturating_sub(self.behind.into());
        let hit = match kept.as_ref().and_then(|kept| kept.first_from(from)) {
            Some(hit) => hit,
            None => {
                let hits = self.filter.find(haystack, from);
                if let Some(kept) = kept {
                    *kept = hits;
                }
                checks::count(hits.first().unwrap_or(haystack.len()).saturating_sub(from));
                hits.first()?
            }
        };
        let hit = hit + usize::from(self.behind);
        Some(Window {
            first: match locates {
                true => self.start(haystack, at, hit.saturating_sub(self.slack.into())),
                false => at,
            },
            last: hit.saturating_sub(self.min),
        })
    }

    /// Whether it tells little more than the first byte of a match does.
    #[inline(always)]
    pub(crate) fn is_weak(&self) -> bool {
        !self.rare && self.reach == 0 && self.walks.is_empty()
    }

    /// How far it read to find `window`.
    #[inline(always)]
    pub(crate) fn reached(&self, window: Window) -> usize {
        (window.last + usize::from(self.len)).saturating_add(self.min)
    }

    /// If it read to the end, the first position from `at` on where a match may start, should more
    /// follow the haystack.
    #[inline]
    pub(crate) fn unfinished(&self, haystack: &[u8], at: usize) -> usize {
        let needle = haystack
            .len()
            .saturating_sub(usize::from(self.len) + usize::from(self.slack));
        if self.zero && at == 0 {
            0
        } else {
            self.start(haystack, at, needle)
        }
    }

    #[inline(always)]
    fn start(&self, haystack: &[u8], at: usize, needle: usize) -> usize {
        let first = needle.saturating_sub(self.reach).max(at);
        match self.walks {
            [] => first,
            // Only an alternative that ends with the haystack has its needle there, and no walk.
            _ if needle == haystack.len() => first,
            // In a pattern's own loop, the constants of a short walk fold. (`own/log`)
            [pieces @ ([_] | [_, _])] if !TIGHT_FLASH => {
                first.min(walk(pieces, haystack, at, needle).max(at))
            }
            walks => first.min(walk_back(walks, haystack, at, needle).max(at)),
        }
    }
}

/// Lemmas: `WalkingBackSkipsNoMatch`, `AlternativesSkipNoMatch`.
#[inline(never)]
fn walk_back(walks: &[&[Piece]], haystack: &[u8], floor: usize, needle: usize) -> usize {
    let mut first = needle;
    for pieces in walks {
        first = first.min(walk(pieces, haystack, floor, needle));
    }
    first
}

#[inline(always)]
fn walk(pieces: &[Piece], haystack: &[u8], floor: usize, mut end: usize) -> usize {
    for piece in pieces {
        end = piece.walk_back(haystack, floor, end);
    }
    end
}
