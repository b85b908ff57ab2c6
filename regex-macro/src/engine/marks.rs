//! Finds which patterns of a set match, with tables.

use super::glue::boundary;
use super::portable::{Cell, Reader, Table};
use super::search::{Scanning, candidates};

/// With this little left, a sweep costs about as much as a few more hits of the scan.
const SHORT_REST: usize = 128;

/// A scan that hits more often than once in this many bytes is slower than a sweep.
const DENSE_HITS: usize = 48;

/// Steps the tables of a set side by side, and marks each pattern that one of them accepts.
/// Whenever none is in the middle of a match, the scan of `S` skips ahead.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mark_all<S: Scanning, const N: usize>(
    tables: [&Table; N],
    reader: Reader,
    haystack: &[u8],
    start: usize,
    matched: &mut [u32],
) {
    let scans = S::FILTER.is_some() || S::GRAMS.is_some();
    let sweepable = match tables[..] {
        [table] if table.script.is_empty() => Some(table),
        _ => None,
    };
    // A scan that hashes every position is hardly faster than a sweep, even before it hits.
    let outruns_sweep = S::FILTER.is_some() || S::GRAMS.is_some_and(|grams| grams.stride > 1);
    if let Some(table) = sweepable
        && !outruns_sweep
    {
        return set(matched, 0, sweep(table, reader, haystack, start));
    }
    let (mut at, mut hits) = (start, 0usize);
    'idle: loop {
        let Some([from, last]) = candidates::<S>(haystack, at) else {
            return;
        };
        (at, hits) = (boundary(reader, haystack, from), hits + 1);
        if let Some(table) = sweepable
            && (haystack.len() - at <= SHORT_REST || hits > 16 + (at - start) / DENSE_HITS)
        {
            return set(matched, 0, sweep(table, reader, haystack, at));
        }
        let mut states = tables.map(|table| table.start_at(reader, haystack, at));
        while let Some(&first) = haystack.get(at) {
            let (class, len) = reader.read(haystack, at);
            let (mut idle, mut alive) = (scans && at >= last, false);
            for (table, state) in tables.iter().zip(&mut states) {
                let cell = table.step(*state, class, first);
                mark(table, cell, matched);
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
            mark(table, table.end(state), matched);
        }
        return;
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
fn set(matched: &mut [u32], word: usize, bits: u32) {
    if let Some(word) = matched.get_mut(word) {
        *word |= bits;
    }
}

/// The patterns that match from `start` on, with no branch on what is read.
///
/// Each step waits for the load of the one before, so two runs go at once: one from the start, and
/// one from the middle, which finds every match that starts there or later. The first goes on past
/// the middle only until it is in the state that the second was in.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sweep(table: &Table, reader: Reader, haystack: &[u8], start: usize) -> u32 {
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
    let mut replay = second;
    while first.at < middle && second.at < haystack.len() {
        first.step(table, reader, haystack);
        second.step(table, reader, haystack);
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
    }
}
