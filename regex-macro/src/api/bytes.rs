//! Searches of `&[u8]`, which need not be UTF-8.
//!
//! Everything here mirrors the crate root, and shares its documentation and examples. A pattern is
//! still Unicode by default, so `.` matches the encoding of one character and never an invalid
//! byte. With `(?-u)`, classes and `\xFF` stand for single bytes.
//!
//! ```
//! use regex_macro::bytes::regex;
//!
//! let frame = regex!(r"(?s-u)\x7E(.+?)\x7E").captures(b"\x00\x7E\xFF\x03\x7E").unwrap();
//! assert_eq!(&frame[1], b"\xFF\x03");
//! ```

use core::{fmt, ops::Range};

use crate::engine::Engine;

#[path = "twin/mod.rs"]
#[allow(
    clippy::duplicate_mod,
    reason = "the same source serves `str` and bytes"
)]
mod twin;

pub use twin::*;

#[doc(inline)]
pub use crate::{__bytes_regex as regex, __bytes_regex_set as regex_set};
pub use crate::{
    api::chunked::{BufferFull, Chunked},
    api::groups::{CaptureLocations, CaptureNames},
    api::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter},
    api::stream::{Status, Stream, StreamTooLarge},
    mismatch::Mismatch,
};

type Text = [u8];
#[cfg(feature = "alloc")]
type Owned = alloc::vec::Vec<u8>;

/// What `Debug` calls the text of a match.
const TEXT_FIELD: &str = "bytes";

#[inline]
fn as_bytes(text: &[u8]) -> &[u8] {
    text
}

/// `&text[range]`, with no code to panic: engines give only valid ranges.
#[inline]
fn slice(text: &[u8], range: Range<usize>) -> &[u8] {
    text.get(range).unwrap_or_default()
}

/// A search of bytes may start anywhere.
#[inline]
fn round_up(_: &[u8], at: usize) -> usize {
    at
}

#[cfg(feature = "alloc")]
#[inline]
fn push(dst: &mut Owned, text: &[u8]) {
    dst.extend_from_slice(text);
}

#[cfg(feature = "alloc")]
crate::api::template::impl_replacer!([const N: usize] [u8; N], [const N: usize] &[u8; N]);

/// Prints bytes in quotes: as characters where they are UTF-8, and as `\xff` elsewhere.
struct Quoted<'a>(&'a [u8]);

impl fmt::Debug for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                // The regex crate leaves 0x1A to 0x1F to `escape_debug`.
                if matches!(c, '\x01'..='\x19' | '\x7F') {
                    write!(f, "{}", (c as u8).escape_ascii())?;
                } else {
                    write!(f, "{}", c.escape_debug())?;
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str("\"")
    }
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Passes `write`, piece by piece, the haystack with every match replaced by `template`, in
    /// which `$1` and `$name` stand for groups. It needs no allocator, and stops at the first error.
    ///
    /// ```
    /// # use regex_macro::bytes::regex;
    /// use std::io::Write;
    ///
    /// let mut out = Vec::new();
    /// regex!(r"\r?\n").replace_all_to(b"a\nb\r\n", b"\r\n", |b| out.write_all(b)).unwrap();
    /// assert_eq!(out, b"a\r\nb\r\n");
    /// ```
    #[inline]
    pub fn replace_all_to<X>(
        &self,
        haystack: &[u8],
        template: &[u8],
        write: impl FnMut(&[u8]) -> Result<(), X>,
    ) -> Result<(), X> {
        self.write_replaced(haystack, template, write)
    }
}
