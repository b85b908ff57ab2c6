//! Alphabets, automata and programs, as expressions of the run time's types.
//!
//! `path` leads to those types: it is `rt::`, or empty where they are defined in place.

use regex_core::compiler::{Alphabet, Haystack, Image, Memory, Stride, Table, Units, Words};

use super::literal::{at_most, bytes, join};

pub fn alphabet(alphabet: &Alphabet, path: &str) -> String {
    let (wide, (kinds, contexts)) = (&alphabet.wide, alphabet.contexts.tables());
    let exceptions = wide.exceptions.as_flattened().iter();
    let exceptions: Vec<u8> = exceptions
        .flat_map(|number| number.to_le_bytes().into_iter().take(3))
        .collect();
    format!(
        "{path}Alphabet {{ len: {}, classes: {}, kinds: {}, contexts: {}, depth: {}, chars: {}, aligns: {}, \
         utf8: {}, lossy: {}, raw: {}, contextual: {}, bits: {}, leaves: {}, cells: &{:?}, exceptions: {} }}",
        alphabet.len(),
        bytes(&alphabet.byte_class),
        bytes(&kinds),
        bytes(&contexts),
        at_most(if alphabet.contexts.deep {
            alphabet.contexts.depth
        } else {
            Some(1)
        }),
        alphabet.units == Units::Chars,
        alphabet.aligns(),
        alphabet.haystack == Haystack::Str,
        alphabet.lossy,
        alphabet.raw,
        alphabet.contextual,
        wide.bits,
        wide.leaves,
        wide.cells,
        bytes(&exceptions),
    )
}

pub fn table(table: &Table, path: &str) -> String {
    format!(
        "{path}Table {{ cells: {}, rows: {path}Rows::{:?}, width: {}, next_bits: {}, starts: &{:?}, \
         script: {}, word: {}, partial: {} }}",
        bytes(&table.cells),
        table.rows,
        table.width,
        table.next_bits,
        table.starts,
        bytes(&table.script),
        table.word,
        table.partial,
    )
}

pub fn narrow(table: &Table) -> String {
    format!(
        "rt::Narrow {{ cells: {}, starts: &{:?}, symbols: SYMBOLS }}",
        bytes(&table.cells),
        table.starts
    )
}

pub fn program(image: &Image, path: &str) -> String {
    format!(
        "{path}Program {{ nodes: {}, width: {}, fields: {}, ops: {}, len: {}, runs: {}, sets: {}, looks: {}, \
         patterns: {}, anchored: {}, unanchored: {} }}",
        bytes(&image.nodes),
        image.width,
        image.fields,
        image.ops,
        image.len,
        bytes(&image.runs),
        bytes(&image.sets),
        bytes(&image.looks),
        image.patterns,
        image.anchored,
        image.unanchored,
    )
}

pub fn nfa(image: &Image, memory: &Memory) -> String {
    let array = |words: &Words| {
        format!(
            "rt::on_stack::<{{ rt::words({}, {}) }}>",
            words.large, words.small
        )
    };
    format!(
        "rt::Nfa {{ symbols: SYMBOLS, program: {}, tails: {}, optional_runs: {}, branches: {}, memory: &[{}], lasting: &{:?}, stops: {} }}",
        program(image, "rt::"),
        image.tails,
        image.optional_runs,
        image.branches,
        join(&memory.arrays, ", ", array),
        image.lasting,
        bytes(&image.stops),
    )
}

pub fn stride(stride: &Stride) -> String {
    match stride {
        Stride::Shifts {
            rows,
            start,
            accepting,
        } => {
            format!(
                "rt::Shifts {{ rows: {}, start: {start}, accepting: {accepting:#X} }}",
                bytes(rows)
            )
        }
        Stride::Pairs {
            classes,
            count,
            states,
            columns,
            start,
        } => format!(
            "rt::Pairs {{ classes: {}, count: {count}, states: {states}, columns: {}, start: {start} }}",
            bytes(classes),
            bytes(columns)
        ),
    }
}
