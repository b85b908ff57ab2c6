//! The entries of the search loop.
//!
//! Most searches end at the first scan, or with the first attempt after it. The whole loop takes as
//! long to set up as those do to run, so it starts only when they have not settled the matter.

use super::candidates::Scan;
use super::contract::{Attempt, Bounds, Machine, Span, UNSET};
use super::depth::Fuel;
use super::glue::span;
use super::memo::{FREE_READING, Memo};
use super::pattern::Pattern;
use super::search::{ATTEMPT_COST, Query};

/// With no scan, attempts go on here until they are this many positions ahead of paying for
/// themselves at four bytes a position.
const GRACE: usize = 8;

/// While the scans rest, the whole loop looks in after this many positions.
const REST: usize = 512;

/// On a haystack this short, asking every scan costs less than starting the whole loop.
const LINE: usize = 512;

/// For the one attempt here that goes depth first.
const FUEL: Fuel = Fuel {
    spare: 400,
    per_byte: 4,
};

/// How the first steps of a search went.
pub(super) enum Front {
    Settled(Bounds),
    /// The whole loop has to go on from a position, with the hit of the scan if there is one.
    Open(usize, usize),
}

const NONE: Front = Front::Settled((0, UNSET));

/// What the attempts of the first steps are given.
struct Trial<'a> {
    machine: Option<Machine>,
    earliest: bool,
    slots: &'a mut [usize],
    /// No attempt is made after this.
    last_start: usize,
}

impl Trial<'_> {
    /// Whether the attempt has found what the search is to report.
    #[inline(always)]
    fn settles<const OPEN: bool>(&self, attempt: Attempt) -> bool {
        attempt.is_plain() && (!OPEN || attempt.end < self.last_start)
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
        span(self.any(haystack, start))
    }

    #[inline(never)]
    fn any(&self, haystack: &[u8], start: usize) -> Bounds {
        // On bare metal the flash for the first steps is worth more than their time.
        if cfg!(target_os = "none") {
            return self.any_after(haystack, start, UNSET);
        }
        match self.front::<false>(self.machine, haystack, start, 0, true, &mut [0]) {
            Front::Settled(bounds) => bounds,
            Front::Open(at, hit) => self.any_after(haystack, at, hit),
        }
    }

    #[inline(never)]
    fn any_after(&self, haystack: &[u8], at: usize, hit: usize) -> Bounds {
        self.search::<false>(
            haystack,
            at,
            hit,
            &mut Query::new(true, None, &mut [0]),
            &mut Memo::new(),
        )
    }

    /// The leftmost preferred match from `start` on.
    #[inline]
    pub fn find(&self, haystack: &[u8], start: usize, memo: &mut Memo) -> Option<Span> {
        span(self.leftmost(haystack, start, memo))
    }

    #[inline(never)]
    fn leftmost(&self, haystack: &[u8], start: usize, memo: &mut Memo) -> Bounds {
        match self.front_unless_careful::<false>(self.machine, haystack, start, &mut [0], memo) {
            Front::Settled(bounds) => bounds,
            Front::Open(at, hit) => self.leftmost_after(haystack, at, hit, memo),
        }
    }

    /// The same with the first steps in place, where matches may be so close that a call would show.
    #[inline(always)]
    pub fn find_near(&self, haystack: &[u8], start: usize, memo: &mut Memo) -> Option<Span> {
        if memo.choice.scan != 0 || start < memo.frontier {
            return self.find(haystack, start, memo);
        }
        span(
            match self.front::<false>(self.machine, haystack, start, 0, false, &mut [0]) {
                Front::Settled(bounds) => bounds,
                Front::Open(at, hit) => self.leftmost_after(haystack, at, hit, memo),
            },
        )
    }

    #[inline(never)]
    fn leftmost_after(&self, haystack: &[u8], at: usize, hit: usize, memo: &mut Memo) -> Bounds {
        self.search::<false>(
            haystack,
            at,
            hit,
            &mut Query::new(false, None, &mut [0]),
            memo,
        )
    }

    #[inline(always)]
    pub(super) fn front_unless_careful<const OPEN: bool>(
        &self,
        machine: Option<Machine>,
        haystack: &[u8],
        start: usize,
        slots: &mut [usize],
        memo: &Memo,
    ) -> Front {
        match start < memo.frontier {
            true => Front::Open(start, UNSET),
            false => self.front::<OPEN>(machine, haystack, start, memo.choice.scan, false, slots),
        }
    }

    #[inline(always)]
    fn may_start(&self, haystack: &[u8], at: usize) -> bool {
        haystack
            .get(at)
            .is_some_and(|&byte| self.first[usize::from(byte)] != 0)
    }

    /// Whether `haystack` is a line in which a scan other than the one `asked` finds nothing.
    #[inline(never)]
    fn lacks_a_needle(&self, haystack: &[u8], start: usize, asked: u8) -> bool {
        let mut others = self
            .scans
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != asked.into());
        haystack.len() <= LINE && others.any(|(_, scan)| scan.hit(haystack, start, false).is_none())
    }

    #[inline(never)]
    fn next_hit(scan: &Scan, haystack: &[u8], at: usize) -> usize {
        scan.hit(haystack, at, false).unwrap_or(UNSET)
    }

    /// The first position to try for a `hit`, and the last.
    #[inline(never)]
    fn first_in_window(
        &self,
        scan: &Scan,
        haystack: &[u8],
        start: usize,
        hit: usize,
    ) -> (usize, usize) {
        let [first, last] = scan.window(haystack, start, hit);
        (self.first_possible(haystack, first, last), last)
    }

    /// The first steps of a search, with `machine` and with the scan numbered `choice`.
    /// If `OPEN`, more may follow the haystack, and only a match that is certain settles the matter.
    #[inline(always)]
    fn front<const OPEN: bool>(
        &self,
        machine: Option<Machine>,
        haystack: &[u8],
        start: usize,
        choice: u8,
        earliest: bool,
        slots: &mut [usize],
    ) -> Front {
        // No attempt that is left to stand here then looks at the end.
        let margin = if OPEN {
            2 * FREE_READING + usize::from(self.peeks) + 1
        } else {
            self.min_len
        };
        let Some(last_start) = haystack.len().checked_sub(margin) else {
            return if OPEN {
                Front::Open(start, UNSET)
            } else {
                NONE
            };
        };
        let trial = Trial {
            machine,
            earliest,
            slots,
            last_start,
        };
        match (self.scans.get(usize::from(choice)), haystack.first()) {
            (_, Some(&byte)) if self.anchored && !OPEN && self.first[usize::from(byte)] == 0 => {
                NONE
            }
            _ if self.anchored => Front::Open(start, UNSET),
            (Some(scan), _) => self.at_first_hit::<OPEN>((scan, choice), haystack, start, trial),
            (None, _) => self.at_each_start::<OPEN>(haystack, start, trial),
        }
    }

    /// Makes one attempt, where the scan numbered `choice` first allows.
    #[inline(always)]
    fn at_first_hit<const OPEN: bool>(
        &self,
        (scan, choice): (&Scan, u8),
        haystack: &[u8],
        start: usize,
        trial: Trial<'_>,
    ) -> Front {
        let Trial {
            machine,
            earliest,
            last_start,
            ..
        } = trial;
        let Some(hit) = scan.hit(haystack, start, OPEN) else {
            return if OPEN {
                Front::Open(scan.unfinished(haystack, start), UNSET)
            } else {
                NONE
            };
        };
        let floor = if scan.exact {
            hit.wrapping_sub(scan.min)
        } else {
            start
        };
        let costly = machine.is_none() || (!scan.exact && self.scans.len() > 1);
        if costly && !OPEN && self.lacks_a_needle(haystack, floor, choice) {
            return NONE;
        }
        let (at, last) = match scan.exact {
            true => (floor, floor),
            false => self.first_in_window(scan, haystack, start, hit),
        };
        if at > last.min(last_start) || !self.may_start(haystack, at) {
            return Front::Open(start, hit);
        }
        let attempt = match (machine, self.fallback) {
            (Some(machine), _) => machine(haystack, at, earliest, trial.slots),
            (None, Some(fallback)) => {
                (fallback.depth_first)(self, haystack, at, trial.slots, &FUEL, &mut 0)
            }
            (None, None) => Attempt::UNKNOWN,
        };
        if trial.settles::<OPEN>(attempt) {
            return Front::Settled((at, attempt.end));
        } else if attempt.end != UNSET || attempt.reached.wrapping_sub(at) > FREE_READING {
            forget(attempt, trial.slots);
            return Front::Open(at, hit);
        } else if at < last || OPEN {
            return Front::Open(at + 1, if at < last { hit } else { UNSET });
        }
        match Self::next_hit(scan, haystack, at + 1) {
            UNSET => NONE,
            hit => Front::Open(at + 1, hit),
        }
    }

    /// Makes attempts with no scan, while they fail early.
    #[inline(always)]
    fn at_each_start<const OPEN: bool>(
        &self,
        haystack: &[u8],
        start: usize,
        trial: Trial<'_>,
    ) -> Front {
        let Trial {
            earliest,
            last_start,
            ..
        } = trial;
        let Some(machine) = trial.machine else {
            return Front::Open(start, UNSET);
        };
        let last = if self.scans.is_empty() {
            last_start
        } else {
            last_start.min(start.saturating_add(REST))
        };
        let (mut at, mut owed) = (start, start);
        loop {
            at = self.first_possible(haystack, at, last);
            if at > last {
                return if at > last_start && !OPEN {
                    NONE
                } else {
                    Front::Open(at, UNSET)
                };
            }
            let attempt = machine(haystack, at, earliest, trial.slots);
            if trial.settles::<OPEN>(attempt) {
                return Front::Settled((at, attempt.end));
            }
            let cost = attempt.reached.wrapping_sub(at);
            if attempt.end != UNSET || cost > FREE_READING {
                forget(attempt, trial.slots);
                return Front::Open(at, UNSET);
            }
            owed = owed.max(at) + (cost + ATTEMPT_COST) / 4;
            at = if self.resumable {
                attempt.reached.max(at + 1)
            } else {
                at + 1
            };
            if owed > at + GRACE {
                return Front::Open(at, UNSET);
            }
        }
    }
}

/// Unsets the groups of an attempt that is to be made again.
#[inline(always)]
fn forget(attempt: Attempt, slots: &mut [usize]) {
    if attempt.end != UNSET {
        slots.iter_mut().skip(2).for_each(|slot| *slot = UNSET);
    }
}
