//! Plans: plain data that says how each method of a pattern searches.

mod groups;
mod planner;

pub use groups::Groups;

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::error::Error;
use super::form::{Code, Image, Stride, Table};
use super::language::{Direction, Goal};
use super::ordered::Derived;
use super::request::{Formula, Optimize, Options};
use super::scan::Scan;
use alloc::{boxed::Box, vec, vec::Vec};
use core::slice;
use planner::{Planner, Rank};

/// The most tables that a set steps through side by side.
const MAX_SET_TABLES: usize = 16;

/// An automaton that starts at a given position, in the form chosen for it.
#[derive(Clone, Debug)]
pub enum Machine {
    /// A `match` state machine.
    Code(Code),
    /// A transition table. If it is partial, the simulation takes over where it ends.
    Table(Table),
    /// A branch-free table for a whole input.
    Stride(Stride),
    /// The partial derivatives, expanded at match time.
    Simulation,
}

/// How to find the leftmost match.
#[derive(Clone, Debug)]
pub enum Search {
    /// Every match starts at 0.
    Start,
    /// Every match ends with the haystack, so this table reads backwards from there.
    End(Table),
    /// Attempts at the positions that a scan leaves.
    Attempts {
        /// Finds the positions.
        scan: Scan,
        /// Whether the next attempt can start where the last one failed.
        resumable: bool,
        /// Takes over if failed attempts read too much.
        fallback: Option<Linear>,
    },
    /// No scan and no attempts.
    Linear(Linear),
}

/// A search that follows all starts at once.
#[derive(Clone, Debug)]
pub enum Linear {
    /// One table finds the end of the match, and the other reads back to its start.
    Tables(Box<[Table; 2]>),
    /// The simulation carries the start along.
    Simulation,
}

/// What all machines of a pattern share.
#[derive(Clone, Debug)]
pub struct Basis {
    /// The classes that they read.
    pub alphabet: Alphabet,
    /// What the simulations run.
    pub image: Image,
    /// The tags to compute after a match.
    pub derived: Vec<Derived>,
    /// The fewest and the most bytes in a match.
    pub lengths: (usize, Option<usize>),
    /// Every match starts with the haystack.
    pub starts_anchored: bool,
    /// Every match ends with the haystack.
    pub ends_anchored: bool,
    /// What the code is tuned for.
    pub optimize: Optimize,
}

/// The plan for `regex!`.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What the machines share.
    pub basis: Basis,
    /// The groups.
    pub groups: Groups,
    /// Finds the end of the preferred match at a given start.
    pub prefix: Machine,
    /// Finds the start.
    pub search: Search,
    /// Finds the earliest end of any match. Without it, the simulation does.
    pub earliest: Option<Table>,
    /// Tests a whole input, unless `prefix` already does.
    pub whole: Option<Machine>,
    /// Like `prefix`, and writes the tags, if there are any.
    pub tagged: Option<Machine>,
    /// The same for a whole input, unless `tagged` already does that.
    pub whole_tagged: Option<Machine>,
}

/// The plan for `regex_set!`.
#[derive(Clone, Debug)]
pub struct SetPlan {
    /// What the machines share.
    pub basis: Basis,
    /// Finds the preferred match at a given start, and its pattern.
    pub prefix: Machine,
    /// Finds the start.
    pub search: Search,
    /// Finds the longest match at a given start, and its pattern.
    pub longest: Machine,
    /// Between them, these find every pattern that matches. Without them, the simulation does.
    pub all: Option<Vec<Table>>,
}

/// The plan for `#[derive(FromRegex)]`.
#[derive(Clone, Debug)]
pub struct WholePlan {
    /// What the machine reads.
    pub basis: Basis,
    /// The groups.
    pub groups: Groups,
    /// Matches a whole input, and writes the tags.
    pub machine: Machine,
}

/// The plan for `regex_fn!`.
#[derive(Clone, Debug)]
pub struct TestPlan {
    /// What the machine reads.
    pub basis: Basis,
    /// Finds the earliest end of any match.
    pub machine: Machine,
}

impl Machine {
    /// Whether the machine is, or can hand over to, a simulation.
    pub fn simulates(&self) -> bool {
        matches!(
            self,
            Machine::Simulation | Machine::Table(Table { partial: true, .. })
        )
    }
}

impl Search {
    /// The part that follows all starts at once, if there is one.
    pub fn linear(&self) -> Option<&Linear> {
        match self {
            Search::Linear(linear) => Some(linear),
            Search::Attempts { fallback, .. } => fallback.as_ref(),
            Search::Start | Search::End(_) => None,
        }
    }

    fn simulates(&self) -> bool {
        matches!(self.linear(), Some(Linear::Simulation))
    }
}

impl From<Planner<'_>> for Basis {
    fn from(planner: Planner<'_>) -> Basis {
        Basis {
            lengths: planner.lengths(),
            alphabet: planner.alphabet,
            image: planner.image,
            derived: planner.derived,
            starts_anchored: planner.starts_anchored,
            ends_anchored: planner.ends_anchored,
            optimize: planner.options.optimize,
        }
    }
}

/// Plans every method of a `Regex`.
pub fn plan(formula: &Formula, options: Options) -> Result<Plan, Error> {
    let planner = Planner::new(slice::from_ref(formula), options, false)?;
    let both_anchored = planner.starts_anchored && planner.ends_anchored;
    let prefix: Option<Dfa> = planner.prefix();
    let search = planner.search(prefix.as_ref());
    let complete = prefix.as_ref().filter(|dfa| dfa.unknown.is_none());
    let earliest = match complete.filter(|_| both_anchored) {
        Some(dfa) => planner.table(dfa),
        None => planner
            .forward(true, Goal::Earliest, Rank::Side)
            .and_then(|dfa| planner.table(&dfa)),
    };
    let whole = (!planner.ends_anchored).then(|| {
        planner.machine(
            planner.forward(false, Goal::Whole, Rank::Side),
            Rank::Side,
            true,
        )
    });
    let has_tags = planner.image.tags.len() > 1;
    // With tags, an automaton has at least the states that it has without.
    let (explorable, verdict) = (complete.is_some(), both_anchored && complete.is_some());
    let groups = |whole: bool, rank: Rank| {
        if explorable {
            planner.groups(whole, rank)
        } else {
            Machine::Simulation
        }
    };
    let tagged = has_tags.then(|| groups(false, Rank::Main));
    let whole_tagged = (has_tags && !planner.ends_anchored).then(|| groups(true, Rank::Side));
    let prefix = planner.machine(prefix, Rank::Main, verdict);
    planner.check_stack(
        search.simulates()
            || tagged
                .iter()
                .chain(&whole_tagged)
                .chain([&prefix])
                .any(Machine::simulates),
    )?;
    Ok(Plan {
        basis: planner.into(),
        groups: Groups::new(formula),
        prefix,
        search,
        earliest,
        whole,
        tagged,
        whole_tagged,
    })
}

/// Plans every method of a `RegexSet`.
pub fn plan_set(formulas: &[Formula], options: Options) -> Result<SetPlan, Error> {
    let planner = Planner::new(formulas, options, true)?;
    let prefix = planner.prefix();
    let search = planner.search(prefix.as_ref());
    let prefix = planner.machine(prefix, Rank::Main, false);
    let longest = planner.machine(
        planner.forward(false, Goal::Longest, Rank::Main),
        Rank::Main,
        false,
    );
    planner.check_stack(search.simulates() || prefix.simulates())?;
    let all = set_tables(&planner);
    Ok(SetPlan {
        basis: planner.into(),
        prefix,
        search,
        longest,
        all,
    })
}

/// States multiply across patterns, so a set that is too large for one table is halved until it fits.
fn set_tables(planner: &Planner<'_>) -> Option<Vec<Table>> {
    let (mut tables, mut pending) = (Vec::new(), vec![(0, planner.exprs.len())]);
    let mut rank = Rank::Main;
    // A table with masks is swept to the end, where an anchored set would have stopped early.
    let masks =
        planner.tunes() && !planner.starts_anchored && planner.exprs.len() <= Table::MAX_MASKED;
    while let Some((start, end)) = pending.pop() {
        match planner.language(start..end, true, Goal::All, Direction::Forward, rank) {
            Some(dfa) if masks => tables.push(Table::with_masks(&dfa, &planner.alphabet)),
            Some(dfa) => tables.push(planner.table(&dfa)?),
            None if end - start < 2 || tables.len() + pending.len() + 2 > MAX_SET_TABLES => {
                return None;
            }
            None => pending.extend([(start.midpoint(end), end), (start, start.midpoint(end))]),
        }
        rank = Rank::Side;
    }
    Some(tables)
}

/// Plans matching a whole input, with groups.
pub fn plan_whole(formula: &Formula, options: Options) -> Result<WholePlan, Error> {
    let planner = Planner::new(slice::from_ref(formula), options, false)?;
    let has_tags = planner.image.tags.len() > 1;
    let machine = if has_tags {
        planner.groups(true, Rank::Main)
    } else {
        planner.machine(
            planner.forward(false, Goal::Whole, Rank::Main),
            Rank::Main,
            true,
        )
    };
    planner.check_stack(has_tags && machine.simulates())?;
    Ok(WholePlan {
        basis: planner.into(),
        groups: Groups::new(formula),
        machine,
    })
}

/// Plans `is_match` alone, with no scan.
pub fn plan_test(formula: &Formula, options: Options) -> Result<TestPlan, Error> {
    let planner = Planner::new(slice::from_ref(formula), options, false)?;
    let dfa = planner.forward(true, Goal::Earliest, Rank::Main);
    // Code is small only where it can call the run time, which this function may not.
    let machine = if planner.shrinks() {
        dfa.and_then(|dfa| planner.table(&dfa))
            .map_or(Machine::Simulation, Machine::Table)
    } else {
        planner.machine(dfa, Rank::Main, false)
    };
    Ok(TestPlan {
        basis: planner.into(),
        machine,
    })
}
