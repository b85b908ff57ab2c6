//! Text that nearly matches a pattern: its own matches, spoiled late.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// How many different near misses a text is made of.
const VARIETY: usize = 200;

/// How often a match is spoiled before it is used even though it still matches.
const TRIES: usize = 8;

/// The most rounds that a repeat takes beyond its least, unless it is one of the long ones.
const ROUNDS: u32 = 6;
const LONG_ROUNDS: u32 = 60;

/// Past this many bytes, repeats take their least, so that nested ones stay short.
const LONG_SAMPLE: usize = 300;

/// About `size` bytes, with a few near misses of the `patterns` on each line.
pub fn text(patterns: &[String], seed: u64, size: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut misses = Vec::new();
    for pattern in patterns {
        let hir = regex_syntax::parse(pattern).expect("regex accepts the pattern");
        let regex = regex::Regex::new(pattern).expect("regex accepts the pattern");
        misses.extend((0..VARIETY.div_ceil(patterns.len())).map(|_| miss(&hir, &regex, &mut rng)));
    }
    let mut text = String::new();
    while text.len() < size {
        text += &misses[rng.usize(..misses.len())];
        text.push(if rng.u8(..3) == 0 { '\n' } else { ' ' });
    }
    text
}

/// Each try cuts a match shorter, or changes a character that is earlier.
fn miss(hir: &Hir, regex: &regex::Regex, rng: &mut Rng) -> String {
    let mut text = String::new();
    sample(hir, rng, &mut text);
    let mut characters: Vec<char> = text.chars().collect();
    for tries in 0..TRIES {
        let Some(last) = characters.len().checked_sub(1) else {
            break;
        };
        let place = rng.usize(last - last * tries / TRIES..=last);
        if rng.bool() {
            characters.truncate(place);
        } else {
            characters[place] = rng.char(' '..='~');
        }
        text = characters.iter().collect();
        if !regex.is_match(&text) {
            break;
        }
    }
    text
}

/// Appends a match of `hir`, but for its assertions.
pub fn sample(hir: &Hir, rng: &mut Rng, text: &mut String) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => *text += &String::from_utf8_lossy(&literal.0),
        HirKind::Class(class) => text.extend(member(class, rng)),
        HirKind::Capture(group) => sample(&group.sub, rng, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, rng, text)),
        HirKind::Alternation(branches) => sample(&branches[rng.usize(..branches.len())], rng, text),
        HirKind::Repetition(repeat) => {
            let most = if rng.u8(..8) == 0 {
                LONG_ROUNDS
            } else {
                ROUNDS
            };
            let extra = rng.u32(..=repeat.max.map_or(most, |max| most.min(max - repeat.min)));
            for round in 0..repeat.min + extra {
                if round < repeat.min || text.len() < LONG_SAMPLE {
                    sample(&repeat.sub, rng, text);
                }
            }
        }
    }
}

/// A character of the class: printable ASCII, if it has any.
fn member(class: &Class, rng: &mut Rng) -> Option<char> {
    let class = match class {
        Class::Unicode(class) => class,
        Class::Bytes(class) => &class.to_unicode_class()?,
    };
    let printable: Vec<char> = class
        .iter()
        .flat_map(|range| range.start().max(' ')..=range.end().min('~'))
        .collect();
    rng.choice(printable).or_else(|| {
        let range = rng.choice(class.ranges())?;
        Some(rng.char(range.start()..=range.end()))
    })
}
