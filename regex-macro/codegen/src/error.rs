//! The one compile error that a bad input gives, and the warnings that a suspect one does.

use std::fmt::Display;

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

pub type Result<T> = std::result::Result<T, Error>;

/// The first and the last token of a part of the input. Stable Rust cannot join two spans.
#[derive(Clone, Copy)]
pub struct Extent(pub Span, pub Span);

impl Extent {
    pub fn of(tokens: impl ToTokens) -> Self {
        let mut spans = tokens
            .into_token_stream()
            .into_iter()
            .map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Extent(first, spans.last().unwrap_or(first))
    }

    pub fn to(self, end: Extent) -> Self {
        Extent(self.0, end.1)
    }
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Extent(span, span)
    }
}

#[derive(Clone)]
pub enum Error {
    Message(Extent, String),
    /// A literal that rustc has already refused, such as `"\d"`. A second error would be noise.
    Reported(Literal),
}

impl Error {
    pub fn new(at: impl Into<Extent>, message: impl Display) -> Self {
        Error::Message(at.into(), message.to_string())
    }

    /// An expression whose type is unknown to rustc, which then says nothing about its uses.
    pub fn into_expression(self) -> TokenStream {
        match self {
            Error::Reported(literal) => literal.into_token_stream(),
            Error::Message(Extent(first, last), message) => {
                let mut body = Group::new(Delimiter::Brace, message.into_token_stream());
                body.set_span(last);
                // No path: `::core` would be read by the user's edition, and 2015 has no such name.
                quote_spanned!(first=> compile_error! #body)
            }
        }
    }

    /// An item that shows the message as a warning.
    ///
    /// The only warning with a text of its own that a macro has on stable Rust is for the use of a
    /// deprecated item. Its level is pinned, so that a crate which denies warnings still builds.
    pub fn into_warning(self) -> TokenStream {
        let Error::Message(Extent(first, _), message) = self else {
            return TokenStream::new();
        };
        let message =
            format!("{message}\nnote: `warnings = false` after the pattern turns this off");
        let name = Ident::new("suspect_pattern", first);
        quote! {
            #[warn(warnings, deprecated)]
            const _: () = {
                #[deprecated = #message]
                const fn #name() {}
                #name()
            };
        }
    }

    pub fn into_item(self) -> TokenStream {
        match self {
            Error::Reported(_) => TokenStream::new(),
            Error::Message(..) => self.into_expression(),
        }
    }
}

impl From<syn::Error> for Error {
    fn from(error: syn::Error) -> Self {
        Error::new(error.span(), error)
    }
}
