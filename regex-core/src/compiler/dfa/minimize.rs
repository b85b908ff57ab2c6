//! Hopcroft's minimisation, with actions as the outputs to preserve.

use super::{DEAD, Dfa, Edge, StateId};
use crate::compiler::base::{Interner, narrow};
use alloc::{vec, vec::Vec};

impl Dfa {
    /// The smallest automaton with the same actions, its states numbered breadth first, and the
    /// new number of each old state. States that cannot lead to a match become [`DEAD`].
    pub fn minimize(mut self) -> (Dfa, Vec<StateId>) {
        self.trim();
        let blocks = self.equivalent_states();
        let (block_of, width): (&[u32], usize) = (&blocks, self.width);
        let mut numbers = vec![StateId::MAX; self.len()];
        let mut order: Vec<StateId> = Vec::new();
        let number_of: &mut [StateId] = &mut numbers;
        let mut number = |state: StateId, order: &mut Vec<StateId>| {
            let number = &mut number_of[block_of[state as usize] as usize];
            if *number == StateId::MAX {
                *number = narrow::id(order.len());
                order.push(state);
            }
            *number
        };
        number(DEAD, &mut order);
        let starts = self
            .starts
            .iter()
            .map(|&state| number(state, &mut order))
            .collect();
        let mut edges: Vec<Edge> = Vec::new();
        while edges.len() < order.len() * width {
            let start = edges.len();
            edges.extend_from_slice(self.row(order[start / width]));
            for edge in &mut edges[start..] {
                if edge.next != DEAD {
                    edge.next = number(edge.next, &mut order);
                }
            }
        }
        let renamed =
            |&block: &u32| Some(numbers[block as usize]).filter(|&new| new != StateId::MAX);
        let renaming: Vec<StateId> = blocks
            .iter()
            .map(|block| renamed(block).unwrap_or(DEAD))
            .collect();
        let unknown = self
            .unknown
            .map(|state| renaming[state as usize])
            .filter(|&state| state != DEAD);
        (
            Dfa {
                edges,
                starts,
                unknown,
                ..self
            },
            renaming,
        )
    }

    /// Sends edges that cannot lead to a match to the dead state.
    fn trim(&mut self) {
        let predecessors = self.predecessors();
        let accepting = |&state: &StateId| {
            self.row(state)
                .iter()
                .any(|&edge| edge.action != 0 && self.accepts(edge))
        };
        let mut stack: Vec<StateId> = (0..narrow::id(self.len()))
            .filter(accepting)
            .chain(self.unknown)
            .collect();
        let mut alive = vec![false; self.len()];
        while let Some(state) = stack.pop() {
            if !core::mem::replace(&mut alive[state as usize], true) {
                stack.extend_from_slice(&predecessors[state as usize]);
            }
        }
        if alive[1..].contains(&false) {
            for edge in &mut self.edges {
                if !alive[edge.next as usize] {
                    let accepts = self.actions[edge.action as usize].accepts;
                    *edge = Edge {
                        next: DEAD,
                        action: if accepts { edge.action } else { 0 },
                    };
                }
            }
        }
    }

    /// A number for each state, the same for states that behave alike. Edges to the dead state,
    /// which are most of them, are never followed.
    fn equivalent_states(&self) -> Vec<u32> {
        let (len, width) = (self.len(), self.width);
        let mut incoming: Vec<Vec<(u32, StateId)>> = vec![Vec::new(); len];
        let (mut outputs, mut key, mut initial) = (Interner::default(), Vec::new(), Vec::new());
        for state in 0..narrow::id(len) {
            key.clear();
            key.push(u32::from(Some(state) == self.unknown));
            let (row, mut class) = (self.row(state), 0);
            while class < width {
                let Edge { next, action } = row[class];
                if action != 0 {
                    key.extend_from_slice(&[narrow::id(class), action]);
                }
                if next != DEAD {
                    incoming.as_mut_slice()[next as usize].push((narrow::id(class), state));
                    key.as_mut_slice()[0] |= 2;
                }
                class += 1;
            }
            initial.push(outputs.intern(&key).0);
        }

        let mut partition = Partition::new(initial, outputs.len());
        let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); width];
        let sources: &mut [Vec<StateId>] = &mut sources;
        let mut classes = Vec::new();
        // A split gives its smaller half a new number, so counting up visits just those halves.
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            let Block { start, end, .. } = partition.blocks[splitter];
            for &state in &partition.states[start..end] {
                for &(class, source) in &incoming[state as usize] {
                    if sources[class as usize].is_empty() {
                        classes.push(class as usize);
                    }
                    sources[class as usize].push(source);
                }
            }
            while let Some(class) = classes.pop() {
                partition.split(&sources[class]);
                sources[class].clear();
            }
            splitter += 1;
        }
        partition.block_of
    }
}

/// A range of [`Partition::states`]. Those before `marked` are about to be split off.
#[derive(Clone, Copy, Default)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

struct Partition {
    states: Vec<StateId>,
    place_of: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
}

impl Partition {
    fn new(block_of: Vec<u32>, count: usize) -> Partition {
        let mut sizes = vec![0; count];
        block_of
            .iter()
            .for_each(|&block| sizes[block as usize] += 1);
        let (mut blocks, mut start) = (Vec::new(), 0);
        for size in sizes {
            blocks.push(Block {
                start,
                marked: start,
                end: start,
            });
            start += size;
        }
        let (mut states, mut place_of) = (vec![DEAD; start], Vec::new());
        for (state, &block) in block_of.iter().enumerate() {
            let end = &mut blocks[block as usize].end;
            states[*end] = narrow::id(state);
            place_of.push(*end);
            *end += 1;
        }
        Partition {
            states,
            place_of,
            block_of,
            blocks,
        }
    }

    /// Splits each block into its states that are among `chosen` and those that are not.
    fn split(&mut self, chosen: &[StateId]) {
        let (states, place_of): (&mut [StateId], &mut [usize]) =
            (&mut self.states, &mut self.place_of);
        let (block_of, blocks): (&mut [u32], &mut [Block]) = (&mut self.block_of, &mut self.blocks);
        let mut touched = Vec::new();
        for &state in chosen {
            let index = block_of[state as usize] as usize;
            let block = &mut blocks[index];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == block.start {
                touched.push(index);
            }
            let (place, other) = (place_of[state as usize], states[block.marked]);
            (states[place], place_of[other as usize]) = (other, place);
            (states[block.marked], place_of[state as usize]) = (state, block.marked);
            block.marked += 1;
        }
        while let Some(index) = touched.pop() {
            let Block { start, marked, end } = self.blocks[index];
            let mut halves = [
                Block {
                    start,
                    marked: start,
                    end: marked,
                },
                Block {
                    start: marked,
                    marked,
                    end,
                },
            ];
            if marked - start < end - marked {
                halves.swap(0, 1);
            }
            let [larger, smaller] = halves;
            self.blocks[index] = larger;
            if smaller.start < smaller.end {
                for &state in &states[smaller.start..smaller.end] {
                    block_of[state as usize] = narrow::id(self.blocks.len());
                }
                self.blocks.push(smaller);
            }
        }
    }
}
