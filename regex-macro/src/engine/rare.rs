//! The searches that few programs make, as one call each.
//!
//! A table of patterns links them for every pattern, used or not. Each of these takes few enough
//! arguments for registers and gives just what [`Engine::ask`](super::Engine::ask) does, so a pattern
//! only loads its constants and jumps here.

use super::contract::{Attempt, Machine, Span};
use super::glue::{boundary, finish};
use super::memo::Memo;
use super::nfa::Nfa;
use super::pattern::{Derived, Groups, Pattern};
use super::portable::char_start;
use super::table::Narrow;

/// The longest match in which to look for the earliest end by halves.
const BISECTED: usize = 1024;

/// The end of the match that `machine` finds at 0.
#[inline(never)]
pub fn prefix_end(haystack: &[u8], machine: Machine) -> Option<usize> {
    end(machine(haystack, 0, false, &mut [0]).span(0))
}

/// The same if that is the whole haystack.
#[inline(never)]
pub fn whole_end(haystack: &[u8], machine: Machine) -> Option<usize> {
    end(machine(haystack, 0, false, &mut [0]).whole(haystack))
}

/// The same with its groups.
#[inline(never)]
pub fn whole_groups(
    haystack: &[u8],
    groups: &mut [Span],
    machine: Machine,
    derived: &&[Derived],
) -> Option<usize> {
    let slots = groups.as_flattened_mut();
    let span = machine(haystack, 0, false, slots).whole(haystack);
    finish(span, slots, derived).then_some(haystack.len())
}

/// The same three where the program has to stand in for a machine, or to go on after it.
impl Nfa {
    #[inline(never)]
    pub fn prefix_end(&self, haystack: &[u8], machine: Option<Machine>) -> Option<usize> {
        let slots = &mut [0];
        let attempt = machine.map_or(Attempt::UNKNOWN, |machine| {
            machine(haystack, 0, false, slots)
        });
        end(self.settle(attempt, haystack, 0, slots).span(0))
    }

    #[inline(never)]
    pub fn whole_end(&self, haystack: &[u8], machine: Option<Machine>) -> Option<usize> {
        end(self.whole(haystack, &mut [0], machine).whole(haystack))
    }
}

impl Groups {
    #[inline(never)]
    pub fn whole(
        &self,
        haystack: &[u8],
        groups: &mut [Span],
        machine: Option<Machine>,
    ) -> Option<usize> {
        let (nfa, slots) = (self.pattern.nfa, groups.as_flattened_mut());
        let span = nfa.whole(haystack, slots, machine).whole(haystack);
        if finish(span, slots, self.derived) {
            nfa.fill_nested(self.nested, haystack, slots, &mut Memo::new());
        }
        end(span)
    }
}

impl Pattern {
    /// The earliest end of a match from `start` on, by a `table` for that.
    #[inline(never)]
    pub fn shortest_by(&self, haystack: &[u8], start: usize, table: &Narrow) -> Option<usize> {
        table.earliest(haystack, self.find_any(haystack, start)?[0])
    }

    /// The same by the program.
    #[inline(never)]
    pub fn shortest<const WORDS: usize>(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let span = self.find_any(haystack, start)?;
        self.bisect(haystack, span)
            .or_else(|| self.nfa.earliest::<WORDS>(haystack, span[0]))
    }

    /// Unless a match can end with an assertion, that end is the least length of haystack that has a
    /// match. A few searches find it sooner than the simulation would.
    fn bisect(&self, haystack: &[u8], [start, end]: Span) -> Option<usize> {
        let alphabet = &self.nfa.symbols.alphabet;
        // A machine may stop inside a character, once any way to finish that would match.
        let whole = |end: usize| boundary(self.nfa.reader(), haystack, end);
        let mut high = whole(end);
        let cuts_alike = alphabet.utf8 || !self.nfa.symbols.decodes();
        if !cuts_alike || high - start > BISECTED || self.nfa.may_end_with_a_look() {
            return None;
        }
        let mut low = start.saturating_add(self.min_len);
        while low < high {
            let middle = low.midpoint(high);
            let cut = if alphabet.utf8 {
                char_start(haystack, middle + 1).max(start)
            } else {
                middle
            };
            match self.find_any(haystack.get(..cut)?, start) {
                Some([_, end]) => high = whole(end).min(cut),
                None => low = middle + 1,
            }
        }
        Some(high)
    }
}

#[inline(always)]
fn end(span: Option<Span>) -> Option<usize> {
    Some(span?[1])
}
