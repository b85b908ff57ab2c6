//! Haystacks made of matches, damaged matches and noise. Random text would hardly ever match.

use regex_core::compiler::Haystack;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::dice::Dice;

/// Nested repeats stop growing a sample here.
pub const MAX_LEN: usize = 72;

#[rustfmt::skip]
const NOISE: &[&str] = &[
    "a", "b", "c", "a", "b", "0", " ", "@", "_", "\n", "\r", "\r\n", "é", "☃", "𝐀", "λ", "K", "😀",
    "\u{FFFD}", "\u{212A}", "\u{A0}", "\0", "\x7F",
];

/// Stray, cut short, overlong, a surrogate, and past the last character.
#[rustfmt::skip]
const INVALID: &[&[u8]] = &[
    b"\xFF", b"\xA9", b"\x80\x80\x80\x80", b"\xC3", b"\xE2\x98", b"\xF0\x9D\x90", b"\xC0\x80",
    b"\xED\xA0\x80", b"\xF4\x90\x80\x80",
];

/// A haystack of up to `len` bytes.
pub fn generate(dice: &mut Dice<'_>, hir: &Hir, haystack: Haystack, len: usize) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..dice.pick(&[1, 1, 1, 2, 3, 4, 6]) {
        let start = text.len();
        match dice.below(8) {
            0..=1 => (0..dice.below(5)).for_each(|_| text.extend(noise(dice, haystack))),
            2..=4 => sample(dice, hir, &mut text),
            damage => {
                sample(dice, hir, &mut text);
                let at = start + dice.below(text.len() - start + 1);
                let end = match damage {
                    5 => text.len(),
                    _ => text.len().min(at + dice.below(2)),
                };
                text.splice(at..end, noise(dice, haystack).iter().copied());
            }
        }
    }
    text.truncate(len);
    valid(text, haystack)
}

/// Some kilobytes, in which a few short texts each repeat. Attempts on it fail late and often.
pub fn long(dice: &mut Dice<'_>, hir: &Hir, haystack: Haystack) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..=dice.below(3) {
        let mut unit = generate(dice, hir, haystack, MAX_LEN);
        let (cut, len) = (
            dice.below(unit.len() + 1),
            dice.pick(&[1, 2, 3, 5, 9, MAX_LEN]),
        );
        let rest = unit.split_off(unit.len().min(cut + len));
        let total = dice.pick(&[100, 300, 300, 900, 900, 1500, 2500, 9000]);
        text.extend(&unit);
        text.extend(unit[cut..].repeat(total / (unit.len() - cut).max(1)));
        text.extend(&rest[..dice.pick(&[0, rest.len()])]);
    }
    valid(text, haystack)
}

pub fn valid(text: Vec<u8>, haystack: Haystack) -> Vec<u8> {
    match haystack {
        Haystack::Bytes => text,
        Haystack::Str => text
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().bytes())
            .collect(),
    }
}

fn noise(dice: &mut Dice<'_>, haystack: Haystack) -> &'static [u8] {
    match dice.below(5) {
        0 => b"",
        1 if haystack == Haystack::Bytes => dice.pick(INVALID),
        _ => dice.pick(NOISE).as_bytes(),
    }
}

/// Appends what `hir` would match if its assertions held.
fn sample(dice: &mut Dice<'_>, hir: &Hir, text: &mut Vec<u8>) {
    if text.len() >= MAX_LEN {
        return;
    }
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(class) => member(dice, class, text),
        HirKind::Capture(group) => sample(dice, &group.sub, text),
        HirKind::Concat(items) => items.iter().for_each(|item| sample(dice, item, text)),
        HirKind::Alternation(branches) => {
            let branch = &branches[dice.below(branches.len())];
            sample(dice, branch, text);
        }
        HirKind::Repetition(repeat) => {
            let count = repeat.min + dice.pick(&[0, 0, 1, 1, 2, 3, 7, 15]);
            for _ in 0..count.min(repeat.max.unwrap_or(count)) {
                sample(dice, &repeat.sub, text);
            }
        }
    }
}

/// Appends a member of `class`: one that other parts of the pattern may name, or a range's end.
fn member(dice: &mut Dice<'_>, class: &Class, text: &mut Vec<u8>) {
    match class {
        _ if class.is_empty() => {}
        Class::Bytes(class) => {
            let range = dice.pick(class.ranges());
            let common = dice.pick(b"ab \xC3\xA9").clamp(range.start(), range.end());
            text.push(dice.pick(&[range.start(), range.end(), common]));
        }
        Class::Unicode(class) => {
            let ranges = class.ranges();
            let wanted = dice.pick(NOISE).chars().next().unwrap_or('a');
            let near = ranges.partition_point(|range| range.end() < wanted);
            let (near, any) = (ranges[near.min(ranges.len() - 1)], dice.pick(ranges));
            let common = wanted.clamp(near.start(), near.end());
            let member = dice.pick(&[any.start(), any.end(), common, common, common]);
            text.extend(member.encode_utf8(&mut [0; 4]).bytes());
        }
    }
}
