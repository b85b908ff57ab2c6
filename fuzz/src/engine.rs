//! The `Engine` of a plan.

use regex_core::compiler::{AtZero, Captures, Earliest, Find, Plan, Purpose, Shortest, Test};
use regex_macro::engine::checks::{self, Conduct};
use regex_macro::engine::{self as rt, Ask, Found, Group, Slot, Span};

use crate::convert::Converter;
use crate::haystack::MAX_LEN;
use crate::machine::pointer;
use crate::steps::{Call, Steps, Sweep, with_words};
use crate::store::Store;

pub struct Engine {
    plan: &'static Plan,
    steps: Steps,
    info: &'static rt::Info,
    groups: &'static rt::Groups,
}

// SAFETY: only the `Rc`s in a plan stand in the way, and an engine never touches them.
unsafe impl Send for Engine {}
unsafe impl Sync for Engine {}

impl Engine {
    pub fn new(store: &Store, plan: &'static Plan, source: &str, conduct: Conduct) -> Engine {
        let convert = Converter::new(store, &plan.parts);
        let groups = convert.groups(plan);
        Engine {
            plan,
            steps: Steps::new(store, &convert, &plan.parts, groups.pattern, conduct),
            info: convert.info(plan, source),
            groups,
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

    /// Completes the slots for the match `span`, and gives that.
    fn finish(&self, span: Option<Span>, h: &[u8], slots: &mut [Slot]) -> Option<Span> {
        let span = rt::finish(span, slots, self.groups.derived)?;
        if let Some(nested) = self.groups.nested {
            nested.fill_alone(self.groups.pattern.nfa, h, slots);
        }
        Some(span)
    }

    /// Runs a search, and checks that none of its steps ruled out the start of a match. Where any
    /// match will do, the answer could survive that.
    fn check_claims<T>(&self, h: &[u8], start: usize, search: impl FnOnce() -> T) -> T {
        checks::take_claim();
        let (result, claim) = (search(), checks::take_claim());
        if h.len() <= MAX_LEN && self.plan.find == Find::Search {
            let memory: &[rt::Memory] = &[
                |job| job(&mut vec![0; 1 << 10]),
                |job| job(&mut vec![0; 1 << 17]),
            ];
            let first = rt::Nfa {
                memory,
                ..*self.groups.pattern.nfa
            }
            .find(h, start);
            assert!(
                first.is_none_or(|first| claim <= first.start),
                "a step from {start} went to {claim}, past {first:?}"
            );
        }
        result
    }

    fn shortest_match_at(&self, h: &[u8], start: usize) -> Option<usize> {
        let (steps, nfa) = self.enter();
        let after = |first| match first {
            Some(find) => Some(steps.span(find, h, start, true)?.start),
            None => Some(start),
        };
        match self.plan.shortest {
            Shortest::End(find) => Some(steps.span(find, h, start, false)?.end),
            Shortest::Last => rt::Engine::is_match_at(self, h, start).then_some(h.len()),
            Shortest::Earliest(first) => self.earliest(h, after(first)?),
            Shortest::Shared => match self.plan.earliest {
                Earliest::Table => steps.pattern.shortest_by(
                    h,
                    steps.span(Find::Search, h, start, true)?,
                    steps.narrow(Purpose::Earliest),
                ),
                Earliest::Unordered(words) if steps.pattern.machine.is_none() => {
                    with_words!(words, steps.pattern.shortest::<WORDS>(h, start))
                }
                Earliest::Unordered(words) => {
                    let span = steps.span(Find::Search, h, start, true)?;
                    with_words!(words, steps.pattern.shortest_after::<WORDS>(h, span))
                }
            },
            Shortest::Waiting(first) => nfa.shortest(h, after(first)?),
        }
    }

    fn find_prefix(&self, h: &[u8]) -> Option<usize> {
        let (steps, nfa) = self.enter();
        match self.plan.prefix {
            AtZero::Own(find) => Some(steps.span(find, h, 0, false)?.end),
            AtZero::Machine(role) => rt::prefix_end(h, pointer(role)),
            AtZero::Program(role) => nfa.prefix_end(h, role.map(pointer)),
        }
    }

    fn is_full_match(&self, h: &[u8]) -> Option<usize> {
        let (steps, nfa) = self.enter();
        match self.plan.is_full_match {
            AtZero::Own(find) => Some(steps.span(find, h, 0, false)?.end),
            AtZero::Machine(role) => rt::whole_end(h, pointer(role)),
            AtZero::Program(role) => nfa.whole_end(h, role.map(pointer)),
        }
    }

    fn full_captures(&self, h: &[u8], groups: &mut [Group]) -> Option<usize> {
        let (steps, _) = self.enter();
        match self.plan.full_captures {
            AtZero::Own(find) => {
                let slots = groups.as_flattened_mut();
                let span = steps.find(find, Call::new(h, 0, false, slots));
                self.finish(span, h, slots).and(Some(h.len()))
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
            Test::Find(find) => self.check_claims(h, start, || {
                self.enter().0.span(find, h, start, true).is_some()
            }),
            Test::Earliest => self.earliest(h, start).is_some(),
        }
    }

    fn find_at(&self, h: &[u8], start: usize, caller: &mut rt::Caller) -> Found {
        match (self.enter().0, self.plan.find) {
            (steps, Find::Search) => steps.pattern.find(h, start, caller),
            (steps, find) => Found::new(steps.span(find, h, start, false)),
        }
    }

    fn captures_at(
        &self,
        h: &[u8],
        start: usize,
        groups: &mut [Group],
        caller: &mut rt::Caller,
    ) -> Found {
        let (steps, _) = self.enter();
        if self.plan.captures == Captures::Search {
            return self.groups.captures(h, start, groups, caller);
        }
        let slots = groups.as_flattened_mut();
        let span = steps.captures(self.plan.captures, Call::new(h, start, false, slots));
        Found::new(self.finish(span, h, slots))
    }

    fn ask(&self, h: &[u8], ask: Ask<'_>) -> Option<usize> {
        match ask {
            Ask::Shortest(start) => {
                self.check_claims(h, start, || self.shortest_match_at(h, start))
            }
            Ask::Prefix => self.find_prefix(h),
            Ask::Whole => self.is_full_match(h),
            Ask::WholeGroups(groups) => self.full_captures(h, groups),
            Ask::Feed(state, last) => self.feed(state, h, last),
            Ask::Resume(pause, memo, span) => self.enter().0.pattern.resume(h, pause, memo, span),
            Ask::ResumeGroups(pause, memo, groups) => {
                rt::Engine::data(self).1.resume(h, pause, memo, groups)
            }
        }
    }
}
