//! Finds the leftmost match by attempts: an anchored machine is tried wherever a scan allows.
//!
//! The start of a match is then known without reading backwards. Attempts that fail have to be paid
//! for by progress, and when they get too far ahead of it a [fallback](super::fallback) takes over
//! for a while, so time stays linear.

use super::contract::{Attempt, Bounds, Machine, UNSET};
use super::fallback::{Ladder, Relief};
use super::memo::Memo;
use super::pattern::Pattern;

/// Beside the bytes that it reads, a failed attempt costs about as much as reading this many.
pub(super) const ATTEMPT_COST: usize = 6;

/// After an attempt has read this much in vain, it is worth asking every scan before the next.
const COSTLY_FAILURE: usize = 32;

/// The scans are asked together at most once in this many bytes.
const GATE_SPACING: usize = 256;

/// With this many bytes to go, they are also asked after the first miss.
const LONG: usize = 4096;

/// The positions tried between two looks at the choice of scan, while none is in use.
const REST: usize = 64;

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
    /// The leftmost match from `start` on.
    ///
    /// If `OPEN`, more may follow the haystack. A match is then given only if that cannot change
    /// it, and without one, the bounds start where the search has to go on.
    ///
    /// `hit` is that of the scan in use, if it has been asked, and else [`UNSET`].
    #[inline(never)]
    pub(super) fn search<const OPEN: bool>(
        &self,
        haystack: &[u8],
        start: usize,
        hit: usize,
        query: &mut Query<'_>,
        memo: &mut Memo,
    ) -> Bounds {
        let len = haystack.len();
        let Some(last_start) = len.checked_sub(if OPEN { 0 } else { self.min_len }) else {
            return (len, UNSET);
        };
        let last_start = if self.anchored { 0 } else { last_start };
        if (self.simulated || start < memo.frontier)
            && let Some(fallback) = self.fallback
        {
            return match OPEN || start > last_start {
                true => (start, UNSET),
                false => (fallback.careful)(self, haystack, start, query, memo),
            };
        }
        let (mut at, mut last) =
            match self.window::<OPEN>(haystack, [start; 2], hit, last_start, memo) {
                Ok(window) => window,
                Err(rest) => return (rest, UNSET),
            };
        let (mut ladder, mut gate_at) = (Ladder::new(self), if self.gated { 0 } else { UNSET });
        // The failed attempts are paid for once the search has come this far.
        let mut owed = at;
        // The hits of the scan in use for windows that end before this lead to no match.
        let mut spent = 0;
        // A long text may lack another needle, however seldom this one misses.
        let mut doubts =
            self.scans.len() > 1 && len - start.min(len) > LONG && memo.choice.is_first();
        loop {
            at = self.first_possible(haystack, at, last);
            if at > last {
                let scan = memo.choice.scan;
                memo.choice.miss(self.scans.len());
                if memo.choice.scan != scan {
                    spent = 0;
                }
                if core::mem::take(&mut doubts) {
                    at = self.gate(haystack, at, memo.choice.scan, false, OPEN).0;
                }
                let from = [at, at.max(spent)];
                (at, last) = match self.window::<OPEN>(haystack, from, UNSET, last_start, memo) {
                    Ok(window) => window,
                    Err(rest) => return (rest, UNSET),
                };
                continue;
            } else if at >= gate_at {
                (at, gate_at) = self.gate(haystack, at, memo.choice.scan, false, OPEN);
                if at == UNSET {
                    return (len, UNSET);
                }
                continue;
            }
            let (attempt, cost) = self.try_at(haystack, at, query, &ladder);
            let known = attempt.reached != UNSET;
            if OPEN && known && attempt.reached.saturating_add(self.peeks.into()) >= len {
                if attempt.end != UNSET {
                    query.slots.fill(UNSET);
                }
                return (at, UNSET);
            } else if attempt.end != UNSET {
                memo.note(haystack, attempt.end, attempt.reached);
                return (at, attempt.end);
            } else if known {
                owed = owed
                    .max(at)
                    .saturating_add((cost + ATTEMPT_COST) >> ladder.patience);
                // On bare metal the flash is worth more than the time.
                let counted = !cfg!(target_os = "none") && self.opening_len != 0;
                if counted && at < last && self.spends(haystack, at, last, memo) {
                    (spent, last) = (last + 1, at);
                }
                at = self.next_start(haystack, at, attempt.reached);
                if cost > COSTLY_FAILURE {
                    memo.note(haystack, at, attempt.reached);
                    if gate_at == UNSET && self.scans.len() > 1 {
                        gate_at = 0;
                    }
                }
                if owed.saturating_sub(at) <= ladder.grace || at > last_start {
                    continue;
                }
            }
            query.filled = false;
            match ladder.climb(self, haystack, at, query.earliest, OPEN, memo) {
                Relief::Resume(next) => (at, owed) = (next, next),
                Relief::Done([start, end], reached) => {
                    memo.note(haystack, end, reached);
                    return (start, end);
                }
            }
        }
    }

    /// The first and the last position to try next, or else where an open search has to go on.
    /// The first is `at` or later, and the last `asked` or later.
    #[inline(always)]
    fn window<const OPEN: bool>(
        &self,
        haystack: &[u8],
        [at, asked]: [usize; 2],
        hit: usize,
        last_start: usize,
        memo: &mut Memo,
    ) -> Result<(usize, usize), usize> {
        match self.scans.get(usize::from(memo.choice.scan)) {
            _ if at > last_start => Err(haystack.len()),
            _ if self.anchored || self.scans.is_empty() => Ok((at, last_start)),
            None => Ok((at, at.saturating_add(REST).min(last_start))),
            Some(scan) => match if hit == UNSET {
                scan.hit(haystack, asked, OPEN)
            } else {
                Some(hit)
            } {
                Some(hit) => {
                    let [first, last] = scan.window(haystack, at, hit);
                    memo.choice.skip(first - at);
                    Ok((first, last.min(last_start)))
                }
                None if OPEN => Err(scan.unfinished(haystack, at)),
                None => Err(haystack.len()),
            },
        }
    }

    /// The first position from `at` on whose byte a match can start with, or one past `last`.
    #[inline(always)]
    pub(super) fn first_possible(&self, haystack: &[u8], mut at: usize, last: usize) -> usize {
        let haystack = haystack.get(..=last).unwrap_or(haystack);
        while haystack
            .get(at)
            .is_some_and(|&byte| self.first[usize::from(byte)] == 0)
        {
            at += 1;
        }
        at
    }

    /// An attempt, and what it cost in bytes read.
    #[inline(always)]
    fn try_at(
        &self,
        haystack: &[u8],
        at: usize,
        query: &mut Query<'_>,
        ladder: &Ladder,
    ) -> (Attempt, usize) {
        query.filled = query.tagged.is_some() || query.slots.len() == 1;
        if let Some(machine) = query.tagged.take().or(self.machine) {
            let attempt = machine(haystack, at, query.earliest, query.slots);
            if attempt.reached != UNSET {
                return (attempt, attempt.reached.wrapping_sub(at));
            }
        }
        query.filled = true;
        let mut cost = 0;
        let attempt = self.fallback.map_or(Attempt::UNKNOWN, |fallback| {
            (fallback.depth_first)(self, haystack, at, query.slots, &ladder.fuel(), &mut cost)
        });
        (attempt, cost)
    }

    /// The first position from `at` on that every scan allows, or [`UNSET`], and where to ask again.
    /// The scan `asked` has just allowed `at`. An attempt at 0 may fail at once, so unless it has
    /// proved `costly`, it is not worth a scan of all of a long haystack.
    #[inline(never)]
    pub(super) fn gate(
        &self,
        haystack: &[u8],
        mut at: usize,
        asked: u8,
        costly: bool,
        open: bool,
    ) -> (usize, usize) {
        if self.anchored && (open || (haystack.len() > 4 * GATE_SPACING && !costly)) {
            return (at, UNSET - 1);
        }
        let mut until = UNSET;
        for (index, scan) in self.scans.iter().enumerate() {
            if self.anchored || index != asked.into() {
                let [first, last] = match scan.candidates(haystack, at, open) {
                    Some(candidates) => candidates,
                    None if open => [scan.unfinished(haystack, at), haystack.len()],
                    None => return (UNSET, UNSET),
                };
                (at, until) = (first, until.min(last));
            }
        }
        (
            at,
            until.max(at.saturating_add(GATE_SPACING)).min(UNSET - 1),
        )
    }
}
