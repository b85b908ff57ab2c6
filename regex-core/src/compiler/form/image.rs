//! The ordered terms as constant data for the interpreters. The run-time crate's `Program` and
//! `Nfa` document the format.

use super::guards::Guards;
use super::numbers::{put, width_of};
use super::reach;
use super::runs::{Repeat, Run, find_runs};
use super::set_rows::Rows;
use crate::compiler::base::{Map, narrow};
use crate::compiler::derivatives::ordered::{Node, NodeId, Program};
use crate::compiler::expr::Alphabet;
use alloc::{vec, vec::Vec};

/// The most nodes, and rows of each kind, for backtracking, whose numbers have 16 bits.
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
    /// Whether any run has a limit and may stop short of it.
    pub optional_runs: bool,
    /// The records that take a symbol.
    pub steps: usize,
    /// How many of those take a step of the program that another record takes too.
    pub copies: usize,
    /// The most branches of one thread that can wait to be followed.
    pub branches: usize,
    /// The records that are choices.
    pub choices: usize,
    /// The runs with no limit that backtracking may have to try at many lengths.
    pub gaps: usize,
    /// The first node and the length of ranges that hold the nodes that lead to a cycle.
    pub lasting: Vec<(usize, usize)>,
}

impl Image {
    /// With `guarded`, the image serves for backtracking too, if it can.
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
        let mut taken = kept.clone();
        for (own, &node) in nodes.iter().enumerate() {
            records.push(match (runs.get(&[narrow::id(node)]), program.nodes[node]) {
                (Some(run), head) => {
                    run_records.push([row_of(run.set), run.count, image.len, own]);
                    image.len += run.count - 1;
                    if let Node::Choice(first, second) = head {
                        let step = if first == run.exit { second } else { first };
                        image.copies +=
                            usize::from(core::mem::replace(&mut taken[step as usize], true));
                    }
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
        image.steps = records
            .iter()
            .filter(|record| matches!(record[0], 2 | 6..))
            .count();
        image.optional_runs = records
            .iter()
            .any(|&[code, run, ..]| matches!(code, 7 | 8) && run_records[run][1] > 2);
        image.branches = reach::branches(&records);
        image.lasting = reach::lasting(&records, &run_records, image.unanchored, image.len);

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

    /// Whether it can be run by backtracking.
    pub fn is_guarded(&self) -> bool {
        self.fields == 4
    }

    /// The bytes of constant data.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.runs.len() + self.stops.len() + self.sets.len() + self.looks.len()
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
