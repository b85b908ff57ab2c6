//! One run of the fuzzer: bytes become patterns and options, whose plans are put to the test.

mod boolean;
mod check;
mod code;
mod context;
mod dice;
mod haystack;
mod machine;
mod oracle;
mod pattern;
mod scan;
mod set;
mod store;

use std::{array, iter};

use regex_core::compiler::{Form, Formula, Haystack, Hir, Optimize, Options, parse};

use context::Context;
use dice::Dice;
use oracle::Oracle;

/// The haystacks for each pattern.
const HAYSTACKS: usize = 8;

/// The most bytes in a haystack for one pattern, and for several, which take longer to answer.
const LONG: usize = 72;
const SHORT: usize = 20;

/// Panics if a plan for the pattern, set or Boolean formula that `data` describes is wrong.
pub fn run(data: &[u8]) {
    let mut dice = Dice::reading(data);
    let haystack = dice.pick(&[Haystack::Str, Haystack::Bytes]);
    let usual = Options {
        haystack,
        ..Options::default()
    };
    let varied = Options {
        haystack,
        optimize: dice.pick(&[Optimize::Speed, Optimize::Size]),
        form: dice.pick(&[
            None,
            Some(Form::Code),
            Some(Form::Table),
            Some(Form::Simulation),
        ]),
        plain: dice.below(4) == 3,
    };
    let subject = dice.below(8);
    let count = if subject < 6 { 1 } else { 2 + dice.below(2) };
    let patterns: Vec<String> = (0..count)
        .map(|_| pattern::generate(&mut dice, haystack))
        .collect();
    let _case = Context::new(patterns.join("   "));
    let parsed = patterns.iter().map(|pattern| {
        let hir = parse(pattern, haystack).ok()?;
        Some((hir, Oracle::new(pattern, haystack)?))
    });
    let Some((hirs, mut oracles)) = parsed.collect::<Option<(Vec<Hir>, Vec<Oracle<'_>>)>>() else {
        return;
    };

    let mut random = Dice::seeded(data);
    let any = Hir::alternation(hirs.clone());
    let mut texts = |len: usize| -> [Vec<u8>; HAYSTACKS] {
        array::from_fn(|_| haystack::generate(&mut random, &any, haystack, len))
    };
    let formulas: Vec<Formula> = hirs.iter().cloned().map(Formula::Pattern).collect();
    let options = iter::once(usual).chain((varied != usual).then_some(varied));
    match subject {
        ..6 => {
            let answers = texts(LONG).map(|text| oracles[0].answer(text));
            options.for_each(|options| check::plans(&formulas[0], options, &answers));
        }
        6 => {
            let answers = texts(SHORT).map(|text| set::Answers::new(&mut oracles, &text));
            options.for_each(|options| set::check(&formulas, options, &answers));
        }
        _ => {
            let shape = boolean::Shape::generate(&mut dice, 0..count);
            let _case = Context::new(format_args!("{shape:?}"));
            let answers = texts(SHORT).map(|text| shape.answer(&mut oracles, text));
            let formula = shape.formula(&formulas);
            options.for_each(|options| check::plans(&formula, options, &answers));
        }
    }
}
