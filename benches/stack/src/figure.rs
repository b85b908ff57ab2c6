//! The worst case that `explain` gives.

use regex_core::compiler::{self, Formula, Haystack, Memory, Optimize, Options};

use crate::case::Case;

/// Plans the case as the macro does. Its `max_stack` is raised to the least that the errors ask for.
pub fn settle(case: &mut Case) {
    loop {
        case.memory = memory(case).unwrap_or_else(|error| panic!("{}: {error}", case.name));
        match case.memory.refusals().map(|(_, least)| least).max() {
            Some(least) => case.max_stack = Some(least),
            None => return,
        }
    }
}

fn memory(case: &Case) -> Result<Memory, String> {
    let options = Options {
        haystack: if case.on_bytes {
            Haystack::Bytes
        } else {
            Haystack::Str
        },
        optimize: if case.for_size {
            Optimize::Size
        } else {
            Optimize::Speed
        },
        max_stack: case.max_stack,
        ..Options::default()
    };
    let formulas = case
        .patterns
        .iter()
        .map(|pattern| compiler::parse(pattern, options.haystack).map(Formula::Pattern));
    Ok(
        match &formulas
            .collect::<Result<Vec<_>, _>>()
            .map_err(|error| error.to_string())?[..]
        {
            [formula] => {
                compiler::plan(formula, options)
                    .map_err(|error| error.to_string())?
                    .parts
                    .memory
            }
            formulas => {
                compiler::plan_set(formulas, options)
                    .map_err(|error| error.to_string())?
                    .parts
                    .memory
            }
        },
    )
}
