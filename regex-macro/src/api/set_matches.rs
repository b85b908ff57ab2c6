//! Which patterns of a set matched.

use core::{fmt, iter::FusedIterator, ops::Range};

/// The words of a plain `SetMatches`: room for 512 patterns.
pub(crate) const DEFAULT_WORDS: usize = 16;

/// The `W` of a set of `patterns` patterns.
pub const fn words_for(patterns: usize) -> usize {
    let words = patterns.div_ceil(32);
    if words > DEFAULT_WORDS {
        words
    } else {
        DEFAULT_WORDS
    }
}

/// Which patterns of a set matched: the result of [`RegexSet::matches`](crate::RegexSet::matches).
#[derive(Clone)]
pub struct SetMatches<const W: usize = DEFAULT_WORDS> {
    pub(crate) words: [u32; W],
    len: usize,
}

impl<const W: usize> SetMatches<W> {
    #[inline]
    pub(crate) fn none(len: usize) -> Self {
        SetMatches { words: [0; W], len }
    }

    /// Whether some pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.words.iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched.
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum::<usize>()
            == self.len
    }

    /// Whether the set has a pattern `index`, and it matched.
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        is_set(&self.words, index)
    }

    /// The number of patterns in the set, whether they matched or not.
    #[inline]
    #[expect(
        clippy::len_without_is_empty,
        reason = "it would be mistaken for `!matched_any()`"
    )]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that matched, in ascending order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter {
            words: &self.words,
            indices: 0..self.len,
        }
    }
}

impl<const W: usize> fmt::Debug for SetMatches<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches(")?;
        f.debug_set().entries(self).finish()?;
        f.write_str(")")
    }
}

impl<'a, const W: usize> IntoIterator for &'a SetMatches<W> {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const W: usize> IntoIterator for SetMatches<W> {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter<W>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIntoIter {
            words: self.words,
            indices: 0..self.len,
        }
    }
}

/// The indices in a borrowed [`SetMatches`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    words: &'a [u32],
    indices: Range<usize>,
}

/// The indices in an owned [`SetMatches`].
#[derive(Debug)]
pub struct SetMatchesIntoIter<const W: usize = DEFAULT_WORDS> {
    words: [u32; W],
    indices: Range<usize>,
}

/// Takes the lowest index whose bit is set, skipping a word at a time.
#[inline]
fn take_first(words: &[u32], indices: &mut Range<usize>) -> Option<usize> {
    loop {
        let index = indices.next()?;
        match words.get(index / 32)? >> (index % 32) {
            0 => indices.start = (index | 31).saturating_add(1),
            bits if bits & 1 == 1 => return Some(index),
            bits => indices.start = index.saturating_add(bits.trailing_zeros() as usize),
        }
    }
}

/// Takes the highest index whose bit is set.
#[inline]
fn take_last(words: &[u32], indices: &mut Range<usize>) -> Option<usize> {
    indices.rfind(|&index| is_set(words, index))
}

#[inline]
fn is_set(words: &[u32], index: usize) -> bool {
    words
        .get(index / 32)
        .is_some_and(|word| (word >> (index % 32)) & 1 == 1)
}

macro_rules! impl_iterator {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Iterator for $type {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                take_first(self.words.as_ref(), &mut self.indices)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.indices.len()))
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $type {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                take_last(self.words.as_ref(), &mut self.indices)
            }
        }

        impl<$($generics)*> FusedIterator for $type {}
    };
}

impl_iterator!([] SetMatchesIter<'_>);
impl_iterator!([const W: usize] SetMatchesIntoIter<W>);
