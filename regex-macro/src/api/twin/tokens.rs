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
}

impl<'h, E: SetEngine + ?Sized> Iterator for Tokens<'_, 'h, E> {
    type Item = Result<(usize, Match<'h>), Match<'h>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (engine, haystack, start) = (self.engine, self.haystack, self.at);
        let index = &mut [0];
        let attempt = || engine.token_attempt(as_bytes(haystack), start, index);
        if let Some(end) = self
            .memo
            .plain_end(start, attempt)
            .filter(|&end| end > start)
        {
            self.at = end;
            return Some(Ok((index[0], Match::new(haystack, [start, end]))));
        }
        while self.at < haystack.len() {
            let at = self.at;
            match self
                .memo
                .lend(|memo| engine.token_at(as_bytes(haystack), at, memo))
            {
                Some((_, end)) if end > at && at > start => break,
                Some((index, end)) if end > at => {
                    self.at = end;
                    return Some(Ok((index, Match::new(haystack, [start, end]))));
                }
                _ => self.at = round_up(haystack, at + 1),
            }
        }
        (self.at > start).then(|| Err(Match::new(haystack, [start, self.at])))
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
