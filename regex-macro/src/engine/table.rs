//! The ways to run a transition table.

use super::contract::{Attempt, Span, UNSET};
use super::portable::{Cell, Reader, Table, number};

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
    pub(super) fn perform(
        &self,
        cell: Cell,
        at: usize,
        registers: &mut [usize],
        mut write: impl FnMut(usize, usize),
    ) {
        if self.script.is_empty() || cell.action == 0 {
            return;
        }
        let mut index = cell.action as usize - 1;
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
