//! A compiled pattern and its searches.

use core::{convert::Infallible, fmt};

use super::{
    CaptureMatches, Captures, Match, Matches, Split, SplitN, Text, as_bytes, cursor::valid_start,
};
use crate::{
    api::advice::PatternAtRunTime,
    api::groups::{CaptureLocations, CaptureNames, DEFAULT_GROUPS},
    engine::{Ask, Caller, Engine, Group, Info, Sieve, Span},
    target::TIGHT_FLASH,
};

/// A pattern that was compiled at build time, by [`regex!`](crate::regex) for `str` or by
/// [`bytes::regex!`](crate::bytes::regex) for bytes.
///
/// A search finds the leftmost match and, of those, the one the pattern prefers, as in the regex
/// crate. It takes time linear in the haystack and uses no heap.
///
/// The macro's value is a plain `&'static Regex`, and the parameters are never written. With
/// `optimize = size`, or if its stream is very large, a pattern has a type of its own, which coerces
/// to `&Regex`. One with more than 16 groups coerces to [`&LargeRegex`](LargeRegex) instead.
///
/// ```
/// use regex_macro::{Regex, regex};
///
/// static WORD: &Regex = regex!(r"\w+");
/// assert_eq!(WORD.find("¡hola!").unwrap().as_str(), "hola");
/// ```
pub struct Regex<E: ?Sized = dyn Engine, const N: usize = DEFAULT_GROUPS> {
    sieve: Sieve,
    /// The engine has it too, but to ask takes a call, which a `const fn` cannot make.
    info: &'static Info,
    pub(crate) engine: E,
}

/// Names a pattern with more than 16 groups. `N` is their number, group 0 included.
///
/// ```
/// use regex_macro::{LargeRegex, regex};
///
/// static FIELDS: &LargeRegex<18> = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");
/// assert_eq!(&FIELDS.captures("abcdefghijklmnopq").unwrap()[17], "q");
/// ```
pub type LargeRegex<const N: usize> = Regex<dyn Engine, N>;

impl Regex {
    #[doc(hidden)]
    pub fn new<P: PatternAtRunTime>(pattern: P) -> Result<&'static Regex, Infallible> {
        pattern.refuse()
    }
}

impl<E: Engine, const N: usize> Regex<E, N> {
    #[doc(hidden)]
    pub const fn from_engine(engine: E, sieve: Sieve, info: &'static Info) -> Self {
        Regex {
            sieve,
            info,
            engine,
        }
    }
}

/// Searches.
impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Whether there is a match anywhere in the haystack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, haystack: &Text) -> bool {
        !self.rejects(haystack, 0) && self.engine.is_match_at(as_bytes(haystack), 0)
    }

    /// The first match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        self.find_from(haystack, 0)
    }

    /// All matches, left to right, without overlap.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let numbers: Vec<_> = regex!("[0-9]+").find_iter("7 of 12").map(|m| m.range()).collect();
    /// assert_eq!(numbers, [0..1, 5..7]);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h, E> {
        Matches::new(&self.engine, self.info, haystack, self.rejects(haystack, 0))
    }

    /// The groups of the first match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h, N>> {
        self.captures_from(haystack, 0)
    }

    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h, E, N> {
        CaptureMatches(self.find_iter(haystack))
    }

    /// The pieces between the matches, empty ones included.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// assert!(regex!(" *; *").split("a ; b;").eq(["a", "b", ""]));
    /// ```
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Text) -> Split<'r, 'h, E> {
        Split::new(self.find_iter(haystack))
    }

    /// At most `limit` pieces, of which the last is the rest of the haystack.
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Text, limit: usize) -> SplitN<'r, 'h, E> {
        SplitN {
            pieces: self.split(haystack),
            limit,
        }
    }

    /// The earliest offset at which a match ends. It can be less than the end that
    /// [`find`](Self::find) gives.
    #[inline]
    pub fn shortest_match(&self, haystack: &Text) -> Option<usize> {
        if self.rejects(haystack, 0) {
            return None;
        }
        self.engine.ask(as_bytes(haystack), Ask::Shortest(0))
    }

    /// Like [`captures`](Self::captures), but writes the groups to `locations` and returns the
    /// whole match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations<N>,
        haystack: &'h Text,
    ) -> Option<Match<'h>> {
        self.read_from(locations, haystack, Some(0))
    }

    #[inline(always)]
    fn rejects(&self, haystack: &Text, start: usize) -> bool {
        self.sieve.rejects(as_bytes(haystack), start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_from<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        if self.rejects(haystack, start) {
            return None;
        }
        let found = self
            .engine
            .find_at(as_bytes(haystack), start, &mut Caller::alone());
        Some(Match::new(haystack, found.span()?))
    }

    /// The groups that `search` writes, if it returns true.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups_by<'h>(
        &self,
        haystack: &'h Text,
        search: impl FnOnce(&mut [Group]) -> bool,
    ) -> Option<Captures<'h, N>> {
        // Where the optimiser may not know the groups, a second copy of them would be on the stack
        // for the whole search. Where it does, it drops that copy, and this would take more flash.
        if TIGHT_FLASH && size_of::<&E>() > size_of::<usize>() {
            let mut captures = Captures::new(haystack, self.info, &[]);
            return search(captures.spans_mut()).then_some(captures);
        }
        Captures::search(self.info, haystack, search)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn captures_from<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h, N>> {
        if self.rejects(haystack, start) {
            return None;
        }
        self.groups_by(
            haystack,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |spans| {
                self.engine
                    .captures_at(as_bytes(haystack), start, spans, &mut Caller::alone())
                    .span()
                    .is_some()
            },
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_from<'h>(
        &self,
        locations: &mut CaptureLocations<N>,
        haystack: &'h Text,
        start: Option<usize>,
    ) -> Option<Match<'h>> {
        let (spans, start) = (locations.reset(self.captures_len()), start?);
        if self.rejects(haystack, start) {
            return None;
        }
        let found = self
            .engine
            .captures_at(as_bytes(haystack), start, spans, &mut Caller::alone());
        Some(Match::new(haystack, found.span()?))
    }
}

/// Searches that are anchored without a change to the pattern.
impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Whether the pattern can match the whole haystack, even if it prefers a shorter match.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let unit = regex!("m|ms");
    /// assert_eq!(unit.find("ms").unwrap().as_str(), "m");
    /// assert!(unit.is_full_match("ms"));
    /// ```
    #[inline]
    pub fn is_full_match(&self, haystack: &Text) -> bool {
        self.engine.ask(as_bytes(haystack), Ask::Whole).is_some()
    }

    /// The groups of the preferred match of the whole haystack.
    #[inline]
    pub fn full_captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h, N>> {
        self.groups_by(haystack, |spans| {
            self.engine
                .ask(as_bytes(haystack), Ask::WholeGroups(spans))
                .is_some()
        })
    }

    /// The preferred match that starts at offset 0.
    #[inline]
    pub fn find_prefix<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        let end = self.engine.ask(as_bytes(haystack), Ask::Prefix)?;
        Some(Match::new(haystack, Span { start: 0, end }))
    }
}

/// Searches from an offset.
///
/// These differ from a search of `&haystack[start..]` in that `^` and `\b` see what comes before
/// `start`, and offsets count from the start of the haystack. A `start` past the end finds nothing.
/// In a `str`, one inside a character moves on to the next character.
impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// [`is_match`](Self::is_match), from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        match valid_start(haystack, start) {
            Some(start) => self.engine.is_match_at(as_bytes(haystack), start),
            None => false,
        }
    }

    /// [`find`](Self::find), from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        self.find_from(haystack, valid_start(haystack, start)?)
    }

    /// [`captures`](Self::captures), from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h, N>> {
        self.captures_from(haystack, valid_start(haystack, start)?)
    }

    /// [`shortest_match`](Self::shortest_match), from `start` on.
    #[inline]
    pub fn shortest_match_at(&self, haystack: &Text, start: usize) -> Option<usize> {
        self.engine.ask(
            as_bytes(haystack),
            Ask::Shortest(valid_start(haystack, start)?),
        )
    }

    /// [`captures_read`](Self::captures_read), from `start` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations<N>,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        self.read_from(locations, haystack, valid_start(haystack, start))
    }
}

/// Facts about the pattern.
impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// The pattern. For a Boolean combination, the formula with its quotes and operators.
    #[inline]
    pub const fn as_str(&self) -> &'static str {
        self.info.pattern
    }

    /// The name of each group, from group 0, with `None` for those that have none.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'static> {
        CaptureNames::new(self.info)
    }

    /// The number of groups, group 0 included.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.info.names.len()
    }

    /// The number of groups that take part in a match, group 0 included, if it never varies.
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.info.static_len
    }

    /// Room for [`captures_read`](Self::captures_read) to write to.
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations<N> {
        CaptureLocations::new(self.captures_len())
    }

    /// The same reference. A `Regex` has no state to copy; this lets code that clones one from
    /// the regex crate compile without a warning.
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "plain `Regex` is unsized")]
    pub fn clone(&self) -> &Self {
        self
    }
}

impl<E: Engine + ?Sized, const N: usize> fmt::Display for Regex<E, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl<E: Engine + ?Sized, const N: usize> fmt::Debug for Regex<E, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
