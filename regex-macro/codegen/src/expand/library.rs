//! `fragments!`: each library is a macro under a hidden name, and a `use` that gives it its own.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::atomic::{AtomicUsize, Ordering},
};

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{
    Attribute, Visibility,
    parse::{ParseStream, Parser},
};

use super::split_crate;
use crate::{
    error::Error,
    input::{Definitions, library},
};

const EXPECTED: &str = "expected a library, as in `parts { name = \"...\" }`";

/// Expands each library. One with a mistake still exists, so that its users add no error.
pub fn libraries(input: TokenStream) -> TokenStream {
    let (krate, input) = split_crate(input);
    let mut output = TokenStream::new();
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            output.extend(Library::parse(input)?.expand(&krate));
        }
        Ok(())
    };
    if let Err(error) = parser.parse2(input) {
        output.extend(Error::from(error).into_item());
    }
    output
}

struct Library {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    body: Group,
}

impl Library {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        let name: Ident = input
            .parse()
            .map_err(|error| syn::Error::new(error.span(), EXPECTED))?;
        match input.parse() {
            Ok(TokenTree::Group(body)) if body.delimiter() == Delimiter::Brace => Ok(Library {
                attributes,
                visibility,
                name,
                body,
            }),
            _ => Err(syn::Error::new(name.span(), EXPECTED)),
        }
    }

    fn expand(&self, krate: &TokenStream) -> TokenStream {
        let Library {
            attributes,
            visibility,
            name,
            ..
        } = self;
        let (contents, mut items) = match Definitions::of_library(&self.body) {
            Ok(definitions) => {
                let witnesses = definitions.externals.iter().map(|read| read.witness(krate));
                (Ok(definitions.to_literals()), witnesses.collect())
            }
            Err(error) => (Err(error.clone()), vec![error.into_item()]),
        };
        items.retain(|item| !item.is_empty());
        let id = self.hidden_name();
        let rule = library::rule(&id, contents);
        let (export, inline) = match visibility {
            Visibility::Public(_) => (
                quote!(#[doc(hidden)] #[macro_export]),
                quote!(#[doc(inline)]),
            ),
            _ => Default::default(),
        };
        items.push(quote!(#export macro_rules! #id { #rule }));
        let conditions = attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("cfg"));
        let conditions = quote!(#(#conditions)*);
        quote!(#(#conditions #items)* #(#attributes)* #inline #visibility use #id as #name;)
    }

    /// Exported macros share the root of their crate, and `#[macro_use]` mixes those of several.
    /// One macro may also write the same library into two modules, so the count is needed.
    fn hidden_name(&self) -> Ident {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let mut hasher = DefaultHasher::new();
        COUNT.fetch_add(1, Ordering::Relaxed).hash(&mut hasher);
        std::env::var_os("CARGO_CRATE_NAME").hash(&mut hasher);
        self.body.to_string().hash(&mut hasher);
        format_ident!(
            "__fragments_{:016x}",
            hasher.finish(),
            span = Span::call_site()
        )
    }
}
