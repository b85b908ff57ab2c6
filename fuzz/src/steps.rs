//! Follows the steps of a plan's methods, where the emitter would print them.

use regex_core::compiler::{Captures, Find, Machine, Parts, Purpose, Role};
use regex_macro::engine::{self as rt, Attempt, Slot, Span, UNSET, checks::Conduct};

use crate::convert::{Converter, at_least, at_most};
use crate::machine::{self, Machines};
use crate::store::Store;

/// The most nodes in a program. The largest size in [`with_words`] has room for them.
pub const MAX_NODES: usize = 32 * 256;

/// Evaluates `$body` with `WORDS` at least `$words`. Spare words change nothing.
macro_rules! with_words {
    ($words:expr, $body:expr) => { with_words!($words, $body, 1 2 4 29 256) };
    ($words:expr, $body:expr, $($size:literal)*) => {
        match $words {
            $(words if words <= $size => {
                const WORDS: usize = $size;
                $body
            })*
            _ => unreachable!("the program is within `MAX_NODES`"),
        }
    };
}
pub(crate) use with_words;

/// A table that follows all starts at once.
pub enum Sweep {
    Shared(&'static rt::Narrow),
    Own(rt::Table),
}

/// What the steps refer to.
pub struct Steps {
    pub parts: &'static Parts,
    pub pattern: &'static rt::Pattern,
    pub machines: &'static Machines,
    sweeps: Vec<(Purpose, Sweep)>,
}

/// What a step is given.
pub struct Call<'a> {
    pub haystack: &'a [u8],
    pub start: usize,
    /// Whether any match will do.
    pub earliest: bool,
    pub slots: &'a mut [Slot],
}

impl<'a> Call<'a> {
    pub fn new(haystack: &'a [u8], start: usize, earliest: bool, slots: &'a mut [Slot]) -> Self {
        Call {
            haystack,
            start,
            earliest,
            slots,
        }
    }
}

impl Steps {
    pub fn new(
        store: &Store,
        convert: &Converter<'_>,
        parts: &'static Parts,
        pattern: &'static rt::Pattern,
        conduct: Conduct,
    ) -> Steps {
        let sweeps = parts.sweeps.iter().map(|sweep| match sweep.shared {
            true => (sweep.purpose, Sweep::Shared(convert.narrow(&sweep.table))),
            false => (sweep.purpose, Sweep::Own(convert.table(&sweep.table))),
        });
        Steps {
            parts,
            pattern,
            machines: Machines::new(store, convert, parts, conduct),
            sweeps: sweeps.collect(),
        }
    }

    pub fn sweep(&self, purpose: Purpose) -> &Sweep {
        let sweep = self.sweeps.iter().find(|sweep| sweep.0 == purpose);
        &sweep.expect("the plan names only its own tables").1
    }

    pub fn table(&self, purpose: Purpose) -> &rt::Table {
        match self.sweep(purpose) {
            Sweep::Own(table) => table,
            Sweep::Shared(_) => panic!("{purpose:?} has no shared loop"),
        }
    }

    pub fn narrow(&self, purpose: Purpose) -> &rt::Narrow {
        match self.sweep(purpose) {
            Sweep::Shared(table) => table,
            Sweep::Own(_) => panic!("{purpose:?} has a loop of its own"),
        }
    }

    pub fn attempt(&self, role: Role, call: Call<'_>) -> Attempt {
        let (nfa, h, at, slots) = (self.pattern.nfa, call.haystack, call.start, call.slots);
        match (self.parts.machine(role), role) {
            (Some(Machine::Ordered), Role::Whole | Role::WholeTagged) => {
                nfa.attempt(h, at, Some(h.len()), slots)
            }
            (Some(Machine::Ordered), _) => nfa.attempt(h, at, None, slots),
            (Some(&Machine::Unordered(words)), _) => {
                with_words!(words, nfa.longest::<WORDS>(h, at, slots))
            }
            (Some(Machine::Waiting), _) => nfa.longest_waiting(h, at, slots),
            (automaton, _) => {
                let attempt = machine::pointer(role)(h, at, call.earliest, slots);
                match automaton.is_some_and(Machine::simulates) {
                    true => nfa.settle(attempt, h, at, slots),
                    false => attempt,
                }
            }
        }
    }

    pub fn find(&self, find: Find, call: Call<'_>) -> Option<Span> {
        let (nfa, h, start, earliest) =
            (self.pattern.nfa, call.haystack, call.start, call.earliest);
        let (reader, (min, max)) = (nfa.symbols.reader(), self.parts.lengths);
        let fits =
            |whole: bool| (at_least(min)..=at_most(max.filter(|_| whole))).contains(&h.len());
        match find {
            Find::AtStart(_, whole) if start > 0 || !fits(whole) => None,
            Find::AtStart(role, _) => self.attempt(role, call).span(0),
            Find::Whole(_) if !fits(true) => None,
            Find::Whole(role) => self.attempt(role, call).whole(h),
            Find::FromEnd => match self.sweep(Purpose::Backward) {
                Sweep::Shared(table) => table.find_back(h, start, earliest),
                Sweep::Own(table) => table.find_back(reader, h, start, h.len(), earliest),
            },
            Find::TwoPasses => {
                self.table(Purpose::Forward)
                    .find(self.table(Purpose::Backward), reader, h, start)
            }
            Find::Search if earliest => self.pattern.find_any(h, start).span(),
            Find::Search => self.pattern.find(h, start, &mut rt::Caller::alone()).span(),
            Find::Simulation => nfa.find(h, start),
        }
    }

    /// A span alone, by a search that stands by itself.
    pub fn span(&self, find: Find, h: &[u8], start: usize, earliest: bool) -> Option<Span> {
        self.find(find, Call::new(h, start, earliest, &mut [UNSET]))
    }

    /// A span with its slots. The shared search loop has entries of its own for that.
    pub fn captures(&self, captures: Captures, call: Call<'_>) -> Option<Span> {
        match captures {
            Captures::Direct(find) => self.find(find, call),
            Captures::Retraced(find, role) => {
                let Span { start, .. } = self.find(
                    find,
                    Call {
                        slots: &mut [UNSET],
                        ..call
                    },
                )?;
                self.attempt(role, Call { start, ..call }).span(start)
            }
            Captures::Search => unreachable!("the caller has the entry"),
        }
    }
}
