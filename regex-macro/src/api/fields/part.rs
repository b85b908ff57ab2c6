//! A part of the input, which knows where it is and so can say where an error is.

use core::{
    marker::PhantomData,
    ops::{Deref, Range},
};

use super::Result;
use crate::{
    FromRegexError,
    api::text::slice,
    engine::{Group, Span},
};

/// A token, the text of a field, or one item of that.
#[derive(Clone, Copy)]
pub struct Part<'h> {
    /// The text.
    pub text: &'h str,
    /// Where it starts in the whole input.
    start: usize,
    /// The field that it is for.
    name: &'static str,
}

impl<'h> Part<'h> {
    /// Text that is at `start` in the input.
    #[inline]
    pub fn new(text: &'h str, start: usize) -> Self {
        let name = "";
        Part { text, start, name }
    }

    /// All of it, for the field `name`.
    #[inline]
    pub fn named(self, name: &'static str) -> Self {
        Part { name, ..self }
    }

    /// The part of it that a group took.
    #[inline]
    pub fn group(self, [start, end]: Group) -> Self {
        self.part(start.0..end.0)
    }

    /// The same for a group that may have taken no part in the match.
    #[inline]
    pub fn optional(self, group: Group) -> Option<Self> {
        Span::of(group).map(|_| self.group(group))
    }

    #[inline]
    pub(super) fn part(self, range: Range<usize>) -> Self {
        Part {
            start: self.start + range.start,
            text: slice(self.text, range),
            name: self.name,
        }
    }

    /// Parses it by a function whose errors mean nothing here.
    #[inline]
    pub fn with<T, E>(
        self,
        parse: impl FnOnce(&'h str) -> core::result::Result<T, E>,
    ) -> Result<T> {
        parse(self.text).map_err(|_| self.error())
    }

    /// Makes an error of a type that was parsed from it one of the whole input.
    #[inline]
    pub(super) fn nested<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| match error {
            FromRegexError::NoMatch => self.error(),
            FromRegexError::Field { name, span } => FromRegexError::Field {
                name,
                span: span.start.saturating_add(self.start)..span.end.saturating_add(self.start),
            },
        })
    }

    #[inline]
    pub(super) fn error(self) -> FromRegexError {
        FromRegexError::Field {
            name: self.name,
            span: self.start..self.start + self.text.len(),
        }
    }
}

/// Of two groups with one name, the one that took part. If both did, the one that matched last.
#[inline]
pub fn latest(a: Group, b: Group) -> Group {
    let place = |group| Span::of(group).map(|span| (span.start, span.end));
    if place(a) > place(b) { a } else { b }
}

/// Lets the `with` function of an `Option<T>` field return either a `T` or an `Option<T>`.
pub struct Returned<U, T>(PhantomData<(U, T)>);

/// Where a call goes if `U` is not `T`.
pub struct Unchanged;

impl<U, T> Returned<U, T> {
    /// For what a function returned.
    #[inline]
    pub fn of(_: &U) -> Self {
        Returned(PhantomData)
    }
}

impl<T> Returned<T, T> {
    /// The value of the field.
    #[inline]
    pub fn optional_field(&self, value: T) -> Option<T> {
        Some(value)
    }
}

impl<U, T> Deref for Returned<U, T> {
    type Target = Unchanged;

    #[inline]
    fn deref(&self) -> &Unchanged {
        &Unchanged
    }
}

impl Unchanged {
    /// The value of the field.
    #[inline]
    pub fn optional_field<U>(&self, value: U) -> U {
        value
    }
}
