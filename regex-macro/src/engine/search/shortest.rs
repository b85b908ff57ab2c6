//! The earliest end of any match.
//!
//! An attempt does not show that no later start ends sooner. So it takes a pass over all starts,
//! from where a search has shown that none comes before.

use super::memo::Memo;
use super::outcome::{Caller, Outcome};
use super::pattern::Pattern;
use super::steps::{Finder, Search};
use crate::engine::attempt::Narrow;
use crate::engine::data::{Place, Slot, Span};
use crate::engine::linear::{Ending, Limit, Pass, Query, cached_pass};

impl Pattern {
    /// By a `table` for that, given the `span` of a search for any match.
    #[inline(never)]
    pub fn shortest_by(&self, haystack: &[u8], span: Span, table: &Narrow) -> Option<usize> {
        self.least_end(haystack, span)
            .or_else(|| table.earliest(haystack, span.start))
    }

    /// The same by the lazy DFA, or else by the program.
    #[inline(never)]
    pub fn shortest_after<const WORDS: usize>(&self, haystack: &[u8], span: Span) -> Option<usize> {
        self.least_end(haystack, span)
            .or_else(|| match self.first_certain(haystack, span.start)?.ending {
                Ending::Match(span) => Some(span.end),
                _ => None,
            })
            .or_else(|| self.nfa.earliest::<WORDS>(haystack, span.start))
    }

    /// The same from `start` on, for a pattern with no machine. Backtracking would be wasted.
    #[inline(never)]
    pub fn shortest<const WORDS: usize>(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let slots = &mut [Slot(0)];
        let mut search = Search::new(self, haystack, true, slots);
        let span = match search.quickly(start, &mut Caller::any()) {
            Outcome::Paused(pause) => search.thoroughly(pause, &mut Memo::new()),
            outcome => outcome.into(),
        };
        let span = span.span()?;
        match search.finder {
            Finder::Pass(_) => Some(span.end),
            _ => self.shortest_after::<WORDS>(haystack, span),
        }
    }

    /// The end of `span`, if no match can be shorter. A machine may stop before the end of a match
    /// that is certain, but only at an assertion or inside a character. (`hunt`: lines of near misses)
    #[inline(always)]
    fn least_end(&self, haystack: &[u8], Span { start, end }: Span) -> Option<usize> {
        let whole = haystack.get(end).is_none_or(|byte| byte & 0xC0 != 0x80);
        (end - start == self.min_len && whole && self.nfa.program.looks.is_empty()).then_some(end)
    }

    /// The lazy DFA's pass from `start` to the first match that is certain, if there is a lazy DFA.
    pub(crate) fn first_certain(&self, haystack: &[u8], start: usize) -> Option<Pass> {
        let (nfa, root, anchored) = (self.nfa, self.root, self.anchored);
        self.has_lazy_dfa().then(|| {
            let from =
                Place::START.moved(nfa.symbols, haystack, nfa.symbols.align(haystack, start));
            cached_pass(&Query {
                nfa,
                root,
                anchored,
                earliest: true,
                haystack,
                from,
                limit: Limit::NONE,
            })
        })
    }
}
