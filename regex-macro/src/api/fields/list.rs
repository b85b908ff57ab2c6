//! `split`: the items of a field, into an array or a collection.

use core::{array, iter, marker::PhantomData, ops::Deref};

use super::{Part, Result, Way};
use crate::{Regex, engine::Engine};

impl<'h> Part<'h> {
    /// The pieces between the matches of `separator`.
    #[inline]
    pub fn split<E: Engine + ?Sized, const N: usize>(
        self,
        separator: &'static Regex<E, N>,
    ) -> impl Iterator<Item = Self> {
        let mut found = separator.find_iter(self.text);
        self.between(move |_| found.next().map(|found| [found.start(), found.end()]))
    }

    /// The same for a separator that is plain text and not empty, which needs no engine.
    #[inline]
    pub fn split_text(self, separator: &'static str) -> impl Iterator<Item = Self> {
        let (text, separator) = (self.text.as_bytes(), separator.as_bytes());
        self.between(move |from| {
            let is_there = |&at: &usize| text.get(at..at + separator.len()) == Some(separator);
            let at = (from..text.len()).find(is_there)?;
            Some([at, at + separator.len()])
        })
    }

    /// `find` gives the next separator, from a position on. Empty text has no pieces.
    #[inline]
    fn between(
        self,
        mut find: impl FnMut(usize) -> Option<[usize; 2]>,
    ) -> impl Iterator<Item = Self> {
        let mut next = (!self.text.is_empty()).then_some(0);
        iter::from_fn(move || {
            let start = next?;
            let found = find(start);
            next = found.map(|[_, end]| end);
            Some(self.part(start..found.map_or(self.text.len(), |[end, _]| end)))
        })
    }
}

/// The way to fill a `C`. As with a [`Way`], a call finds the step that suits it.
pub struct List<C, const STEP: u8 = 0>(PhantomData<C>);

impl<C> List<C> {
    /// The first step.
    pub const FIRST: Self = List(PhantomData);
}

impl<T, const N: usize> List<[T; N]> {
    /// An array, if `whole` has just so many `pieces`.
    #[inline]
    pub fn fill_field<'h>(
        &self,
        whole: Part<'h>,
        pieces: impl Iterator<Item = Part<'h>>,
        mut parse: impl FnMut(Way<T>, Part<'h>) -> Result<T>,
    ) -> Result<[T; N]> {
        let mut items = [const { None }; N];
        let mut places = items.iter_mut();
        for piece in pieces {
            let place = places.next().ok_or_else(|| whole.error())?;
            *place = Some(parse(Way::FIRST, piece)?);
        }
        if places.next().is_some() {
            return Err(whole.error());
        }
        // SAFETY: the loop has filled every place. `unwrap` would link the code to panic.
        let take = |index: usize| unsafe { items[index].take().unwrap_unchecked() };
        Ok(array::from_fn(take))
    }
}

impl<C> List<C, 1> {
    /// Any collection.
    #[inline]
    pub fn fill_field<'h, T>(
        &self,
        _: Part<'h>,
        pieces: impl Iterator<Item = Part<'h>>,
        mut parse: impl FnMut(Way<T>, Part<'h>) -> Result<T>,
    ) -> Result<C>
    where
        C: FromIterator<T>,
    {
        pieces.map(|piece| parse(Way::FIRST, piece)).collect()
    }
}

impl<C> Deref for List<C> {
    type Target = List<C, 1>;

    #[inline(always)]
    fn deref(&self) -> &List<C, 1> {
        &List(PhantomData)
    }
}
