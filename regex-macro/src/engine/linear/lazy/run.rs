//! Runs the lazy DFAs over a haystack.

use core::hint::select_unpredictable;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::cache::MARGIN;
use super::derive::{Automaton, IDLE, Kind, MATCHED};
use super::dfa::{ASCII, DEAD, Dfa, LETTERS};
use crate::engine::checks;
use crate::engine::data::{Place, Slot, Span, UNSET};
use crate::engine::linear::pass::{Ending, Limit, Pass, Query};
use crate::engine::tuning::lazy::{CELLS, GLANCE, RESTARTS, WIDE_STRETCH};
use crate::target::CACHES;

/// The pass by the lazy DFA. It gives up if the cache does, or if it cannot find a match's start.
///
/// Lemma: `PassOverAllStartsSkipsNoMatch`.
#[inline(always)]
pub(crate) fn cached_pass(query: &Query<'_>) -> Pass {
    match query.earliest {
        _ if CACHES == 0 => query.gave_up(),
        true => forward(query, query.from, query.limit, Kind::Earliest),
        false => leftmost(query),
    }
}

#[inline(never)]
fn leftmost(query: &Query<'_>) -> Pass {
    let nfa = query.nfa;
    let finds_spans =
        nfa.tails == 0 && (query.anchored || nfa.symbols.alphabet.contexts.is_empty());
    let (mut from, mut limit) = (query.from, query.limit);
    // Counted repeats give the ordered automaton many states, so it reads only where a match is.
    if !finds_spans || nfa.optional_runs {
        let pass = forward(query, from, limit, Kind::Earliest);
        match pass.ending {
            Ending::Match(_) if !finds_spans => {
                return Pass {
                    ending: Ending::GaveUp,
                    ..pass
                };
            }
            Ending::Match(_) => from = from.moved(nfa.symbols, query.haystack, pass.idle),
            _ => return pass,
        }
        limit = Limit::NONE;
    }
    let mut pass = forward(query, from, limit, Kind::Preferred);
    if let (Ending::Match(span), false) = (pass.ending, query.anchored) {
        pass.ending = backward(query, span).map_or(Ending::GaveUp, Ending::Match);
    }
    pass
}

/// Whether it is sure that, were more to follow the haystack, the preferred match could depend on
/// that. It tries only more of the last symbol. (`chunked` of long matches)
pub(crate) fn outlasts(query: &Query<'_>) -> bool {
    let (symbols, haystack) = (query.nfa.symbols, query.haystack);
    let mut dfa = closed(query, Kind::Preferred);
    let Some(mut cursor) = open(&mut dfa, query.from) else {
        return false;
    };
    loop {
        cursor = run(&mut dfa, haystack, cursor, haystack.len());
        let (class, len) = match symbols.read(haystack, cursor.at) {
            (_, 0) => (symbols.read_back(haystack, cursor.at).0, 0),
            symbol => symbol,
        };
        match dfa.edge(cursor.row, class, cursor.at) {
            Some(row @ ..DEAD) if len != 0 => cursor = cursor.step(row, len),
            cell => return cell.is_some_and(|cell| cell < DEAD) && dfa.is_intact(),
        }
    }
}

/// Where a forward run stands.
#[derive(Clone, Copy)]
struct Cursor {
    row: usize,
    at: usize,
    idle: usize,
    end: Slot,
}

impl Cursor {
    /// Goes to `row` over a symbol of `len` bytes, with no branch.
    #[inline(always)]
    fn step(self, row: usize, len: usize) -> Cursor {
        checks::count(1);
        Cursor {
            row,
            at: self.at + len,
            idle: select_unpredictable(row & IDLE != 0, self.at + len, self.idle),
            end: select_unpredictable(row & MATCHED != 0, Slot(self.at), self.end),
        }
    }
}

#[inline(always)]
fn closed<'a>(query: &Query<'a>, kind: Kind) -> Dfa<'a> {
    let &Query {
        nfa,
        root,
        anchored,
        ..
    } = query;
    Dfa::closed(Automaton {
        nfa,
        root,
        anchored: anchored || kind == Kind::Backward,
        kind,
    })
}

#[inline(always)]
fn open(dfa: &mut Dfa<'_>, Place { at, behind }: Place) -> Option<Cursor> {
    Some(Cursor {
        row: dfa.open(behind, at)?,
        at,
        idle: at,
        end: UNSET,
    })
}

/// The span of a match is from `idle`.
#[inline(never)]
fn forward(query: &Query<'_>, from: Place, limit: Limit, kind: Kind) -> Pass {
    let (haystack, mut reached) = (query.haystack, from.at);
    let mut dfa = closed(query, kind);
    for _ in 0..=RESTARTS {
        let Some(mut cursor) = open(&mut dfa, from) else {
            continue;
        };
        let mut stop = limit.starts;
        let ending = loop {
            if cursor.idle >= limit.starts || cursor.at >= limit.reading {
                break Ending::HandedBack;
            } else if cursor.at >= stop {
                stop = cursor
                    .at
                    .saturating_add((cursor.at - limit.starts).max(checks::vary(GLANCE)));
            }
            cursor = run(&mut dfa, haystack, cursor, stop.min(haystack.len()));
            let (class, len) = query.nfa.symbols.read(haystack, cursor.at);
            match dfa.edge(cursor.row, class, cursor.at) {
                None => break Ending::GaveUp,
                Some(row @ ..DEAD) if len != 0 => cursor = cursor.step(row, len),
                Some(cell) => {
                    let span = cursor.step(cell, 0).end.get().map(|end| Span {
                        start: cursor.idle,
                        end,
                    });
                    break span.map_or(Ending::NoMatch, Ending::Match);
                }
            }
        };
        reached = reached.max(cursor.at);
        if dfa.is_intact() {
            return Pass {
                idle: cursor.idle,
                reached: cursor.at,
                ending,
            };
        }
    }
    Pass {
        idle: from.at,
        reached,
        ending: Ending::GaveUp,
    }
}

/// Follows known edges to live states, for some way towards `stop`. This is where a pass spends its time.
#[inline(always)]
fn run(dfa: &mut Dfa<'_>, haystack: &[u8], from: Cursor, stop: usize) -> Cursor {
    let (symbols, cells) = (dfa.automaton.nfa.symbols, dfa.cache.cells.all());
    let (mut cursor, last) = (from, if symbols.decodes() { 0x7F } else { 0xFF });
    let (classes, wide) = (symbols.alphabet.classes, u32::from_ne_bytes([!last; 4]));
    // Four at a time, it checks little enough to keep up with the loads. It may miss an idle state.
    'blocks: for &bytes in haystack
        .get(cursor.at..stop)
        .unwrap_or_default()
        .as_chunks::<4>()
        .0
    {
        let (mut row, mut tags) = (cursor.row, 0);
        for byte in bytes {
            let Some(next) = cell(cells, row, classes[usize::from(byte)]) else {
                break 'blocks;
            };
            (row, tags) = (next, tags | next);
        }
        if u32::from_ne_bytes(bytes) & wide != 0
            || !(1..DEAD).contains(&row)
            || tags & !row & MATCHED != 0
        {
            break;
        }
        checks::count(3);
        cursor = Cursor {
            at: cursor.at + 3,
            ..cursor
        }
        .step(row, 1);
    }
    for &byte in haystack
        .get(cursor.at..stop)
        .unwrap_or_default()
        .iter()
        .take(4)
    {
        if byte > last {
            return match symbols.alphabet.chars {
                true => match symbols.alphabet.utf8 {
                    true => run_letters::<true>(dfa, haystack, cursor),
                    false => run_letters::<false>(dfa, haystack, cursor),
                },
                false => cursor,
            };
        }
        match live(cells, cursor.row, classes[usize::from(byte)]) {
            Some(row) => cursor = cursor.step(row, 1),
            None => break,
        }
    }
    cursor
}

/// The cell of an edge, unless `row` is dead.
#[inline(always)]
fn cell(cells: &[AtomicU32; CELLS + MARGIN], row: usize, class: u8) -> Option<usize> {
    // Each step waits for the one before, so only the load may depend on the row.
    let column = cells.get(usize::from(class)..)?.first_chunk::<CELLS>()?;
    Some(column.get(row)?.load(Relaxed) as usize)
}

/// Where an edge leads, if it is known and leads to a state.
#[inline(always)]
fn live(cells: &[AtomicU32; CELLS + MARGIN], row: usize, class: u8) -> Option<usize> {
    cell(cells, row, class).filter(|row| (1..DEAD).contains(row))
}

/// [`run`] over characters of up to three bytes. It has no branch on their length, which is hard
/// to predict. (`hunt`: sets on Russian)
#[inline(never)]
fn run_letters<const UTF8: bool>(dfa: &mut Dfa<'_>, haystack: &[u8], mut cursor: Cursor) -> Cursor {
    let cells = dfa.cache.cells.all();
    let Some(letters) = dfa
        .letters()
        .and_then(|first| cells.get(first..)?.first_chunk::<LETTERS>())
    else {
        return cursor;
    };
    let stop = haystack
        .len()
        .saturating_sub(2)
        .min(cursor.at + WIDE_STRETCH);
    while cursor.at < stop
        && let Some(&[first, second, third]) = haystack.get(cursor.at..cursor.at + 3)
    {
        let continues = |byte: u8| byte & 0xC0 == 0x80;
        let whole =
            (0xC0..0xF0).contains(&first) & continues(second) & ((first < 0xE0) | continues(third));
        if !UTF8 && !(first.is_ascii() | whole) {
            break;
        }
        let (first, second) = (usize::from(first), usize::from(second));
        let letter =
            select_unpredictable(first >= 0x80, first << 6 ^ second, ASCII + first) % LETTERS;
        let class = u8::try_from(letters[letter].load(Relaxed)).ok();
        match class.and_then(|class| live(cells, cursor.row, class)) {
            Some(row) => {
                cursor = cursor.step(
                    row,
                    select_unpredictable(first >= 0xE0, 3, 1 + (first >> 7)),
                )
            }
            None => break,
        }
    }
    cursor
}

/// The longest match within `span` that ends where that does.
///
/// Lemma: `ReadingBackwardsFindsTheStart`.
#[inline(never)]
fn backward(query: &Query<'_>, span: Span) -> Option<Span> {
    let (haystack, symbols) = (query.haystack, query.nfa.symbols);
    let mut dfa = closed(query, Kind::Backward);
    let (mut at, mut start) = (span.end, UNSET);
    let mut row = dfa.open(symbols.read(haystack, at).0, at)?;
    loop {
        let (class, len) = match haystack.get(at.wrapping_sub(1)) {
            Some(&byte) if byte < 0x80 || !symbols.decodes() => {
                (symbols.alphabet.classes[usize::from(byte)].into(), 1)
            }
            _ => symbols.read_back(haystack, at),
        };
        row = dfa.edge(row, class, at)?;
        checks::count(1);
        start = select_unpredictable(row & MATCHED != 0, Slot(at), start);
        if row >= DEAD || len == 0 || at < span.start + len {
            return Span::of([start, Slot(span.end)]).filter(|_| dfa.is_intact());
        }
        at -= len;
    }
}
