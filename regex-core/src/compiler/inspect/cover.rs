//! Test inputs that take each edge of a pattern's plain automaton.
//!
//! Random text seldom reaches a given state with a given symbol, and a wrong cell of a table
//! shows only there.

use super::{lower, whole_automata};
use crate::compiler::base::{Error, Haystack, Options};
use crate::compiler::dfa::{DEAD, Dfa, StateId};
use crate::compiler::expr::{Alphabet, Units};
use crate::compiler::syntax::Formula;
use alloc::{collections::VecDeque, string::ToString, vec, vec::Vec};
use core::slice;

/// Enough for most patterns, and a fraction of a second in a debug build.
const BUDGET: usize = 400_000;

/// The states kept of an automaton that passes the budget.
const PARTIAL_STATES: usize = 500;

/// The most symbols tried of one class. `\w` has over a thousand ends of ranges.
const SYMBOLS_PER_CLASS: usize = 12;

type Word = Vec<u8>;

/// For each edge, and each end of a range of its class: a shortest way there, that symbol, and a
/// shortest way on to a match. Of more than `limit` such inputs, an even sample.
pub fn cover(formula: &Formula, haystack: Haystack, limit: usize) -> Result<Vec<Vec<u8>>, Error> {
    let options = Options {
        haystack,
        ..Options::default()
    };
    let units = (haystack == Haystack::Str).then_some(Units::Chars);
    let (mut alphabet, exprs) = lower(units, slice::from_ref(formula), options)?;
    let dfa = whole_automata(&exprs, &mut alphabet, BUDGET, Some(PARTIAL_STATES))?.remove(0);

    let (symbols, start) = (symbols(&alphabet), dfa.starts[0]);
    let (ways_in, ways_out) = (ways_in(&dfa, start, &symbols), ways_out(&dfa, &symbols));
    let total = ways_in.len() * symbols.len();
    // A step that shares no factor with the length of a row does not keep to a few columns.
    let mut step = total.div_ceil(limit.max(1)).max(1);
    while (2..=step)
        .any(|factor| step.is_multiple_of(factor) && symbols.len().is_multiple_of(factor))
    {
        step += 1;
    }
    let inputs = (0..total).step_by(step).map(|cell| {
        let (state, way_in) = &ways_in[cell / symbols.len()];
        let (class, symbol) = &symbols[cell % symbols.len()];
        let row = dfa.row(*state);
        // After a dead edge comes what would match if the edge were taken for a live neighbour.
        let mut edges = row[*class..].iter().chain(row);
        let way_out = edges.find_map(|edge| ways_out[edge.next as usize].as_deref());
        [way_in, symbol, way_out.unwrap_or_default()].concat()
    });
    Ok(inputs.collect())
}

/// The symbols at the ends of each class's ranges, after their class.
fn symbols(alphabet: &Alphabet) -> Vec<(usize, Word)> {
    let encode = |symbol: u32| match alphabet.units {
        Units::Bytes => u8::try_from(symbol).ok().map(|byte| vec![byte]),
        Units::Chars => char::from_u32(symbol).map(|c| c.to_string().into_bytes()),
    };
    let mut symbols = Vec::new();
    for (class, ranges) in alphabet.ranges.iter().enumerate() {
        let ends = ranges.iter().flat_map(|&(low, high)| [low, high]);
        let mut words: Vec<Word> = ends.filter_map(encode).collect();
        if ranges.is_empty() && alphabet.haystack == Haystack::Bytes {
            words = vec![vec![0x80], vec![0xFF]];
        }
        words.dedup();
        // The first ranges are ASCII, where most of the shortcuts are. The rest are thinned.
        let half = SYMBOLS_PER_CLASS / 2;
        let rest = words.split_off(words.len().min(half));
        let step = rest.len().div_ceil(half).max(1);
        words.extend(rest.into_iter().rev().step_by(step));
        symbols.extend(words.into_iter().map(|word| (class, word)));
    }
    symbols
}

/// Each live state, with a shortest word that leads to it.
fn ways_in(dfa: &Dfa, start: StateId, symbols: &[(usize, Word)]) -> Vec<(StateId, Word)> {
    let (mut ways, mut seen) = (vec![(start, Word::new())], vec![false; dfa.len()]);
    (seen[DEAD as usize], seen[start as usize]) = (true, true);
    let mut done = 0;
    while let Some((state, way)) = ways.get(done).cloned() {
        for (class, symbol) in symbols {
            let next = dfa.row(state)[*class].next;
            if !core::mem::replace(&mut seen[next as usize], true) {
                ways.push((next, [&way[..], symbol].concat()));
            }
        }
        done += 1;
    }
    ways
}

/// For each state, a shortest word that completes a match.
fn ways_out(dfa: &Dfa, symbols: &[(usize, Word)]) -> Vec<Option<Word>> {
    let rows = dfa.edges.chunks(dfa.width);
    let mut ways = Vec::from_iter(rows.map(|row| dfa.accepts(row[dfa.width - 1]).then(Word::new)));
    let mut queue = VecDeque::from_iter((0..dfa.len()).filter(|&state| ways[state].is_some()));
    let predecessors = dfa.predecessors();
    while let Some(next) = queue.pop_front() {
        for &state in &predecessors[next] {
            let leads_there =
                |(class, _): &&(usize, Word)| dfa.row(state)[*class].next as usize == next;
            if ways[state as usize].is_none()
                && let Some((_, symbol)) = symbols.iter().find(leads_there)
            {
                ways[state as usize] = ways[next].as_ref().map(|way| [&symbol[..], way].concat());
                queue.push_back(state as usize);
            }
        }
    }
    ways
}
