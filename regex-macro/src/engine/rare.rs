//! The searches at offset 0, as one call each.
//!
//! A table of patterns links them for every pattern, used or not. Each of these takes few enough
//! arguments for registers and gives just what [`Engine::ask`](super::Engine::ask) does, so a pattern
//! only loads its constants and jumps here.

use super::contract::{Attempt, Machine, Span};
use super::glue::finish;
use super::memo::Memo;
use super::nfa::Nfa;
use super::pattern::{Derived, Groups};

/// The end of the match that `machine` finds.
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

#[inline(always)]
fn end(span: Option<Span>) -> Option<usize> {
    Some(span?[1])
}
