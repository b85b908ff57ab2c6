//! Lexers: the trait that the derive implements, and the iterator over its tokens.

pub mod step;

use core::{
    fmt,
    iter::FusedIterator,
    marker::PhantomData,
    ops::{Deref, DerefMut, Range},
};

use super::text::slice;
use crate::{FromRegexError, engine::Notes};
use step::Step;

/// An enum of tokens. [Derive](macro@crate::Lex) it.
///
/// `'h` is the lifetime of the text, from which `&str` fields borrow.
#[diagnostic::on_unimplemented(note = "put `#[derive(Lex)]` on the enum of tokens")]
pub trait Lex<'h>: Sized {
    /// The tokens of `haystack`.
    #[inline]
    fn lexer(haystack: &'h str) -> Lexer<'h, Self> {
        Lexer {
            haystack,
            start: 0,
            end: 0,
            notes: Notes::EMPTY,
            tokens: PhantomData,
        }
    }

    /// Gives nothing for skipped text, for an error, and at the end. A loop in here would make
    /// every call load the constants of all the rules.
    ///
    /// Each `Site` gets a copy of the code, which the optimiser inlines if that has one caller.
    #[doc(hidden)]
    fn __step<Site>(step: Step<'_, 'h, Self>) -> Option<Self>;
}

/// The iterator of [`Lex::lexer`].
///
/// At each position every rule offers the match that it prefers. The longest wins, and then the
/// earlier rule. Where no token starts, one character is a [`NoMatch`](FromRegexError::NoMatch). The
/// tokens go on after an error.
///
/// All the tokens of an input take time linear in its length, however often the lexer is
/// [morphed](Self::morph) or [bumped](Self::bump).
pub struct Lexer<'h, T> {
    haystack: &'h str,
    /// The span of the last token or error. The next starts at its end.
    start: usize,
    end: usize,
    notes: Notes,
    tokens: PhantomData<fn() -> T>,
}

impl<'h, T> Lexer<'h, T> {
    /// Where the last token or error is in the whole input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Its text.
    #[inline]
    pub fn slice(&self) -> &'h str {
        slice(self.haystack, self.span())
    }

    /// The text after it.
    #[inline]
    pub fn remainder(&self) -> &'h str {
        slice(self.haystack, self.end..self.haystack.len())
    }

    /// Adds the next `len` bytes to the last token, so that the next one starts after them.
    ///
    /// # Panics
    ///
    /// If that is past the end of the input, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        assert!(
            self.remainder().is_char_boundary(len),
            "`bump` must end on a character boundary of the input"
        );
        self.end += len;
    }

    /// Goes on from the same place with the rules of another enum.
    ///
    /// ```
    /// use regex_macro::Lex;
    ///
    /// #[derive(Debug, PartialEq, Lex)]
    /// enum Code {
    ///     #[token("#")]
    ///     Comment,
    /// }
    ///
    /// #[derive(Debug, PartialEq, Lex)]
    /// enum Comment<'h> {
    ///     #[pattern(".+")]
    ///     Text(&'h str),
    /// }
    ///
    /// let mut code = Code::lexer("#one");
    /// assert_eq!(code.next(), Some(Ok(Code::Comment)));
    /// let mut comment = code.morph::<Comment>();
    /// assert_eq!(comment.next(), Some(Ok(Comment::Text("one"))));
    /// assert_eq!(comment.span(), 1..4);
    /// ```
    #[inline]
    pub fn morph<U: Lex<'h>>(self) -> Lexer<'h, U> {
        Lexer {
            haystack: self.haystack,
            start: self.start,
            end: self.end,
            notes: self.notes,
            tokens: PhantomData,
        }
    }

    /// Gives each token or error with its [`span`](Self::span).
    #[inline]
    pub fn spanned(self) -> SpannedIter<'h, T> {
        SpannedIter(self)
    }
}

impl<'h, T: Lex<'h>> Lexer<'h, T> {
    #[inline(always)]
    fn next_at<Site>(&mut self) -> Option<Result<T, FromRegexError>> {
        while self.end < self.haystack.len() {
            let mut error = None;
            if let Some(token) = T::__step::<Site>(Step::new(self, &mut error)) {
                return Some(Ok(token));
            } else if let Some(error) = error {
                return Some(Err(error));
            }
        }
        self.start = self.end;
        None
    }
}

impl<'h, T: Lex<'h>> Iterator for Lexer<'h, T> {
    type Item = Result<T, FromRegexError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_at::<()>()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut add: F) -> B {
        while let Some(token) = self.next_at::<F>() {
            sum = add(sum, token);
        }
        sum
    }
}

impl<'h, T: Lex<'h>> FusedIterator for Lexer<'h, T> {}

impl<T> Clone for Lexer<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Lexer { ..*self }
    }
}

impl<T> fmt::Debug for Lexer<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .finish_non_exhaustive()
    }
}

/// The iterator of [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'h, T>(Lexer<'h, T>);

impl<'h, T: Lex<'h>> Iterator for SpannedIter<'h, T> {
    type Item = (Result<T, FromRegexError>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next_at::<Self>()?, self.0.span()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut add: F) -> B {
        while let Some(token) = self.0.next_at::<F>() {
            sum = add(sum, (token, self.0.span()));
        }
        sum
    }
}

impl<'h, T: Lex<'h>> FusedIterator for SpannedIter<'h, T> {}

impl<'h, T> Deref for SpannedIter<'h, T> {
    type Target = Lexer<'h, T>;

    #[inline]
    fn deref(&self) -> &Lexer<'h, T> {
        &self.0
    }
}

impl<T> DerefMut for SpannedIter<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<T> Clone for SpannedIter<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<T> fmt::Debug for SpannedIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
