//! The functions that the emitter would write for a plan: one for each machine, and its trie.
//!
//! The run time takes plain function pointers, so they find their data in a thread-local.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};

use regex_core::compiler::{Code, Machine, Parts, Role};
use regex_macro::engine::checks::{self, Conduct};
use regex_macro::engine::{self as rt, Attempt, Slot};

use crate::code;
use crate::convert::Converter;
use crate::store::Store;

/// The most registers of a table. Unused ones change nothing.
const REGISTERS: usize = 256;

pub enum Strided {
    Shifts(rt::Shifts),
    Pairs(rt::Pairs),
}

enum Automaton {
    /// And whether it may stop at any match.
    Code(&'static Code, bool),
    Untagged(usize),
    Table(rt::Table),
    Stride(Strided),
}

pub struct Machines {
    nfa: &'static rt::Nfa,
    trie: &'static [u8],
    automata: Vec<(Role, Automaton)>,
    /// The words of each array of working memory.
    arrays: Vec<usize>,
    conduct: Conduct,
    /// How often they have been entered, so that an adversary does not repeat itself.
    entered: AtomicU64,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Machines>> = const { Cell::new(None) };
}

impl Machines {
    pub fn new(
        store: &Store,
        convert: &Converter<'_>,
        parts: &'static Parts,
        conduct: Conduct,
    ) -> &'static Machines {
        let automata = parts.machines.iter().filter_map(|(role, machine)| {
            let automaton = match machine {
                Machine::Code(code) => {
                    code::check_layout(code);
                    Automaton::Code(code, parts.stops_early(*role))
                }
                Machine::Untagged(slots) => Automaton::Untagged(*slots),
                Machine::Table(table) => {
                    assert!(table.registers <= REGISTERS, "raise `REGISTERS`");
                    Automaton::Table(convert.table(table))
                }
                Machine::Stride(stride) => Automaton::Stride(convert.stride(stride)),
                Machine::Ordered | Machine::Unordered(_) | Machine::Waiting => return None,
            };
            Some((*role, automaton))
        });
        store.one(Machines {
            nfa: convert.nfa,
            trie: &parts.alphabet.wide.trie,
            automata: automata.collect(),
            arrays: Vec::from_iter(parts.memory.arrays.iter().map(|words| words.large)),
            conduct,
            entered: AtomicU64::new(0),
        })
    }

    /// Makes these the ones that [`pointer()`] and [`trie`] stand for.
    pub fn enter(&'static self) {
        CURRENT.set(Some(self));
        checks::behave(match self.conduct {
            Conduct::Adversary(seed) => {
                Conduct::Adversary((seed << 32) + self.entered.fetch_add(1, Ordering::Relaxed))
            }
            other => other,
        });
    }
}

fn current() -> &'static Machines {
    CURRENT.get().expect("an engine has entered")
}

pub fn trie() -> &'static [u8] {
    current().trie
}

/// A tiny array, to be outgrown, and then the plan's own.
pub const MEMORY: [rt::Memory; 4] = [|job| job(&mut [0; 14]), array::<0>, array::<1>, array::<2>];

fn array<const NTH: usize>(job: &mut dyn FnMut(&mut [usize]) -> bool) -> bool {
    current()
        .arrays
        .get(NTH)
        .is_some_and(|&words| job(&mut vec![0; words]))
}

pub fn pointer(role: Role) -> rt::Machine {
    macro_rules! each {
        ($($name:ident)*) => {
            match role {
                $(Role::$name => |h, at, earliest, slots| run(Role::$name, h, at, earliest, slots),)*
            }
        };
    }
    each!(Prefix Tagged Whole WholeTagged Longest Token)
}

fn run(role: Role, h: &[u8], at: usize, earliest: bool, slots: &mut [Slot]) -> Attempt {
    let Machines { nfa, automata, .. } = current();
    let automaton = automata.iter().find(|automaton| automaton.0 == role);
    let reader = nfa.symbols.reader();
    match &automaton.expect("the plan names only its own automata").1 {
        Automaton::Untagged(slots) => {
            run(Role::Tagged, h, at, earliest, &mut vec![rt::UNSET; *slots])
        }
        Automaton::Code(code, asked) => {
            let attempt = code::attempt(code, nfa.symbols, h, at, earliest && *asked, slots);
            checks::count(1 + attempt.reached - at);
            attempt
        }
        Automaton::Table(table) if nfa.tails != 0 => {
            table.attempt::<REGISTERS, true>(reader, h, at, earliest, slots)
        }
        Automaton::Table(table) => {
            table.attempt::<REGISTERS, false>(reader, h, at, earliest, slots)
        }
        Automaton::Stride(Strided::Shifts(table)) => rt::verdict(table.accepts(h), h),
        Automaton::Stride(Strided::Pairs(table)) => rt::verdict(table.accepts(h), h),
    }
}
