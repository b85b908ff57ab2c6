//! The step of a derived lexer from one token to the next.

use super::machines::{EXACT, without_mark};
use crate::engine::checks;
use crate::engine::data::{Attempt, Machine, Slot};
use crate::engine::search::Notes;
use crate::engine::sets::Lexer;
use crate::engine::tuning::FREE_READING;

/// The rules of one enum.
pub struct Rules {
    /// None if the machine is enough. It is a `static`, since notes know a program by its address.
    pub lexer: Option<&'static Lexer>,
    pub machine: Option<Machine>,
    /// Whether the machine can give an empty match.
    pub nullable: bool,
    /// Whether a space before a token is skipped text, whatever follows it.
    pub skips_space: bool,
}

impl Rules {
    /// Where to look for a token, given the byte at the `end` of the last. This does not branch:
    /// whether a space comes next is more than a processor can guess.
    #[inline(always)]
    pub(crate) fn start(&self, next: u8, end: usize) -> usize {
        end + usize::from(self.skips_space && next == b' ')
    }

    /// The rule and the end of the token at `at`.
    #[inline(always)]
    pub(crate) fn token(
        &self,
        haystack: &[u8],
        at: usize,
        notes: &mut Notes,
    ) -> Option<(usize, usize)> {
        let index = &mut [Slot(0)];
        let attempt = match self.machine {
            Some(machine) if self.lexer.is_none() || !notes.is_careful(at) => {
                machine(haystack, at, false, index)
            }
            _ => Attempt::UNKNOWN,
        };
        let (end, is_exact) = (attempt.end.0, attempt.reached == EXACT);
        if is_exact && (!self.nullable || end > at) {
            checks::count(end - at);
            return Some((index[0].0, end));
        }
        let attempt = without_mark(attempt);
        checks::count(
            attempt
                .known()
                .map_or(0, |known| known.reached.saturating_sub(at)),
        );
        if attempt.end.get().is_some_and(|end| end > at)
            && (self.lexer.is_none()
                || attempt.reached.wrapping_sub(end) <= checks::vary(FREE_READING))
        {
            return Some((index[0].0, end));
        }
        let lexer = self.lexer?;
        let tried = self.machine.map(|_| (index[0].0, attempt));
        // Were the address of the notes to escape, the whole lexer would have to stay in memory.
        let mut copy = *notes;
        let (index, end) = settle(lexer, tried, haystack, at, &mut copy);
        *notes = copy;
        (end > at).then_some((index, end))
    }
}

#[cold]
#[inline(never)]
fn settle(
    lexer: &Lexer,
    tried: Option<(usize, Attempt)>,
    haystack: &[u8],
    at: usize,
    notes: &mut Notes,
) -> (usize, usize) {
    notes.with_memo(lexer, lexer.nfa, false, |memo| {
        lexer.settle(tried, haystack, at, memo)
    })
}
