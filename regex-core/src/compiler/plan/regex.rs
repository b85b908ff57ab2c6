//! Plans every method of a `Regex`.

use super::planner::{Needs, Planner, Rank, Subject};
use super::tuning::*;
use super::{
    AtZero, Captures, Earliest, Find, Machine, Plan, Purpose, Role, Search, Shortest, Sieve, Test,
};
use crate::compiler::base::{Error, Optimize, Options};
use crate::compiler::derivatives::language::{Direction, Goal};
use crate::compiler::derivatives::ordered::{Node, Query};
use crate::compiler::dfa::Dfa;
use crate::compiler::scan::Scans;
use crate::compiler::syntax::{Formula, Groups};
use core::slice;

/// The most bytes in a symbol.
const SYMBOL: usize = 4;

/// Plans every method of a `Regex`.
pub fn plan(formula: &Formula, options: Options) -> Result<Plan, Error> {
    let mut planner = Planner::new(slice::from_ref(formula), options, Subject::Regex)?;
    let from_end = planner.ends_anchored && !planner.starts_anchored && planner.add_from_end();

    planner.add_scans(!planner.starts_anchored && !from_end);
    planner.parts.cold = planner.is_cold();

    // Where a search goes backwards, only the rare methods would run the machine for attempts.
    let rank = planner.main_rank();
    let explored = if from_end && rank == Rank::Main {
        None
    } else {
        planner.prefix()
    };
    let explorable = explored
        .as_ref()
        .map_or(from_end, |dfa| dfa.unknown.is_none());
    let machine = explored
        .clone()
        .and_then(|dfa| planner.machine(dfa, Role::Prefix, planner.code_limit(), rank));
    let prefix = explored.filter(|_| machine.is_some());
    let complete = planner.add(Role::Prefix, machine.unwrap_or(Machine::Ordered));

    let (mut search, find) = planner.find(prefix.as_ref(), complete, from_end);
    let earliest = planner.earliest(prefix.as_ref().filter(|_| complete));
    let recorded = planner.records();
    let (captures, tagged) = match recorded {
        true => planner.captures(find, explorable, &mut search),
        false if find == Find::Search => (Captures::Search, None),
        false => (Captures::Direct(find), None),
    };
    let cuts = !planner.ends_anchored
        && prefix
            .as_ref()
            .is_none_or(|dfa| dfa.cuts || !complete || planner.program.is_late());
    let is_full_match = planner.whole(Role::Prefix, cuts, explorable);
    let full_captures = match (recorded, is_full_match) {
        (true, _) => planner.whole(Role::Tagged, cuts, explorable),
        (false, same) => same,
    };

    let groups = Groups::new(formula);
    planner.share_code(2 * groups.names.len());

    let stream_words = STREAM_HEADER
        + if let Earliest::Unordered(words) = earliest {
            words
        } else {
            1
        };
    let searches = find == Find::Search;
    if searches && planner.is_dense(&search) {
        planner.add_own_loop();
    }
    // A machine that runs once for a line, or seldom, is not worth a decoder of its own.
    planner.parts.decodes_apart &=
        search.machine.is_none() || (planner.parts.own_loop && !planner.is_cold());
    planner.add_memory(Needs {
        simulates: find == Find::Simulation
            || [is_full_match, full_captures]
                .iter()
                .any(|how| matches!(how, AtZero::Program(_)))
            || (searches && search.fallback && !planner.is_huge()),
        searches,
        set_words: planner.parts.image.len.div_ceil(32),
        slots: 2 * groups.names.len(),
    })?;
    Ok(Plan {
        // A rare pattern with groups is mostly asked for them, so only that search is worth a loop.
        own_find: planner.parts.own_loop && !(planner.parts.cold && groups.names.len() > 1),
        groups,
        apart: planner.tunes(),
        sieve: planner.sieve(find, &search),
        find,
        search,
        tagged,
        recorded,
        history: planner.history(),
        is_match: planner.is_match(find),
        shortest: planner.shortest(find),
        captures,
        prefix: planner.at_zero(Role::Prefix, Find::AtStart(Role::Prefix, false)),
        is_full_match,
        full_captures,
        earliest,
        stream_words,
        own_type: options.optimize == Optimize::Size || stream_words > PLAIN_STREAM,
        parts: planner.parts,
    })
}

impl Planner {
    /// Adds the table that reads back from the end of the haystack, if it is worth it.
    fn add_from_end(&mut self) -> bool {
        match self.main_rank() {
            Rank::Main => self.add_shared(
                Purpose::Backward,
                self.backward(Rank::Tiny(BACKWARD_CELLS)),
                BACKWARD_CELLS,
            ),
            rank => self.add_sweep(Purpose::Backward, self.backward(rank)),
        }
    }

    /// How to find the leftmost match, given the automaton for attempts.
    pub(super) fn find(
        &mut self,
        prefix: Option<&Dfa>,
        complete: bool,
        from_end: bool,
    ) -> (Search, Find) {
        let at_start = self.starts_anchored && (complete || !self.tunes());
        if self.starts_anchored && !at_start {
            self.add_scans(true);
        }
        let (search, linear) = self.search(prefix);
        let find = if at_start {
            Find::AtStart(Role::Prefix, self.ends_anchored)
        } else if from_end {
            Find::FromEnd
        } else if self.tunes() && (linear || !self.is_huge()) {
            Find::Search
        } else {
            self.linear()
        };
        (search, find)
    }

    /// Lets the code that records `slots` also serve where none are wanted, if it is hardly larger.
    fn share_code(&mut self, slots: usize) {
        if let (Some(Machine::Code(plain)), Some(Machine::Code(tagged))) = (
            self.parts.machine(Role::Prefix),
            self.parts.machine(Role::Tagged),
        ) && plain.blocks.len() >= SHARED_BLOCKS
            && tagged.blocks.len() <= plain.blocks.len() + plain.blocks.len() / 4 + 1
            && slots <= SHARED_SLOTS
            && self.tunes()
            && !self.program.is_late()
        {
            let prefix = self
                .parts
                .machines
                .iter_mut()
                .filter(|machine| machine.0 == Role::Prefix);
            prefix.for_each(|machine| machine.1 = Machine::Untagged(slots));
        }
    }

    fn sieve(&self, find: Find, search: &Search) -> Sieve {
        let (least, most) = self.parts.lengths;
        let probes = match find {
            Find::Search if !search.anchored => search.scans.sieve(),
            // Reading backwards turns a line away at once, unless it has to cross a gap first.
            Find::FromEnd
                if self.tunes()
                    && most.is_none_or(|most| most.saturating_sub(least) > SHORT_GAP) =>
            {
                Scans::new(&self.exprs, &self.parts.alphabet, true).sieve()
            }
            _ => return Sieve::default(),
        };
        let min_len = u8::try_from(search.min_len).unwrap_or(u8::MAX);
        Sieve { min_len, probes }
    }

    /// Whether matches may be so close together that the calls of a shared loop would show.
    fn is_dense(&self, search: &Search) -> bool {
        !search.anchored
            && search.machine.is_some()
            && (!self.is_cold()
                || matches!(
                    self.parts.machine(Role::Prefix),
                    Some(Machine::Code(_) | Machine::Untagged(_))
                ))
    }

    /// Gives the pattern a loop of its own. A call would cost as much as most attempts of a small machine.
    fn add_own_loop(&mut self) {
        let parts = &mut self.parts;
        parts.own_loop = true;
        if let Some(Machine::Table(_)) = parts.machine(Role::Prefix) {
            parts.inlined.push(Role::Prefix);
        }
        if let Some(Machine::Code(code)) = parts.machine(Role::Tagged)
            && code.blocks.len() <= INLINED_BLOCKS
            && !parts.cold
        {
            parts.inlined.push(Role::Tagged);
        }
    }

    /// What a stream runs.
    fn earliest(&mut self, prefix: Option<&Dfa>) -> Earliest {
        let (words, both_anchored) = (self.words(), self.starts_anchored && self.ends_anchored);
        let explore = |planner: &Planner, rank: Rank| match prefix {
            Some(dfa) if both_anchored => Some(dfa.clone()),
            _ => planner.unordered(Goal::Earliest, Direction::Forward, rank),
        };
        // Between two anchors, a further assertion or a loop over every symbol can decide early.
        let looks = self
            .program
            .nodes
            .iter()
            .filter(|node| matches!(node, Node::Look(..)));
        let foregone = both_anchored
            && (looks.count() > 2 || prefix.is_some_and(|dfa| dfa.certain().contains(&true)));
        let prompt =
            self.parts.alphabet.contexts.tells_symbols() || self.program.is_late() || foregone;
        let cells = if prompt { PROMPT_CELLS } else { EARLIEST_CELLS };
        let added = if self.main_rank() != Rank::Main || STREAM_HEADER + words > PLAIN_STREAM {
            self.add_sweep(Purpose::Earliest, explore(self, Rank::Side))
        } else if (prompt || !both_anchored)
            && prefix.is_none_or(|dfa| dfa.edges.len() <= 2 * cells)
        {
            self.add_shared(Purpose::Earliest, explore(self, Rank::Tiny(cells)), cells)
        } else {
            false
        };
        if added {
            Earliest::Table
        } else {
            Earliest::Unordered(words)
        }
    }

    /// How to find groups, and the machine that the shared loop has for them.
    fn captures(
        &mut self,
        find: Find,
        explorable: bool,
        search: &mut Search,
    ) -> (Captures, Option<Role>) {
        let (query, rank) = (
            Query {
                groups: true,
                ..self.query()
            },
            self.main_rank(),
        );
        // With tags, an automaton has at least the states that it has without.
        let dfa = explorable.then(|| self.ordered(query, rank)).flatten();
        let machine = dfa.and_then(|dfa| {
            self.machine(
                dfa,
                Role::Tagged,
                (if rank == Rank::Main && !self.starts_anchored {
                    TAGGED_CODE
                } else {
                    MAX_CODE
                })
                .min(TAGGED_FACTOR * self.code_limit()),
                rank,
            )
        });
        let complete = self.add(Role::Tagged, machine.unwrap_or(Machine::Ordered));
        search.fallback |= !complete;
        let captures = match find {
            Find::Search => Captures::Search,
            Find::AtStart(_, whole) if complete || !self.tunes() => {
                Captures::Direct(Find::AtStart(Role::Tagged, whole))
            }
            _ => Captures::Retraced(find, Role::Tagged),
        };
        (
            captures,
            (complete && (self.scans.is_some() || self.is_huge())).then_some(Role::Tagged),
        )
    }

    /// How to match a whole input, given the machine in `role` for the preferred match. Unless that
    /// `cuts` longer ones short, it is all that is needed.
    fn whole(&mut self, role: Role, cuts: bool, explorable: bool) -> AtZero {
        let automaton = self.parts.machine(role).is_some_and(Machine::is_automaton);
        if !cuts && (automaton || self.ends_anchored) {
            return self.at_zero(role, Find::Whole(role));
        } else if self.main_rank() == Rank::Main && automaton {
            return AtZero::Program(Some(role));
        }
        let explores = explorable && self.main_rank() != Rank::Main;
        let role = self.add_whole(
            role == Role::Tagged,
            explores.then_some(Rank::Side),
            SMALL_CODE,
        );
        self.at_zero(role, Find::Whole(role))
    }

    /// How to run the machine in `role`, which is all that `step` does.
    fn at_zero(&self, role: Role, step: Find) -> AtZero {
        match self.parts.machine(role) {
            _ if !self.tunes() => AtZero::Own(step),
            Some(Machine::Ordered) => AtZero::Program(None),
            Some(machine) if !machine.is_automaton() => AtZero::Own(step),
            _ if matches!(role, Role::Tagged | Role::WholeTagged)
                && !self.parts.nested.is_empty() =>
            {
                AtZero::Own(step)
            }
            Some(machine) if machine.simulates() => AtZero::Program(Some(role)),
            _ => AtZero::Machine(role),
        }
    }

    /// Adds a machine for a whole input. Its automaton is explored only if it has a rank.
    pub(super) fn add_whole(&mut self, groups: bool, rank: Option<Rank>, limit: usize) -> Role {
        let role = if groups {
            Role::WholeTagged
        } else {
            Role::Whole
        };
        let machine = rank.and_then(|rank| {
            let dfa = match groups {
                true => self.ordered(
                    Query {
                        groups,
                        whole: true,
                        ..self.query()
                    },
                    rank,
                ),
                false => self.unordered(Goal::Whole, Direction::Forward, rank),
            };
            self.machine(dfa?, role, limit, rank)
        });
        let ordered =
            groups || self.program.is_late() || (self.parts.image.is_guarded() && !self.is_huge());
        let program = if ordered {
            Machine::Ordered
        } else {
            Machine::Unordered(self.words())
        };
        self.add(role, machine.unwrap_or(program));
        role
    }

    fn is_match(&self, find: Find) -> Test {
        let prefix = self.parts.machine(Role::Prefix);
        match find {
            Find::TwoPasses | Find::Simulation => Test::Earliest,
            Find::AtStart(..) if prefix.is_some_and(Machine::simulates) => Test::Earliest,
            // With both ends anchored the two automata are one, and code was chosen for being smaller.
            Find::AtStart(_, true) if matches!(prefix, Some(Machine::Code(_))) => Test::Find(find),
            Find::AtStart(..) if self.options.optimize == Optimize::Size => Test::Earliest,
            _ => Test::Find(find),
        }
    }

    fn shortest(&self, find: Find) -> Shortest {
        let first = Some(find)
            .filter(|find| matches!(find, Find::Search | Find::AtStart(..)) && self.tunes());
        if self.ends_anchored && matches!(find, Find::FromEnd | Find::Search) {
            Shortest::Last
        } else if self.ends_anchored || self.parts.lengths.1 == Some(self.parts.lengths.0) {
            Shortest::End(find)
        } else if self.program.is_late() {
            Shortest::Waiting(first)
        } else if first == Some(Find::Search)
            && self
                .parts
                .sweep(Purpose::Earliest)
                .is_none_or(|sweep| sweep.shared)
        {
            Shortest::Shared
        } else {
            // A table stops as soon as an attempt would.
            let table = self.parts.sweep(Purpose::Earliest).is_some();
            Shortest::Earliest(first.filter(|&find| find == Find::Search || !table))
        }
    }

    fn history(&self) -> usize {
        let alphabet = &self.parts.alphabet;
        let symbol = if alphabet.decoded.is_empty() {
            1
        } else {
            SYMBOL
        };
        // An unbounded look-behind keeps its context instead.
        match (alphabet.contexts.count(), alphabet.contexts.depth) {
            (1, _) if !alphabet.contextual && !self.starts_anchored => 0,
            (_, Some(depth)) if alphabet.contexts.deep => depth * symbol + symbol - 1,
            _ => symbol,
        }
    }
}
