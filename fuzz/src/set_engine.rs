//! The `SetEngine` of a plan.

use regex_core::compiler::{AnyMember, Captures, Marks, SetPlan};
use regex_macro::engine::{self as rt, Memo, Slot, Span, checks::Conduct};

use crate::convert::Converter;
use crate::machine;
use crate::steps::{Call, Steps, with_words};
use crate::store::Store;

pub struct SetEngine {
    plan: &'static SetPlan,
    steps: Steps,
    sources: &'static [&'static str],
    lexer: &'static rt::Lexer,
    /// For each step of `matches`, its members and their keys.
    members: Vec<(&'static [rt::Member], Option<rt::Keys>)>,
}

// SAFETY: only the `Rc`s in a plan stand in the way, and an engine never touches them.
unsafe impl Send for SetEngine {}
unsafe impl Sync for SetEngine {}

impl SetEngine {
    pub fn new(
        store: &Store,
        plan: &'static SetPlan,
        sources: &[String],
        conduct: Conduct,
    ) -> SetEngine {
        let convert = Converter::new(store, &plan.parts);
        let pattern = store.one(convert.pattern(&plan.search));
        let members = plan.matches.iter().map(|marks| match marks {
            Marks::Each(members) => (convert.members(members), None),
            Marks::Keyed(keys, members) => (&[][..], Some(convert.keys(keys, members))),
            Marks::Table { .. } | Marks::Unordered(_) => (&[][..], None),
        });
        SetEngine {
            plan,
            steps: Steps::new(store, &convert, &plan.parts, pattern, conduct),
            sources: store.all(sources.iter().map(|source| store.text(source))),
            lexer: store.one(convert.lexer()),
            members: members.collect(),
        }
    }

    fn enter(&self) -> &Steps {
        self.steps.machines.enter();
        &self.steps
    }

    fn mark(&self, h: &[u8], start: usize, any: bool, matched: &mut [u32]) {
        let (steps, nfa) = (self.enter(), self.lexer.nfa);
        for (marks, (members, keys)) in self.plan.matches.iter().zip(&self.members) {
            match (marks, keys) {
                (
                    Marks::Table {
                        purpose,
                        scans,
                        patterns,
                        sweeps,
                    },
                    _,
                ) => {
                    let (table, reader) = (steps.table(*purpose), nfa.symbols.reader());
                    let scan = steps.pattern.scans.first().filter(|_| *scans);
                    if let Some(patterns) = patterns {
                        let all = if *sweeps {
                            (1 << patterns.len()) - 1
                        } else {
                            0
                        };
                        let bits = &mut [0];
                        table.mark_all(reader, scan, (all, any), h, start, bits);
                        rt::spread(bits[0], patterns, matched);
                    } else {
                        table.mark_all(reader, scan, (0, any), h, start, matched);
                    }
                }
                (&Marks::Unordered(words), _) => {
                    with_words!(words, nfa.mark_all::<WORDS>(h, start, matched))
                }
                (_, Some(keys)) => {
                    let tried = &mut vec![0; keys.members.len().div_ceil(32)];
                    keys.mark(h, start, any, tried, matched);
                }
                (_, None) => rt::mark_each(members, h, start, any, matched),
            }
            if any && rt::marked(matched).is_some() {
                return;
            }
        }
    }
}

impl rt::SetEngine for SetEngine {
    fn patterns(&self) -> &'static [&'static str] {
        self.sources
    }

    fn is_match_at(&self, h: &[u8], start: usize) -> bool {
        let first = |h: &[u8], start: usize| {
            let matched = &mut vec![0; self.sources.len().div_ceil(32)];
            self.mark(h, start, true, matched);
            rt::marked(matched)
        };
        match &self.plan.is_match {
            &AnyMember::Find(find) => self.enter().span(find, h, start, true).is_some(),
            AnyMember::Marks => first(h, start).is_some(),
            AnyMember::Sampled => {
                self.enter().pattern.matches_early(h, start) || first(h, start).is_some()
            }
        }
    }

    fn matches_at(&self, h: &[u8], start: usize, matched: &mut [u32]) {
        self.mark(h, start, false, matched);
    }

    fn find_at(&self, h: &[u8], start: usize, memo: &mut Memo) -> Option<(usize, Span)> {
        let (steps, slots) = (self.enter(), &mut [Slot(0)]);
        if self.plan.find == Captures::Search {
            return steps.pattern.find_indexed(h, start, memo);
        }
        let span = steps.captures(self.plan.find, Call::new(h, start, false, slots))?;
        Some((slots[0].0, span))
    }

    fn longest_prefix(&self, h: &[u8]) -> Option<(usize, usize)> {
        let (steps, slots) = (self.enter(), &mut [Slot(0)]);
        let attempt = steps.attempt(self.plan.longest, Call::new(h, 0, false, slots));
        Some((slots[0].0, attempt.end.get()?))
    }

    /// The iterator calls no other method, so it must end before another engine is used.
    fn lexer(&self) -> (&'static rt::Lexer, Option<rt::Machine>, Memo) {
        self.enter();
        (
            self.lexer,
            self.plan.token.map(machine::pointer),
            Memo::new(),
        )
    }
}
