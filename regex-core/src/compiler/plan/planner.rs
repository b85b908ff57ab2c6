//! Builds each automaton of a pattern under its own budget, and picks a form for it.
//!
//! No automaton depends on another, so one that explodes slows only the methods that need it.

use super::{Linear, Machine, Search};
use crate::compiler::alphabet::Alphabet;
use crate::compiler::budget::Budget;
use crate::compiler::dfa::{Attempts, Dfa};
use crate::compiler::error::{Error, MAX_STACK};
use crate::compiler::expr::Expr;
use crate::compiler::form::{Code, Image, Stride, Table};
use crate::compiler::language::{self, Direction, Goal, Terms};
use crate::compiler::lower::Lowered;
use crate::compiler::ordered::{self, Derived, Program, Query};
use crate::compiler::request::{Form, Formula, Optimize, Options};
use crate::compiler::scan::Scan;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use regex_syntax::hir::{Hir, Look};

/// The states kept of an automaton that passed its budget, to turn most attempts away quickly.
const PARTIAL_CELLS: usize = 160_000;

/// Failed attempts up to this long are cheaper than a second automaton.
const SHORT_FAILURE: usize = 48;

/// About the bytes of code that a simulation adds over a table.
const SIMULATION_CODE: usize = 700;

/// About the bytes of code that run a table, and one with tags.
const TABLE_CODE: [usize; 2] = [110, 400];

/// How much an automaton matters, which sets how much build time it may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rank {
    /// It runs at each candidate of a search.
    Main,
    /// It serves a method that fewer programs call, or haystacks that defeat the main one.
    Side,
}

pub struct Planner<'a> {
    formulas: &'a [Formula],
    pub options: Options,
    pub alphabet: Alphabet,
    pub exprs: Vec<Expr>,
    pub derived: Vec<Derived>,
    pub program: Program,
    pub image: Image,
    /// Every match starts with the haystack.
    pub starts_anchored: bool,
    /// Every match ends with it.
    pub ends_anchored: bool,
    /// The patterns are a set, whose matches say which of them matched.
    is_set: bool,
}

impl<'a> Planner<'a> {
    pub fn new(
        formulas: &'a [Formula],
        options: Options,
        is_set: bool,
    ) -> Result<Planner<'a>, Error> {
        let Lowered {
            alphabet,
            mut exprs,
        } = Lowered::new(formulas, options, !is_set)?;
        let derived = match &mut exprs[..] {
            [expr] if !options.plain => ordered::remove_fixed_tags(expr),
            _ => Vec::new(),
        };
        let program = Program::new(&exprs, &alphabet)?;
        let image = Image::new(&program, &alphabet);
        let all = |test: fn(&Hir) -> bool| {
            !options.plain && covering(formulas).is_some_and(|hirs| hirs.into_iter().all(test))
        };
        let starts_anchored = all(|hir| hir.properties().look_set_prefix().contains(Look::Start));
        let ends_anchored =
            !is_set && all(|hir| hir.properties().look_set_suffix().contains(Look::End));
        Ok(Planner {
            formulas,
            options,
            alphabet,
            exprs,
            derived,
            program,
            image,
            starts_anchored,
            ends_anchored,
            is_set,
        })
    }

    /// The fewest and the most bytes in a match.
    pub fn lengths(&self) -> (usize, Option<usize>) {
        match self.formulas {
            [Formula::Pattern(hir)] if self.tunes() => (
                hir.properties().minimum_len().unwrap_or(0),
                hir.properties().maximum_len(),
            ),
            _ => (0, None),
        }
    }

    pub fn tunes(&self) -> bool {
        !self.options.plain && self.options.optimize == Optimize::Speed
    }

    pub fn shrinks(&self) -> bool {
        self.options.optimize == Optimize::Size && self.options.form.is_none()
    }

    /// An automaton that grows in step with its pattern always fits the budget of [`Rank::Main`].
    fn budget(&self, rank: Rank) -> Option<Budget> {
        let nodes = self.program.nodes.len();
        let state = 3 * Dfa::STATE_COST + Dfa::CELL_COST * self.alphabet.len();
        // Where a simulation would need too much stack, every automaton matters.
        let units = match if self.image.stack() > MAX_STACK {
            Rank::Main
        } else {
            rank
        } {
            Rank::Main => (1_500_000 + nodes * state).min(40_000_000),
            Rank::Side => (400_000 + nodes * state).min(1_500_000),
        };
        (self.options.form != Some(Form::Simulation)).then(|| Budget::new(units))
    }

    /// The language automaton for some of the patterns.
    pub fn language(
        &self,
        patterns: Range<usize>,
        anywhere: bool,
        goal: Goal,
        direction: Direction,
        rank: Rank,
    ) -> Option<Dfa> {
        let mut terms = Terms::new(&self.alphabet, self.budget(rank)?);
        let marked = self.is_set && direction == Direction::Forward && goal != Goal::Earliest;
        let mut roots = Vec::new();
        for pattern in patterns {
            let end = if marked {
                terms.mark(pattern as u32)
            } else {
                Terms::ONE
            };
            roots.push(language::translate(&mut terms, &self.exprs[pattern], end, direction).ok()?);
        }
        let mut root = terms.union(&roots);
        if anywhere && !self.starts_anchored {
            root = terms.concat(Terms::TOP, root);
        }
        Some(
            language::explore(&mut terms, root, goal, direction)
                .ok()?
                .0
                .minimize()
                .0,
        )
    }

    pub fn forward(&self, anywhere: bool, goal: Goal, rank: Rank) -> Option<Dfa> {
        self.language(
            0..self.exprs.len(),
            anywhere,
            goal,
            Direction::Forward,
            rank,
        )
    }

    fn backward(&self, rank: Rank) -> Option<Table> {
        self.table(&self.language(
            0..self.exprs.len(),
            false,
            Goal::Longest,
            Direction::Backward,
            rank,
        )?)
    }

    pub fn ordered(&self, query: Query, rank: Rank) -> Option<Dfa> {
        Some(
            ordered::explore(&self.program, &self.alphabet, query, self.budget(rank)?)
                .ok()?
                .minimize()
                .0,
        )
    }

    /// The automaton for the preferred match at a given start. It may be partial.
    pub fn prefix(&self) -> Option<Dfa> {
        let whole = if self.ends_anchored {
            self.forward(false, Goal::Whole, Rank::Main)
        } else {
            None
        };
        let partial = self
            .tunes()
            .then_some(8 + PARTIAL_CELLS / (self.alphabet.len() + 100));
        whole.or_else(|| {
            self.ordered(
                Query {
                    index: self.is_set,
                    partial,
                    ..Query::default()
                },
                Rank::Main,
            )
        })
    }

    /// `dfa` as a table, unless size counts and a simulation is smaller.
    pub fn table(&self, dfa: &Dfa) -> Option<Table> {
        let table = Table::new(dfa, &self.alphabet, self.options.optimize);
        let simulated = self.image.size() + self.alphabet.byte_class.len() + SIMULATION_CODE;
        (!self.shrinks() || table.size() <= simulated || self.image.stack() > MAX_STACK)
            .then_some(table)
    }

    /// Picks a form. With `verdict`, the automaton starts at 0 and accepts only at the end.
    pub fn machine(&self, dfa: Option<Dfa>, rank: Rank, verdict: bool) -> Machine {
        let Some(mut dfa) = dfa else {
            return Machine::Simulation;
        };
        let writes = dfa.actions.iter().any(|action| !action.writes.is_empty());
        let limit = match (self.options.form, self.options.optimize, rank) {
            (Some(Form::Code), ..) => 4000,
            (Some(_), ..) => 0,
            (_, Optimize::Size, _) => 300,
            (_, _, Rank::Main) if writes => 3000,
            (_, _, Rank::Main) => 1500,
            (_, _, Rank::Side) => 100,
        };
        let plain = dfa.clone();
        let certain = dfa.certain();
        if !self.options.plain {
            dfa.defer_accepts(&certain);
        }
        if writes && !self.is_set {
            dfa.unset_stale_slots();
        }
        let fits = dfa.unknown.is_none() && dfa.len() <= 8 * limit;
        let code = fits
            .then(|| Code::new(&dfa, &certain, &self.alphabet, self.options.plain, limit))
            .flatten();
        if verdict
            && self.tunes()
            && self.options.form.is_none()
            && code.as_ref().is_none_or(branches_often)
            && let Some(stride) = Stride::new(&plain, &self.alphabet)
        {
            return Machine::Stride(stride);
        }
        if !self.shrinks()
            && let Some(code) = code
        {
            return Machine::Code(code);
        }
        let Some(table) = self.table(if writes { &dfa } else { &plain }) else {
            return Machine::Simulation;
        };
        let table_size = table.size() + TABLE_CODE[usize::from(writes)];
        match code {
            Some(code) if code.size().is_some_and(|size| size < table_size) => Machine::Code(code),
            _ => Machine::Table(table),
        }
    }

    /// The machine for the groups of a match at a given start.
    pub fn groups(&self, whole: bool, rank: Rank) -> Machine {
        let dfa = self.ordered(
            Query {
                groups: true,
                whole,
                ..Query::default()
            },
            rank,
        );
        self.machine(dfa, rank, false)
    }

    /// How to find a match, given the automaton for attempts.
    pub fn search(&self, prefix: Option<&Dfa>) -> Search {
        if self.starts_anchored {
            return Search::Start;
        }
        if let Some(backward) = self
            .ends_anchored
            .then(|| self.backward(Rank::Main))
            .flatten()
        {
            return Search::End(backward);
        }
        if !self.tunes() {
            return Search::Linear(self.linear());
        }
        let attempts = prefix.map_or(Attempts::Unbounded, |dfa| {
            dfa.attempts(&self.alphabet.behind)
        });
        let fallback = match attempts {
            Attempts::Resumable | Attempts::Bounded(..=SHORT_FAILURE) => None,
            // A simulation would keep a thread for each of these attempts, and be slower at it.
            Attempts::Bounded(_) => {
                Some(self.linear()).filter(|linear| !matches!(linear, Linear::Simulation))
            }
            Attempts::Unbounded if prefix.is_none_or(|dfa| dfa.unknown.is_some()) => {
                Some(Linear::Simulation)
            }
            Attempts::Unbounded => Some(self.linear()),
        };
        let scan = covering(self.formulas).map_or_else(Scan::none, |hirs| {
            Scan::new(&hirs, matches!(self.formulas, [Formula::Pattern(_)]))
        });
        Search::Attempts {
            scan,
            resumable: attempts == Attempts::Resumable,
            fallback,
        }
    }

    fn linear(&self) -> Linear {
        let tables = || {
            let forward = self.ordered(
                Query {
                    unanchored: true,
                    ..Query::default()
                },
                Rank::Side,
            )?;
            Some(Linear::Tables(
                [self.table(&forward)?, self.backward(Rank::Side)?].into(),
            ))
        };
        tables().unwrap_or(Linear::Simulation)
    }

    /// Checks the stack limit, if the ordered simulation is `needed`.
    pub fn check_stack(&self, needed: bool) -> Result<(), Error> {
        match self.image.stack() {
            bytes if needed && bytes > MAX_STACK => Err(Error::Stack(bytes)),
            _ => Ok(()),
        }
    }
}

/// Whether branch-free steps are likely to beat `code`. They lose to vector skips over wide loops.
fn branches_often(code: &Code) -> bool {
    let skips_far = code
        .blocks
        .values()
        .any(|block| block.run.is_some_and(|run| run.bytes.len() > 90));
    code.decisions() > 2 && !skips_far
}

/// Patterns whose matches include all those of `formulas`, if there are any.
fn covering(formulas: &[Formula]) -> Option<Vec<&Hir>> {
    let mut hirs = Vec::new();
    for formula in formulas {
        hirs.extend(match formula {
            Formula::Pattern(hir) => vec![hir],
            Formula::Or(operands) => covering(operands)?,
            Formula::And(operands) => operands.chunks(1).find_map(covering)?,
            Formula::Not(_) => return None,
        });
    }
    Some(hirs)
}
