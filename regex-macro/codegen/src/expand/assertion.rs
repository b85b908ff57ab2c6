//! `assert_equivalent!`, `assert_subset!` and `assert_disjoint!`: nothing, or an error.

use proc_macro2::{Span, TokenStream};
use regex_core::compiler::{self, Counterexample, Haystack, Options, Relation};

use super::split_crate;
use crate::{
    error::{Error, Result},
    input::{Arguments, Setting},
};

pub fn check(input: TokenStream, relation: Relation) -> Result<TokenStream> {
    let (krate, input) = split_crate(input);
    let arguments = Arguments::parse(input, Span::call_site())?;
    // With no code to generate the options change nothing, but a wrong one is still a mistake.
    Setting::apply(&arguments.settings, Options::default())?;
    let [left, right] = arguments.exactly()?;
    let (left, right) = (left.formula(Haystack::Str)?, right.formula(Haystack::Str)?);
    match compiler::decide(relation, &left, &right) {
        Ok(None) => Ok(TokenStream::from_iter([
            arguments.definitions.witnesses(&krate),
            arguments.warnings(&[left, right]),
        ])),
        Ok(Some(found)) => Err(Error::new(arguments.extent(), describe(relation, &found))),
        Err(error) => Err(Error::new(arguments.extent(), error)),
    }
}

fn describe(relation: Relation, found: &Counterexample) -> String {
    let failure = match relation {
        Relation::Equivalent => "the patterns are not equivalent",
        Relation::Subset => "the left pattern is not a subset of the right",
        Relation::Disjoint => "the patterns are not disjoint",
    };
    let accepted = match (found.in_left, found.in_right) {
        (true, true) => "both match",
        (true, false) => "only the left matches",
        (false, _) => "only the right matches",
    };
    format!("{failure}: {accepted} {:?}", found.input)
}
