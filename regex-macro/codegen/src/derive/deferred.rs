//! The body of a derived item, for a type whose patterns may `use` a library.
//!
//! Only the body waits for the library. If its path is wrong the trait is still implemented, and
//! the type's users add no error.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::DeriveInput;

use crate::{
    error::{Error, Result},
    input::library::{self, Place},
};

/// How a derive writes its body.
pub struct Body {
    /// The macro that a library calls back, which calls [`Body::resume`].
    pub callback: &'static str,
    /// Takes the type, the path of the crate, and the name of the parameter of the item, if any.
    pub write: fn(&DeriveInput, &TokenStream, &Ident) -> Result<TokenStream>,
}

impl Body {
    /// What stands for the body, if `item` uses a library that it has yet to get.
    pub fn request(
        &self,
        item: &TokenStream,
        krate: &TokenStream,
        parameter: &Ident,
    ) -> Option<TokenStream> {
        // The parameter goes along, since a name made after the library's `macro_rules!` is another.
        let input = quote!(#parameter (#krate) #item);
        library::request(&input, Place::Attributes, krate, self.callback)
    }

    /// The body, or a request for the next library.
    pub fn resume(&self, input: TokenStream) -> Result<TokenStream> {
        let mut tokens = library::receive(input, Place::Attributes).into_iter();
        let (Some(TokenTree::Ident(parameter)), Some(TokenTree::Group(krate))) =
            (tokens.next(), tokens.next())
        else {
            return Err(Error::new(Span::call_site(), "only a derive may call this"));
        };
        let (item, krate) = (TokenStream::from_iter(tokens), krate.stream());
        match self.request(&item, &krate, &parameter) {
            Some(request) => Ok(request),
            None => (self.write)(&syn::parse2(item)?, &krate, &parameter),
        }
    }
}
