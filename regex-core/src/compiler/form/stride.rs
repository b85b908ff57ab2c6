//! Branch-free tables for yes-or-no questions about a whole input.
//!
//! Where the next state cannot be predicted, as in an IPv4 address, a `match` mispredicts every few
//! bytes. These forms take no branch that depends on a byte.

use crate::compiler::base::{Interner, narrow};
use crate::compiler::dfa::{DEAD, Dfa, Edge, StateId};
use crate::compiler::expr::Alphabet;
use alloc::{vec, vec::Vec};

/// The most bytes of a table of pairs.
const MAX_PAIRS: usize = 12 * 1024;

/// The run-time crate's `Shifts` and `Pairs` document the formats.
#[derive(Clone, Debug)]
pub enum Stride {
    /// Up to ten states, in a 64-bit word for each byte.
    Shifts {
        /// The words.
        rows: Vec<u8>,
        /// The first state.
        start: u8,
        /// A bit for each state that accepts at the end.
        accepting: u64,
    },
    /// Two bytes in each step.
    Pairs {
        /// The class of each byte.
        classes: Vec<u8>,
        /// The number of classes.
        count: usize,
        /// The number of states.
        states: usize,
        /// The columns.
        columns: Vec<u8>,
        /// The first state.
        start: u8,
    },
}

impl Stride {
    /// `dfa` must start at the edge of the haystack, and accept only at its end.
    pub(crate) fn new(dfa: &Dfa, alphabet: &Alphabet) -> Option<Stride> {
        let states = dfa.len();
        if states > 256 {
            return None;
        }
        let column =
            |class: usize| (0..states).map(move |state| dfa.edges[state * dfa.width + class]);
        if alphabet
            .decoded
            .iter()
            .any(|&class| column(class as usize).any(|edge| edge != Edge::default()))
        {
            return None;
        }
        // Classes that the whole pattern tells apart may be alike to this automaton.
        let (mut merged, mut classes) = (Interner::default(), vec![0; 256]);
        merged.intern(&vec![DEAD; states]);
        for (class, bytes) in alphabet
            .bytes
            .iter()
            .enumerate()
            .filter(|(_, bytes)| !bytes.is_empty())
        {
            let column = merged
                .intern(
                    &column(class)
                        .map(|edge| edge.next)
                        .collect::<Vec<StateId>>(),
                )
                .0;
            // Each byte may have a column of its own, and the dead one makes that too many.
            let column = u8::try_from(column).ok()?;
            bytes
                .iter()
                .for_each(|byte| classes[byte as usize] = column);
        }
        let accepts: Vec<bool> = column(dfa.width - 1)
            .map(|edge| dfa.accepts(edge))
            .collect();
        let (start, count) = (narrow::byte(dfa.starts[0] as usize), merged.len());

        if states <= 10 {
            let pack = |class: u32| {
                merged
                    .get(class)
                    .iter()
                    .rfold(0u64, |row, &next| (row << 6) | (6 * u64::from(next)))
            };
            let packed: Vec<[u8; 8]> = (0..narrow::id(count))
                .map(|class| pack(class).to_le_bytes())
                .collect();
            let rows = classes
                .iter()
                .map(|&class| packed[class as usize])
                .collect::<Vec<[u8; 8]>>()
                .into_flattened();
            let accepting = accepts
                .iter()
                .rfold(0, |bits, &accepts| bits << 6 | u64::from(accepts));
            return Some(Stride::Shifts {
                rows,
                start: 6 * start,
                accepting,
            });
        }
        if count * count * states > MAX_PAIRS {
            return None;
        }
        let mut columns = Vec::new();
        for pair in 0..narrow::id(count * count) {
            let second = merged.get(pair % narrow::id(count));
            for &middle in merged.get(pair / narrow::id(count)) {
                columns.push(narrow::byte(second[middle as usize] as usize));
            }
        }
        for class in 0..narrow::id(count) {
            columns.extend(
                merged
                    .get(class)
                    .iter()
                    .map(|&last| u8::from(accepts[last as usize])),
            );
        }
        columns.extend(accepts.iter().map(|&accepts| u8::from(accepts)));
        columns.resize(columns.len() + 256 - states, 0);
        Some(Stride::Pairs {
            classes,
            count,
            states,
            columns,
            start,
        })
    }
}
