//! A lexer's loop.

use core::{fmt, iter::FusedIterator};

use super::{Match, Text, as_bytes, round_up};
use crate::engine::{Memo, SetEngine};

/// The iterator of [`RegexSet::tokens`](super::RegexSet::tokens).
pub struct Tokens<'r, 'h, E: ?Sized = dyn SetEngine> {
    engine: &'r E,
    haystack: &'h Text,
    at: usize,
    memo: Memo,
}

impl<'r, 'h, E: SetEngine + ?Sized> Tokens<'r, 'h, E> {
    #[inline]
    pub(super) fn new(engine: &'r E, haystack: &'h Text) -> Self {
        Tokens {
            engine,
            haystack,
            at: 0,
            memo: Memo::new(),
        }
    }

    /// The pattern and the end of the token at `at`.
    #[inline(always)]
    fn token(engine: &E, haystack: &Text, at: usize, memo: &mut Memo) -> Option<(usize, usize)> {
        let token = engine.token_at(as_bytes(haystack), at, memo);
        token.filter(|&(_, end)| end > at)
    }

    /// The first position after `at` where a token starts, or else the end. It takes no `self`, so
    /// that the optimiser still knows the engine in `next`.
    #[cold]
    fn next_token(engine: &E, haystack: &Text, mut at: usize, memo: &mut Memo) -> usize {
        loop {
            at = round_up(haystack, at + 1);
            if at >= haystack.len() || Self::token(engine, haystack, at, memo).is_some() {
                return at;
            }
        }
    }
}

impl<'h, E: SetEngine + ?Sized> Iterator for Tokens<'_, 'h, E> {
    type Item = Result<(usize, Match<'h>), Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (engine, haystack, start) = (self.engine, self.haystack, self.at);
        if start >= haystack.len() {
            return None;
        }
        Some(match Self::token(engine, haystack, start, &mut self.memo) {
            Some((index, end)) => {
                self.at = end;
                Ok((index, Match::new(haystack, [start, end])))
            }
            None => {
                self.at = Self::next_token(engine, haystack, start, &mut self.memo);
                Err(Match::new(haystack, [start, self.at]))
            }
        })
    }
}

impl<E: SetEngine + ?Sized> FusedIterator for Tokens<'_, '_, E> {}

impl<E: SetEngine + ?Sized> fmt::Debug for Tokens<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tokens")
            .field(&self.engine.patterns())
            .field(&self.at)
            .finish()
    }
}
