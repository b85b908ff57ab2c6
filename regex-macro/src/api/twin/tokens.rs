//! A lexer's loop.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::{Match, Text, as_bytes, round_up};
use crate::engine::{Lexer, Machine, Memo, SetEngine, Span};

/// The iterator of [`RegexSet::tokens`](super::RegexSet::tokens) and of `tokens_at`.
pub struct Tokens<'r, 'h, E: ?Sized = dyn SetEngine> {
    /// A reference to the engine would link all its methods.
    engine: PhantomData<&'r E>,
    patterns: &'static [&'static str],
    lexer: &'static Lexer,
    machine: Option<Machine>,
    haystack: &'h Text,
    at: usize,
    memo: Memo,
}

impl<'r, 'h, E: SetEngine + ?Sized> Tokens<'r, 'h, E> {
    #[inline]
    pub(super) fn new(engine: &'r E, haystack: &'h Text, at: usize) -> Self {
        let (lexer, machine, memo) = engine.lexer();
        Tokens {
            engine: PhantomData,
            patterns: engine.patterns(),
            lexer,
            machine,
            haystack,
            at,
            memo,
        }
    }
}

impl<'h, E: SetEngine + ?Sized> Iterator for Tokens<'_, 'h, E> {
    type Item = Result<(usize, Match<'h>), Match<'h>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (haystack, start) = (self.haystack, self.at);
        while self.at < haystack.len() {
            match self
                .lexer
                .token(self.machine, as_bytes(haystack), self.at, &mut self.memo)
            {
                Some(_) if self.at > start => break,
                Some((index, end)) => {
                    self.at = end;
                    return Some(Ok((index, Match::new(haystack, Span { start, end }))));
                }
                None => self.at = round_up(haystack, self.at + 1),
            }
        }
        (self.at > start).then(|| {
            Err(Match::new(
                haystack,
                Span {
                    start,
                    end: self.at,
                },
            ))
        })
    }
}

impl<E: SetEngine + ?Sized> FusedIterator for Tokens<'_, '_, E> {}

impl<E: SetEngine + ?Sized> fmt::Debug for Tokens<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tokens")
            .field(&self.patterns)
            .field(&self.at)
            .finish()
    }
}
