//! Finds which patterns of a set match, with tables.

use crate::engine::checks;
use crate::engine::data::{Cell, Reader, Table, boundary};
use crate::engine::search::Scan;
use crate::engine::tuning::{DENSE_HITS, SHORT_REST};

impl Table {
    /// Marks each pattern that the table reports from `start` on. Whenever it is not in the middle
    /// of a match, `scan` skips ahead. `all` has the bits of the patterns, if cells hold bits
    /// and it is to sweep. With `any`, one pattern is enough.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mark_all(
        &self,
        reader: Reader,
        scan: Option<&Scan>,
        (all, any): (u32, bool),
        haystack: &[u8],
        start: usize,
        matched: &mut [u32],
    ) {
        let (mut at, mut hits) = (reader.align(haystack, start), 0usize);
        'idle: loop {
            let mut last = haystack.len();
            if let Some(scan) = scan {
                let Some(window) = scan.window(haystack, at, true, None) else {
                    return;
                };
                (at, last, hits) = (
                    boundary(reader, haystack, window.first),
                    window.last,
                    hits + 1,
                );
            }
            let rest = haystack.len().saturating_sub(at);
            if all != 0
                && (scan.is_none()
                    || rest <= checks::vary(SHORT_REST)
                    || hits > 16 + (at - start) / DENSE_HITS)
            {
                return set(matched, 0, sweep(self, reader, haystack, at, all, any));
            }
            let mut state = self.start_at(reader, haystack, at);
            while let Some(&first) = haystack.get(at) {
                let (class, len) = reader.read(haystack, at);
                let cell = self.step(state, class, first);
                mark(self, cell, matched);
                checks::count(1);
                let idle = at >= last && cell.next == self.start(reader.after(0, class));
                (state, at) = (cell.next, at + len);
                let enough =
                    (any && cell.action != 0) || (all != 0 && matched.first() == Some(&all));
                if state == 0 || enough {
                    return;
                } else if idle {
                    continue 'idle;
                }
            }
            return mark(self, self.end(state), matched);
        }
    }
}

/// The first pattern that is marked.
#[inline]
pub fn marked(matched: &[u32]) -> Option<usize> {
    let (index, word) = matched.iter().enumerate().find(|(_, word)| **word != 0)?;
    Some(32 * index + word.trailing_zeros() as usize)
}

/// Marks the one of `patterns` for each of `bits`.
#[inline]
pub fn spread(mut bits: u32, patterns: &[usize], matched: &mut [u32]) {
    while let Some(pattern) = patterns.get(bits.trailing_zeros() as usize) {
        set(matched, pattern / 32, 1 << (pattern % 32));
        bits &= bits - 1;
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn mark(table: &Table, cell: Cell, matched: &mut [u32]) {
    if table.script.is_empty() {
        set(matched, 0, cell.action);
    } else {
        table.perform(cell, 0, &mut [], |pattern, _| {
            set(matched, pattern / 32, 1 << (pattern % 32))
        });
    }
}

#[inline(always)]
pub(super) fn set(matched: &mut [u32], word: usize, bits: u32) {
    if let Some(word) = matched.get_mut(word) {
        *word |= bits;
    }
}

/// The patterns that match from `start` on, with no branch on what is read until `all` have,
/// or with `any`, one.
///
/// Each step waits for the load of the one before, so two runs go at once: one from the start, and
/// one from the middle, which finds every match that starts there or later. The first goes on past
/// the middle only until it is in the state that the second was in.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sweep(table: &Table, reader: Reader, haystack: &[u8], start: usize, all: u32, any: bool) -> u32 {
    // Unlike `boundary`, this also keeps the characters of a byte haystack whole.
    let mut middle = start.midpoint(haystack.len());
    while haystack
        .get(middle)
        .is_some_and(|&byte| byte & 0xC0 == 0x80)
    {
        middle += 1;
    }
    let mut first = Run::new(table, reader, haystack, start);
    let mut second = Run::new(table, reader, haystack, middle);
    let (mut replay, enough) = (second, if any { 1 } else { all });
    while first.at < middle && second.at < haystack.len() {
        first.step(table, reader, haystack);
        second.step(table, reader, haystack);
        // Both are one comparison: no bits but those of `all` are ever seen.
        if first.seen | second.seen >= enough {
            return first.seen | second.seen;
        }
    }
    while second.at < haystack.len() {
        second.step(table, reader, haystack);
    }
    while first.at < middle {
        first.step(table, reader, haystack);
    }
    while first.state != replay.state && first.at < haystack.len() {
        first.step(table, reader, haystack);
        replay.step(table, reader, haystack);
    }
    let unmet = if first.state == replay.state {
        second
    } else {
        first
    };
    first.seen | second.seen | table.end(second.state).action | table.end(unmet.state).action
}

#[derive(Clone, Copy)]
struct Run {
    state: usize,
    at: usize,
    /// The patterns reported so far.
    seen: u32,
}

impl Run {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(table: &Table, reader: Reader, haystack: &[u8], at: usize) -> Run {
        let state = table.start_at(reader, haystack, at);
        Run { state, at, seen: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, table: &Table, reader: Reader, haystack: &[u8]) {
        let (class, len) = reader.read(haystack, self.at);
        // A table with masks is never indexed by bytes.
        let cell = table.step(self.state, class, 0);
        (self.state, self.at) = (cell.next, self.at + len);
        self.seen |= cell.action;
        checks::count(1);
    }
}
