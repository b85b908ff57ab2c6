//! The ordered terms as constant data for the interpreters. The run-time crate's `Program` and
//! `Nfa` document the format.

use super::guards::Guards;
use super::numbers::{put, width_of};
use super::runs::{Repeat, Run, find_runs};
use super::set_rows::Rows;
use crate::compiler::base::{Map, narrow};
use crate::compiler::derivatives::ordered::{Node, NodeId, Program};
use crate::compiler::expr::Alphabet;
use alloc::{vec, vec::Vec};

/// The most nodes, and rows of each kind, for going depth first, whose numbers have 16 bits.
const MAX_GUARDED: usize = 1 << 16;

/// What is added to the code of a run that gains nothing by giving symbols back.
const POSSESSIVE: usize = 16;

/// The same for a run whose stops let wide characters pass.
const SKIPS_WIDE: usize = 128;

/// A program to interpret.
#[derive(Clone, Debug, Default)]
pub struct Image {
    /// The records.
    pub nodes: Vec<u8>,
    /// The bytes of a number.
    pub width: usize,
    /// The numbers in a record: 4 if it has a guard, else 3.
    pub fields: usize,
    /// The number of records.
    pub ops: usize,
    /// The number of nodes, those inside runs included.
    pub len: usize,
    /// Four numbers for each run.
    pub runs: Vec<u8>,
    /// 16 bytes for each run, if there are guards.
    pub stops: Vec<u8>,
    /// A row of bits for each set, one for each class.
    pub sets: Vec<u8>,
    /// Such a row for each assertion and each context.
    pub looks: Vec<u8>,
    /// The number of patterns. They have the first nodes.
    pub patterns: usize,
    /// The node of each pattern, then of each look-around with groups.
    pub roots: Vec<usize>,
    /// The node that matches at the start alone.
    pub anchored: usize,
    /// The node that matches anywhere.
    pub unanchored: usize,
    /// If not 0, the nodes below it come after the end of a match.
    pub tails: usize,
    /// The most threads that can be alive, or waiting to be expanded.
    pub threads: usize,
    /// The records that are choices.
    pub choices: usize,
    /// The runs with no limit that going depth first may have to try at many lengths.
    pub gaps: usize,
    /// Ranges of nodes that hold every cycle.
    pub cycles: Vec<[usize; 2]>,
}

impl Image {
    /// With `guarded`, the image serves for going depth first too, if it can.
    pub(crate) fn new(program: &Program, alphabet: &Alphabet, guarded: bool) -> Image {
        let (runs, kept) = find_runs(program);
        let mut numbers = vec![0; kept.len()];
        let nodes: Vec<usize> = (0..kept.len()).filter(|&node| kept[node]).collect();
        nodes
            .iter()
            .enumerate()
            .for_each(|(number, &node)| numbers[node] = number);
        let number = |node: NodeId| numbers[node as usize];

        let mut image = Image {
            ops: nodes.len(),
            len: nodes.len(),
            patterns: program.patterns,
            roots: program.roots.iter().copied().map(number).collect(),
            anchored: number(program.anchored),
            unanchored: number(program.unanchored),
            tails: program.tails,
            threads: most_threads(program, alphabet),
            ..Image::default()
        };
        let (mut sets, mut set_rows) = (Rows::default(), vec![None; alphabet.set_count()]);
        let mut row_of = |set: u32| {
            *set_rows[set as usize].get_or_insert_with(|| {
                sets.number(&Rows::of(
                    alphabet,
                    alphabet.members(set).iter().map(|&class| class as usize),
                ))
            })
        };
        let (mut records, mut run_records, mut look_rows) =
            (Vec::new(), Vec::new(), Map::default());
        for (own, &node) in nodes.iter().enumerate() {
            records.push(match (runs.get(&[narrow::id(node)]), program.nodes[node]) {
                (Some(run), _) => {
                    run_records.push([row_of(run.set), run.count, image.len, own]);
                    image.len += run.count - 1;
                    [code(run), run_records.len() - 1, number(run.exit), 0]
                }
                (_, Node::Accept) => [0; 4],
                (_, Node::Step(set, next)) => [2, row_of(set), number(next), 0],
                (_, Node::Choice(first, second)) => [3, number(first), number(second), 0],
                (_, Node::Look(look, next)) => {
                    let row =
                        *look_rows.get_or(&[look], || add_look(&mut image.looks, alphabet, look));
                    [4, row, number(next), 0]
                }
                (_, Node::Tag(tag, next)) => [5, tag as usize, number(next), 0],
                _ => [1, 0, 0, 0],
            });
        }
        image.choices = records.iter().filter(|record| record[0] == 3).count();
        image.cycles = cycles(&records, &run_records, image.unanchored);

        let most = records
            .as_flattened()
            .iter()
            .chain(run_records.as_flattened())
            .copied()
            .fold(image.len, usize::max);
        (image.width, image.fields) = (width_of(most), 3);
        if guarded && program.acyclic && most + Guards::MAX_ROWS < MAX_GUARDED {
            let guards = Guards::new(&records, &run_records, &sets.bytes, &image.looks, alphabet);
            for (node, record) in records.iter_mut().enumerate() {
                record[3] = guards.number(node, &mut sets);
                if let [code @ 2, set, next, _] = record {
                    *code += guards
                        .literal(*set, &sets.bytes)
                        .filter(|_| *next + 1 == node)
                        .unwrap_or(0);
                } else if let [code @ (6..), run, exit, _] = record {
                    let (stops, skips, overlaps) = guards.stops(
                        run_records[*run][0],
                        *exit,
                        matches!(code, 8 | 10),
                        &sets.bytes,
                    );
                    image.stops.extend(stops);
                    image.gaps += usize::from(*code >= 9 && overlaps && *exit >= image.patterns);
                    *code += if matches!(code, 7 | 9) && !overlaps {
                        POSSESSIVE
                    } else {
                        0
                    };
                    *code += if skips { SKIPS_WIDE } else { 0 };
                }
            }
            (image.width, image.fields) = (2, 4);
        }
        for record in &records {
            record[..image.fields]
                .iter()
                .for_each(|&field| put(&mut image.nodes, field as u64, image.width));
        }
        run_records
            .as_flattened()
            .iter()
            .for_each(|&field| put(&mut image.runs, field as u64, image.width));
        image.sets = sets.bytes;
        image
    }

    /// Whether it can be run depth first.
    pub fn is_guarded(&self) -> bool {
        self.fields == 4
    }

    /// The bytes of constant data.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.runs.len() + self.stops.len() + self.sets.len() + self.looks.len()
    }

    /// A measure of the stack that the ordered simulation may need: 12 bytes for each thread in
    /// each of its three lists, or 32 if threads can wait for a look-ahead.
    pub fn stack(&self) -> usize {
        3 * self.threads * if self.tails == 0 { 12 } else { 32 } + self.len / 8
    }
}

fn code(run: &Run) -> usize {
    match run.repeat {
        Repeat::Exactly => 6,
        Repeat::UpTo { greedy } => 8 - usize::from(greedy),
        Repeat::Freely { greedy } => 10 - usize::from(greedy),
    }
}

/// Appends the rows of `look`, and gives the number of the first.
fn add_look(rows: &mut Vec<u8>, alphabet: &Alphabet, look: u32) -> usize {
    let first = rows.len() / (alphabet.len() / 8 + 1);
    for cells in alphabet.contexts.looks[look as usize].chunks(alphabet.len() + 1) {
        rows.extend(Rows::of(
            alphabet,
            (0..cells.len()).filter(|&class| cells[class]),
        ));
    }
    first
}

fn most_threads(program: &Program, alphabet: &Alphabet) -> usize {
    let (mut steps, mut waiting) = (vec![0; alphabet.set_count()], 2);
    for node in &program.nodes {
        match *node {
            Node::Step(set, _) => steps[set as usize] += 1,
            // After a step, the other option is taken up at once.
            Node::Choice(first, _) => {
                waiting += usize::from(!matches!(program.nodes[first as usize], Node::Step(..)))
            }
            _ => {}
        }
    }
    let mut survivors = vec![0; alphabet.len()];
    for (set, &steps) in (0..).zip(&steps).filter(|&(_, &steps)| steps > 0) {
        alphabet
            .members(set)
            .iter()
            .for_each(|&class| survivors[class as usize] += steps);
    }
    survivors
        .into_iter()
        .fold(waiting, |most, steps| most.max(steps + 1))
}

/// The edges that lead upwards span every cycle. The loop that skips to a match is left out.
fn cycles(records: &[[usize; 4]], runs: &[[usize; 4]], unanchored: usize) -> Vec<[usize; 2]> {
    let mut ranges: Vec<[usize; 2]> = Vec::new();
    for (node, &[code, a, b, _]) in records.iter().enumerate().take(unanchored) {
        let top = match code {
            0 | 1 => continue,
            3 => a.max(b),
            9.. => b.max(node),
            _ => b,
        };
        match ranges.last_mut() {
            _ if top < node => {}
            Some(last) if node <= last[1] + 1 => last[1] = last[1].max(top),
            _ => ranges.push([node, top]),
        }
    }
    let inside = |run: &&[usize; 4]| {
        run[1] > 1
            && ranges
                .iter()
                .any(|range| (range[0]..=range[1]).contains(&run[3]))
    };
    let counted: Vec<[usize; 2]> = runs
        .iter()
        .filter(inside)
        .map(|run| [run[2], run[2] + run[1] - 2])
        .collect();
    [ranges, counted].concat()
}
