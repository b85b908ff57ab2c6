//! The ways to run a transition table.

use super::contract::{Attempt, Span, UNSET};
use super::glue::boundary;
use super::portable::{Cell, Reader, Table, number};
use super::search::{Scanning, candidates};

impl Table {
    /// Runs from `at` until the table dies or, if `earliest`, until it first accepts. Gives `None`
    /// on reaching a state that was not explored.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt<const REGISTERS: usize>(
        &self,
        reader: Reader,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
        slots: &mut [usize],
    ) -> Option<Attempt> {
        let (mut state, mut end) = (self.start_at(reader, haystack, at), UNSET);
        let mut registers = [UNSET; REGISTERS];
        loop {
            let (class, len) = reader.read(haystack, at);
            let cell = match haystack.get(at) {
                Some(&first) => self.step(state, class, first),
                None => Cell {
                    next: 0,
                    flag: false,
                    ..self.end(state)
                },
            };
            end = if cell.accepts { at } else { end };
            self.perform(cell, at, &mut registers, |slot, value| {
                if let Some(slot) = slots.get_mut(slot) {
                    *slot = value;
                }
            });
            if cell.next == 0 || (earliest && cell.accepts) {
                return Some(if end == UNSET { Err(at) } else { Ok(end) });
            } else if self.partial && cell.flag {
                return None;
            }
            (state, at) = (cell.next, at + len);
        }
    }

    /// Carries out the action of `cell`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn perform(
        &self,
        cell: Cell,
        at: usize,
        registers: &mut [usize],
        mut write: impl FnMut(usize, usize),
    ) {
        if self.script.is_empty() || cell.action == 0 {
            return;
        }
        let mut index = cell.action - 1;
        let mut next = || {
            index += 1;
            number(self.script, (index - 1) * self.word, self.word) as usize
        };
        for moves in [false, true] {
            for _ in 0..next() {
                let (target, source) = (next(), next());
                let value = match source {
                    0 => at,
                    1 => UNSET,
                    _ if source % 2 == 0 => {
                        registers.get(source / 2 - 1).map_or(UNSET, |&value| value)
                    }
                    _ => source / 2 - 1,
                };
                match registers.get_mut(target) {
                    Some(register) if moves => *register = value,
                    _ => write(target, value),
                }
            }
        }
    }

    /// Reads a reversed pattern backwards from `end`, for its longest match within `start..end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_back(
        &self,
        reader: Reader,
        haystack: &[u8],
        start: usize,
        end: usize,
    ) -> Option<Span> {
        let mut state = self.start(if self.starts.len() == 1 {
            0
        } else {
            reader.ahead(reader.read(haystack, end).0)
        });
        let (mut at, mut found) = (end, UNSET);
        while state != 0 {
            let (class, len) = reader.read_back(haystack, at);
            let cell = match haystack.get(at.wrapping_sub(1)) {
                Some(&last) => self.step(state, class, last),
                None => self.end(state),
            };
            found = if cell.accepts { at } else { found };
            if at < start + len {
                break;
            }
            (state, at) = (cell.next, at - len);
        }
        (found != UNSET).then_some([found, end])
    }
}

/// Steps the tables of a set side by side, and marks each pattern that one of them accepts.
/// Whenever none is in the middle of a match, the scan of `S` skips ahead.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mark_all<S: Scanning, const N: usize>(
    tables: [&Table; N],
    reader: Reader,
    haystack: &[u8],
    mut at: usize,
    matched: &mut [u32],
) {
    let mut mark = |pattern: usize, _| {
        if let Some(word) = matched.get_mut(pattern / 32) {
            *word |= 1 << (pattern % 32);
        }
    };
    let scans = S::FILTER.is_some() || S::GRAMS.is_some();
    'idle: loop {
        let Some([from, last]) = candidates::<S>(haystack, at) else {
            return;
        };
        at = boundary(reader, haystack, from);
        let mut states = tables.map(|table| table.start_at(reader, haystack, at));
        while let Some(&first) = haystack.get(at) {
            let (class, len) = reader.read(haystack, at);
            let (mut idle, mut alive) = (scans && at >= last, false);
            for (table, state) in tables.iter().zip(&mut states) {
                let cell = table.step(*state, class, first);
                table.perform(cell, at, &mut [], &mut mark);
                *state = cell.next;
                alive |= cell.next != 0;
                idle &= cell.next == table.start(reader.behind(class));
            }
            at += len;
            if !alive {
                return;
            } else if idle {
                continue 'idle;
            }
        }
        for (table, state) in tables.iter().zip(states) {
            table.perform(table.end(state), at, &mut [], &mut mark);
        }
        return;
    }
}
