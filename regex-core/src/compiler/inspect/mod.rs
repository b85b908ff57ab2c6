//! Questions about patterns that are answered at build time: claims, and automata to read.

mod cover;
mod decide;
mod decide_exps;
mod explain;
mod warnings;

pub use cover::cover;
pub use decide::{Counterexample, decide};
pub(crate) use decide_exps::decide_exps;
pub use explain::{ExplainedState, Explanation, explain};
pub use warnings::warnings;

use super::base::{Budget, Error, Options};
use super::derivatives::define_look_behinds;
use super::derivatives::ordered::{self, Program, Query};
use super::dfa::Dfa;
use super::expr::{Alphabet, Expr, Lowered, Units};
use super::syntax::Formula;
use alloc::vec::Vec;

/// `formulas` with no groups, over `units` or over those that suit them.
fn lower(
    units: Option<Units>,
    formulas: &[Formula],
    options: Options,
) -> Result<(Alphabet, Vec<Expr>), Error> {
    let mut lowered = match units {
        Some(units) => Lowered::over(units, formulas, options, false)?,
        None => Lowered::new(formulas, options, false)?,
    };
    define_look_behinds(&mut lowered.alphabet)?;
    Ok((lowered.alphabet, lowered.exprs))
}

/// For each of `exprs`, the automaton of its program for a whole input. Past the budget, it keeps
/// `partial` states.
fn whole_automata(
    exprs: &[Expr],
    alphabet: &mut Alphabet,
    budget: usize,
    partial: Option<usize>,
) -> Result<Vec<Dfa>, Error> {
    let program = Program::new(exprs, &[], alphabet, false)?;
    let explore = |&root: &u32| {
        let query = Query {
            root,
            whole: true,
            partial,
            ..Query::default()
        };
        ordered::explore(&program, alphabet, query, Budget::new(budget)).map_err(|_| Error::Work)
    };
    program.roots.iter().map(explore).collect()
}
