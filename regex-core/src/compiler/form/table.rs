//! An automaton as one string of bytes. The run-time crate's `Table` documents the format.

use super::numbers::{put, width_of};
use crate::compiler::base::{Optimize, narrow, sort_by};
use crate::compiler::dfa::{Action, Dfa, Edge, Source, StateId};
use crate::compiler::expr::{Alphabet, Units};
use alloc::{vec, vec::Vec};

/// A table with more cells than this would not stay in the cache, so its thin rows become lists.
const MAX_DENSE_CELLS: usize = 96 * 1024;

/// The count byte of a row that has a cell for each class.
const DENSE: u8 = 255;

/// How rows are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    /// Each has a cell for every class.
    Dense,
    /// The same, of so many cells, and a state is the number of its row.
    Numbered(usize),
    /// Each is either that or a list of ranges of classes.
    Mixed,
    /// Each is a list of ranges of bytes, so no table of classes is needed.
    ByByte,
}

/// A transition table.
#[derive(Clone, Debug)]
pub struct Table {
    /// The number of states, the dead one included.
    pub states: usize,
    /// The rows.
    pub cells: Vec<u8>,
    /// How rows are stored.
    pub rows: Rows,
    /// The bytes of a cell.
    pub width: usize,
    /// The low bits of a cell that hold the offset of the next row.
    pub next_bits: u32,
    /// The offset of each first row, or of the only one.
    pub starts: Vec<usize>,
    /// The writes and moves of the actions.
    pub script: Vec<u8>,
    /// The bytes of a number in `script`.
    pub word: usize,
    /// How many registers the script uses.
    pub registers: usize,
    /// Whether the table can lead to a state that was not explored.
    pub partial: bool,
}

/// A row as ranges of symbols with their live edges, or `None` to store it dense.
type List = Option<Vec<(u8, u8, Edge)>>;

impl Table {
    /// The most patterns for [`Table::with_masks`].
    pub(crate) const MAX_MASKED: usize = 30;

    /// The table of a set, in which a cell has a bit for each pattern that it reports, and no script.
    pub(crate) fn with_masks(dfa: &Dfa, alphabet: &Alphabet) -> Table {
        let code = |action: &Action| {
            let bits = action.writes.iter().map(|&(pattern, _)| 4u64 << pattern);
            bits.fold(u64::from(action.accepts), |code, bit| code | bit)
        };
        let script = Script {
            bytes: Vec::new(),
            word: 1,
            codes: dfa.actions.iter().map(code).collect(),
        };
        Table::lay_out(dfa, &script, alphabet, Optimize::Speed)
    }

    /// The table in the shape of the run-time crate's `Narrow`, if it fits. `dfa` writes nothing.
    pub(crate) fn narrow(dfa: &Dfa) -> Option<Table> {
        const NEXT_BITS: u32 = 14;
        if dfa.edges.len() > 1 << NEXT_BITS {
            return None;
        }
        let (mut cells, certain) = (Vec::new(), dfa.certain());
        for (row, &certain) in dfa.edges.chunks(dfa.width).zip(&certain) {
            let (&end, edges) = row.split_last()?;
            for (nth, &edge) in [end].iter().chain(edges).enumerate() {
                let code = usize::from(dfa.accepts(edge)) | usize::from(nth == 0 && certain) << 1;
                cells.extend(
                    narrow::half((code << NEXT_BITS) | (edge.next as usize * dfa.width))
                        .to_le_bytes(),
                );
            }
        }
        Some(Table {
            states: dfa.len(),
            cells,
            rows: Rows::Dense,
            width: 2,
            next_bits: NEXT_BITS,
            starts: starts(dfa)
                .map(|state| state as usize * dfa.width)
                .collect(),
            script: Vec::new(),
            word: 1,
            registers: 0,
            partial: false,
        })
    }

    pub(crate) fn new(dfa: &Dfa, alphabet: &Alphabet, optimize: Optimize) -> Table {
        Table::lay_out(dfa, &script(dfa), alphabet, optimize)
    }

    fn lay_out(dfa: &Dfa, script: &Script, alphabet: &Alphabet, optimize: Optimize) -> Table {
        let states = 0..narrow::id(dfa.len());
        let lists = |longest: usize| {
            states
                .clone()
                .map(|state| class_list(dfa.row(state), longest))
                .collect::<Vec<List>>()
        };
        if dfa.width > 256 || (optimize == Optimize::Speed && dfa.edges.len() <= MAX_DENSE_CELLS) {
            return Table::pack(dfa, script, Rows::Dense, &vec![None; dfa.len()], optimize);
        }
        if optimize == Optimize::Speed {
            return Table::pack(dfa, script, Rows::Mixed, &lists(3), optimize);
        }
        let mixed = Table::pack(dfa, script, Rows::Mixed, &lists(dfa.width / 2), optimize);
        let dense = vec![None; dfa.len()];
        let numbered = (dfa.edges.len() < mixed.cells.len())
            .then(|| Table::pack(dfa, script, Rows::Numbered(dfa.width), &dense, optimize));
        let mixed = numbered
            .filter(|table| table.size() < mixed.size())
            .unwrap_or(mixed);
        if alphabet.units == Units::Bytes
            && alphabet.decoded.is_empty()
            && dfa.edges.len() <= MAX_DENSE_CELLS
        {
            let lists: Vec<List> = states
                .map(|state| byte_list(dfa.row(state), alphabet))
                .collect();
            if !lists.contains(&None) {
                let by_byte = Table::pack(dfa, script, Rows::ByByte, &lists, optimize);
                if by_byte.size() <= mixed.size() + alphabet.byte_class.len() {
                    return by_byte;
                }
            }
        }
        mixed
    }

    /// The bytes of constant data.
    pub fn size(&self) -> usize {
        self.cells.len() + self.script.len()
    }

    fn pack(dfa: &Dfa, script: &Script, rows: Rows, lists: &[List], optimize: Optimize) -> Table {
        let codes: &[u64] = &script.codes;
        let action_bits = (codes.iter().fold(2, |all, code| all | code)).ilog2() + 1;
        let counted = matches!(rows, Rows::Mixed | Rows::ByByte);
        let offsets = |width: usize| {
            let mut offsets = vec![0];
            for list in lists {
                let entries = list
                    .as_ref()
                    .map_or((dfa.width - 1) * width, |list| list.len() * (2 + width));
                offsets.push(offsets[offsets.len() - 1] + usize::from(counted) + width + entries);
            }
            offsets
        };
        let unit = |width: usize| match rows {
            Rows::Dense => width,
            Rows::Numbered(len) => len * width,
            Rows::Mixed | Rows::ByByte => 1,
        };
        let mut width = 0;
        let (offsets, next_bits) = loop {
            // A cell of three bytes takes two loads.
            width += if width < 2 || (width < 4 && optimize == Optimize::Size) {
                1
            } else {
                width
            };
            let offsets = offsets(width);
            let bits = (offsets[dfa.len() - 1] / unit(width)).max(1).ilog2() + 1;
            // A whole number of bytes loads without a mask, which is a cycle less for each symbol.
            let bits = if optimize == Optimize::Speed {
                bits.next_multiple_of(8)
            } else {
                bits
            };
            if bits + action_bits <= 8 * narrow::id(width) {
                break (offsets, bits);
            }
        };

        let certain = dfa.certain();
        let names: Vec<usize> = offsets.iter().map(|offset| offset / unit(width)).collect();
        let mut cells = vec![0; offsets[dfa.len()]];
        let (bytes, names): (&mut [u8], &[usize]) = (&mut cells, &names);
        let unknown = dfa.unknown.unwrap_or(StateId::MAX);
        let store = |bytes: &mut [u8], mut at: usize, edge: Edge, flagged: bool| {
            let code = codes[edge.action as usize]
                | if flagged || edge.next == unknown {
                    2
                } else {
                    0
                };
            let mut cell = code << next_bits | names[edge.next as usize] as u64;
            while cell != 0 {
                (bytes[at], cell, at) = (cell.to_le_bytes()[0], cell >> 8, at + 1);
            }
        };
        for (state, list) in lists.iter().enumerate() {
            let (row, mut at) = (dfa.row(narrow::id(state)), offsets[state]);
            if counted {
                bytes[at] = list.as_ref().map_or(DENSE, |list| narrow::byte(list.len()));
                at += 1;
            }
            store(bytes, at, row[dfa.width - 1], certain[state]);
            at += width;
            if let Some(list) = list {
                for &(low, high, edge) in list {
                    (bytes[at], bytes[at + 1]) = (low, high);
                    store(bytes, at + 2, edge, false);
                    at += 2 + width;
                }
            } else {
                for &edge in &row[..dfa.width - 1] {
                    store(bytes, at, edge, false);
                    at += width;
                }
            }
        }
        Table {
            states: dfa.len(),
            cells,
            rows,
            width,
            next_bits,
            starts: starts(dfa).map(|state| names[state as usize]).collect(),
            script: script.bytes.clone(),
            word: script.word,
            registers: dfa.registers,
            partial: dfa.unknown.is_some(),
        }
    }
}

fn starts(dfa: &Dfa) -> impl Iterator<Item = StateId> {
    let same = dfa.starts.iter().all(|&start| start == dfa.starts[0]);
    dfa.starts
        .iter()
        .copied()
        .take(if same { 1 } else { usize::MAX })
}

fn class_list(row: &[Edge], longest: usize) -> List {
    let (mut list, mut class) = (Vec::new(), 0);
    while class < row.len() - 1 {
        if row[class].next | row[class].action != 0 {
            extend(
                &mut list,
                narrow::byte(class),
                narrow::byte(class),
                row[class],
            );
        }
        class += 1;
    }
    (list.len() <= longest).then_some(list)
}

fn byte_list(row: &[Edge], alphabet: &Alphabet) -> List {
    let mut ranges = Vec::new();
    for (symbols, &edge) in alphabet
        .ranges
        .iter()
        .zip(row)
        .filter(|&(_, &edge)| edge != Edge::default())
    {
        ranges.extend(symbols.iter().map(|&(low, high)| {
            (
                narrow::byte(low as usize),
                narrow::byte(high as usize),
                edge,
            )
        }));
    }
    sort_by(&mut ranges, Ord::cmp);
    let mut list = Vec::new();
    ranges
        .into_iter()
        .for_each(|(low, high, edge)| extend(&mut list, low, high, edge));
    (list.len() < DENSE.into()).then_some(list)
}

fn extend(list: &mut Vec<(u8, u8, Edge)>, low: u8, high: u8, edge: Edge) {
    match list.last_mut() {
        Some(last) if last.1 + 1 == low && last.2 == edge => last.1 = high,
        _ => list.push((low, high, edge)),
    }
}

struct Script {
    bytes: Vec<u8>,
    /// The bytes of a number.
    word: usize,
    /// The bits that stand for each action in a cell.
    codes: Vec<u64>,
}

fn script(dfa: &Dfa) -> Script {
    let (mut words, mut codes) = (Vec::new(), Vec::new());
    for action in &dfa.actions {
        let mut code = u64::from(action.accepts);
        if !action.writes.is_empty() || !action.moves.is_empty() {
            code |= (words.len() as u64 + 1) << 2;
            for assignments in [&action.writes, &action.moves] {
                words.push(assignments.len());
                for &(target, source) in assignments {
                    words.push(target as usize);
                    words.push(match source {
                        Source::Position => 0,
                        Source::Unset => 1,
                        Source::Register(register) => 2 + 2 * register as usize,
                        Source::Index(pattern) => 3 + 2 * pattern as usize,
                    });
                }
            }
        }
        codes.push(code);
    }
    let width = width_of(words.iter().copied().max().unwrap_or(0));
    let mut bytes = Vec::new();
    words
        .into_iter()
        .for_each(|word| put(&mut bytes, word as u64, width));
    Script {
        bytes,
        word: width,
        codes,
    }
}
