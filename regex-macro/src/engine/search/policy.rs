//! Every choice of what a search tries next. The thresholds are in [`tuning`](crate::engine::tuning).
//!
//! Most searches end with the first scan, or the first attempt after it. So a search starts under
//! the [`Quick`] policy, which keeps all that it knows in registers, and only if that pauses goes on
//! under the [`Thorough`] one.
//!
//! Time is linear because all reading is paid for by progress. A scan is not asked again until the
//! search has left the window of its last hit. Failed attempts run up a [`Debt`], and when that is
//! due, a pass over all starts has to get past all that they read. What is read past a match is
//! charged to the [`Memo`].

use core::ops::Range;

use super::memo::Memo;
use super::outcome::Pause;
use super::pattern::Lazy;
use super::scan::{Scan, Window};
use super::steps::{Finder, Form, Policy, ScanStep, Search, Step, Tried};
use crate::engine::attempt::Fuel;
use crate::engine::checks;
use crate::engine::linear::{Ending, Limit, Pass};
use crate::engine::tuning::*;

/// How a scan has been doing.
#[derive(Clone, Copy)]
struct Gauge {
    /// It is not asked before this position.
    until: usize,
    /// The bytes by which its latest hits fell short of being far enough apart.
    shortfall: usize,
}

impl Gauge {
    const DUE: Gauge = Gauge {
        until: 0,
        shortfall: 0,
    };
    const NEVER: Gauge = Gauge {
        until: usize::MAX,
        shortfall: 0,
    };

    /// Notes a hit, which should have skipped `gap` bytes from `at`.
    #[inline(always)]
    fn note(&mut self, at: usize, window: Window, gap: usize) {
        self.until = window.last + 1;
        self.shortfall = (self.shortfall + gap).saturating_sub(window.first - at);
    }

    #[inline(always)]
    fn is_poor(&self, gap: usize) -> bool {
        self.shortfall > CLOSE_HITS * gap
    }

    /// Lets it rest if it is no better than trying each position, and the longer the more often so.
    #[inline(always)]
    fn note_or_rest(&mut self, at: usize, window: Window) {
        self.note(at, window, LEAST_GAP);
        if self.is_poor(LEAST_GAP) {
            let rest = (self.shortfall - CLOSE_HITS * LEAST_GAP).saturating_mul(REST);
            self.until = self.until.saturating_add(rest);
        }
    }
}

/// What failed attempts and the hits of scans have cost.
#[derive(Clone, Copy)]
struct Debt {
    /// The position that the search has to reach to pay for them. A calm stretch earns nothing for
    /// later, and if the sum saturates it is due, since no haystack is half that long.
    paid_at: usize,
    /// How much more backtracking has cost than the lazy DFA would have, over the same text.
    excess: usize,
}

impl Debt {
    #[inline(always)]
    fn new(due: bool) -> Debt {
        Debt {
            paid_at: if due { usize::MAX } else { 0 },
            excess: 0,
        }
    }

    /// Charges an attempt that found no match, at `2^-patience` of its cost. One that could not
    /// tell makes the debt due.
    #[inline(always)]
    fn charge(
        &mut self,
        search: &Search<'_>,
        at: usize,
        tried: Tried,
        patience: u32,
        grace: usize,
    ) {
        let backtracked = search.finder == Finder::Backtracking;
        let unknown = if backtracked && tried.next == at {
            grace + 1
        } else {
            0
        };
        let units = (tried.spent.units >> patience).saturating_add(unknown);
        self.add(at, units);
        if backtracked && patience == 0 && search.pattern.has_lazy_dfa() {
            let lazily = tried.spent.reached - at + PASS_COST;
            self.excess = self.excess.saturating_add(units).saturating_sub(lazily);
        }
    }

    #[inline(always)]
    fn add(&mut self, at: usize, units: usize) {
        self.paid_at = self.paid_at.max(at).saturating_add(units);
    }

    #[inline(always)]
    fn is_due(self, at: usize, grace: usize) -> bool {
        self.paid_at > at + grace || self.excess > grace
    }
}

/// Whether a search asks its rare scans before it starts: on a line, that costs less than backtracking.
#[inline(always)]
fn asks_all(search: &Search<'_>) -> bool {
    search.haystack.len() <= LINE && search.pattern.machine.is_none()
}

/// The first scan and attempts, for as long as they go well.
pub(crate) struct Quick {
    gauge: Gauge,
    debt: Debt,
    /// The other scans that are still to be asked whether they hit at all, before any attempt.
    unasked: Range<usize>,
    /// What the last scan cost, until an attempt has been charged for it.
    unpaid: usize,
    /// Whether no search follows this one, so that nobody needs to know what it reads in vain.
    alone: bool,
}

impl Quick {
    #[inline(always)]
    pub fn new(search: &Search<'_>, at: usize, alone: bool) -> Quick {
        let pattern = search.pattern;
        let asks_all = asks_all(search);
        // The lazy DFA tells whether there is a match as soon as backtracking at its best.
        let lazily = pattern.machine.is_none()
            && pattern.has_lazy_dfa()
            && pattern.lazy == Lazy::First
            && (search.earliest || (pattern.anchored && !asks_all));
        let few =
            search.haystack.len() <= at.saturating_add(FEW_STARTS) && pattern.machine.is_some();
        let pays = |scan: &Scan| !(few && scan.is_weak());
        // An attempt at 0 may fail at once, so it is not worth a scan of a long haystack.
        let scans = (asks_all || !pattern.anchored) && pattern.scans.first().is_some_and(pays);
        Quick {
            gauge: if scans { Gauge::DUE } else { Gauge::NEVER },
            debt: Debt::new(lazily),
            unasked: 1..if asks_all { pattern.scans.len() } else { 0 },
            unpaid: 0,
            alone,
        }
    }
}

impl Policy for Quick {
    const PASSES: bool = false;

    #[inline(always)]
    fn scan(&mut self, search: &Search<'_>, at: usize) -> Option<ScanStep> {
        let locates = at >= self.gauge.until;
        let index = match locates {
            true => 0,
            false => self
                .unasked
                .find(|&nth| search.pattern.scans.get(nth).is_some_and(|scan| scan.rare))?,
        };
        Some(ScanStep { index, locates })
    }

    #[inline(always)]
    fn next(&mut self, search: &Search<'_>, at: usize) -> Step<'_> {
        if !self.unasked.is_empty() {
            Step::Skip
        } else if search.pattern.scans.len() > 1 && self.gauge.is_poor(GOOD_GAP) {
            Step::Pause(false)
        } else if self.debt.is_due(at, GRACE) {
            Step::Pause(true)
        } else {
            Step::Attempt(self.gauge.until - 1, Fuel::SCANT)
        }
    }

    #[inline(always)]
    fn scanned(
        &mut self,
        search: &Search<'_>,
        scan: usize,
        at: usize,
        window: Option<Window>,
    ) -> bool {
        self.unpaid = SCAN_COST;
        match (scan, window) {
            (0, Some(window)) if search.pattern.scans.len() > 1 => {
                self.gauge.note(at, window, GOOD_GAP)
            }
            (0, Some(window)) if KEPT_SCANS == 0 => self.gauge.note_or_rest(at, window),
            // Close hits mostly come several to a call, so the scan needs no rest.
            (0, Some(window)) => self.gauge.until = window.last + 1,
            _ => {}
        }
        true
    }

    #[inline(always)]
    fn attempted(&mut self, search: &Search<'_>, at: usize, tried: Tried) -> bool {
        let pattern = search.pattern;
        // Without a fallback, an attempt never reads much in vain.
        let may_waste = pattern.fallback.is_some();
        if !tried.matched && !pattern.resumable && (may_waste || pattern.has_lazy_dfa()) {
            self.debt.charge(search, at, tried, 0, GRACE);
            self.debt.add(at, core::mem::take(&mut self.unpaid));
        }
        self.alone || !may_waste || tried.spent.reached <= tried.next + checks::vary(FREE_READING)
    }

    #[inline(always)]
    fn passed(&mut self, _: &Search<'_>, _: Form, _: Pass) -> bool {
        true
    }
}

/// All scans in turn, each from where the one before allows; attempts; and when those cost too much,
/// the lazy DFA, attempts with far more patience, and last the simulation.
pub(crate) struct Thorough<'m> {
    memo: &'m mut Memo,
    gauges: [Gauge; SCANS],
    /// The least of their `until`.
    until: usize,
    /// Whether a short pass comes before the scans, since it may end long before they would.
    glances: bool,
    debt: Debt,
    /// The furthest that attempts have read.
    horizon: usize,
    /// Where the last pass handed back, and how far it had to go.
    handed_back: Option<usize>,
    stretch: usize,
    /// The pass to make next, if any is left to try.
    form: Option<Form>,
    attempts: bool,
    patient: bool,
}

impl<'m> Thorough<'m> {
    #[inline(always)]
    pub fn new(search: &Search<'_>, pause: Pause, memo: &'m mut Memo) -> Thorough<'m> {
        let pattern = search.pattern;
        let careful = memo.is_careful(pause.at) && pattern.fallback.is_some();
        let lazy = pattern.has_lazy_dfa();
        let (stuck, rest) = (
            pause.stuck && lazy,
            search.haystack.len().saturating_sub(pause.at),
        );
        // The quick policy has asked the rare scans then, or too little is left to pay for one.
        let spent = stuck && (asks_all(search) || rest <= SHORT_REST);
        let scans = if careful || spent {
            0
        } else {
            pattern.scans.len()
        };
        Thorough {
            memo,
            gauges: core::array::from_fn(|nth| {
                if nth < scans {
                    Gauge::DUE
                } else {
                    Gauge::NEVER
                }
            }),
            until: if scans == 0 || stuck { usize::MAX } else { 0 },
            glances: scans != 0 && stuck,
            debt: Debt::new(stuck),
            horizon: 0,
            handed_back: None,
            stretch: 0,
            form: match (careful, lazy) {
                (true, _) => Some(Form::Careful),
                (_, true) => Some(Form::LazyDfa),
                _ => pattern.fallback.map(|_| Form::Simulation),
            },
            attempts: !careful
                && pattern.can_attempt()
                && !(stuck && (spent || pattern.machine.is_none())),
            patient: !lazy,
        }
    }

    #[inline(always)]
    fn grace(&self) -> usize {
        if self.patient { PATIENT_GRACE } else { GRACE }
    }

    /// How far a pass from `at` has to get.
    fn limit(&mut self, at: usize) -> Limit {
        if self.glances {
            return Limit::new(at + 1, at.saturating_add(checks::vary(LINE)));
        }
        let soon = if self.attempts {
            self.stretch + 2 * self.grace()
        } else {
            2 * LEAST_GAP
        };
        let too_soon = self.handed_back.is_some_and(|last| at - last <= soon);
        self.stretch = if too_soon {
            LONGEST_STRETCH.min(2 * self.stretch + STRETCH)
        } else {
            0
        };
        let window = if self.attempts { 0 } else { self.until };
        Limit::starts(
            at.saturating_add(self.stretch + 1)
                .max(self.horizon)
                .max(window),
        )
    }
}

impl Policy for Thorough<'_> {
    const PASSES: bool = true;

    #[inline(always)]
    fn scan(&mut self, _: &Search<'_>, at: usize) -> Option<ScanStep> {
        if at < self.until {
            return None;
        }
        let index = self.gauges.iter().position(|gauge| at >= gauge.until)?;
        Some(ScanStep {
            index,
            locates: true,
        })
    }

    #[inline(always)]
    fn next(&mut self, _: &Search<'_>, at: usize) -> Step<'_> {
        if at >= self.until {
            let until = |least: usize, gauge: &Gauge| least.min(gauge.until);
            self.until = self.gauges.iter().fold(usize::MAX, until);
        }
        match self.form {
            _ if at >= self.until => Step::Skip,
            Some(form) if !self.attempts || self.debt.is_due(at, self.grace()) => {
                Step::Pass(form, self.limit(at), self.memo)
            }
            _ if !self.attempts => Step::Pause(true),
            _ => Step::Attempt(
                self.until - 1,
                if self.patient {
                    Fuel::AMPLE
                } else {
                    Fuel::SCANT
                },
            ),
        }
    }

    #[inline(always)]
    fn scanned(
        &mut self,
        search: &Search<'_>,
        scan: usize,
        at: usize,
        window: Option<Window>,
    ) -> bool {
        if let (Some(gauge), Some(window)) = (self.gauges.get_mut(scan), window) {
            gauge.note_or_rest(at, window);
            if !self.patient && !search.pattern.resumable {
                self.debt.add(at, SCAN_COST);
            }
        }
        true
    }

    #[inline(always)]
    fn attempted(&mut self, search: &Search<'_>, at: usize, tried: Tried) -> bool {
        self.memo
            .note(search.haystack, tried.next, tried.spent.reached);
        self.horizon = self.horizon.max(tried.spent.reached);
        if !search.pattern.resumable {
            self.debt.charge(
                search,
                at,
                tried,
                if self.patient { PATIENCE } else { 0 },
                self.grace(),
            );
        }
        tried.matched || tried.next > at || self.form.is_some()
    }

    #[inline(always)]
    fn passed(&mut self, search: &Search<'_>, form: Form, pass: Pass) -> bool {
        let pattern = search.pattern;
        self.attempts &= form != Form::LazyDfa || pattern.machine.is_some();
        self.debt = Debt::new(false);
        if core::mem::take(&mut self.glances) {
            self.until = 0;
        }
        match pass.ending {
            Ending::Match(span) => self.memo.note(search.haystack, span.end, pass.reached),
            Ending::NoMatch => {}
            Ending::HandedBack => {
                self.handed_back = Some(pass.idle);
                if pattern.has_lazy_dfa() {
                    (self.form, self.patient) = (Some(Form::LazyDfa), false);
                }
            }
            Ending::GaveUp => {
                self.horizon = self.horizon.max(pass.reached);
                self.form = pattern
                    .fallback
                    .filter(|_| form != Form::Simulation)
                    .map(|_| Form::Simulation);
                (self.attempts, self.patient) = (pattern.can_attempt(), true);
            }
        }
        true
    }
}
