//! The iterators over a haystack.

use core::{fmt, iter::FusedIterator};

use super::{Captures, Match, Text, as_bytes, cursor::Cursor, slice};
use crate::{
    api::groups::DEFAULT_GROUPS,
    engine::{Ask, Engine, Info, Span, UNSET},
};

/// Defines `fold`. All patterns would share the provided one, which could then not know its engine.
macro_rules! fold_in_place {
    () => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn fold<B, F: FnMut(B, Self::Item) -> B>(self, mut sum: B, mut add: F) -> B {
            for item in self {
                sum = add(sum, item);
            }
            sum
        }
    };
}

/// The iterator of [`Regex::find_iter`](super::Regex::find_iter).
///
/// All the searches of one iterator together take time linear in the haystack.
///
/// ```
/// use regex_macro::{Matches, regex};
///
/// fn numbers<'h>(text: &'h str) -> Matches<'static, 'h> {
///     regex!("[0-9]+").find_iter(text)
/// }
/// assert_eq!(numbers("1, 22").count(), 2);
/// ```
pub struct Matches<'r, 'h, E: ?Sized = dyn Engine> {
    engine: &'r E,
    info: &'static Info,
    cursor: Cursor<'h>,
}

impl<'r, 'h, E: Engine + ?Sized> Matches<'r, 'h, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(
        engine: &'r E,
        info: &'static Info,
        haystack: &'h Text,
        exhausted: bool,
    ) -> Self {
        let mut cursor = Cursor::new(haystack);
        if exhausted {
            cursor.take_start();
        }
        Matches {
            engine,
            info,
            cursor,
        }
    }

    /// Moves past a match and says whether to report it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, span: Span) -> bool {
        // The cursor stays exhausted.
        self.info.anchored || self.cursor.advance(span)
    }

    /// The next match with its groups, of which the pattern must have at most `N`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_captures<const N: usize>(&mut self) -> Option<Captures<'h, N>> {
        let (engine, haystack) = (self.engine, self.cursor.haystack);
        let bytes = as_bytes(haystack);
        let mut start = self.cursor.take_start()?;
        Captures::search(
            self.info,
            haystack,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |groups| {
                while let Some(span) = self.cursor.find(
                    start,
                    groups,
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    |groups, caller| engine.captures_at(bytes, start, groups, caller),
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    |pause, memo, groups| {
                        engine.ask(bytes, Ask::ResumeGroups(pause, memo, groups))?;
                        Span::of(*groups.first()?)
                    },
                ) {
                    if self.advance(span) {
                        return true;
                    }
                    let Some(next) = self.cursor.take_start() else {
                        break;
                    };
                    groups.fill([UNSET; 2]);
                    start = next;
                }
                false
            },
        )
    }
}

impl<'h, E: Engine + ?Sized> Iterator for Matches<'_, 'h, E> {
    type Item = Match<'h>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Match<'h>> {
        let (engine, haystack) = (self.engine, self.cursor.haystack);
        loop {
            let start = self.cursor.take_start()?;
            let span = self.cursor.find(
                start,
                &mut (),
                #[cfg_attr(not(debug_assertions), inline(always))]
                |(), caller| engine.find_at(as_bytes(haystack), start, caller),
                #[cfg_attr(not(debug_assertions), inline(always))]
                |pause, memo, ()| {
                    let mut span = Span { start: 0, end: 0 };
                    engine
                        .ask(as_bytes(haystack), Ask::Resume(pause, memo, &mut span))
                        .and(Some(span))
                },
            )?;
            if self.advance(span) {
                return Some(Match::new(haystack, span));
            }
        }
    }

    fold_in_place!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count(self) -> usize {
        self.fold(0, |count, _| count + 1)
    }
}

impl<E: Engine + ?Sized> FusedIterator for Matches<'_, '_, E> {}

impl<E: Engine + ?Sized> fmt::Debug for Matches<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Matches")
            .field(&self.info.pattern)
            .field(&self.cursor)
            .finish()
    }
}

/// The iterator of [`Regex::captures_iter`](super::Regex::captures_iter).
pub struct CaptureMatches<'r, 'h, E: ?Sized = dyn Engine, const N: usize = DEFAULT_GROUPS>(
    pub(super) Matches<'r, 'h, E>,
);

impl<'h, E: Engine + ?Sized, const N: usize> Iterator for CaptureMatches<'_, 'h, E, N> {
    type Item = Captures<'h, N>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_captures()
    }

    fold_in_place!();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count(self) -> usize {
        self.0.count()
    }
}

impl<E: Engine + ?Sized, const N: usize> FusedIterator for CaptureMatches<'_, '_, E, N> {}

impl<E: Engine + ?Sized, const N: usize> fmt::Debug for CaptureMatches<'_, '_, E, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CaptureMatches").field(&self.0).finish()
    }
}

/// The iterator of [`Regex::split`](super::Regex::split).
pub struct Split<'r, 'h, E: ?Sized = dyn Engine> {
    matches: Matches<'r, 'h, E>,
    /// The start of the next piece, unless the last has been given.
    start: Option<usize>,
}

impl<'r, 'h, E: ?Sized> Split<'r, 'h, E> {
    #[inline]
    pub(super) fn new(matches: Matches<'r, 'h, E>) -> Self {
        Split {
            matches,
            start: Some(0),
        }
    }

    /// All that is left, as the last piece.
    #[inline]
    fn rest(&mut self) -> Option<&'h Text> {
        self.matches.cursor.haystack.get(self.start.take()?..)
    }
}

impl<'h, E: Engine + ?Sized> Iterator for Split<'_, 'h, E> {
    type Item = &'h Text;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<&'h Text> {
        let Some(separator) = self.matches.next() else {
            return self.rest();
        };
        let start = self.start.replace(separator.end())?;
        Some(slice(
            self.matches.cursor.haystack,
            start..separator.start(),
        ))
    }
}

impl<E: Engine + ?Sized> FusedIterator for Split<'_, '_, E> {}

impl<E: Engine + ?Sized> fmt::Debug for Split<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Split").field(&self.matches).finish()
    }
}

/// The iterator of [`Regex::splitn`](super::Regex::splitn).
pub struct SplitN<'r, 'h, E: ?Sized = dyn Engine> {
    pub(super) pieces: Split<'r, 'h, E>,
    pub(super) limit: usize,
}

impl<'h, E: Engine + ?Sized> Iterator for SplitN<'_, 'h, E> {
    type Item = &'h Text;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<&'h Text> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 {
            self.pieces.rest()
        } else {
            self.pieces.next()
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<E: Engine + ?Sized> FusedIterator for SplitN<'_, '_, E> {}

impl<E: Engine + ?Sized> fmt::Debug for SplitN<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SplitN")
            .field(&self.pieces)
            .field(&self.limit)
            .finish()
    }
}
