//! The groups of one match.

use core::{
    fmt,
    iter::FusedIterator,
    ops::{Index, Range},
};

use super::{Match, Quoted, Text};
use crate::{
    api::groups::{DEFAULT_GROUPS, index_of, participating},
    engine::{Group, Info, Slot, Span, UNSET},
    target::TIGHT_FLASH,
};

/// The groups of one match. Group 0 is the whole match.
///
/// The spans are stored inline. `N` is their number: the default serves every pattern of up to 16
/// groups, and a larger pattern has its own, which is inferred.
///
/// ```
/// # use regex_macro::regex;
/// let caps = regex!(r"(?<key>[a-z]+)=([0-9]+)?").captures("retries=").unwrap();
/// assert_eq!(&caps["key"], "retries");
/// assert_eq!(caps.get(2), None);
/// ```
pub struct Captures<'h, const N: usize = DEFAULT_GROUPS> {
    haystack: &'h Text,
    info: &'static Info,
    spans: [Group; N],
    /// Consulted from index `N` on. It lets a replacer, which takes the default `N`, see all the
    /// groups of a larger pattern.
    overflow: &'h [Group],
}

impl<'h, const N: usize> Captures<'h, N> {
    /// The groups that `search` writes, if it returns true.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn search(
        info: &'static Info,
        haystack: &'h Text,
        search: impl FnOnce(&mut [Group]) -> bool,
    ) -> Option<Self> {
        /// Most patterns have this few groups, and most searches fail. Clearing all `N` would take
        /// longer than such a search.
        const FEW: usize = 4;
        const SOME: usize = 12;
        let (mut few, mut some, mut all);
        let spans: &mut [Group] = if !TIGHT_FLASH && info.names.len() <= FEW {
            few = [[UNSET; 2]; FEW];
            &mut few
        } else if !TIGHT_FLASH && info.names.len() <= SOME {
            some = [[UNSET; 2]; SOME];
            &mut some
        } else {
            all = [[UNSET; 2]; N];
            &mut all
        };
        let spans = spans.get_mut(..info.names.len())?;
        if search(spans) {
            Some(Captures::new(haystack, info, spans))
        } else {
            None
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(haystack: &'h Text, info: &'static Info, found: &[Group]) -> Self {
        let mut captures = Captures {
            haystack,
            info,
            spans: [[UNSET; 2]; N],
            overflow: &[],
        };
        let (len, mut i) = (found.len().min(N), 0);
        while i < len {
            captures.spans[i] = found[i];
            i += 1;
        }
        captures
    }

    /// The span of each group, for a search to write to.
    #[inline]
    pub(crate) fn spans_mut(&mut self) -> &mut [Group] {
        self.spans
            .get_mut(..self.info.names.len())
            .unwrap_or_default()
    }

    /// Makes spans of `haystack` count from `first`, before which none starts.
    #[inline]
    #[allow(dead_code, reason = "only `bytes` has `chunked`")]
    pub(crate) fn count_from(&mut self, haystack: &'h Text, first: usize) {
        self.haystack = haystack.get(first..).unwrap_or_default();
        // Each slot is tested by itself: for the MSP430, LLVM 22 swaps the operands of a subtraction
        // that reads straight from an advancing pointer.
        let slots = self.spans_mut().as_flattened_mut().iter_mut();
        for slot in slots.filter(|slot| **slot != UNSET) {
            *slot = Slot(slot.0 - first);
        }
    }

    /// The same groups, under the default `N`.
    #[cfg(feature = "alloc")]
    pub(super) fn narrow(&self) -> Captures<'_> {
        Captures {
            overflow: &self.spans,
            ..Captures::new(self.haystack, self.info, &self.spans)
        }
    }

    /// Group `i`, if it exists and took part in the match.
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        Some(Match::new(self.haystack, self.span(i)?))
    }

    #[inline]
    pub(super) fn span(&self, i: usize) -> Option<Span> {
        participating(if i < N { &self.spans } else { self.overflow }, i)
    }

    /// The whole match, which is group 0.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        let [Slot(start), Slot(end)] = self.spans.first().copied().unwrap_or([Slot(0); 2]);
        Match::new(self.haystack, Span { start, end })
    }

    /// The group with this name, if it exists and took part in the match. Groups in different
    /// branches may share a name, which then gives the one that matched last.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(index_of(self.info, name.as_bytes(), |i| self.span(i))?)
    }

    /// The whole match, and the `M` other groups that took part in it.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let (_, [host, port]) = regex!("([a-z]+):([0-9]+)").captures("db:5432").unwrap().extract();
    /// assert_eq!((host, port), ("db", "5432"));
    /// ```
    ///
    /// # Panics
    ///
    /// Unless exactly `M` groups, besides group 0, take part in every match of the pattern.
    #[inline]
    #[track_caller]
    pub fn extract<const M: usize>(&self) -> (&'h Text, [&'h Text; M]) {
        let Some(len) = self.info.static_len else {
            panic!("number of capture groups can vary in a match");
        };
        let len = len.saturating_sub(1);
        assert!(M == len, "asked for {M} groups, but must ask for {len}");
        let whole = self.get_match().text();
        let mut texts = [whole; M];
        // If no group is ever absent, each has a fixed place and the loop below unrolls.
        if self.len() == M + 1 {
            for (i, text) in texts.iter_mut().enumerate() {
                if let Some(group) = self.get(i + 1) {
                    *text = group.text();
                }
            }
        } else {
            for (text, group) in texts.iter_mut().zip(self.iter().skip(1).flatten()) {
                *text = group.text();
            }
        }
        (whole, texts)
    }

    /// Every group in order, from group 0, with `None` for those that took no part.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        let spans = if self.overflow.is_empty() {
            &self.spans
        } else {
            self.overflow
        };
        SubCaptureMatches {
            haystack: self.haystack,
            spans,
            indices: 0..self.len(),
        }
    }

    /// The number of groups in the pattern, group 0 included.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.info.names.len()
    }

    #[inline]
    pub(super) fn info(&self) -> &'static Info {
        self.info
    }
}

/// The text of a group. Panics if it does not exist or took no part.
impl<const N: usize> Index<usize> for Captures<'_, N> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, i: usize) -> &Text {
        match self.get(i) {
            Some(group) => group.text(),
            None => panic!("no group at index '{i}'"),
        }
    }
}

/// The text of a named group. Panics if it does not exist or took no part.
impl<const N: usize> Index<&str> for Captures<'_, N> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Text {
        match self.name(name) {
            Some(group) => group.text(),
            None => panic!("no group named '{name}'"),
        }
    }
}

impl<const N: usize> fmt::Debug for Captures<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Captures")
            .field(&GroupMap(self.info, self.iter()))
            .finish()
    }
}

/// Prints `{0: 0..2/"ab", 1/"name": None}`.
struct GroupMap<'c, 'h>(&'static Info, SubCaptureMatches<'c, 'h>);

impl fmt::Debug for GroupMap<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (i, (name, group)) in self.0.names.iter().zip(self.1.clone()).enumerate() {
            match name {
                Some(name) => map.key(&format_args!("{i}/{name:?}")),
                None => map.key(&format_args!("{i}")),
            };
            match group {
                Some(m) => map.value(&format_args!("{:?}/{:?}", m.range(), Quoted(m.text()))),
                None => map.value(&format_args!("None")),
            };
        }
        map.finish()
    }
}

/// The iterator of [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    haystack: &'h Text,
    spans: &'c [Group],
    indices: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let span = participating(self.spans, self.indices.next()?);
        Some(span.map(|span| Match::new(self.haystack, span)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}
impl FusedIterator for SubCaptureMatches<'_, '_> {}
