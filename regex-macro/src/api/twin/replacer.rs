//! What a match can be replaced by.

use alloc::borrow::Cow;

use super::{Captures, Owned, Text, push};
use crate::api::template::impl_replacer;

/// What [`Regex::replace`](super::Regex::replace) and its kin put in place of a match.
///
/// Text is a template (see [`Captures::expand`]), [`NoExpand`] is text taken as it is, and a
/// closure computes the replacement from the groups. A replacer always receives the plain
/// `Captures`, which here holds every group of the pattern, however many it has.
pub trait Replacer {
    /// Appends the replacement of one match to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned);

    /// The replacement, if it is the same for every match. The search then skips the groups.
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        None
    }

    /// Lends this replacer, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

impl_replacer!([] &Text, [] Owned, [] &Owned, [] Cow<'_, Text>, [] &Cow<'_, Text>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Text>,
{
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        push(dst, self(caps).as_ref());
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.0.replace_append(caps, dst);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` has no special meaning.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Text);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Owned) {
        push(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(Cow::Borrowed(self.0))
    }
}
