//! How to find the groups of a token, once its rule and its span are known.

use crate::compiler::base::{Error, Options};
use crate::compiler::plan::data::{Find, Parts};
use crate::compiler::plan::planner::{Needs, Planner, Subject};
use crate::compiler::plan::single::plan_whole;
use crate::compiler::syntax::{Formula, Groups};
use core::slice;

/// The plan for the groups of one rule.
#[derive(Clone, Debug)]
pub struct GroupsPlan {
    /// What it refers to.
    pub parts: Parts,
    /// The way.
    pub retrace: Retrace,
}

/// A way to the groups of a token. Of the ways to match just that span, the one that the rule
/// prefers is the one that it took.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retrace {
    /// Each is at a fixed distance from an end of the token.
    Fixed,
    /// The text of the token is matched by itself.
    Token(Find),
    /// The program runs in the haystack, since the rule has assertions.
    InPlace,
}

/// Plans the groups of a rule.
pub fn plan_token_groups(formula: &Formula, options: Options) -> Result<GroupsPlan, Error> {
    let mut planner = Planner::new(slice::from_ref(formula), options, Subject::Regex)?;
    let retrace = if !planner.records() {
        Retrace::Fixed
    } else if planner.parts.image.looks.is_empty()
        && planner.parts.nested.is_empty()
        && !planner.program.is_late()
    {
        let plan = plan_whole(formula, options)?;
        let (parts, retrace) = (plan.parts, Retrace::Token(plan.full_captures));
        return Ok(GroupsPlan { parts, retrace });
    } else {
        planner.add_memory(Needs {
            simulates: true,
            slots: 2 * Groups::new(formula).names.len(),
            ..Needs::default()
        })?;
        Retrace::InPlace
    };
    let parts = planner.parts;
    Ok(GroupsPlan { parts, retrace })
}
