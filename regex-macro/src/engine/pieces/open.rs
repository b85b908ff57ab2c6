//! Lets the ordinary search run on a haystack that more may follow.
//!
//! A step that stops short of the end would have gone the same way on any longer haystack. So it
//! is enough for a policy to decline the others.

use crate::engine::linear::{Ending, Pass};
use crate::engine::search::{Form, Outcome, Pause, Policy, ScanStep, Search, Step, Tried, Window};

struct Open<P> {
    policy: P,
    /// The scan that read to the end, if one did.
    unfinished: Option<usize>,
    /// Whether any step did.
    declined: bool,
}

impl Search<'_> {
    /// [`Search::run`]. A match is certain, and with none, no input can give one. Also gives whether
    /// it paused because it had read to the end.
    #[inline(always)]
    pub(super) fn run_open(&mut self, at: usize, policy: impl Policy) -> (Outcome, bool) {
        self.starts = if self.pattern.anchored {
            1
        } else {
            self.haystack.len() + 1
        };
        let mut open = Open {
            policy,
            unfinished: None,
            declined: false,
        };
        let outcome = match (
            self.run(at, &mut open),
            open.unfinished
                .and_then(|scan| self.pattern.scans.get(scan)),
        ) {
            (Outcome::Paused(pause), Some(scan)) => {
                Outcome::Paused(Pause::at(scan.unfinished(self.haystack, pause.at)))
            }
            (outcome, _) => outcome,
        };
        (outcome, open.declined)
    }
}

impl<P: Policy> Policy for Open<P> {
    const PASSES: bool = P::PASSES;

    #[inline(always)]
    fn scan(&mut self, search: &Search<'_>, at: usize) -> Option<ScanStep> {
        self.policy.scan(search, at)
    }

    #[inline(always)]
    fn next(&mut self, search: &Search<'_>, at: usize) -> Step<'_> {
        match self.policy.next(search, at) {
            // Its proofs would count on the end.
            Step::Pass(Form::Careful, ..) => Step::Pause(false),
            step => step,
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
        let reached = search
            .pattern
            .scans
            .get(scan)
            .zip(window)
            .map(|(scan, window)| scan.reached(window));
        self.declined = reached.is_none_or(|reached| reached >= search.haystack.len());
        self.unfinished = self.declined.then_some(scan);
        !self.declined && self.policy.scanned(search, scan, at, window)
    }

    #[inline(always)]
    fn attempted(&mut self, search: &Search<'_>, at: usize, tried: Tried) -> bool {
        let reached = tried.spent.reached.max(tried.next) + usize::from(search.pattern.peeks);
        self.declined = reached >= search.haystack.len();
        !self.declined && self.policy.attempted(search, at, tried)
    }

    #[inline(always)]
    fn passed(&mut self, search: &Search<'_>, form: Form, pass: Pass) -> bool {
        self.declined = pass.reached >= search.haystack.len() && pass.ending != Ending::HandedBack;
        !self.declined && self.policy.passed(search, form, pass)
    }
}
