//! The `Engine` of a plan.

use regex_core::compiler::{AtZero, Captures, Earliest, Plan, Purpose, Shortest, Test};
use regex_macro::engine::{self as rt, Ask, Memo, Span};

use crate::care::Care;
use crate::convert::Converter;
use crate::machine::pointer;
use crate::steps::{Call, Steps, Sweep, with_words};
use crate::store::Store;

pub struct Engine {
    plan: &'static Plan,
    steps: Steps,
    info: &'static rt::Info,
    groups: &'static rt::Groups,
    /// Takes the place of the memo of a search from 0, which is always a new one.
    first_memo: Memo,
}

// SAFETY: only the `Rc`s in a plan stand in the way, and an engine never touches them.
unsafe impl Send for Engine {}
unsafe impl Sync for Engine {}

impl Engine {
    pub fn new(store: &Store, plan: Plan, source: &str, care: Care) -> Engine {
        let plan = store.one(plan);
        let convert = Converter::new(store, &plan.parts);
        let groups = convert.groups(plan);
        Engine {
            plan,
            steps: Steps::new(store, &convert, &plan.parts, groups.pattern),
            info: convert.info(plan, source),
            groups,
            first_memo: care.memo(convert.nfa),
        }
    }

    fn enter(&self) -> (&Steps, &'static rt::Nfa) {
        self.steps.machines.enter();
        (&self.steps, self.groups.pattern.nfa)
    }

    fn earliest(&self, h: &[u8], start: usize) -> Option<usize> {
        let (steps, nfa) = self.enter();
        match self.plan.earliest {
            _ if self.plan.search.anchored && start > 0 => None,
            Earliest::Table => match steps.sweep(Purpose::Earliest) {
                Sweep::Shared(table) => table.earliest(h, start),
                Sweep::Own(table) => table.earliest(nfa.symbols.reader(), h, start),
            },
            Earliest::Unordered(words) => with_words!(words, nfa.earliest::<WORDS>(h, start)),
        }
    }

    /// Completes the slots for the match `span`, and tells if there was one.
    fn finish(&self, span: Option<Span>, h: &[u8], slots: &mut [usize]) -> bool {
        let (nfa, nested) = (self.groups.pattern.nfa, self.groups.nested);
        let found = rt::finish(span, slots, self.groups.derived);
        if found {
            nfa.fill_nested(nested, h, slots, &mut Memo::new());
        }
        found
    }

    fn shortest_match_at(&self, h: &[u8], start: usize) -> Option<usize> {
        let (steps, nfa) = self.enter();
        let after = |first| match first {
            Some(find) => Some(steps.span(find, h, start, true)?[0]),
            None => Some(start),
        };
        match self.plan.shortest {
            Shortest::End(find) => Some(steps.span(find, h, start, false)?[1]),
            Shortest::Earliest(first) => self.earliest(h, after(first)?),
            Shortest::Shared => match self.plan.earliest {
                Earliest::Table => {
                    steps
                        .pattern
                        .shortest_by(h, start, steps.narrow(Purpose::Earliest))
                }
                Earliest::Unordered(words) => {
                    with_words!(words, steps.pattern.shortest::<WORDS>(h, start))
                }
            },
            Shortest::Waiting(first) => nfa.shortest(h, after(first)?),
        }
    }

    fn find_prefix(&self, h: &[u8]) -> Option<usize> {
        let (steps, nfa) = self.enter();
        match self.plan.prefix {
            AtZero::Own(find) => Some(steps.span(find, h, 0, false)?[1]),
            AtZero::Machine(role) => rt::prefix_end(h, pointer(role)),
            AtZero::Program(role) => nfa.prefix_end(h, role.map(pointer)),
        }
    }

    fn is_full_match(&self, h: &[u8]) -> Option<usize> {
        let (steps, nfa) = self.enter();
        match self.plan.is_full_match {
            AtZero::Own(find) => Some(steps.span(find, h, 0, false)?[1]),
            AtZero::Machine(role) => rt::whole_end(h, pointer(role)),
            AtZero::Program(role) => nfa.whole_end(h, role.map(pointer)),
        }
    }

    fn full_captures(&self, h: &[u8], groups: &mut [Span]) -> Option<usize> {
        let (steps, _) = self.enter();
        match self.plan.full_captures {
            AtZero::Own(find) => {
                let slots = groups.as_flattened_mut();
                let span = steps.find(find, Call::new(h, 0, false, slots), &mut Memo::new());
                self.finish(span, h, slots).then_some(h.len())
            }
            AtZero::Machine(role) => {
                rt::whole_groups(h, groups, pointer(role), &self.groups.derived)
            }
            AtZero::Program(role) => self.groups.whole(h, groups, role.map(pointer)),
        }
    }

    fn feed(&self, state: &mut [u32], chunk: &[u8], last: bool) -> Option<usize> {
        let (steps, nfa) = self.enter();
        match self.plan.earliest {
            Earliest::Table => match steps.sweep(Purpose::Earliest) {
                Sweep::Shared(table) => table.feed(state, chunk, last),
                Sweep::Own(table) => table.feed(nfa.symbols.reader(), state, chunk, last),
            },
            Earliest::Unordered(words) => with_words!(words, nfa.feed::<WORDS>(state, chunk, last)),
        }
    }
}

impl rt::Engine for Engine {
    /// A chunked search calls no other method, so it must end before another engine is used.
    fn data(&self) -> (&'static rt::Info, &'static rt::Groups) {
        self.enter();
        (self.info, self.groups)
    }

    fn is_match_at(&self, h: &[u8], start: usize) -> bool {
        match self.plan.is_match {
            Test::Find(find) => self.enter().0.span(find, h, start, true).is_some(),
            Test::Earliest => self.earliest(h, start).is_some(),
        }
    }

    fn find_at(&self, h: &[u8], start: usize, memo: &mut Memo) -> rt::Bounds {
        if start == 0 {
            *memo = self.first_memo;
        }
        let steps = self.enter().0;
        rt::bounds(steps.find(self.plan.find, Call::new(h, start, false, &mut [0]), memo))
    }

    fn captures_at(&self, h: &[u8], start: usize, groups: &mut [Span], memo: &mut Memo) -> bool {
        let (steps, _) = self.enter();
        if start == 0 {
            *memo = self.first_memo;
        }
        if self.plan.captures == Captures::Search {
            return self.groups.captures(h, start, groups, memo);
        }
        let slots = groups.as_flattened_mut();
        let span = steps.captures(self.plan.captures, Call::new(h, start, false, slots), memo);
        self.finish(span, h, slots)
    }

    fn ask(&self, h: &[u8], ask: Ask<'_>) -> Option<usize> {
        match ask {
            Ask::Shortest(start) => self.shortest_match_at(h, start),
            Ask::Prefix => self.find_prefix(h),
            Ask::Whole => self.is_full_match(h),
            Ask::WholeGroups(groups) => self.full_captures(h, groups),
            Ask::Feed(state, last) => self.feed(state, h, last),
        }
    }
}
