//! The lists of random cases with look-around and atomic groups.

use fastrand::Rng;
use regex_core::compiler::{self, Formula, Haystack, Options};

use crate::draw::Draw;
use crate::invoke::{self, VARIANTS, literal};
use crate::random::{pick, tree};
use crate::suites::collect;

const LETTERS: &[&str] = &[
    "a", "a", "a", "b", "b", "b", "ab", "[ab]", ".", "[^a]", " ", "é", r"\w",
];
const EMPTIES: &[&str] = &["", "", "", "^", "$", r"\b", r"\B", "(?m:$)"];
const OPENINGS: &[&str] = &["(?=", "(?=", "(?!", "(?>", "(?<=", "(?<!"];

/// Stands in a tree for a look-around or an atomic group that is yet to be made.
const HOLE: &str = "@";

/// A pattern whose look-arounds and atomic groups nest up to `depth` deep.
fn nested(rng: &mut Rng, depth: usize, behind: bool) -> String {
    let leaves = rng.usize(1..=depth + 2);
    let outline = tree(rng, leaves, &|rng| match rng.u8(..9) {
        0..3 if depth > 0 => HOLE,
        3 => pick(rng, EMPTIES),
        _ => pick(rng, LETTERS),
    });
    let mut pieces = outline.split(HOLE);
    let first = pieces.next().unwrap_or_default().to_string();
    pieces.fold(first, |before, after| {
        before + &inner(rng, depth - 1, behind) + after
    })
}

/// A look-around or an atomic group. Inside a look-behind, it keeps to what is supported there.
fn inner(rng: &mut Rng, depth: usize, behind: bool) -> String {
    let opening = pick(rng, OPENINGS);
    let looks_behind = opening.starts_with("(?<");
    if behind && !looks_behind {
        return format!(
            "{}{})",
            pick(rng, &["(?=", "(?!"]),
            pick(rng, &["a", "b", r"\w"])
        );
    }
    let depth = rng.usize(..=depth);
    format!("{opening}{})", nested(rng, depth, looks_behind))
}

/// A pattern with a look-around or an atomic group.
fn pattern(rng: &mut Rng, depth: usize) -> String {
    // A look-ahead that may be tried at one position, which the simulation gives a pass of its own.
    if rng.u8(..5) == 0 {
        let start = pick(
            rng,
            &["^", "^", "(?m:^)", "(?m:^)a", "^[^a]*a", "^a?", "b|^", ""],
        );
        let opening = pick(rng, &["(?=", "(?!", "(?=^", "(?=(?m:^)"]);
        return format!(
            "{start}{opening}(?:{}))(?:{})",
            nested(rng, 0, false),
            nested(rng, depth - 1, false)
        );
    }
    loop {
        let pattern = nested(rng, depth, false);
        if OPENINGS.iter().any(|opening| pattern.contains(opening)) {
            return pattern;
        }
    }
}

fn options(haystack: Haystack) -> Options {
    Options {
        haystack,
        ..Options::default()
    }
}

pub fn builds(pattern: &str, haystack: Haystack) -> bool {
    invoke::parse(pattern, haystack)
        .is_some_and(|formula| compiler::plan(&formula, options(haystack)).is_ok())
}

/// Like [`collect`], where `make` gives `None` for what the compiler refuses. That must be rare.
fn accepted(
    draw: &mut Draw,
    count: usize,
    make: impl Fn(&mut Rng, Haystack) -> Option<String>,
) -> String {
    // A share of fewer cases than this says little.
    const FEWEST: usize = 20;
    let (mut refused, allowed) = (0, draw.scale(count).max(FEWEST) / 4);
    collect(draw, count, |rng, haystack| {
        let case = make(rng, haystack);
        refused += usize::from(case.is_none());
        assert!(
            refused <= allowed,
            "the compiler refuses over a fifth of the patterns with look-around"
        );
        case
    })
}

pub fn patterns(draw: &mut Draw, count: usize) -> String {
    accepted(draw, count, |rng, haystack| {
        let depth = rng.usize(1..=3);
        let pattern = pattern(rng, depth);
        builds(&pattern, haystack).then(|| invoke::regex(&literal(&pattern), haystack, &VARIANTS))
    })
}

pub fn functions(draw: &mut Draw, count: usize) -> String {
    accepted(draw, count, |rng, haystack| {
        let pattern = pattern(rng, 2);
        compiler::plan_test(&invoke::parse(&pattern, haystack)?, options(haystack)).ok()?;
        Some(invoke::functions(&pattern, haystack))
    })
}

pub fn sets(draw: &mut Draw, count: usize) -> String {
    accepted(draw, count, |rng, haystack| {
        let mut patterns = vec![
            pattern(rng, 2),
            nested(rng, 1, false),
            nested(rng, 0, false),
        ];
        rng.shuffle(&mut patterns);
        let formulas = patterns
            .iter()
            .map(|pattern| invoke::parse(pattern, haystack));
        compiler::plan_set(&formulas.collect::<Option<Vec<_>>>()?, options(haystack)).ok()?;
        Some(invoke::set(&patterns, haystack, &VARIANTS))
    })
}

/// Two operands, the operator between them as a function, and the variants.
pub fn formulas(draw: &mut Draw, count: usize) -> String {
    accepted(draw, count, |rng, haystack| {
        loop {
            let mut operands = [pattern(rng, 1), nested(rng, 1, false)];
            rng.shuffle(&mut operands);
            let [a, b] = &operands;
            let (left, right) = (invoke::parse(a, haystack)?, invoke::parse(b, haystack)?);
            let (operator, formula) = match rng.u8(..3) {
                0 => ("|", Formula::Or(vec![left, right])),
                1 => ("&", Formula::And(vec![left, right])),
                _ => ("& !", Formula::And(vec![left, Formula::Not(right.into())])),
            };
            match compiler::plan(&formula, options(haystack)) {
                Err(compiler::Error::Empty) => continue,
                plan => plan.ok()?,
            };
            let variants = invoke::regex(&format!("{a:?} {operator} {b:?}"), haystack, &VARIANTS);
            return Some(format!("({operands:?}, |a, b| a {operator} b, {variants})"));
        }
    })
}

/// Patterns as text alone, for checks that need no generated code.
pub fn plain_patterns(draw: &mut Draw, count: usize) -> String {
    collect(draw, count, |rng, haystack| {
        let leaves = rng.usize(1..7);
        let pattern = tree(rng, leaves, &|rng| {
            let kind = if rng.u8(..4) == 0 { EMPTIES } else { LETTERS };
            pick(rng, kind)
        });
        Some(format!("({pattern:?}, {})", haystack == Haystack::Str))
    })
}
