//! The fuzzer's policy, which picks any step at all. The answers must not change.

use super::memo::Memo;
use super::scan::Window;
use super::steps::{Form, Policy, ScanStep, Search, Step, Tried};
use crate::engine::attempt::Fuel;
use crate::engine::checks::roll;
use crate::engine::linear::{Ending, Limit, Pass};

/// It pauses sooner or later, for the usual policies to take over.
pub(super) struct Adversary<'m>(pub &'m mut Memo);

impl Policy for Adversary<'_> {
    const PASSES: bool = true;

    fn scan(&mut self, search: &Search<'_>, _: usize) -> Option<ScanStep> {
        (roll(3)? == 0).then_some(ScanStep {
            index: roll(search.pattern.scans.len().max(1))?,
            locates: roll(4)? != 0,
        })
    }

    fn next(&mut self, _: &Search<'_>, at: usize) -> Step<'_> {
        let roll = |sides: usize| roll(sides).unwrap_or(0);
        let last = at.saturating_add([0, 1, 2, 5, usize::MAX][roll(5)]);
        let reading = at.saturating_add([1, 4, usize::MAX, usize::MAX][roll(4)]);
        let limit = Limit::new(last, reading);
        match roll(24) {
            0 => Step::Pause(roll(2) == 0),
            1..7 => Step::Skip,
            7..10 => Step::Pass(Form::LazyDfa, limit, self.0),
            10..12 => Step::Pass(Form::Simulation, limit, self.0),
            12 => Step::Pass(Form::Careful, limit, self.0),
            _ => Step::Attempt(last, [Fuel::SCANT, Fuel::AMPLE][roll(2)]),
        }
    }

    fn scanned(&mut self, _: &Search<'_>, _: usize, _: usize, _: Option<Window>) -> bool {
        roll(20) != Some(0)
    }

    fn attempted(&mut self, search: &Search<'_>, _: usize, tried: Tried) -> bool {
        self.0
            .note(search.haystack, tried.next, tried.spent.reached);
        roll(20) != Some(0)
    }

    fn passed(&mut self, search: &Search<'_>, _: Form, pass: Pass) -> bool {
        if let Ending::Match(span) = pass.ending {
            self.0.note(search.haystack, span.end, pass.reached);
        }
        roll(20) != Some(0)
    }
}
