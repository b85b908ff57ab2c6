//! The constants that the run time interprets.

use regex_core::compiler::{
    Alphabet, Filter, Haystack, Image, Piece, Ranges, Scan, Stride, Table, Units,
};

use super::literal::{bound, bytes, join, put, ranges};

/// The fields of an `Alphabet`, in braces.
pub fn alphabet(alphabet: &Alphabet) -> String {
    let kinds: Vec<u8> = alphabet
        .behind
        .iter()
        .zip(&alphabet.ahead)
        .map(|(behind, ahead)| behind + 8 * ahead)
        .collect();
    let wide = &alphabet.wide;
    let exceptions: Vec<u8> = wide
        .exceptions
        .as_flattened()
        .iter()
        .flat_map(|number| number.to_le_bytes().into_iter().take(3))
        .collect();
    format!(
        "{{ len: {}, classes: {}, kinds: {}, chars: {}, utf8: {}, raw: {}, contextual: {}, bits: {}, \
         leaves: {}, cells: &{:?}, exceptions: {} }}",
        alphabet.len(),
        bytes(&alphabet.byte_class),
        bytes(&kinds),
        alphabet.units == Units::Chars,
        alphabet.haystack == Haystack::Str,
        alphabet.raw,
        alphabet.contextual,
        wide.bits,
        wide.leaves,
        wide.cells,
        bytes(&exceptions),
    )
}

/// The constant `name` for a table. `path` leads to the run time's types.
pub fn table(name: &str, table: &Table, path: &str) -> String {
    let same = table.starts.iter().all(|&start| start == table.starts[0]);
    format!(
        "const {name}: &{path}Table = &{path}Table {{ cells: {}, rows: {path}Rows::{:?}, width: {}, \
         next_bits: {}, starts: &{:?}, script: {}, word: {}, partial: {} }};\n",
        bytes(&table.cells),
        table.rows,
        table.width,
        table.next_bits,
        if same {
            &table.starts[..1]
        } else {
            &table.starts[..]
        },
        bytes(&table.script),
        table.word,
        table.partial,
    )
}

/// The constant `PROGRAM`.
pub fn program(image: &Image, starts_anchored: bool, path: &str) -> String {
    format!(
        "const PROGRAM: &{path}Program = &{path}Program {{ nodes: {}, width: {}, sets: {}, looks: &{:?}, \
         tags: &{:?}, patterns: {}, anchored: {}, unanchored: {} }};\n",
        bytes(&image.nodes),
        image.width,
        bytes(&image.sets),
        image.looks,
        image.tags,
        image.patterns,
        image.anchored,
        if starts_anchored {
            image.anchored
        } else {
            image.unanchored
        },
    )
}

/// The constant `name` for a branch-free table.
pub fn stride(name: &str, stride: &Stride) -> String {
    match stride {
        Stride::Shifts {
            rows,
            start,
            accepting,
        } => format!(
            "const {name}: &rt::Shifts = &rt::Shifts {{ rows: {}, start: {start}, accepting: {accepting:#X} }};\n",
            bytes(rows)
        ),
        Stride::Pairs {
            classes,
            count,
            states,
            columns,
            start,
        } => format!(
            "const {name}: &rt::Pairs = &rt::Pairs {{ classes: {}, count: {count}, states: {states}, \
             columns: {}, start: {start} }};\n",
            bytes(classes),
            bytes(columns)
        ),
    }
}

/// The constants of `rt::Scanning` that describe `scan`.
pub fn scan(scan: &Scan, haystack: Haystack) -> String {
    let mut items = String::new();
    match scan.first {
        Some(first) if first.len() < 256 => {
            let mut table = [0; 256];
            first.iter().for_each(|byte| table[byte as usize] = 1);
            put!(
                items,
                "const FIRST: Option<&'static [u8; 256]> = Some({});\n",
                bytes(&table)
            );
        }
        None if haystack == Haystack::Str => put!(items, "const BOUNDARIES: bool = true;\n"),
        _ => {}
    }
    if let Some(run) = scan.opening_run {
        put!(
            items,
            "const OPENING_RUN: Option<rt::Ranges<'static>> = Some({});\n",
            ranges(&Ranges::new(run))
        );
    }
    let filter = |variant: &str, tests: String| {
        format!(
            "const FILTER: Option<rt::Filter<'static>> = Some(rt::Filter::{variant}(&[{tests}]));\n"
        )
    };
    items += &match &scan.filter {
        Filter::None => return items,
        Filter::Probes(probes) => filter(
            "Probes",
            join(probes, ", ", |probe| {
                format!(
                    "rt::Probe {{ offset: {}, set: {} }}",
                    probe.offset,
                    ranges(&probe.set)
                )
            }),
        ),
        Filter::Buckets(lanes) => filter(
            "Buckets",
            join(lanes, ", ", |lane| {
                let high = lane
                    .high
                    .map_or("None".into(), |high| format!("Some({})", bytes(&high)));
                format!(
                    "rt::Lane {{ offset: {}, ascii: {}, low: {}, high: {high} }}",
                    lane.offset,
                    lane.ascii,
                    bytes(&lane.low)
                )
            }),
        ),
        Filter::Grams(grams) => format!(
            "const GRAMS: Option<rt::Grams> = Some(rt::Grams {{ len: {}, stride: {}, factors: {:?}, bits: {} }});\n",
            grams.len,
            grams.stride,
            grams.factors,
            bytes(&grams.bits)
        ),
    };
    if scan.frequent {
        put!(items, "const FREQUENT: bool = true;\n");
    }
    let leads = &scan.leads;
    if leads.reach > 0 || !leads.walks.is_empty() {
        let piece = |piece: &Piece| {
            format!(
                "rt::Piece {{ bytes: {}, max: {:?}, chars: {:?} }}",
                bytes(&piece.bytes.bits()),
                bound(piece.max),
                bound(piece.chars.filter(|_| piece.chars != piece.max))
            )
        };
        put!(
            items,
            "const LEAD_MIN: usize = {};\nconst LEAD_REACH: usize = {};\n\
             const LEAD_WALKS: &'static [&'static [rt::Piece]] = &[{}];\n",
            leads.min.min(u16::MAX.into()),
            bound(Some(leads.reach)).map_or("!0".into(), |reach| reach.to_string()),
            join(&leads.walks, ", ", |walk| format!(
                "&[{}]",
                join(walk, ", ", piece)
            ))
        );
    }
    items
}
