//! What a plan consists of.

use super::memory::Memory;
use crate::compiler::base::narrow;
use crate::compiler::expr::{Alphabet, Derived};
use crate::compiler::form::{Code, Image, Stride, Table};
use crate::compiler::scan::{Keys, Probe, Scans};
use crate::compiler::syntax::Groups;
use alloc::vec::Vec;

/// What a machine finds at a given start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The preferred match, and for a set its pattern.
    Prefix,
    /// The same with its groups.
    Tagged,
    /// A match of the whole haystack.
    Whole,
    /// The preferred such match, with its groups.
    WholeTagged,
    /// The longest match of a set, and its pattern.
    Longest,
    /// The longest of the matches that each pattern of a set prefers, and its pattern.
    Token,
}

/// The form of a machine.
#[derive(Clone, Debug)]
pub enum Machine {
    /// A `match` state machine.
    Code(Code),
    /// A transition table. If it is partial, the program takes over where it ends.
    Table(Table),
    /// A branch-free table for a whole input.
    Stride(Stride),
    /// The code for [`Role::Tagged`], with this many slots that are thrown away.
    Untagged(usize),
    /// The program, in order: by backtracking if it has guards, and else or after that all at once.
    Ordered,
    /// The program as a set of nodes, which takes this many words.
    Unordered(usize),
    /// The program all at once, for the longest match where a look-ahead can keep one waiting.
    Waiting,
}

/// What a table that follows all starts at once is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// It stops at the first match that is certain.
    Earliest,
    /// It finds the end of the leftmost match.
    Forward,
    /// It reads back from the end of a match to its start.
    Backward,
    /// It reports each of some patterns of a set. The number tells such tables apart.
    All(usize),
}

/// Such a table.
#[derive(Clone, Debug)]
pub struct Sweep {
    /// What it is for.
    pub purpose: Purpose,
    /// The table.
    pub table: Table,
    /// Whether it is in the shape for the shared loops. If not, it gets a loop of its own.
    pub shared: bool,
}

/// How the shared search loop finds a pattern. The run-time crate's `Pattern` documents the fields.
#[derive(Clone, Debug, Default)]
#[expect(missing_docs, reason = "they are those of the run time")]
pub struct Search {
    pub root: usize,
    pub machine: Option<Role>,
    pub partial: bool,
    pub fallback: bool,
    pub lazy: Lazy,
    pub anchored: bool,
    pub min_len: usize,
    pub scans: Scans,
    pub resumable: bool,
}

/// The run-time crate's `Sieve` documents the fields.
#[derive(Clone, Debug, Default)]
#[expect(missing_docs, reason = "they are those of the run time")]
pub struct Sieve {
    pub min_len: u8,
    pub probes: Option<[Probe; 2]>,
}

/// A look-around with groups. The run-time crate's `Nested` documents the fields.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "they are those of the run time")]
pub struct Nested {
    pub slots: [u32; 2],
    pub root: usize,
    pub behind: Option<usize>,
}

/// What the methods of a plan refer to.
#[derive(Clone, Debug)]
pub struct Parts {
    /// The classes that everything reads.
    pub alphabet: Alphabet,
    /// What the interpreters run.
    pub image: Image,
    /// The stack that they are given.
    pub memory: Memory,
    /// The machines.
    pub machines: Vec<(Role, Machine)>,
    /// The tables that follow all starts at once.
    pub sweeps: Vec<Sweep>,
    /// The slots to compute after a match.
    pub derived: Vec<Derived>,
    /// The groups to find after that.
    pub nested: Vec<Nested>,
    /// Whether the pattern has a copy of the search loop, since the calls of the shared one would show.
    pub own_loop: bool,
    /// The machines that are copied into that loop.
    pub inlined: Vec<Role>,
    /// Whether a table seldom runs, and so leaves decoding to a function.
    pub cold: bool,
    /// Whether that function, which code and the interpreters call too, is the pattern's own.
    pub decodes_apart: bool,
    /// The fewest and the most bytes in a match, as far as it pays to check.
    pub lengths: (usize, Option<usize>),
}

/// A way to a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Find {
    /// One attempt at 0, where every match starts. The flag says that every match is the whole haystack.
    AtStart(Role, bool),
    /// One attempt at 0, which counts if it takes the whole haystack.
    Whole(Role),
    /// The backward table, from the end of the haystack, where every match ends.
    FromEnd,
    /// The forward table, and then the backward one.
    TwoPasses,
    /// The shared search loop.
    Search,
    /// The program, with all starts at once.
    Simulation,
}

/// A way to the end of a match at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtZero {
    /// A step of the pattern's own.
    Own(Find),
    /// A shared function calls the automaton in this role.
    Machine(Role),
    /// The same if there is one, and the program goes on where that does not settle the matter.
    Program(Option<Role>),
}

/// A way to a span and its slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Captures {
    /// The way to the span fills them, if there are any.
    Direct(Find),
    /// A machine runs at the start of the span to fill them.
    Retraced(Find, Role),
    /// The shared search loop does it all.
    Search,
}

/// What finds the first match that is certain, with all starts at once. A stream runs this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Earliest {
    /// The table for that purpose.
    Table,
    /// The program as a set of nodes, which takes this many words.
    Unordered(usize),
}

/// A way to tell whether there is a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// Any span will do.
    Find(Find),
    /// One pass.
    Earliest,
}

/// A way to the earliest end of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortest {
    /// It is the end of the leftmost match.
    End(Find),
    /// It is the end of the haystack, if there is any match.
    Last,
    /// One pass, from where a search shows that no match starts before, if there is one.
    Earliest(Option<Find>),
    /// The same after the shared search loop, all in a shared function.
    Shared,
    /// The same with the ordered simulation, since a look-ahead can keep a match waiting.
    Waiting(Option<Find>),
}

/// The plan for `regex!`.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What the methods refer to.
    pub parts: Parts,
    /// The groups.
    pub groups: Groups,
    /// The constants of the shared search loop, which `chunked` also reads.
    pub search: Search,
    /// Turns a short line away before any search.
    pub sieve: Sieve,
    /// Whether the pattern's own loop serves the searches for no groups too.
    pub own_find: bool,
    /// Whether `shortest_match` calls the machine, where the common methods may have a copy.
    pub apart: bool,
    /// The machine that the loop has for groups, unless it is to use the program.
    pub tagged: Option<Role>,
    /// Whether any slot has to be recorded on the way.
    pub recorded: bool,
    /// How many bytes before a position its context depends on.
    pub history: usize,
    /// `is_match`.
    pub is_match: Test,
    /// `shortest_match`.
    pub shortest: Shortest,
    /// `find`.
    pub find: Find,
    /// `captures`.
    pub captures: Captures,
    /// `find_prefix`.
    pub prefix: AtZero,
    /// `is_full_match`.
    pub is_full_match: AtZero,
    /// `full_captures`.
    pub full_captures: AtZero,
    /// `stream`, and the steps above that name it.
    pub earliest: Earliest,
    /// The words of a stream's state.
    pub stream_words: usize,
    /// Whether the macro's value has a type of its own, and is not plain `&Regex`.
    pub own_type: bool,
}

/// One step of finding which patterns of a set match.
#[derive(Clone, Debug)]
pub enum Marks {
    /// A table.
    Table {
        /// Which.
        purpose: Purpose,
        /// Whether the first scan of the set's search skips ahead for it.
        scans: bool,
        /// If its cells hold bits, the pattern of each.
        patterns: Option<Vec<usize>>,
        /// Whether to read with no branches, to the end or until all have matched.
        sweeps: bool,
    },
    /// A search for each of some patterns.
    Each(Vec<(usize, Search)>),
    /// The same for those whose keys are found.
    Keyed(Keys, Vec<(usize, Search)>),
    /// The program as a set of nodes, which takes this many words.
    Unordered(usize),
}

/// A way to tell whether any pattern of a set matches.
#[derive(Clone, Debug)]
pub enum AnyMember {
    /// Any span of their alternation will do.
    Find(Find),
    /// The steps of `matches`, up to the first that finds one.
    Marks,
    /// The same, after the lazy DFA has looked at the start of a long haystack.
    Sampled,
}

/// The plan for `regex_set!`.
#[derive(Clone, Debug)]
pub struct SetPlan {
    /// What the methods refer to.
    pub parts: Parts,
    /// The constants of the shared search loop, for the alternation of the patterns.
    pub search: Search,
    /// `is_match`.
    pub is_match: AnyMember,
    /// `matches`.
    pub matches: Vec<Marks>,
    /// `find_iter`. The slot is the index of the pattern.
    pub find: Captures,
    /// `longest_prefix`.
    pub longest: Role,
    /// `tokens`. Without a machine, the program follows each pattern.
    pub token: Option<Role>,
    /// Whether the macro's value has a type of its own, and is not plain `&RegexSet`.
    pub own_type: bool,
}

/// The plan for `#[derive(FromRegex)]`.
#[derive(Clone, Debug)]
pub struct WholePlan {
    /// What the method refers to.
    pub parts: Parts,
    /// The groups.
    pub groups: Groups,
    /// Matches a whole input, and fills the slots.
    pub full_captures: Find,
}

/// The plan for `regex_fn!`.
#[derive(Clone, Debug)]
pub struct TestPlan {
    /// What the machine reads.
    pub parts: Parts,
    /// Finds the first match that is certain, with all starts at once.
    pub machine: Machine,
}

impl Machine {
    /// Whether it needs the ordered simulation.
    pub fn simulates(&self) -> bool {
        matches!(
            self,
            Machine::Ordered | Machine::Waiting | Machine::Table(Table { partial: true, .. })
        )
    }

    /// Whether it is an automaton, or part of one.
    pub fn is_automaton(&self) -> bool {
        matches!(
            self,
            Machine::Code(_) | Machine::Table(_) | Machine::Stride(_) | Machine::Untagged(_)
        )
    }
}

impl Parts {
    /// Whether the machine in `role` may be asked to stop at any match.
    pub fn stops_early(&self, role: Role) -> bool {
        match self.machine(Role::Prefix) {
            Some(Machine::Untagged(_)) => role == Role::Tagged,
            _ => role == Role::Prefix,
        }
    }

    /// The most bytes that a machine asks for after the one at which it stops.
    pub fn peeks(&self) -> u8 {
        let peeks = |(_, machine): &(Role, Machine)| match machine {
            Machine::Code(code) => code.longest_chain().saturating_sub(1),
            _ => 0,
        };
        narrow::byte(self.machines.iter().map(peeks).fold(0, usize::max))
    }

    /// The machine for `role`.
    pub fn machine(&self, role: Role) -> Option<&Machine> {
        self.machines
            .iter()
            .find(|machine| machine.0 == role)
            .map(|machine| &machine.1)
    }

    /// The table for `purpose`.
    pub fn sweep(&self, purpose: Purpose) -> Option<&Sweep> {
        self.sweeps.iter().find(|sweep| sweep.purpose == purpose)
    }
}

/// When the lazy DFA runs a search. The run-time crate has the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lazy {
    /// It does not.
    #[default]
    Never,
    /// Once attempts have cost too much.
    Later,
    /// Also in place of backtracking, where that has no groups or start to find.
    First,
}
