//! Many patterns, searched in one pass.

use core::{convert::Infallible, fmt, iter::FusedIterator};

use super::{
    Match, Text, Tokens, as_bytes,
    cursor::{Cursor, valid_start},
};
use crate::{
    api::advice::SetAtRunTime,
    api::set_matches::{DEFAULT_WORDS, SetMatches},
    engine::{SetEngine, Span},
};

/// Patterns that were compiled together, by [`regex_set!`](crate::regex_set) for `str` or by
/// [`bytes::regex_set!`](crate::bytes::regex_set) for bytes. They are numbered from 0 in the order
/// written.
///
/// Plain `&RegexSet` names any set of up to 512 patterns. `W` counts the 32-bit words of a
/// [`SetMatches`], and is inferred for a larger set.
///
/// ```
/// use regex_macro::{RegexSet, regex_set};
///
/// static TOKENS: &RegexSet = regex_set!("if", "[a-z]+", "[0-9]+");
/// assert!(TOKENS.matches("iffy").iter().eq([0, 1]));
/// let (index, token) = TOKENS.longest_prefix("iffy 1").unwrap();
/// assert_eq!((index, token.as_str()), (1, "iffy"));
/// ```
pub struct RegexSet<E: ?Sized = dyn SetEngine, const W: usize = DEFAULT_WORDS> {
    engine: E,
}

impl<E: SetEngine, const W: usize> RegexSet<E, W> {
    #[doc(hidden)]
    pub const fn from_engine(engine: E) -> Self {
        RegexSet { engine }
    }
}

impl RegexSet {
    #[doc(hidden)]
    pub fn new<P: SetAtRunTime>(patterns: P) -> Result<&'static RegexSet, Infallible> {
        patterns.refuse()
    }
}

impl<E: SetEngine + ?Sized, const W: usize> RegexSet<E, W> {
    /// Whether some pattern matches anywhere in the haystack.
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.engine.is_match_at(as_bytes(haystack), 0)
    }

    /// [`is_match`](Self::is_match), from `start` on, which is read as in
    /// [`Regex::is_match_at`](super::Regex::is_match_at).
    #[inline]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        match valid_start(haystack, start) {
            Some(start) => self.engine.is_match_at(as_bytes(haystack), start),
            None => false,
        }
    }

    /// Which patterns match anywhere in the haystack. Their matches may overlap.
    #[inline]
    pub fn matches(&self, haystack: &Text) -> SetMatches<W> {
        self.matches_at(haystack, 0)
    }

    /// [`matches`](Self::matches), from `start` on.
    #[inline]
    pub fn matches_at(&self, haystack: &Text, start: usize) -> SetMatches<W> {
        let mut matches = SetMatches::none(self.len());
        if let Some(start) = valid_start(haystack, start) {
            self.engine
                .matches_at(as_bytes(haystack), start, &mut matches.words);
        }
        matches
    }

    /// The matches that the alternation of the patterns would find, each with the index of its
    /// pattern. Of those that start at one place the earliest pattern wins, not the longest.
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> SetFindMatches<'r, 'h, E> {
        SetFindMatches {
            engine: &self.engine,
            cursor: Cursor::new(haystack),
        }
    }

    /// Cuts the haystack into tokens, in time linear in its length.
    ///
    /// At each position every pattern offers the match that it prefers. The longest wins, and then
    /// the earlier pattern. An empty match is no token. A run of text in which no token starts
    /// comes as one `Err`.
    ///
    /// ```
    /// let set = regex_macro::regex_set!("if", "[a-z]+", "<.*?>");
    /// let tokens = set.tokens("iffy<a>?!<b>").map(|token| match token {
    ///     Ok((index, token)) => (Some(index), token.as_str()),
    ///     Err(stray) => (None, stray.as_str()),
    /// });
    /// assert!(tokens.eq([(Some(1), "iffy"), (Some(2), "<a>"), (None, "?!"), (Some(2), "<b>")]));
    /// ```
    #[inline]
    pub fn tokens<'r, 'h>(&'r self, haystack: &'h Text) -> Tokens<'r, 'h, E> {
        Tokens::new(&self.engine, haystack, 0)
    }

    /// [`tokens`](Self::tokens), from `start` on, which is read as in
    /// [`Regex::is_match_at`](super::Regex::is_match_at). Assertions see the text before it, and
    /// offsets count from the start of the haystack.
    ///
    /// ```
    /// let set = regex_macro::regex_set!(r"\b[a-z]+", "[a-z]+");
    /// let (index, token) = set.tokens_at("iffy", 2).next().unwrap().unwrap();
    /// assert_eq!((index, token.range()), (1, 2..4));
    /// ```
    #[inline]
    pub fn tokens_at<'r, 'h>(&'r self, haystack: &'h Text, start: usize) -> Tokens<'r, 'h, E> {
        let start = valid_start(haystack, start).unwrap_or(haystack.len());
        Tokens::new(&self.engine, haystack, start)
    }

    /// The longest prefix that some pattern can match, lazy or not, and the first such pattern.
    /// For a lexer, use [`tokens`](Self::tokens).
    #[inline]
    pub fn longest_prefix<'h>(&self, haystack: &'h Text) -> Option<(usize, Match<'h>)> {
        let (index, end) = self.engine.longest_prefix(as_bytes(haystack))?;
        Some((index, Match::new(haystack, Span { start: 0, end })))
    }

    /// The number of patterns.
    #[inline]
    pub fn len(&self) -> usize {
        self.patterns().len()
    }

    /// Whether there are no patterns.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.patterns().is_empty()
    }

    /// The patterns as written.
    #[inline]
    pub fn patterns(&self) -> &'static [&'static str] {
        self.engine.patterns()
    }

    /// The same reference, as for [`Regex::clone`](super::Regex::clone).
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "plain `RegexSet` is unsized")]
    pub fn clone(&self) -> &Self {
        self
    }
}

impl<E: SetEngine + ?Sized, const W: usize> fmt::Debug for RegexSet<E, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}

/// The iterator of [`RegexSet::find_iter`].
pub struct SetFindMatches<'r, 'h, E: ?Sized = dyn SetEngine> {
    engine: &'r E,
    cursor: Cursor<'h>,
}

impl<'h, E: SetEngine + ?Sized> Iterator for SetFindMatches<'_, 'h, E> {
    type Item = (usize, Match<'h>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (engine, haystack) = (self.engine, self.cursor.haystack);
        loop {
            let start = self.cursor.take_start()?;
            let find = |memo: &mut _| engine.find_at(as_bytes(haystack), start, memo);
            let (index, span) = self.cursor.memo.lend(find)?;
            if self.cursor.advance(span) {
                return Some((index, Match::new(haystack, span)));
            }
        }
    }
}

impl<E: SetEngine + ?Sized> FusedIterator for SetFindMatches<'_, '_, E> {}

impl<E: SetEngine + ?Sized> fmt::Debug for SetFindMatches<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SetFindMatches")
            .field(&self.engine.patterns())
            .field(&self.cursor)
            .finish()
    }
}
