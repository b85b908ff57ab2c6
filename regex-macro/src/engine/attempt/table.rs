//! The ways to run a transition table.

use crate::engine::checks;
use crate::engine::data::{Attempt, Cell, Reader, Rows, Slot, Span, Symbols, Table, UNSET, number};

/// A [`Reader`] decodes characters in place, and [`Symbols`] by a call, in a third of the code.
pub trait Classify: Copy {
    fn read(self, haystack: &[u8], at: usize) -> (usize, usize);
    fn context(self, haystack: &[u8], at: usize) -> usize;
}

macro_rules! classify {
    ($($source:ty: $name:ident),*) => {$(
        impl Classify for $source {
            #[inline(always)]
            fn read(self, haystack: &[u8], at: usize) -> (usize, usize) {
                $name::read(self, haystack, at)
            }

            #[inline(always)]
            fn context(self, haystack: &[u8], at: usize) -> usize {
                $name::context(self, haystack, at)
            }
        }
    )*};
}
classify!(Reader: Reader, &'static Symbols: Symbols);

impl Table {
    /// Runs from `at` until the table dies or, if `earliest`, until it first accepts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt<const REGISTERS: usize, const LATE: bool>(
        &self,
        source: impl Classify,
        haystack: &[u8],
        mut at: usize,
        earliest: bool,
        slots: &mut [Slot],
    ) -> Attempt {
        let context = if self.starts.len() == 1 {
            0
        } else {
            source.context(haystack, at)
        };
        let (mut state, mut end) = (self.start(context), UNSET);
        let mut registers = [UNSET; REGISTERS];
        loop {
            let (class, len) = source.read(haystack, at);
            let cell = match haystack.get(at) {
                Some(&first) => self.step(state, class, first),
                None => Cell {
                    next: 0,
                    flag: false,
                    ..self.end(state)
                },
            };
            checks::count(1);
            end = if cell.accepts { Slot(at) } else { end };
            self.perform(cell, at, &mut registers, |slot, value| {
                match slots.get_mut(slot) {
                    _ if LATE && slot == 1 => end = value,
                    Some(slot) => *slot = value,
                    None => {}
                }
            });
            if cell.next == 0 || (earliest && cell.accepts) {
                return Attempt { end, reached: at };
            } else if self.partial && cell.flag {
                return Attempt::UNKNOWN;
            }
            (state, at) = (cell.next, at + len);
        }
    }

    /// Carries out the action of `cell`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn perform(
        &self,
        cell: Cell,
        at: usize,
        registers: &mut [Slot],
        mut write: impl FnMut(usize, Slot),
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
                    0 => Slot(at),
                    1 => UNSET,
                    _ if source % 2 == 0 => {
                        registers.get(source / 2 - 1).map_or(UNSET, |&value| value)
                    }
                    _ => Slot(source / 2 - 1),
                };
                match registers.get_mut(target) {
                    Some(register) if moves => *register = value,
                    _ => write(target, value),
                }
            }
        }
    }

    /// The leftmost match from `start` on: this table finds its end, and `backward` its start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(
        &self,
        backward: &Table,
        reader: Reader,
        haystack: &[u8],
        start: usize,
    ) -> Option<Span> {
        let start = reader.align(haystack, start);
        let forward = self.attempt::<0, false>(reader, haystack, start, false, &mut []);
        backward.find_back(reader, haystack, start, forward.end.get()?, false)
    }

    /// Reads a reversed pattern backwards from `end`, for its longest match within `start..end`,
    /// or if `earliest`, for any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_back(
        &self,
        reader: Reader,
        haystack: &[u8],
        start: usize,
        end: usize,
        earliest: bool,
    ) -> Option<Span> {
        let mut state = self.start(if self.starts.len() == 1 {
            0
        } else {
            reader.read(haystack, end).0
        });
        let (mut at, mut found) = (end, UNSET);
        while state != 0 {
            let (class, len) = reader.read_back(haystack, at);
            let cell = match haystack.get(at.wrapping_sub(1)) {
                Some(&last) => self.step(state, class, last),
                None => self.end(state),
            };
            checks::count(1);
            found = if cell.accepts { Slot(at) } else { found };
            if at < start + len || (earliest && cell.accepts) {
                break;
            }
            (state, at) = (cell.next, at - len);
        }
        Span::of([found, Slot(end)])
    }
}

/// A table in the one shape that the shared loops are compiled for: dense rows of two-byte cells,
/// 14 bits of which are the next state, and no script.
#[derive(Clone, Copy)]
pub struct Narrow {
    pub cells: &'static [u8],
    pub starts: &'static [usize],
    pub symbols: &'static Symbols,
}

impl Narrow {
    #[inline(always)]
    pub(crate) fn table(&self) -> Table {
        Table {
            cells: self.cells,
            rows: Rows::Dense,
            width: 2,
            next_bits: 14,
            starts: self.starts,
            script: &[],
            word: 1,
            partial: false,
        }
    }

    /// [`Table::earliest`].
    #[inline(never)]
    pub fn earliest(&self, haystack: &[u8], mut at: usize) -> Option<usize> {
        let table = self.table();
        if self.symbols.alphabet.aligns {
            at = self.symbols.align(haystack, at);
        }
        let mut state = table.start(self.symbols.context(haystack, at));
        loop {
            let (class, len) = self.symbols.read(haystack, at);
            let cell = if len == 0 {
                table.end(state)
            } else {
                table.step(state, class, 0)
            };
            if cell.accepts {
                return Some(at);
            } else if len == 0 || cell.next == 0 {
                return None;
            }
            (state, at) = (cell.next, at + len);
        }
    }

    /// [`Table::find_back`], from the end of the haystack. Only a loop that decodes is worth sharing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_back(&self, haystack: &[u8], start: usize, earliest: bool) -> Option<Span> {
        let reader = self.symbols.reader();
        match self.symbols.decodes() {
            true => self.find_back_shared(haystack, start, earliest),
            false => self
                .table()
                .find_back(reader, haystack, start, haystack.len(), earliest),
        }
    }

    #[inline(never)]
    fn find_back_shared(&self, haystack: &[u8], start: usize, earliest: bool) -> Option<Span> {
        self.table().find_back(
            self.symbols.reader(),
            haystack,
            start,
            haystack.len(),
            earliest,
        )
    }
}
