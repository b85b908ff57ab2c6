//! Builds each automaton of a pattern under its own budget.
//!
//! No automaton depends on another, so one that explodes slows only the methods that need it.

use super::memory::{Memory, Uses, mismatch_bytes, simulation_words};
use super::tuning::*;
use super::{Find, Lazy, Machine, Nested, Parts, Purpose, Role, Search, Sweep};
use crate::compiler::base::{Budget, Error, Form, Haystack, Optimize, Options, narrow};
use crate::compiler::derivatives::define_look_arounds;
use crate::compiler::derivatives::language::{self, Direction, Goal, Terms};
use crate::compiler::derivatives::ordered::{self, Program, Query};
use crate::compiler::dfa::{Attempts, Dfa};
use crate::compiler::expr::{Expr, Lowered, remove_fixed_tags};
use crate::compiler::form::{Image, Table, threads};
use crate::compiler::scan::Scans;
use crate::compiler::syntax::Formula;
use alloc::vec::Vec;

/// How much an automaton matters, which sets how much build time it may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rank {
    /// It runs at each candidate of a search, and the program can stand in for it.
    Main,
    /// Nothing can stand in for it well.
    Vital,
    /// It saves flash, or room in a stream.
    Side,
    /// It is wanted only if it has about this many cells.
    Tiny(usize),
}

/// What a plan is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Regex,
    /// Matches say which pattern they are of, and have no groups.
    Set,
    /// A function that names only `core`.
    Bare,
}

pub struct Planner {
    pub options: Options,
    pub exprs: Vec<Expr>,
    pub program: Program,
    pub parts: Parts,
    /// Every match starts with the haystack.
    pub starts_anchored: bool,
    /// Every match ends with it.
    pub ends_anchored: bool,
    /// Where to make attempts, if a search may make more than one.
    pub scans: Option<Scans>,
    pub subject: Subject,
    /// The words that any simulation fits in.
    simulation: usize,
}

impl Planner {
    pub fn new(formulas: &[Formula], options: Options, subject: Subject) -> Result<Planner, Error> {
        let Lowered {
            mut alphabet,
            mut exprs,
            nested,
        } = Lowered::new(formulas, options, subject == Subject::Regex)?;
        // Tests that force the simulation get the rare treatment of look-ahead too.
        define_look_arounds(
            &mut alphabet,
            &mut exprs,
            options.form == Some(Form::Simulation),
        )?;
        let derived = match &mut exprs[..] {
            [expr] if !options.plain => remove_fixed_tags(expr),
            _ => Vec::new(),
        };
        let tunes = !options.plain && options.optimize == Optimize::Speed;
        let guarded = tunes
            && subject != Subject::Bare
            && !matches!(options.form, Some(Form::Simulation | Form::Lazy));
        let bodies: Vec<&Expr> = nested.iter().map(|nested| &nested.body).collect();
        let program = Program::new(&exprs, &bodies, &mut alphabet, guarded)?;
        let mut image = Image::new(&program, &alphabet, guarded);
        let all = |test: fn(&Expr) -> bool| !options.plain && exprs.iter().all(test);
        let (starts_anchored, ends_anchored) = (
            all(Expr::starts_anchored),
            subject != Subject::Set && all(Expr::ends_anchored),
        );
        if starts_anchored {
            image.unanchored = image.anchored;
        }
        let mut simulation = simulation_words(&image, threads::counted(&program, &alphabet));
        let loose = LOOSE_WORDS[usize::from(!tunes)]
            .min(options.max_stack.map_or(usize::MAX, |bytes| bytes / 16));
        if simulation > loose
            && subject != Subject::Bare
            && let Some(threads) = threads::coloured(&program, &alphabet, starts_anchored)
        {
            simulation = simulation.min(simulation_words(&image, threads));
        }
        let nested = nested
            .iter()
            .zip(&image.roots[exprs.len()..])
            .map(|(nested, &root)| Nested {
                slots: nested.slots,
                root,
                behind: nested
                    .behind
                    .then(|| nested.body.max_len().unwrap_or(usize::MAX)),
            });
        let parts = Parts {
            nested: nested.collect(),
            decodes_apart: tunes && !alphabet.decoded.is_empty(),
            alphabet,
            image,
            memory: Memory::default(),
            machines: Vec::new(),
            sweeps: Vec::new(),
            derived,
            own_loop: false,
            inlined: Vec::new(),
            cold: false,
            lengths: match &exprs[..] {
                [expr] if tunes => (expr.min_len(), expr.max_len()),
                _ => (0, None),
            },
        };
        Ok(Planner {
            options,
            exprs,
            program,
            parts,
            starts_anchored,
            ends_anchored,
            scans: None,
            subject,
            simulation,
        })
    }

    /// Designs the scans. Without `search` they serve only `chunked`.
    pub fn add_scans(&mut self, search: bool) {
        let attempts = self.tunes()
            && !self.parts.alphabet.contexts.is_unbounded()
            && self.options.form != Some(Form::Simulation);
        self.scans = attempts.then(|| match self.starts_anchored && !search {
            true => Scans::default(),
            false => Scans::new(&self.exprs, &self.parts.alphabet, search),
        });
    }

    pub fn tunes(&self) -> bool {
        !self.options.plain && self.options.optimize == Optimize::Speed
    }

    pub fn shrinks(&self) -> bool {
        self.options.optimize == Optimize::Size && self.options.form.is_none()
    }

    /// Whether the ordered simulation could need too much stack, so that automata have to do.
    pub fn is_huge(&self) -> bool {
        self.simulation > MAX_WORDS
    }

    pub fn has_conditions(&self) -> bool {
        self.exprs.iter().any(Expr::has_conditions)
    }

    /// Whether any slot of a group has to be recorded on the way.
    pub fn records(&self) -> bool {
        let tag = |node: &ordered::Node| matches!(node, ordered::Node::Tag(2.., _));
        // Groups in a look-around need their second run, even if it turns out to set none.
        self.program.nodes.iter().any(tag) || !self.parts.nested.is_empty()
    }

    /// The words for a set of the program's nodes.
    pub fn words(&self) -> usize {
        let words = self.parts.image.len.div_ceil(32);
        let shared = SHARED_WORDS
            .into_iter()
            .find(|&shared| shared >= words && self.tunes());
        shared.unwrap_or(words)
    }

    /// The rank of the machines that run at each candidate.
    pub fn main_rank(&self) -> Rank {
        let substitute =
            self.parts.image.is_guarded() && !self.is_huge() && self.options.form.is_none();
        if substitute { Rank::Main } else { Rank::Vital }
    }

    /// An automaton that grows in step with its pattern always fits the budget of [`Rank::Vital`].
    fn budget(&self, rank: Rank) -> Option<Budget> {
        let width = self.parts.alphabet.len() + 1;
        let state = STATE_WORK + Dfa::CELL_COST * width;
        let written_out = self.program.nodes.len() * state;
        let units = match rank {
            Rank::Tiny(cells) => (2 * cells / width + 4) * state,
            Rank::Main => (BASE_STATES + STATES_PER_RECORD * self.parts.image.ops) * state,
            Rank::Side if !self.is_huge() => (SIDE_WORK[0] + written_out).min(SIDE_WORK[1]),
            Rank::Side | Rank::Vital => VITAL_WORK + written_out,
        };
        let interpreted = matches!(
            self.options.form,
            Some(Form::Depth | Form::Lazy | Form::Simulation)
        );
        (!interpreted).then(|| Budget::new(units.min(MAX_WORK)))
    }

    /// The language automaton for some of the patterns, which must have no conditions. It numbers
    /// them as `marks` does.
    pub fn language(
        &self,
        marks: &[(usize, usize)],
        anywhere: bool,
        goal: Goal,
        direction: Direction,
        rank: Rank,
    ) -> Option<Dfa> {
        let mut terms = Terms::new(&self.parts.alphabet, direction, self.budget(rank)?);
        let marked = self.subject == Subject::Set
            && direction == Direction::Forward
            && goal != Goal::Earliest;
        let mut roots = Vec::new();
        for &(pattern, mark) in marks {
            let end = if marked {
                terms.mark(narrow::id(mark))
            } else {
                Terms::ONE
            };
            roots.push(language::translate(&mut terms, &self.exprs[pattern], end).ok()?);
        }
        let mut root = terms.union(&roots);
        if anywhere && !self.starts_anchored {
            root = terms.concat(Terms::TOP, root);
        }
        let dfa = language::explore(&mut terms, root, goal).ok()?.0;
        Some(self.finish(dfa, anywhere || direction == Direction::Backward))
    }

    /// The same for all the patterns, or where they have conditions, the program's.
    pub fn unordered(&self, goal: Goal, direction: Direction, rank: Rank) -> Option<Dfa> {
        let anywhere = goal == Goal::Earliest;
        if !self.has_conditions() {
            let marks: Vec<(usize, usize)> = (0..self.exprs.len())
                .map(|pattern| (pattern, pattern))
                .collect();
            return self.language(&marks, anywhere, goal, direction, rank);
        }
        let query = Query {
            root: if anywhere && !self.starts_anchored {
                self.program.unanchored
            } else {
                self.program.anchored
            },
            earliest: anywhere,
            whole: goal == Goal::Whole,
            ..Query::default()
        };
        (anywhere || goal == Goal::Whole).then(|| self.ordered(query, rank))?
    }

    pub fn ordered(&self, query: Query, rank: Rank) -> Option<Dfa> {
        let factor = if query.groups && rank == Rank::Main && !self.is_cold() {
            TAGGED_FACTOR
        } else {
            1
        };
        let dfa = ordered::explore(
            &self.program,
            &self.parts.alphabet,
            query,
            self.budget(rank)?.times(factor),
        )
        .ok()?;
        Some(self.finish(dfa, query.earliest))
    }

    /// Minimises. Unless `any_start`, an automaton of an anchored pattern only ever starts at 0.
    fn finish(&self, mut dfa: Dfa, any_start: bool) -> Dfa {
        if self.starts_anchored && !any_start {
            let first = dfa.starts[0];
            dfa.starts.fill(first);
        }
        dfa.minimize().0
    }

    /// A query for a match at a given start.
    pub fn query(&self) -> Query {
        Query {
            root: self.program.anchored,
            index: self.subject == Subject::Set,
            ..Query::default()
        }
    }

    /// The automaton for the preferred match at a given start. It may be partial.
    pub fn prefix(&self) -> Option<Dfa> {
        let rank = self.main_rank();
        if self.parts.alphabet.contexts.is_unbounded() && !self.starts_anchored {
            return None;
        } else if self.ends_anchored && (rank == Rank::Main || self.has_conditions()) {
            return self.unordered(Goal::Whole, Direction::Forward, rank);
        }
        let whole = self
            .ends_anchored
            .then(|| self.unordered(Goal::Whole, Direction::Forward, rank));
        let forced = self.options.form == Some(Form::Partial);
        let keeps = self.tunes() && (forced || self.breadth() >= PARTIAL_RECORDS);
        let partial = keeps.then(|| match forced {
            true => FORCED_PARTIAL,
            false => {
                let cells = PARTIAL_CELLS.min(self.table_allowance() / 2);
                8 + cells / (self.parts.alphabet.len() + PARTIAL_STATE_CELLS)
            }
        });
        let explore = |cut_short: bool| {
            self.ordered(
                Query {
                    partial,
                    cut_short,
                    ..self.query()
                },
                rank,
            )
        };
        let dfa = whole.flatten().or_else(|| explore(false))?;
        let large = partial.is_some_and(|most| dfa.len() > most)
            && (forced || self.table(&dfa, rank).is_none());
        if large { explore(true) } else { Some(dfa) }
    }

    /// Adds a machine to the plan, and gives whether it is a whole automaton.
    pub fn add(&mut self, role: Role, machine: Machine) -> bool {
        let complete = machine.is_automaton() && !machine.simulates();
        self.parts.machines.push((role, machine));
        complete
    }

    /// Adds `dfa` to the plan as a table with a loop of its own, and gives whether it is worth it.
    pub fn add_sweep(&mut self, purpose: Purpose, dfa: Option<Dfa>) -> bool {
        let table = dfa.and_then(|dfa| self.table(&dfa, Rank::Side));
        self.add_table(purpose, table, false)
    }

    /// The same for a shared loop, if it has at most `cells`.
    pub fn add_shared(&mut self, purpose: Purpose, dfa: Option<Dfa>, cells: usize) -> bool {
        let table = dfa
            .filter(|dfa| dfa.edges.len() <= cells)
            .and_then(|dfa| Table::narrow(&dfa));
        self.add_table(purpose, table, true)
    }

    pub fn add_table(&mut self, purpose: Purpose, table: Option<Table>, shared: bool) -> bool {
        let added = table.is_some();
        self.parts.sweeps.extend(table.map(|table| Sweep {
            purpose,
            table,
            shared,
        }));
        added
    }

    /// The automaton of the reversed patterns, if they can be read backwards.
    pub fn backward(&self, rank: Rank) -> Option<Dfa> {
        let reversible = !self.has_conditions() && !self.parts.alphabet.contexts.deep;
        reversible.then(|| self.unordered(Goal::Longest, Direction::Backward, rank))?
    }

    /// A search with no attempts: by two tables if they are worth it.
    pub fn linear(&mut self) -> Find {
        let query = Query {
            root: self.program.unanchored,
            ..Query::default()
        };
        let backward = self
            .backward(Rank::Side)
            .and_then(|dfa| self.table(&dfa, Rank::Side));
        if backward.is_some() && self.add_sweep(Purpose::Forward, self.ordered(query, Rank::Side)) {
            self.add_table(Purpose::Backward, backward, false);
            return Find::TwoPasses;
        }
        Find::Simulation
    }

    /// The constants of the shared search loop. `prefix` is the automaton of its machine, if it has
    /// one. Also gives whether attempts alone are linear.
    pub fn search(&self, prefix: Option<&Dfa>) -> (Search, bool) {
        let contexts = &self.parts.alphabet.contexts;
        let complete = prefix.filter(|dfa| dfa.unknown.is_none() && self.tunes());
        let attempts = match complete {
            Some(_) if self.starts_anchored => Attempts::Resumable,
            Some(dfa) => dfa.attempts(contexts),
            None => Attempts::Unbounded,
        };
        let short = matches!(
            attempts,
            Attempts::Resumable | Attempts::Bounded(..=SHORT_FAILURE)
        );
        let settles = self.starts_anchored
            || complete
                .and_then(Dfa::overreading)
                .is_some_and(|len| len <= SHORT_FAILURE);
        let simulated = self.scans.is_none();
        let mut scans = self.scans.clone().unwrap_or_default();
        if self.is_cold() && scans.choices.iter().all(|scan| scan.is_exact()) {
            // The scan has looked at the first byte already.
            scans.first = None;
        }
        let search = Search {
            root: self.parts.image.anchored,
            machine: prefix.filter(|_| !simulated).map(|_| Role::Prefix),
            partial: prefix.is_some_and(|dfa| dfa.unknown.is_some()),
            fallback: simulated || !(short && settles && !self.program.is_late()),
            lazy: match scans.choices.first() {
                _ if !self.tunes() || self.options.form == Some(Form::Simulation) => Lazy::Never,
                // Its first hit says nothing of the rest of the line.
                Some(scan) if scan.zero => Lazy::Later,
                _ => Lazy::First,
            },
            anchored: self.starts_anchored,
            min_len: self.parts.lengths.0,
            scans,
            resumable: attempts == Attempts::Resumable && !self.starts_anchored,
        };
        (search, attempts != Attempts::Unbounded)
    }

    /// Settles the working memory, once all machines are there. Some method `simulates` beside those,
    /// or runs the search loop, or has a set of nodes of so many words, and a match has `slots`.
    pub fn add_memory(
        &mut self,
        Needs {
            simulates,
            searches,
            set_words,
            slots,
        }: Needs,
    ) -> Result<(), Error> {
        let Parts {
            image,
            machines,
            nested,
            ..
        } = &self.parts;
        let essential = simulates
            || !nested.is_empty()
            || (self.program.is_late() && self.subject != Subject::Bare)
            || machines.iter().any(|machine| machine.1.simulates());
        if essential && self.is_huge() {
            return Err(Error::Stack(8 * self.simulation));
        }
        let (mut set_words, mut locals) = (set_words, slots);
        for (_, machine) in machines {
            match machine {
                Machine::Unordered(words) => set_words = set_words.max(*words),
                Machine::Table(table) => locals = locals.max(table.registers),
                _ => {}
            }
        }
        // An iterator stays linear by running a look-ahead with groups twice, side by side.
        let twice = nested.iter().any(|nested| nested.behind.is_none());
        let limited = twice && self.options.max_stack.is_some();
        let uses = Uses {
            simulation: self.simulation * if limited { 2 } else { 1 },
            essential,
            chunked: self.options.haystack == Haystack::Bytes
                && self.subject == Subject::Regex
                && slots != 0,
            backtracks: image.is_guarded() && (essential || searches),
            searches,
        };
        let mut memory = Memory::new(image, uses, self.options.max_stack);
        if let Some(last) = memory.arrays.last_mut().filter(|_| twice && !limited) {
            last.large = last.large.max(USUAL_WORDS.large.min(2 * self.simulation));
            last.small = last.small.max(USUAL_WORDS.small.min(2 * self.simulation));
        }
        (memory.bit_sets, memory.locals) = (SET_COPIES * 4 * set_words, locals);
        if self.subject == Subject::Regex {
            let contexts = self.parts.alphabet.contexts.count() as usize;
            memory.bit_sets = memory.bit_sets.max(mismatch_bytes(image, contexts));
        }
        self.parts.memory = memory;
        Ok(())
    }
}

/// What [`Planner::add_memory`] cannot tell from the machines.
#[derive(Default)]
pub struct Needs {
    pub simulates: bool,
    pub searches: bool,
    pub set_words: usize,
    pub slots: usize,
}
