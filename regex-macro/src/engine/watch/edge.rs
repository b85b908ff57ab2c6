//! Goes depth first near the end of a window.
//!
//! A machine checks many bytes at once, and cannot say whether it ran out of them. The program can,
//! and is some fifty times quicker this way than simulated.

use super::{Stop, WORTH_SEARCHING, Watch};
use crate::engine::contract::UNSET;
use crate::engine::depth::{self, Fuel, Goal};
use crate::engine::memo::FREE_READING;
use crate::engine::pattern::Pattern;

impl<const N: usize> Watch<N> {
    /// Makes attempts from `start` on, and gives `None` where the simulation has to take over.
    pub(super) fn attempt(
        &mut self,
        pattern: &Pattern,
        window: &[u8],
        slots: &mut [usize],
    ) -> Option<Stop> {
        let (origin, len, mut spent) = (self.start, window.len(), 0usize);
        self.progress = None;
        loop {
            let start = match pattern.anchored {
                true => self.start,
                false => pattern.first_possible(window, self.start, len),
            };
            let passed = start - origin;
            self.start = start;
            if passed >= FREE_READING && len - start >= WORTH_SEARCHING {
                return Some(Stop::Idle);
            } else if spent.saturating_sub(Fuel::AMPLE.spare) / Fuel::AMPLE.per_byte > passed {
                return None;
            }
            let goal = Goal {
                root: pattern.root,
                start,
                until: UNSET,
                fuel: Fuel::AMPLE,
            };
            let mut cost = 0;
            let attempt = depth::follow_open(pattern.nfa, window, &goal, slots, &mut cost);
            if attempt.end != UNSET {
                self.memo.note(window, attempt.end, attempt.reached);
                return Some(Stop::Match([start, attempt.end], true));
            } else if attempt.reached >= len {
                return (attempt.reached == len).then_some(Stop::Waiting);
            }
            self.memo.note(window, start, attempt.reached);
            if pattern.anchored {
                self.start = len;
                return Some(Stop::Waiting);
            }
            (self.start, spent) = (start + 1, spent.saturating_add(cost));
        }
    }
}
