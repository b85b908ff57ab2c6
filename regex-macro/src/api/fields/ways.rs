//! Chooses between `FromStr` and `FromRegex`, by what a type implements.
//!
//! A macro cannot see that, and no trait can say "one or the other". But a method call passes over
//! an `impl` whose bounds do not hold, and goes on through `Deref`. So each way is one step of that.

use core::{marker::PhantomData, ops::Deref, str::FromStr};

use super::{Part, Result};
use crate::FromRegex;

/// The type has `FromStr` by the option `from_str`, so the spans in its errors can be trusted.
pub trait DerivesFromStr {}

/// The way to parse a `T`, or the start of the search for one.
///
/// Each `parse_field` is given `FromRegex::from_regex`, for a type that is left to inference. The
/// error for a `T` with no way is then about that call, and so names only that trait.
pub struct Way<T, const STEP: u8 = 0>(PhantomData<T>);

impl<T> Way<T> {
    /// The first step.
    pub const FIRST: Self = Way(PhantomData);
}

impl<T: DerivesFromStr> Way<T> {
    /// By `FromRegex`, which is what its `FromStr` calls.
    #[inline(always)]
    pub fn parse_field<'h>(&self, part: Part<'h>, parse: fn(&'h str) -> Result<T>) -> Result<T> {
        part.nested(parse(part.text))
    }
}

impl<T: FromStr> Way<T, 1> {
    /// By `FromStr`.
    #[inline(always)]
    pub fn parse_field<'h>(&self, part: Part<'h>, _: fn(&'h str) -> Result<&'h str>) -> Result<T> {
        part.with(T::from_str)
    }
}

impl<T> Way<T, 2> {
    /// By `FromRegex`.
    #[inline(always)]
    pub fn parse_field<'h>(&self, part: Part<'h>, parse: fn(&'h str) -> Result<T>) -> Result<T> {
        part.nested(parse(part.text))
    }
}

impl<T> Deref for Way<T> {
    type Target = Way<T, 1>;

    #[inline(always)]
    fn deref(&self) -> &Way<T, 1> {
        &Way(PhantomData)
    }
}

impl<T> Deref for Way<T, 1> {
    type Target = Way<T, 2>;

    #[inline(always)]
    fn deref(&self) -> &Way<T, 2> {
        &Way(PhantomData)
    }
}

/// The bound for a field such as `Range<T>`, whose way has to be chosen before `T` is known.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be parsed from text")]
pub trait Field<'h, const NESTED: bool>: Sized {
    /// Parses it.
    fn parse_field(part: Part<'h>) -> Result<Self>;
}

impl<'h, T: FromStr> Field<'h, false> for T {
    #[inline]
    fn parse_field(part: Part<'h>) -> Result<T> {
        part.with(T::from_str)
    }
}

impl<'h, T: FromRegex<'h>> Field<'h, true> for T {
    #[inline]
    fn parse_field(part: Part<'h>) -> Result<T> {
        part.nested(T::from_regex(part.text))
    }
}

/// Tells what `T` implements. Each constant hides that of [`Lacks`] where its bound holds.
pub struct Probe<T>(PhantomData<T>);

#[allow(missing_docs, reason = "each is named for its trait")]
pub trait Lacks {
    const FROM_STR: bool = false;
    const FROM_REGEX: bool = false;
    const DERIVES_FROM_STR: bool = false;
}

impl<T> Lacks for Probe<T> {}

impl<T: FromStr> Probe<T> {
    /// It has `FromStr`.
    pub const FROM_STR: bool = true;
}

impl<T: FromRegex<'static>> Probe<T> {
    /// It has `FromRegex`.
    pub const FROM_REGEX: bool = true;
}

impl<T: DerivesFromStr> Probe<T> {
    /// It has both from the derive.
    pub const DERIVES_FROM_STR: bool = true;
}
