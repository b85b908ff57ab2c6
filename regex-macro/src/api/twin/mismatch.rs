//! The method that says why a haystack does not match.

use super::{Regex, Text, as_bytes};
use crate::{Mismatch, engine::Engine};

/// Diagnosis.
impl<E: Engine + ?Sized, const N: usize> Regex<E, N> {
    /// Why the whole haystack does not match, or `None` if it
    /// [does](Self::is_full_match): how far it was good, and what could have come next.
    ///
    /// It takes time linear in the haystack, and a program that never calls it pays nothing.
    ///
    /// ```
    /// # use regex_macro::regex;
    /// let time = regex!("[0-9]{2}:[0-5][0-9]");
    /// assert!(time.mismatch("09:41").is_none());
    /// let why = time.mismatch("09:61").unwrap();
    /// assert_eq!(why.to_string(), "expected `0` to `5` at byte 3, found `6`");
    /// ```
    #[inline]
    pub fn mismatch(&self, haystack: &Text) -> Option<Mismatch> {
        if self.is_full_match(haystack) {
            return None;
        }
        Mismatch::of(&[self.engine.data().1.pattern.nfa], as_bytes(haystack))
    }
}
