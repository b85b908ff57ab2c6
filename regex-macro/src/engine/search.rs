//! Finds the leftmost match by attempts: an anchored machine is tried wherever a scan allows.
//!
//! The start of a match is then known without reading backwards. Attempts that fail draw on a
//! credit that grows with the progress made, and when it runs out a [fallback](super::fallback)
//! takes over for a while, so time stays linear.

use super::contract::{Attempt, Machine, Span, UNSET};
use super::fallback::{Ladder, Relief};
use super::memo::Memo;
use super::pattern::Pattern;
use crate::scan;

/// Beside the bytes that it reads, a failed attempt costs about as much as reading this many.
const ATTEMPT_COST: usize = 5;

/// After an attempt has read this much in vain, it is worth asking every scan before the next.
const COSTLY_FAILURE: usize = 32;

/// The scans are asked together at most once in this many bytes.
const GATE_SPACING: usize = 256;

/// The positions tried between two looks at the choice of scan, while none is in use.
const REST: usize = 64;

/// A machine checks up to this many bytes at once, and fails where they start if some are missing.
const LOOKS_AHEAD: usize = 96;

/// What a search is for.
pub(super) struct Query<'a> {
    /// Any match will do, and its span only has to start no later than the leftmost.
    pub earliest: bool,
    /// To be tried in place of the pattern's own machine, until it has failed once.
    pub tagged: Option<Machine>,
    /// Never empty.
    pub slots: &'a mut [usize],
    /// Set if the attempt that found the match has filled the slots.
    pub filled: bool,
}

impl Query<'_> {
    #[inline(always)]
    pub fn new(earliest: bool, tagged: Option<Machine>, slots: &mut [usize]) -> Query<'_> {
        Query {
            earliest,
            tagged,
            slots,
            filled: false,
        }
    }
}

impl Pattern {
    /// Whether a match starts at or after `start`.
    #[inline]
    pub fn is_match(&self, haystack: &[u8], start: usize) -> bool {
        self.find_any(haystack, start).is_some()
    }

    /// If there is such a match, a span that starts no later than the leftmost.
    #[inline]
    pub fn find_any(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let span = self.any(haystack, start);
        (span[1] != UNSET).then_some(span)
    }

    #[inline(never)]
    fn any(&self, haystack: &[u8], start: usize) -> Span {
        let (slots, memo) = (&mut [0], &mut Memo::new());
        self.search(haystack, start, &mut Query::new(true, None, slots), memo)
    }

    /// The leftmost preferred match from `start` on.
    #[inline]
    pub fn find(&self, haystack: &[u8], start: usize, memo: &mut Memo) -> Option<Span> {
        let span = self.leftmost(haystack, start, memo);
        (span[1] != UNSET).then_some(span)
    }

    #[inline(never)]
    fn leftmost(&self, haystack: &[u8], start: usize, memo: &mut Memo) -> Span {
        self.search(
            haystack,
            start,
            &mut Query::new(false, None, &mut [0]),
            memo,
        )
    }

    /// A span that ends at [`UNSET`] stands for no match.
    #[inline(always)]
    pub(super) fn search(
        &self,
        haystack: &[u8],
        start: usize,
        query: &mut Query<'_>,
        memo: &mut Memo,
    ) -> Span {
        // A short line that does not match mostly ends here, before any set-up.
        if haystack.len().saturating_sub(start) < self.min_len || (self.anchored && start > 0) {
            return [start, UNSET];
        }
        let window = match self.scans.get(usize::from(memo.choice.scan)) {
            Some(scan) if !self.anchored && start >= memo.frontier => match scan.candidates(haystack, start) {
                Some(window) => Some(window),
                None => return [start, UNSET],
            },
            _ => None,
        };
        self.attempts::<false>(haystack, start, window, query, memo)
    }

    /// The search from `start` on, of which the first `window` of candidates may be known.
    ///
    /// If `OPEN`, more may follow the haystack. A match is then given only if that cannot change
    /// it, and without one, the span starts where the search has to go on.
    #[inline(never)]
    pub(super) fn attempts<const OPEN: bool>(
        &self,
        haystack: &[u8],
        start: usize,
        mut window: Option<[usize; 2]>,
        query: &mut Query<'_>,
        memo: &mut Memo,
    ) -> Span {
        let len = haystack.len();
        if (self.simulated || start < memo.frontier)
            && let Some(fallback) = self.fallback
        {
            return match OPEN {
                true => [start, UNSET],
                false => (fallback.careful)(self, haystack, start, query, memo),
            };
        }
        let last_start = match (self.anchored, OPEN) {
            (true, _) => 0,
            (false, true) => len,
            (false, false) => len.saturating_sub(self.min_len),
        };
        let (mut at, mut farthest, mut ladder) = (start, start, Ladder::new(self));
        let mut gate_at = if self.gated && !OPEN { 0 } else { UNSET };
        'windows: while at <= last_start {
            let [first, last] = match (window.take(), self.scans.get(usize::from(memo.choice.scan)))
            {
                (Some(window), _) => window,
                _ if self.anchored || self.scans.is_empty() => [at, len],
                (None, None) => [at, at.saturating_add(REST)],
                (None, Some(scan)) => match scan.candidates(haystack, at) {
                    Some(window) => window,
                    None if OPEN => return [scan.unfinished(haystack, at), UNSET],
                    None => break,
                },
            };
            memo.choice.skip(first - at);
            ladder.earn(first - at);
            at = first;
            let last = last.min(last_start);
            while at <= last {
                if let Some(&byte) = haystack.get(at)
                    && self.first[usize::from(byte)] == 0
                {
                    at += 1;
                    ladder.passed += 1;
                    continue;
                }
                if at >= gate_at {
                    let Some([first, next]) = self.gate(haystack, at, memo.choice.scan) else {
                        break 'windows;
                    };
                    (at, gate_at) = (first, next);
                    continue;
                }
                let (attempt, cost) = self.try_at(haystack, at, query, ladder.credit);
                let known = attempt.reached != UNSET;
                if OPEN && known && attempt.reached.saturating_add(LOOKS_AHEAD) >= len {
                    if attempt.end != UNSET {
                        query.slots.fill(UNSET);
                    }
                    return [at, UNSET];
                } else if attempt.end != UNSET {
                    memo.note(haystack, attempt.end, farthest.max(attempt.reached));
                    return [at, attempt.end];
                }
                if known {
                    let next = self.next_start(haystack, at, attempt.reached);
                    if cost > COSTLY_FAILURE && self.scans.len() > 1 && !OPEN && gate_at == UNSET {
                        gate_at = 0;
                    }
                    ladder.earn(next - at);
                    (at, farthest) = (next, farthest.max(attempt.reached));
                    if ladder.pay(cost + ATTEMPT_COST) || at > last_start {
                        continue;
                    }
                }
                query.filled = false;
                match ladder.climb(self, haystack, at, query.earliest, OPEN, memo) {
                    Relief::Resume(next) if next > at => {
                        at = next;
                        continue 'windows;
                    }
                    Relief::Resume(_) => {}
                    Relief::Done(span, reached) => {
                        if span[1] != UNSET {
                            memo.note(haystack, span[1], farthest.max(reached));
                        }
                        return span;
                    }
                }
            }
            memo.choice.miss(self.scans.len());
        }
        [len, UNSET]
    }

    /// An attempt, and what it cost in bytes read.
    #[inline(always)]
    fn try_at(
        &self,
        haystack: &[u8],
        at: usize,
        query: &mut Query<'_>,
        fuel: usize,
    ) -> (Attempt, usize) {
        query.filled = query.tagged.is_some() || query.slots.len() == 1;
        if let Some(machine) = query.tagged.take().or(self.machine) {
            let attempt = machine(haystack, at, query.earliest, query.slots);
            if attempt.reached != UNSET {
                return (attempt, attempt.reached.saturating_sub(at));
            }
        }
        query.filled = true;
        match self.fallback {
            Some(fallback) => (fallback.depth_first)(self, haystack, at, query.slots, fuel),
            None => (Attempt::UNKNOWN, 0),
        }
    }

    /// Where to try after the attempt at `at` has failed at `reached`.
    #[inline(always)]
    fn next_start(&self, haystack: &[u8], at: usize, reached: usize) -> usize {
        (at + 1).max(match &self.opening_run {
            _ if self.resumable => reached,
            Some(run) if reached > at + 1 => skip(haystack, at, run),
            _ => 0,
        })
    }

    /// The first position from `at` on that every scan allows, and where to ask again. The scan
    /// `asked` has just allowed `at`.
    #[inline(never)]
    fn gate(&self, haystack: &[u8], mut at: usize, asked: u8) -> Option<[usize; 2]> {
        // An attempt at 0 may fail at once, so it is not worth a scan of all of a long haystack.
        if self.anchored && haystack.len() > 4 * GATE_SPACING {
            return Some([at, UNSET - 1]);
        }
        let mut until = UNSET;
        for (index, scan) in self.scans.iter().enumerate() {
            if self.anchored || index != asked.into() {
                let [first, last] = scan.candidates(haystack, at)?;
                (at, until) = (first, until.min(last));
            }
        }
        Some([
            at,
            until.max(at.saturating_add(GATE_SPACING)).min(UNSET - 1),
        ])
    }
}

#[inline(never)]
fn skip(haystack: &[u8], at: usize, run: &scan::Ranges<'_>) -> usize {
    scan::skip(haystack, at, run)
}
