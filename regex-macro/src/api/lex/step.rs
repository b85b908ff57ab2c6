//! What derived code calls to move a lexer to its next token.

use super::Lexer;
use crate::{
    FromRegexError,
    api::{fields::Part, text::round_up},
    engine::{Group, Keywords, RuleGroups, Rules, Span},
};

/// A lexer, and a place for an error. With that apart, a small token is returned in a register.
pub struct Step<'a, 'h, T> {
    lexer: &'a mut Lexer<'h, T>,
    error: &'a mut Option<FromRegexError>,
}

impl<'a, 'h, T> Step<'a, 'h, T> {
    #[inline(always)]
    pub(super) fn new(lexer: &'a mut Lexer<'h, T>, error: &'a mut Option<FromRegexError>) -> Self {
        Step { lexer, error }
    }

    /// Moves to the next token and gives its rule, or a number that no rule has.
    #[inline(always)]
    pub fn advance(&mut self, rules: &Rules) -> Option<usize> {
        let lexer = &mut *self.lexer;
        let haystack = lexer.haystack.as_bytes();
        lexer.start = rules.start(*haystack.get(lexer.end)?, lexer.end);
        if let Some((rule, end)) = rules.token(haystack, lexer.start, &mut lexer.notes) {
            lexer.end = end;
            return Some(rule);
        }
        lexer.end = round_up(lexer.haystack, lexer.start + 1).min(haystack.len());
        (lexer.start < lexer.end).then_some(usize::MAX)
    }

    /// Which of `keywords` the token is, or else their number.
    #[inline(always)]
    pub fn keyword(&self, keywords: &Keywords) -> usize {
        let lexer = &*self.lexer;
        keywords.find(lexer.haystack.as_bytes(), lexer.start, lexer.end)
    }

    /// The text of the token.
    #[inline(always)]
    pub fn token(&self) -> Part<'h> {
        Part::new(self.lexer.slice(), self.lexer.start)
    }

    /// Writes the groups of the token, and gives the text that they are in.
    #[inline(always)]
    pub fn groups(&mut self, rule: &RuleGroups, groups: &mut [Group]) -> Part<'h> {
        let lexer = &mut *self.lexer;
        let (start, end, haystack) = (lexer.start, lexer.end, lexer.haystack.as_bytes());
        rule.find(haystack, Span { start, end }, groups, &mut lexer.notes);
        Part::new(lexer.haystack, 0)
    }

    /// Gives an error in place of the token.
    #[inline(always)]
    pub fn fail(&mut self, error: FromRegexError) -> Option<T> {
        *self.error = Some(error);
        None
    }
}

/// `table[index]`, with no code to panic.
#[inline(always)]
pub fn look_up(table: &[u32], index: usize) -> u32 {
    table.get(index).map_or(0, |&entry| entry)
}
