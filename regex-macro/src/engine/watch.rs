//! Finds the matches in a window of input that more may follow, each as soon as it is certain.
//!
//! Far from the end of the window the ordinary search does the work. Near it, the simulation takes
//! over and is put aside between calls, so that no byte is read twice however small the pieces.

use super::contract::{Span, UNSET};
use super::feed::completions;
use super::front::Front;
use super::memo::{FREE_READING, Memo};
use super::pattern::Groups;
use super::portable::char_start;
use super::search::Query;
use super::simulate::{END, Progress, START, Simulation, simulate};
use super::threads::Shape;

/// The words for the threads that are put aside. With more, the next call reads their text again.
const ROOM: usize = if cfg!(target_os = "none") { 96 } else { 512 };

/// With fewer new bytes than this, the ordinary search would not get far enough to decide anything.
const WORTH_SEARCHING: usize = 160;

/// The ordered simulation needs more stack than it may take.
pub struct Overflow;

/// A search of a window. The caller may add to the end of the window, and drop from its start.
#[derive(Clone, Debug)]
pub struct Watch {
    memo: Memo,
    /// No match that is still to be reported starts before this. It may be one past the window.
    start: usize,
    last_end: usize,
    /// How much of the window has been looked at.
    seen: usize,
    /// The simulation that was put aside, and its threads. Positions in those count from `start`.
    progress: Option<Progress>,
    threads: [u32; ROOM],
    words: usize,
}

/// How the simulation stopped.
enum Stop {
    Match(Span),
    /// No thread is alive, and much input is left.
    Idle,
    /// It has read the whole window.
    Waiting,
}

impl Default for Watch {
    fn default() -> Watch {
        Watch {
            memo: Memo::new(),
            start: 0,
            last_end: UNSET,
            seen: 0,
            progress: None,
            threads: [0; ROOM],
            words: 0,
        }
    }
}

impl Watch {
    /// Where the first match that may still be reported would start.
    pub fn start(&self) -> usize {
        self.start
    }

    /// Gives up the matches that start before `at`.
    pub fn skip_to(&mut self, at: usize) {
        (self.seen, self.last_end) = (at, UNSET);
        (self.start, self.progress, self.memo.proofs) = (at, None, None);
    }

    /// How many bytes at the start of `window` no match needs.
    pub fn unneeded(&self, groups: &Groups, window: &[u8]) -> usize {
        let start = self.start.min(complete(groups, window).len());
        start.saturating_sub(groups.history)
    }

    /// Notes that the window loses those bytes, and gives their number.
    pub fn shrink(&mut self, groups: &Groups, window: &[u8]) -> usize {
        let nfa = groups.pattern.nfa;
        let known = complete(groups, window);
        let at = nfa.symbols.align(known, self.start.min(known.len()));
        let dropped = self.unneeded(groups, window);
        let moved = |at: usize| at.saturating_sub(dropped);
        self.memo.rebase(nfa, known, at, moved);
        if let Some(progress) = &mut self.progress {
            progress.at = moved(progress.at);
            progress.blessed.renumber(moved);
            progress
                .outlived
                .iter_mut()
                .for_each(|outlived| outlived.rebase(at, moved));
            if let Some(found) = &mut progress.found {
                found.span = found.span.map(moved);
            }
        }
        self.last_end = if self.last_end == self.start {
            moved(self.start)
        } else {
            UNSET
        };
        (self.start, self.seen) = (moved(self.start), moved(self.seen));
        dropped
    }

    /// Writes the groups of the next match that is certain, if there is one. If the window is not
    /// the `last`, a search may be put off while it needs no more than `spare` bytes.
    pub fn next(
        &mut self,
        groups: &Groups,
        window: &[u8],
        last: bool,
        spare: usize,
        spans: &mut [Span],
    ) -> Result<bool, Overflow> {
        let window = if last {
            window
        } else {
            complete(groups, window)
        };
        while self.start <= window.len() {
            let slots = spans.as_flattened_mut();
            let Some((span, filled)) = self.find(groups, window, last, spare, slots)? else {
                break;
            };
            let reached = groups.complete(window, span, filled, slots, &mut self.memo);
            self.progress = None;
            if !last && !groups.nested.is_empty() && reached >= window.len() {
                self.start = span[0];
                slots.fill(UNSET);
                break;
            }
            let fresh = span[0] != span[1] || span[1] != self.last_end;
            (self.start, self.last_end) = (span[1] + usize::from(span[0] == span[1]), span[1]);
            if fresh {
                return Ok(true);
            }
            slots.fill(UNSET);
        }
        self.seen = window.len();
        Ok(false)
    }

    /// The next match that is certain, and whether its slots are filled.
    fn find(
        &mut self,
        groups: &Groups,
        window: &[u8],
        last: bool,
        spare: usize,
        slots: &mut [usize],
    ) -> Result<Option<(Span, bool)>, Overflow> {
        let (pattern, len) = (groups.pattern, window.len());
        if last {
            let mut query = Query::new(false, groups.tagged, slots);
            let span: Span = pattern
                .search::<false>(window, self.start, UNSET, &mut query, &mut self.memo)
                .into();
            return Ok((span[1] != UNSET).then_some((span, query.filled)));
        } else if pattern.anchored && self.start > 0 {
            self.start = len;
            return Ok(None);
        }
        loop {
            // Reading the undecided text again is paid for by the new text.
            let new = len.saturating_sub(self.seen.max(self.start));
            if new >= WORTH_SEARCHING && 2 * new >= len - self.start && !pattern.simulated {
                let machine = groups.first_machine().or(pattern.machine);
                let front = pattern
                    .front_unless_careful::<true>(machine, window, self.start, slots, &self.memo);
                let (at, hit) = match front {
                    Front::Settled(bounds) => {
                        return Ok(Some((bounds.into(), groups.front_fills())));
                    }
                    Front::Open(at, hit) => (at, hit),
                };
                let mut query = Query::new(false, groups.tagged, slots);
                let span: Span = pattern
                    .search::<true>(window, at, hit, &mut query, &mut self.memo)
                    .into();
                if span[1] != UNSET {
                    return Ok(Some((span, query.filled)));
                }
                (self.start, self.progress) = (span[0], None);
                let quiet = pattern.fallback.is_none() || self.start >= self.memo.frontier;
                if quiet && len - self.start <= spare && !pattern.is_match(window, self.start) {
                    return Ok(None);
                }
            }
            match self.simulate(groups, window).ok_or(Overflow)? {
                Stop::Match(span) => return Ok(Some((span, false))),
                Stop::Waiting => return Ok(None),
                Stop::Idle => {}
            }
        }
    }

    fn simulate(&mut self, groups: &Groups, window: &[u8]) -> Option<Stop> {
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
                    return Some(Stop::Match(found.span));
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

/// `window` without a character that is cut short, if the pattern decodes them.
fn complete<'w>(groups: &Groups, window: &'w [u8]) -> &'w [u8] {
    let start = char_start(window, window.len());
    let (whole, rest) = window.split_at_checked(start).unwrap_or((window, &[]));
    match completions(rest.iter().copied()) {
        Some((.., len)) if len > rest.len() && groups.pattern.nfa.symbols.decodes() => whole,
        _ => window,
    }
}
