//! From the input of each function-like macro to its expansion.

pub mod assertion;
pub mod function;
pub mod library;
pub mod value;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::error::{Error, Extent, Result};

/// Splits off the `$crate` that the `macro_rules!` wrappers put first.
pub fn split_crate(input: TokenStream) -> (TokenStream, TokenStream) {
    let mut tokens = input.into_iter();
    (tokens.next().into_iter().collect(), tokens.collect())
}

/// Wraps the source that `emit` gave in a module, which hides the user's names from it.
pub fn module(name: &Ident, krate: &TokenStream, items: &str, at: Extent) -> Result<TokenStream> {
    let items = lex(items, at)?;
    Ok(quote!(mod #name { use #krate::engine as rt; #items }))
}

fn lex(source: &str, at: Extent) -> Result<TokenStream> {
    // `proc_macro2` would first run its own lexer, unoptimised, over the same text.
    let tokens = source.parse::<proc_macro::TokenStream>();
    let bug = |error| Error::new(at, format!("bug in regex-macro: bad expansion: {error}"));
    Ok(tokens.map_err(bug)?.into())
}
