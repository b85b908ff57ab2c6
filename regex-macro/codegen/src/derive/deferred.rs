//! The body of `from_regex` for a type whose patterns `use` a library.
//!
//! Only the body waits for the library. If its path is wrong the trait is still implemented, and
//! the type's users add no error.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Data, DeriveInput, Type};

use super::shapes::Container;
use crate::{
    error::{Error, Result},
    input::library::{self, Place},
    types,
};

const CALLBACK: &str = "from_regex_body";

/// What stands for the body, if `item` uses a library.
pub fn request(item: &TokenStream, krate: &TokenStream) -> Option<TokenStream> {
    // The parameter goes along, since a name made after the library's `macro_rules!` is another.
    let input = quote!(__haystack (#krate) #item);
    library::request(&input, Place::Attributes, krate, CALLBACK)
}

/// The types of the fields that need `FromStr`.
pub fn parsed(data: &Data) -> Vec<&Type> {
    let fields = match data {
        Data::Struct(data) => Vec::from_iter(&data.fields),
        Data::Enum(data) => {
            Vec::from_iter(data.variants.iter().flat_map(|variant| &variant.fields))
        }
        Data::Union(_) => Vec::new(),
    };
    let contents = fields
        .into_iter()
        .map(|field| types::option_content(&field.ty).unwrap_or(&field.ty));
    contents.filter(|ty| !types::is_str(ty)).collect()
}

/// The body, or a request for the next library.
pub fn body(input: TokenStream) -> Result<TokenStream> {
    let input = library::receive(input, Place::Attributes);
    let mut tokens = input.clone().into_iter();
    let (Some(haystack), Some(TokenTree::Group(krate))) = (tokens.next(), tokens.next()) else {
        return Err(Error::new(
            Span::call_site(),
            "write `#[derive(FromRegex)]`",
        ));
    };
    let krate = krate.stream();
    if let Some(call) = library::request(&input, Place::Attributes, &krate, CALLBACK) {
        return Ok(call);
    }
    let item: DeriveInput = syn::parse2(tokens.collect())?;
    let shapes = Container::parse(&item)?.shapes(&item)?;
    let body = super::body(&shapes, &krate, &mut Vec::new())?;
    Ok(quote!({ let __haystack = #haystack; #body }))
}
