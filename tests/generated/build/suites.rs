//! The lists of random cases.

use fastrand::Rng;
use regex_core::compiler::{self, Formula, Haystack, Options};

use crate::draw::Draw;
use crate::families;
use crate::invoke::{self, FORMS, SHIPPED, VARIANTS, list, literal};
use crate::random::{self, LOOKS, pick, tree};

/// The first cases, `count` at full scale, that `make` comes up with, on either kind of haystack.
pub fn collect(
    draw: &mut Draw,
    count: usize,
    mut make: impl FnMut(&mut Rng, Haystack) -> Option<String>,
) -> String {
    let (count, rng) = (draw.scale(count), &mut draw.rng);
    let attempts = std::iter::repeat_with(|| {
        let haystack = if rng.bool() {
            Haystack::Str
        } else {
            Haystack::Bytes
        };
        make(rng, haystack)
    });
    list(attempts.flatten().take(count))
}

/// A pattern over the three letters that the reference semantics are run on.
fn small(rng: &mut Rng, haystack: Haystack, most: usize) -> String {
    let third = if haystack == Haystack::Str {
        ["é", "[bé]"]
    } else {
        ["c", "[bc]"]
    };
    let leaves = rng.usize(1..=most);
    tree(rng, leaves, &move |rng| {
        pick(
            rng,
            &[
                "a", "a", "a", "b", "b", "", "[ab]", "[^a]", ".", third[0], third[1],
            ],
        )
    })
}

pub fn languages(draw: &mut Draw, count: usize) -> String {
    collect(draw, count, |rng, haystack| {
        let pattern = literal(&small(rng, haystack, 5));
        Some(format!(
            "(|p| p({pattern}), {})",
            invoke::regex(&pattern, haystack, FORMS)
        ))
    })
}

/// A formula as macro input, as an expression that builds its `Exp`, and for the compiler.
fn formula(
    rng: &mut Rng,
    haystack: Haystack,
    depth: usize,
    root: bool,
) -> Option<(String, String, Formula)> {
    let choice = if depth == 0 {
        5
    } else {
        rng.u8(..if root { 5 } else { 8 })
    };
    let mut operand = || formula(rng, haystack, depth - 1, false);
    Some(match choice {
        0 | 1 => {
            let (input, exp, inner) = operand()?;
            (
                format!("!{input}"),
                format!("std::ops::Not::not({exp})"),
                Formula::Not(inner.into()),
            )
        }
        2 | 3 => {
            let (a, b) = (operand()?, operand()?);
            (
                format!("({} & {})", a.0, b.0),
                format!("{}.and({})", a.1, b.1),
                Formula::And(vec![a.2, b.2]),
            )
        }
        4 => {
            let (a, b) = (operand()?, operand()?);
            (
                format!("({} | {})", a.0, b.0),
                format!("{}.plus({})", a.1, b.1),
                Formula::Or(vec![a.2, b.2]),
            )
        }
        _ => {
            let pattern = small(rng, haystack, 3);
            (
                literal(&pattern),
                format!("p({pattern:?})"),
                invoke::parse(&pattern, haystack)?,
            )
        }
    })
}

pub fn formulas(draw: &mut Draw, count: usize) -> String {
    collect(draw, count, |rng, haystack| {
        let (input, exp, formula) = formula(rng, haystack, 2, true)?;
        match compiler::plan_test(
            &formula,
            Options {
                haystack,
                ..Options::default()
            },
        ) {
            Err(compiler::Error::Empty) => None,
            _ => Some(format!(
                "(|p| {exp}, {})",
                invoke::regex(&input, haystack, &VARIANTS)
            )),
        }
    })
}

pub fn spans(draw: &mut Draw, count: usize, make: fn(&mut Rng, Haystack) -> String) -> String {
    collect(draw, count, |rng, haystack| {
        let pattern = make(rng, haystack);
        invoke::parse(&pattern, haystack)?;
        Some(invoke::regex(&literal(&pattern), haystack, &VARIANTS))
    })
}

pub fn functions(draw: &mut Draw, count: usize) -> String {
    collect(draw, count, |rng, haystack| {
        let pattern = if rng.u8(..3) == 0 {
            families::any(rng, haystack)
        } else {
            random::rich(rng, haystack)
        };
        invoke::parse(&pattern, haystack)?;
        Some(invoke::functions(&pattern, haystack))
    })
}

/// Patterns so short that four more symbols always show whether an answer can still change.
pub fn streams(draw: &mut Draw, count: usize) -> String {
    collect(draw, count, |rng, _| {
        let atom = |rng: &mut Rng| match rng.u8(..4) {
            0 => pick(rng, LOOKS).to_string(),
            _ => format!(
                "{}{}",
                pick(rng, &["a", "a", " ", ".", "(?s:.)", r"\w", "é", "(?:a|$)"]),
                pick(rng, &["", "", "*", "+", "?"])
            ),
        };
        let atoms: String = (0..rng.usize(1..4)).map(|_| atom(rng)).collect();
        let pattern = format!(
            "{}{atoms}{}",
            pick(rng, &["^", "^", ""]),
            pick(rng, &["$", ""])
        );
        Some(invoke::regex(&literal(&pattern), Haystack::Str, SHIPPED))
    })
}

pub fn sets(draw: &mut Draw, count: usize) -> String {
    collect(draw, count, |rng, haystack| {
        let (make, most): (fn(&mut Rng, Haystack) -> String, usize) = match rng.u8(..4) {
            0 => (families::any, 5),
            1 => (
                |rng, _| {
                    (0..rng.usize(3..8))
                        .map(|_| rng.char('a'..='f'))
                        .collect::<String>()
                        + pick(rng, &["", r"\d+", ".*z"])
                },
                70,
            ),
            _ => (random::rich, 7),
        };
        let mut patterns: Vec<String> = (0..rng.usize(1..most))
            .map(|_| make(rng, haystack))
            .collect();
        patterns.retain(|pattern| invoke::parse(pattern, haystack).is_some());
        (!patterns.is_empty()).then(|| invoke::set(&patterns, haystack, &VARIANTS))
    })
}
