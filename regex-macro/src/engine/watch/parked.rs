//! The simulation of a window, which is put aside between calls so that no byte is read twice.

use super::{Stop, WORTH_SEARCHING, Watch};
use crate::engine::contract::UNSET;
use crate::engine::memo::FREE_READING;
use crate::engine::pattern::Groups;
use crate::engine::simulate::{END, START, Simulation, simulate};
use crate::engine::threads::Shape;

impl<const N: usize> Watch<N> {
    /// Simulates from `start`, or goes on with the simulation that was put aside.
    #[inline(never)]
    pub(super) fn simulate(&mut self, groups: &Groups, window: &[u8]) -> Option<Stop> {
        let (pattern, nfa) = (groups.pattern, groups.pattern.nfa);
        let (shape, len) = (Shape::spans(nfa), window.len());
        let (origin, resumed) = (self.start, self.progress.take());
        let from = nfa.symbols.align(window, origin);
        let (saved, mut memo) = (self.words, self.memo);
        let stop = simulate(nfa, shape, window, from, &mut memo, |simulation| {
            match resumed {
                Some(progress) => {
                    (simulation.progress, simulation.careful) = (progress, true);
                    self.restore(simulation, origin, saved)?;
                    simulation.root = (!pattern.anchored).then_some(pattern.root);
                }
                None => {
                    simulation.take_care()?;
                    simulation.start(pattern.root, pattern.anchored)?;
                }
            }
            let mut more = true;
            while more && simulation.progress.at < len {
                more = simulation.step(window)?;
                let at = simulation.progress.at;
                let far = at >= from.saturating_add(FREE_READING) && len - at >= WORTH_SEARCHING;
                if more && far && simulation.is_idle() && at >= simulation.memo.frontier {
                    self.start = at;
                    return Some(Stop::Idle);
                }
            }
            let found = if more {
                simulation.certain()?
            } else {
                simulation.progress.found
            };
            match found {
                Some(found) => {
                    simulation
                        .memo
                        .note(window, found.span[1], simulation.progress.at);
                    return Some(Stop::Match(found.span, false));
                }
                None if more => self.save(simulation),
                None => self.start = len,
            }
            Some(Stop::Waiting)
        });
        self.memo = memo;
        stop
    }

    fn save(&mut self, simulation: &Simulation<'_>) {
        let (list, progress) = (&simulation.threads.current, simulation.progress);
        let starts = (progress.doomed..list.len).map(|index| list.word(index, START));
        let start = starts
            .chain(progress.found.map(|found| found.span[0]))
            .min();
        (self.start, self.words) = (start.unwrap_or(progress.at), 0);
        for index in 0..list.len {
            for (word, &value) in list.get(index).iter().enumerate() {
                let value = match word {
                    _ if value == UNSET => Some(u32::MAX),
                    START | END => u32::try_from(value.saturating_sub(self.start)).ok(),
                    _ => u32::try_from(value).ok(),
                };
                let (Some(place), Some(value)) = (self.threads.get_mut(self.words), value) else {
                    return;
                };
                (*place, self.words) = (value, self.words + 1);
            }
        }
        self.progress = Some(progress);
    }

    fn restore(&self, simulation: &mut Simulation<'_>, origin: usize, words: usize) -> Option<()> {
        let list = &mut simulation.threads.current;
        for saved in self
            .threads
            .get(..words)?
            .chunks(simulation.threads.shape.stride().max(1))
        {
            list.push(0, &[])?;
            for (word, (place, &value)) in
                list.get_mut(list.len - 1).iter_mut().zip(saved).enumerate()
            {
                *place = match word {
                    _ if value == u32::MAX => UNSET,
                    START | END => origin + value as usize,
                    _ => value as usize,
                };
            }
        }
        Some(())
    }
}
