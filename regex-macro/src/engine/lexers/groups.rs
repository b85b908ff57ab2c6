//! The groups of a token whose rule has to see the text around it.

use crate::engine::data::{Group, Span};
use crate::engine::search::{Derived, LookArounds, Notes, finish, retrace_at};
use crate::engine::sets::Lexer;

/// It is a `static`, since notes know a program by its address.
pub struct RuleGroups {
    /// The rule by itself, with its tags.
    pub rule: Lexer,
    pub derived: &'static [Derived],
    pub nested: Option<&'static LookArounds>,
}

impl RuleGroups {
    /// Writes the groups of the match `span`, which is the one that the rule prefers at its start.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        haystack: &[u8],
        span: Span,
        groups: &mut [Group],
        notes: &mut Notes,
    ) {
        let mut copy = *notes;
        self.find_apart(haystack, span, groups, &mut copy);
        *notes = copy;
    }

    #[inline(never)]
    fn find_apart(&self, haystack: &[u8], span: Span, groups: &mut [Group], notes: &mut Notes) {
        let (nfa, slots) = (self.rule.nfa, groups.as_flattened_mut());
        let mut nested = self.nested.iter().flat_map(|nested| nested.all);
        let looks_far_behind = nested.any(|nested| nested.behind == Some(usize::MAX));
        notes.with_memo(&self.rule, nfa, looks_far_behind, |memo| {
            memo.align(nfa, haystack, span.start);
            // Only a look-ahead reads past a known end. What was proved of it for the token does
            // not carry over to this program, so it is proved again.
            if nfa.tails != 0 && memo.is_careful(span.start) {
                self.rule.simulate(haystack, span.start, memo);
            }
            retrace_at(nfa, nfa.program.anchored, haystack, span, slots, memo);
            finish(Some(span), slots, self.derived);
            if let Some(nested) = self.nested {
                (nested.fill)(nfa, nested.all, haystack, slots, memo);
            }
        });
    }
}
