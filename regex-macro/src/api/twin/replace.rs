//! Replacement: into a caller's writer with no allocator, and into owned text.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

use super::{Captures, Match, Regex, Text, as_bytes, slice};
#[cfg(feature = "alloc")]
use super::{Matches, Owned, Replacer, push};
#[cfg(feature = "alloc")]
use crate::api::groups::DEFAULT_GROUPS;
use crate::{
    api::template::{self, Piece, Pieces},
    engine::Engine,
};

impl<const N: usize> Captures<'_, N> {
    /// Appends `template` to `dst`, with each reference to a group replaced by its text.
    ///
    /// | in the template | gives |
    /// |---|---|
    /// | `$2`, `${2}` | group 2 |
    /// | `$year`, `${year}` | the group named `year` |
    /// | `$$` | `$` |
    ///
    /// A group that does not exist or took no part gives nothing. A name without braces takes all
    /// the letters, digits and underscores that follow, so `$1_x` is the group named `1_x`: write
    /// `${1}_x`.
    #[cfg(feature = "alloc")]
    pub fn expand(&self, template: &Text, dst: &mut Owned) {
        let Ok(()) = self.write_expanded(template, |text| {
            push(dst, text);
            Ok::<_, core::convert::Infallible>(())
        });
    }

    #[inline]
    fn write_expanded<X>(
        &self,
        template: &Text,
        mut write: impl FnMut(&Text) -> Result<(), X>,
    ) -> Result<(), X> {
        for piece in Pieces::new(as_bytes(template)) {
            write(match piece {
                Piece::Literal(range) => slice(template, range),
                Piece::Group(name) => {
                    match template::resolve(self.info(), name, |i| self.span(i))
                        .and_then(|i| self.get(i))
                    {
                        Some(group) => group.text(),
                        None => continue,
                    }
                }
            })?;
        }
        Ok(())
    }
}

impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Passes `write` the pieces of what `replace_all` would return.
    #[inline]
    pub(crate) fn write_replaced<X>(
        &self,
        haystack: &Text,
        template: &Text,
        mut write: impl FnMut(&Text) -> Result<(), X>,
    ) -> Result<(), X> {
        let mut gaps = Gaps { haystack, start: 0 };
        if template::is_literal(as_bytes(template)) {
            for found in self.find_iter(haystack) {
                write(gaps.before(found))?;
                write(template)?;
            }
        } else {
            for captures in self.captures_iter(haystack) {
                write(gaps.before(captures.get_match()))?;
                captures.write_expanded(template, &mut write)?;
            }
        }
        write(gaps.rest())
    }
}

/// Replacement. Each method borrows the haystack if there is no match.
#[cfg(feature = "alloc")]
impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Replaces the first match.
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Text, replacer: R) -> Cow<'h, Text> {
        self.replacen(haystack, 1, replacer)
    }

    /// Replaces every match, by a template (see [`Captures::expand`]), by what a closure returns,
    /// or by any other [`Replacer`].
    ///
    /// ```
    /// # use regex_macro::{Captures, regex};
    /// let pair = regex!("(?<key>[a-z]+)=([0-9]+)");
    /// assert_eq!(pair.replace_all("x=1 y=2", "$2:$key"), "1:x 2:y");
    /// assert_eq!(pair.replace_all("x=1", |c: &Captures| c["key"].to_uppercase()), "X");
    /// ```
    #[inline]
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h Text, replacer: R) -> Cow<'h, Text> {
        self.replacen(haystack, 0, replacer)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0.
    #[inline]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        limit: usize,
        mut replacer: R,
    ) -> Cow<'h, Text> {
        let mut output = Output::new(haystack, limit);
        let mut matches = self.find_iter(haystack);
        if let Some(text) = replacer.no_expansion() {
            while output.wants_more()
                && let Some(found) = matches.next()
            {
                push(output.up_to(found), &text);
            }
            return output.finish();
        }
        while output.wants_more()
            && let Some(()) = Self::visit_next(&mut matches, |captures| {
                replacer.replace_append(captures, output.up_to(captures.get_match()));
            })
        {}
        output.finish()
    }

    /// Gives `visit` the next match, as the plain `Captures` whatever `N` is.
    #[inline]
    fn visit_next<T>(
        matches: &mut Matches<'_, '_, E>,
        visit: impl FnOnce(&Captures<'_>) -> T,
    ) -> Option<T> {
        if const { N <= DEFAULT_GROUPS } {
            Some(visit(matches.next_captures().as_ref()?))
        } else {
            Some(visit(&matches.next_captures::<N>().as_ref()?.narrow()))
        }
    }
}

/// The parts of a haystack that a replacement keeps.
struct Gaps<'h> {
    haystack: &'h Text,
    start: usize,
}

impl<'h> Gaps<'h> {
    #[inline]
    fn before(&mut self, found: Match<'_>) -> &'h Text {
        slice(
            self.haystack,
            core::mem::replace(&mut self.start, found.end())..found.start(),
        )
    }

    #[inline]
    fn rest(&self) -> &'h Text {
        slice(self.haystack, self.start..self.haystack.len())
    }
}

/// The result of a replacement, which allocates only at the first match.
#[cfg(feature = "alloc")]
struct Output<'h> {
    gaps: Gaps<'h>,
    text: Option<Owned>,
    remaining: usize,
}

#[cfg(feature = "alloc")]
impl<'h> Output<'h> {
    #[inline]
    fn new(haystack: &'h Text, limit: usize) -> Self {
        let remaining = if limit == 0 { usize::MAX } else { limit };
        Output {
            gaps: Gaps { haystack, start: 0 },
            text: None,
            remaining,
        }
    }

    #[inline]
    fn wants_more(&self) -> bool {
        self.remaining > 0
    }

    /// Copies what precedes a match, and returns the text to append its replacement to.
    #[inline]
    fn up_to(&mut self, found: Match<'_>) -> &mut Owned {
        self.remaining -= 1;
        let text = self
            .text
            .get_or_insert_with(|| Owned::with_capacity(self.gaps.haystack.len()));
        push(text, self.gaps.before(found));
        text
    }

    #[inline]
    fn finish(self) -> Cow<'h, Text> {
        let Some(mut text) = self.text else {
            return Cow::Borrowed(self.gaps.haystack);
        };
        push(&mut text, self.gaps.rest());
        Cow::Owned(text)
    }
}
