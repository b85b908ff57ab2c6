//! The names and offsets of groups, which are the same for `str` and for bytes.

use core::{fmt, iter::FusedIterator, slice};

use crate::engine::{Group, Info, Span, UNSET};

/// The spans in a plain `Captures`: group 0 and 16 more.
pub(crate) const DEFAULT_GROUPS: usize = 17;

/// The `N` of a pattern with `groups` groups, group 0 included.
pub const fn spans_for(groups: usize) -> usize {
    if groups > DEFAULT_GROUPS {
        groups
    } else {
        DEFAULT_GROUPS
    }
}

/// The span of group `i`, if it took part in the match.
#[inline]
pub(crate) fn participating(spans: &[Group], i: usize) -> Option<Span> {
    Span::of(*spans.get(i)?)
}

/// The number of the group with this name that took part, given the `span` of each. Several
/// branches may share a name, and if a repeat went through more than one, the last to match wins.
#[inline]
pub(crate) fn index_of(
    info: &Info,
    name: &[u8],
    span: impl Fn(usize) -> Option<Span>,
) -> Option<usize> {
    let (mut found, mut latest) = (None, (0, 0));
    for (i, known) in info.names.iter().enumerate() {
        if known.is_some_and(|known| known.as_bytes() == name)
            && let Some(Span { start, end }) = span(i)
            && (start, end) >= latest
        {
            (found, latest) = (Some(i), (start, end));
        }
    }
    found
}

/// The offsets of the groups of a match, as written by
/// [`Regex::captures_read`](crate::Regex::captures_read).
///
/// ```
/// # use regex_macro::regex;
/// let re = regex!("([a-z]+)([0-9]+)");
/// let mut locations = re.capture_locations();
/// re.captures_read(&mut locations, "pin13");
/// assert_eq!(locations.get(2), Some((3, 5)));
/// ```
#[derive(Clone)]
pub struct CaptureLocations<const N: usize = DEFAULT_GROUPS> {
    /// Only the first `len` mean anything.
    spans: [Group; N],
    len: usize,
}

impl<const N: usize> CaptureLocations<N> {
    #[inline]
    pub(crate) fn new(len: usize) -> Self {
        CaptureLocations {
            spans: [[UNSET; 2]; N],
            len,
        }
    }

    /// Unsets and returns the spans of a pattern with `len` groups.
    #[inline]
    pub(crate) fn reset(&mut self, len: usize) -> &mut [Group] {
        let clean = participating(&self.spans, 0).is_none();
        let stale = core::mem::replace(&mut self.len, len);
        // A search that fails leaves all unset.
        match self.spans.get_mut(..len) {
            _ if clean => {}
            Some(spans) if stale <= len => spans.fill([UNSET; 2]),
            _ => self.spans = [[UNSET; 2]; N],
        }
        self.spans.get_mut(..len).unwrap_or_default()
    }

    /// The start and the end of group `i`, if it exists and took part in the last match.
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        if i < self.len {
            participating(&self.spans, i).map(|span| (span.start, span.end))
        } else {
            None
        }
    }

    /// The number of groups in the pattern, group 0 included.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.len
    }
}

impl<const N: usize> fmt::Debug for CaptureLocations<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureLocations(")?;
        f.debug_list()
            .entries((0..self.len).map(|i| self.get(i)))
            .finish()?;
        f.write_str(")")
    }
}

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(slice::Iter<'r, Option<&'r str>>);

impl CaptureNames<'static> {
    #[inline]
    pub(crate) fn new(info: &Info) -> Self {
        CaptureNames(info.names.iter())
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().copied()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
