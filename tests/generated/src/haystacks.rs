//! Haystacks that nearly match a pattern.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

const NOISE: &[&str] = &[
    "a", "b", " ", "\n", "\r", "\r\n", "_", "7", "é", "Ж", "☃", "𝄞", "K", "\u{212A}", ";", "\"",
    "\u{FFFD}",
];
const INVALID: &[&[u8]] = &[
    b"\xFF",
    b"\x80",
    b"\xC3",
    b"\xE2\x98",
    b"\xA9\xA9",
    b"\xED\xA0\x80",
    b"\xF0\x9D\x84",
];

/// Lengths on either side of the vector widths, and of where runs and searches change method.
const PADDINGS: &[usize] = &[
    0, 0, 0, 0, 1, 2, 7, 14, 15, 16, 17, 31, 32, 33, 63, 65, 100, 130,
];

pub fn parse(pattern: &str, is_str: bool) -> Hir {
    regex_syntax::ParserBuilder::new()
        .utf8(is_str)
        .build()
        .parse(pattern)
        .expect("the macro accepted it")
}

/// Some text that `hir` matches, if its assertions hold. Loops take up to `stretch` extra turns.
fn sample(rng: &mut Rng, hir: &Hir, stretch: u32, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => text.extend(
            rng.choice(class.ranges())
                .map(|range| rng.u8(range.start()..=range.end())),
        ),
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = &class.ranges()[..class.ranges().len().min(if rng.u8(..8) == 0 {
                usize::MAX
            } else {
                4
            })];
            if let Some(range) = rng.choice(ranges) {
                let last = if range.start().is_ascii() && rng.u8(..8) > 0 {
                    range.end().min('\x7F')
                } else {
                    range.end()
                };
                text.extend(rng.char(range.start()..=last).to_string().bytes());
            }
        }
        HirKind::Repetition(repeat) => {
            let turns =
                rng.u32(repeat.min..=repeat.max.unwrap_or(u32::MAX).min(repeat.min + stretch));
            (0..turns).for_each(|_| sample(rng, &repeat.sub, stretch.min(2), text));
        }
        HirKind::Capture(group) => sample(rng, &group.sub, stretch, text),
        HirKind::Concat(items) => items
            .iter()
            .for_each(|item| sample(rng, item, stretch, text)),
        HirKind::Alternation(branches) => {
            let branch = &branches[rng.usize(..branches.len())];
            sample(rng, branch, stretch, text);
        }
    }
}

fn noise(rng: &mut Rng, is_str: bool) -> &'static [u8] {
    if is_str || rng.u8(..4) > 0 {
        NOISE[rng.usize(..NOISE.len())].as_bytes()
    } else {
        INVALID[rng.usize(..INVALID.len())]
    }
}

/// `count` short haystacks of samples, spoiled and padded, then a long one of near misses.
pub fn around(rng: &mut Rng, hirs: &[Hir], is_str: bool, count: usize) -> Vec<Vec<u8>> {
    let piece = |rng: &mut Rng| {
        let (mut text, hir, stretch) = (
            Vec::new(),
            &hirs[rng.usize(..hirs.len())],
            [1, 2, 3, 3, 24, 150][rng.usize(..6)],
        );
        sample(rng, hir, stretch, &mut text);
        text
    };
    let mut haystacks = vec![Vec::new()];
    for index in 0..count {
        let mut text = Vec::new();
        for _ in 0..if index % 3 == 0 { 1 } else { rng.usize(1..4) } {
            if index % 3 != 0 {
                text.extend(
                    noise(rng, is_str)
                        .iter()
                        .cycle()
                        .take(PADDINGS[rng.usize(..PADDINGS.len())]),
                );
            }
            text.extend(piece(rng));
        }
        for _ in 0..rng.usize(..5).saturating_sub(2) {
            let at = rng.usize(..=text.len());
            text.splice(
                at..text.len().min(at + rng.usize(..2)),
                noise(rng, is_str).iter().copied(),
            );
        }
        haystacks.push(text);
    }
    let mut miss = piece(rng);
    miss.truncate(miss.len().saturating_sub(rng.usize(1..3)).min(40));
    haystacks.push(
        miss.iter()
            .copied()
            .cycle()
            .take(1500)
            .chain(piece(rng))
            .collect(),
    );
    if is_str {
        haystacks.iter_mut().for_each(|text| {
            *text = text
                .utf8_chunks()
                .flat_map(|chunk| chunk.valid().bytes())
                .collect()
        });
    }
    haystacks
}
