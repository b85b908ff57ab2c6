//! A cursor over one level of a token stream.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use regex_core::compiler::MAX_NESTING;

use crate::error::{Error, Result};

pub struct Tokens {
    rest: std::vec::IntoIter<TokenTree>,
    /// Where to report that the tokens ran out.
    last: Span,
    depth: u32,
}

impl Tokens {
    pub fn new(stream: TokenStream, outer: Span) -> Self {
        Tokens {
            rest: Vec::from_iter(stream).into_iter(),
            last: outer,
            depth: 0,
        }
    }

    /// The tokens inside a group of this level.
    pub fn enter(&self, group: &Group) -> Result<Self> {
        let depth = self.deeper(group.span_open())?;
        Ok(Tokens {
            depth,
            ..Tokens::new(group.stream(), group.span())
        })
    }

    /// Reads the operand of the prefix operator at `at`, which counts as a level.
    pub fn nested<T>(&mut self, at: Span, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.depth = self.deeper(at)?;
        let operand = read(self);
        self.depth -= 1;
        operand
    }

    fn deeper(&self, at: Span) -> Result<u32> {
        if self.depth < MAX_NESTING {
            Ok(self.depth + 1)
        } else {
            Err(Error::new(
                at,
                format!("macro input is over the nesting limit of {MAX_NESTING}"),
            ))
        }
    }

    pub fn rest(&self) -> &[TokenTree] {
        self.rest.as_slice()
    }

    pub fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        let token = self.rest.next()?;
        self.last = token.span();
        Some(token)
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.take();
        }
    }

    /// Reads all the rest, as items separated by commas.
    pub fn each(mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        while !self.is_empty() {
            item(&mut self)?;
            if self.eat(',').is_none() {
                self.finish("expected `,`")?;
            }
        }
        Ok(())
    }

    /// Takes the next token if it is this punctuation.
    pub fn eat(&mut self, punct: char) -> Option<Span> {
        if is_punct(self.rest().first()?, punct) {
            Some(self.take()?.span())
        } else {
            None
        }
    }

    /// Takes the next token if it is a group with this delimiter.
    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = match self.rest().first()? {
            TokenTree::Group(group) if group.delimiter() == delimiter => group.clone(),
            _ => return None,
        };
        self.take();
        Some(group)
    }

    /// An error on the next token, or on the last if there is none.
    pub fn error(&self, message: &str) -> Error {
        Error::new(
            self.rest().first().map_or(self.last, TokenTree::span),
            message,
        )
    }

    /// Fails with `message` unless every token was taken.
    pub fn finish(&self, message: &str) -> Result<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.error(message))
        }
    }
}

pub fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}
