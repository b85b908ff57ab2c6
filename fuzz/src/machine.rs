//! The functions that the emitter would write for a plan: one for each machine, and its trie.
//!
//! The run time takes plain function pointers, so they find their data in a thread-local.

use std::cell::Cell;

use regex_core::compiler::{Code, Machine, Parts, Role};
use regex_macro::engine::{self as rt, Attempt};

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
}

thread_local! {
    static CURRENT: Cell<Option<&'static Machines>> = const { Cell::new(None) };
}

impl Machines {
    pub fn new(store: &Store, convert: &Converter<'_>, parts: &'static Parts) -> &'static Machines {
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
        })
    }

    /// Makes these the ones that [`pointer()`] and [`trie`] stand for.
    pub fn enter(&'static self) {
        CURRENT.set(Some(self));
    }
}

fn current() -> &'static Machines {
    CURRENT.get().expect("an engine has entered")
}

pub fn trie() -> &'static [u8] {
    current().trie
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

fn run(role: Role, h: &[u8], at: usize, earliest: bool, slots: &mut [usize]) -> Attempt {
    let Machines { nfa, automata, .. } = current();
    let automaton = automata.iter().find(|automaton| automaton.0 == role);
    let reader = nfa.symbols.reader();
    match &automaton.expect("the plan names only its own automata").1 {
        Automaton::Untagged(slots) => run(Role::Tagged, h, at, earliest, &mut vec![0; *slots]),
        Automaton::Code(code, asked) => {
            code::attempt(code, nfa.symbols, h, at, earliest && *asked, slots)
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
