//! The API for `str`: what it adds to the shared types, and what they need to know about it.

use core::{fmt, ops::Range};

use crate::engine::Engine;

#[path = "twin/mod.rs"]
mod twin;

pub use twin::*;

type Text = str;
#[cfg(feature = "alloc")]
type Owned = alloc::string::String;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "string";

#[inline]
fn as_bytes(text: &str) -> &[u8] {
    text.as_bytes()
}

/// `&text[range]`, with no code to panic: engines give only valid ranges.
#[inline]
pub(crate) fn slice(text: &str, range: Range<usize>) -> &str {
    text.get(range).unwrap_or_default()
}

/// The first offset from `at` on that is not inside a character.
#[inline]
pub(crate) fn round_up(text: &str, mut at: usize) -> usize {
    while let Some(0x80..=0xBF) = text.as_bytes().get(at) {
        at += 1;
    }
    at
}

#[cfg(feature = "alloc")]
#[inline]
fn push(dst: &mut Owned, text: &str) {
    dst.push_str(text);
}

/// Prints text as a string literal.
struct Quoted<'a>(&'a str);

impl fmt::Debug for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}

impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Writes the haystack to `out` with every match replaced by `template`, in which `$1` and
    /// `$name` stand for groups. It needs no allocator, and stops at the writer's first error.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let mut out = String::new();
    /// regex!("(pin|key)=[0-9]+").replace_all_to("pin=1234;", "$1=*", &mut out).unwrap();
    /// assert_eq!(out, "pin=*;");
    /// ```
    #[inline]
    pub fn replace_all_to<W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        template: &str,
        out: &mut W,
    ) -> fmt::Result {
        self.write_replaced(haystack, template, |text| out.write_str(text))
    }
}
