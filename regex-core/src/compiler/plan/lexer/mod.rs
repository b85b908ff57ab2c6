//! Plans `#[derive(Lex)]`.

mod groups;
mod hidden;
mod keywords;
mod rereading;
mod rules;
#[cfg(test)]
mod tests;

pub use groups::{GroupsPlan, Retrace, plan_token_groups};
pub use hidden::Hidden;
pub use keywords::{Keyword, Keywords};

use super::data::{Machine, Parts, Role};
use super::planner::{Needs, Planner, Subject};
use super::tuning::{INLINED_LEXER, MAX_CODE, MAX_LATE_RULES};
use crate::compiler::base::{Error, Optimize, Options};
use crate::compiler::derivatives::define_look_behinds;
use crate::compiler::derivatives::ordered::{Program, Query};
use crate::compiler::dfa::Dfa;
use crate::compiler::expr::Lowered;
use crate::compiler::syntax::Formula;
use alloc::vec::Vec;
use core::slice;
use rereading::may_reread;
use rules::{BUDGET, Rules, skips_space};

/// The plan for `#[derive(Lex)]`.
#[derive(Clone, Debug)]
pub struct LexerPlan {
    /// What the search for a token refers to. With no machine here and no `teams`, the program
    /// follows each rule.
    pub parts: Parts,
    /// The rule that each of its patterns stands for.
    pub rules: Vec<usize>,
    /// The other rules.
    pub keywords: Keywords,
    /// Machines that each run some of the patterns, where one cannot run them all.
    pub teams: Vec<Team>,
    /// Whether it needs the program, and what simulations of that prove, to stay linear.
    pub keeps_notes: bool,
    /// Whether a space before a token is passed with no search.
    pub skips_space: bool,
    /// Whether some rule can match the empty string.
    pub nullable: bool,
    /// Whether the machine is so small that each call for a token should have a copy.
    pub inlines: bool,
}

/// A machine for some of the patterns of a lexer.
///
/// An automaton tells the longest match by accepting it last. A rule whose look-ahead can keep a
/// match waiting would upset that order, so it has a machine to itself.
#[derive(Clone, Debug)]
pub struct Team {
    /// Those of its machine.
    pub parts: Parts,
    /// The lexer's index of each of its patterns.
    pub patterns: Vec<usize>,
}

/// Plans a lexer whose first `skips` rules give no token, unless some rule can never win.
pub fn plan_lexer(
    formulas: &[Formula],
    skips: usize,
    options: Options,
) -> Result<Result<LexerPlan, Hidden>, Error> {
    let Lowered {
        mut alphabet,
        exprs,
        ..
    } = Lowered::new(formulas, options, false)?;
    define_look_behinds(&mut alphabet)?;
    let hidden = match Rules::new(&exprs, &alphabet, BUDGET) {
        Some(all) => all.hidden(0..exprs.len()),
        None => hidden::among_awkward(&exprs, &alphabet),
    };
    if let Some(hidden) = hidden {
        return Ok(Err(hidden));
    }
    let tunes = options.optimize == Optimize::Speed && !options.plain;
    let is_late = |&rule: &usize| {
        let program = || {
            Program::new(
                slice::from_ref(&exprs[rule]),
                &[],
                &mut alphabet.clone(),
                false,
            )
        };
        exprs[rule].has_conditions() && program().is_ok_and(|program| program.is_late())
    };
    let late: Vec<usize> = (0..exprs.len()).filter(is_late).collect();
    let keywords = tunes.then(|| Keywords::new(formulas, &exprs, &alphabet, &late));
    let keywords = keywords.flatten().unwrap_or_default();
    let rules: Vec<usize> = (0..exprs.len())
        .filter(|&rule| !keywords.has(rule))
        .collect();
    let members: Vec<Formula> = rules.iter().map(|&rule| formulas[rule].clone()).collect();

    let mut planner = Planner::new(&members, options, Subject::Set)?;
    let dfa = planner.add_token_machine();
    let has_machine = dfa.is_some();
    // The skips come first, so those that are no keywords are the first patterns too.
    let skips = rules.partition_point(|&rule| rule < skips);
    let skips_space = tunes
        && !planner.program.is_late()
        && dfa
            .as_ref()
            .is_some_and(|dfa| skips_space(dfa, &planner.parts.alphabet, skips));
    // A match that was kept waiting can undo later ones, so even reading that matches may be in vain.
    let keeps_notes = planner.program.is_late() || dfa.is_none_or(|dfa| may_reread(&dfa));
    let teams = (tunes && (1..=MAX_LATE_RULES).contains(&late.len()) && !has_machine)
        .then(|| teams(&members, |pattern| late.contains(&rules[pattern]), options));
    planner.add_memory(Needs {
        simulates: !has_machine || (keeps_notes && !planner.is_huge()),
        ..Needs::default()
    })?;
    let is_small = |machine: &Machine| matches!(machine, Machine::Code(code) if code.blocks.len() <= INLINED_LEXER);
    Ok(Ok(LexerPlan {
        keeps_notes: keeps_notes && !(has_machine && planner.is_huge()),
        nullable: planner.exprs.iter().any(|expr| expr.min_len() == 0),
        inlines: tunes && planner.parts.machine(Role::Token).is_some_and(is_small),
        skips_space,
        teams: teams.flatten().unwrap_or_default(),
        parts: planner.parts,
        rules,
        keywords,
    }))
}

/// One for each late pattern and one for the rest, if each has a machine.
fn teams(
    members: &[Formula],
    is_late: impl Fn(usize) -> bool,
    options: Options,
) -> Option<Vec<Team>> {
    let (late, rest): (Vec<usize>, Vec<usize>) =
        (0..members.len()).partition(|&pattern| is_late(pattern));
    let team = |patterns: &[usize]| {
        let formulas: Vec<Formula> = patterns
            .iter()
            .map(|&pattern| members[pattern].clone())
            .collect();
        let mut planner = Planner::new(&formulas, options, Subject::Set).ok()?;
        planner.add_token_machine().map(|_| Team {
            parts: planner.parts,
            patterns: patterns.to_vec(),
        })
    };
    let rest = Some(&rest[..]).filter(|rest| !rest.is_empty());
    rest.into_iter().chain(late.chunks(1)).map(team).collect()
}

impl Planner {
    /// Gives its automaton, if there is one.
    fn add_token_machine(&mut self) -> Option<Dfa> {
        // A token may start anywhere, even if no rule can match there.
        self.starts_anchored = false;
        let (rank, each) = (self.main_rank(), self.exprs.len() > 1);
        if (each && self.program.is_late()) || self.parts.alphabet.contexts.is_unbounded() {
            return None;
        }
        let dfa = self.ordered(
            Query {
                each,
                ..self.query()
            },
            rank,
        )?;
        let mut machine = self.machine(dfa.clone(), Role::Token, MAX_CODE, rank)?;
        if let Machine::Code(code) = &mut machine {
            code.style.tokens = self.tunes();
        }
        self.add(Role::Token, machine).then_some(dfa)
    }
}
