//! One run of the fuzzer: bytes become patterns and options, whose plans run on the run time.

mod boolean;
mod code;
mod context;
mod convert;
mod dice;
mod engine;
mod filter;
mod haystack;
mod long;
mod machine;
mod meter;
mod pattern;
mod set_engine;
mod steps;
mod store;
mod variants;

use checks::definition::Definition;
use checks::{haystacks, look_around, spans};
use fastrand::Rng;
use regex_core::compiler::{Form, Formula, Haystack, parse};
use regex_syntax::hir::Hir;

use context::Context;
use dice::Dice;
use store::Store;

/// The short haystacks of a run.
const HAYSTACKS: usize = 8;

/// The haystacks that the meter pumps.
const PUMPS: usize = 3;

/// The most bytes in one where every span is tried.
const BRUTE_LEN: usize = 32;

/// Patterns with more terms would slow the fuzzer, and nested counts could fill the memory.
const MAX_SIZE: usize = 1500;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Pattern,
    Formula,
    Set,
    KeyedSet,
}

/// Panics if the pattern, set or Boolean formula that `data` describes gives a wrong answer.
/// Returns whether it was within the limits, and so was checked.
pub fn run(data: &[u8]) -> bool {
    check(data).is_some()
}

fn check(data: &[u8]) -> Option<()> {
    let mut dice = Dice::reading(data);
    let haystack = dice.pick(&[Haystack::Str, Haystack::Bytes]);
    let (settings, is_str) = (
        variants::settings(&mut dice, haystack),
        haystack == Haystack::Str,
    );
    let (arounds, long) = (dice.below(5) >= 3, dice.below(4) == 3);
    let (kind, count) = match dice.below(16) {
        ..11 => (Kind::Pattern, 1),
        11..13 => (Kind::Formula, 2 + dice.below(2)),
        13..15 => (Kind::Set, 1 + dice.below(4)),
        _ => (Kind::KeyedSet, dice.pick(&[3, 6, 8, 12, 35])),
    };
    let mut random = Dice::seeded(data);
    let patterns = Vec::from_iter((0..count).map(|nth| match kind {
        // So many would use up the input.
        Kind::KeyedSet if nth > 0 => pattern::keyed(&mut random, haystack, arounds),
        Kind::Pattern if settings[2].0.form == Some(Form::BranchFree) => {
            format!("^(?:{})$", pattern::generate(&mut dice, haystack, arounds))
        }
        _ => pattern::generate(&mut dice, haystack, arounds),
    }));
    let source = patterns.join("   ");
    let _case = Context::new(format_args!("{source}\n      {:?}", settings[2].0));

    let formulas = patterns
        .iter()
        .map(|pattern| Some(Formula::Pattern(parse(pattern, haystack).ok()?)));
    let formulas: Vec<Formula> = formulas.collect::<Option<_>>()?;
    let flat = patterns
        .iter()
        .map(|text| haystacks::parse(&pattern::flatten(text), is_str));
    let any =
        Some(Hir::alternation(flat.collect())).filter(|any| pattern::size(any) <= MAX_SIZE)?;
    let definitions = Vec::from_iter(patterns.iter().map(|text| Definition::new(text, is_str)));
    let has_peer = kind == Kind::Pattern && pattern::flatten(&source) == source;

    let len = if has_peer {
        haystack::MAX_LEN
    } else {
        BRUTE_LEN
    };
    let short = Vec::from_iter(
        (0..HAYSTACKS).map(|_| haystack::generate(&mut random, &any, haystack, len)),
    );
    let long = Vec::from_iter(long.then(|| haystack::long(&mut random, &any, haystack)));
    let all = [&short[..], &long].concat();
    let _texts = Vec::from_iter(
        all.iter()
            .map(|h| Context::new(format_args!("b\"{}\"", h.escape_ascii()))),
    );

    let rng = &mut Rng::with_seed(random.below(1 << 30) as u64);
    // SAFETY: the variants are not used after this function returns.
    let store = &unsafe { Store::new() };
    let pumps =
        Vec::from_iter((0..PUMPS).map(|_| meter::Pump::generate(&mut random, &any, haystack)));
    match kind {
        Kind::Pattern => {
            let (variants, metered) = variants::regex(store, &formulas[0], &source, &settings)?;
            if has_peer {
                spans::check_on(variants, &all);
            } else {
                look_around::check_on(variants, &short);
                long.iter().for_each(|h| long::check(rng, variants, h));
            }
            pumps
                .iter()
                .zip(metered.iter().cycle())
                .for_each(|(pump, &(ours, linear))| pump.check_regex(ours, linear));
        }
        Kind::Formula => {
            let shape = boolean::Shape::generate(&mut dice, 0..count);
            let _shape = Context::new(format_args!("{shape:?}"));
            let (variants, metered) =
                variants::regex(store, &shape.formula(&formulas), &source, &settings)?;
            short
                .iter()
                .for_each(|h| shape.check(rng, variants, &definitions, h));
            long.iter().for_each(|h| long::check(rng, variants, h));
            pumps
                .iter()
                .zip(metered.iter().cycle())
                .for_each(|(pump, &(ours, linear))| pump.check_regex(ours, linear));
        }
        Kind::Set | Kind::KeyedSet => {
            let (variants, metered) = variants::set(store, &formulas, &patterns, &settings)?;
            short
                .iter()
                .for_each(|h| checks::sets::check(rng, variants, &definitions, h));
            long.iter().for_each(|h| long::check_set(rng, variants, h));
            pumps
                .iter()
                .zip(metered.iter().cycle())
                .for_each(|(pump, &(ours, linear))| pump.check_set(ours, linear));
        }
    }
    Some(())
}
