//! Plans for the macros that need one machine.

use super::planner::{Needs, Planner, Rank, Subject};
use super::tuning::MAX_CODE;
use super::{Find, Machine, Role, TestPlan, WholePlan};
use crate::compiler::base::{Error, Options};
use crate::compiler::derivatives::language::{Direction, Goal};
use crate::compiler::syntax::{Formula, Groups};
use core::slice;

/// Plans matching a whole input, with groups.
pub fn plan_whole(formula: &Formula, options: Options) -> Result<WholePlan, Error> {
    let mut planner = Planner::new(slice::from_ref(formula), options, Subject::Regex)?;
    // It only ever starts at 0.
    planner.starts_anchored = !options.plain;
    let role = planner.add_whole(planner.records(), Some(planner.main_rank()), MAX_CODE);
    let groups = Groups::new(formula);
    planner.add_memory(Needs {
        set_words: planner.parts.image.len.div_ceil(32),
        ..Needs::default()
    })?;
    planner.parts.memory.locals += 2 * groups.names.len();
    Ok(WholePlan {
        parts: planner.parts,
        groups,
        full_captures: Find::Whole(role),
    })
}

/// Plans `is_match` alone, with no scan.
pub fn plan_test(formula: &Formula, options: Options) -> Result<TestPlan, Error> {
    let mut planner = Planner::new(slice::from_ref(formula), options, Subject::Bare)?;
    let machine = planner
        .unordered(Goal::Earliest, Direction::Forward, Rank::Vital)
        .and_then(|dfa| {
            // Code is small only where it can call the run time, which this function may not.
            match planner.shrinks() {
                true => planner.table(&dfa, Rank::Vital).map(Machine::Table),
                false => planner.machine(dfa, Role::Prefix, MAX_CODE, Rank::Vital),
            }
        });
    let words = planner.parts.image.len.div_ceil(32);
    planner.add_memory(Needs {
        set_words: if machine.is_some() { 0 } else { words },
        ..Needs::default()
    })?;
    Ok(TestPlan {
        machine: machine.unwrap_or(Machine::Unordered(words)),
        parts: planner.parts,
    })
}
