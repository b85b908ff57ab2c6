//! The procedural macros behind `regex-macro`. Depend on that crate, which documents them.
//!
//! `input` reads the tokens, `regex-core` makes a plan, `emit` writes the plan as Rust, and
//! `expand` or `derive` puts that in its place.

mod derive;
mod emit;
mod error;
mod expand;
mod input;
mod types;

use proc_macro::TokenStream;
use regex_core::compiler::{Haystack, Relation};

use error::{Error, Result};
use expand::{assertion, function, value};

fn expression(expansion: Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(Error::into_expression).into()
}

fn item(expansion: Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(Error::into_item).into()
}

/// `regex!`, after `$crate`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    expression(value::regex(input.into(), Haystack::Str))
}

/// `bytes::regex!`, after `$crate`.
#[proc_macro]
pub fn bytes_regex(input: TokenStream) -> TokenStream {
    expression(value::regex(input.into(), Haystack::Bytes))
}

/// `regex_set!`, after `$crate`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    expression(value::set(input.into(), Haystack::Str))
}

/// `bytes::regex_set!`, after `$crate`.
#[proc_macro]
pub fn bytes_regex_set(input: TokenStream) -> TokenStream {
    expression(value::set(input.into(), Haystack::Bytes))
}

/// `regex_fn!`, after `$crate`.
#[proc_macro]
pub fn regex_fn(input: TokenStream) -> TokenStream {
    function::functions(input.into()).into()
}

/// `assert_equivalent!`.
#[proc_macro]
pub fn assert_equivalent(input: TokenStream) -> TokenStream {
    item(assertion::check(input.into(), Relation::Equivalent))
}

/// `assert_subset!`.
#[proc_macro]
pub fn assert_subset(input: TokenStream) -> TokenStream {
    item(assertion::check(input.into(), Relation::Subset))
}

/// `assert_disjoint!`.
#[proc_macro]
pub fn assert_disjoint(input: TokenStream) -> TokenStream {
    item(assertion::check(input.into(), Relation::Disjoint))
}

/// Implements `FromRegex` for a struct with a `#[pattern("...")]`, or an enum with one on each
/// variant.
///
/// The pattern must match the whole input, and of several variants the first that does wins. A
/// named field takes the group of its name, and the fields of a tuple take groups 1, 2 and so on.
/// A field is a `&str`, a type that implements `FromStr`, or an `Option` of either, which it must
/// be if its group may take no part.
///
/// `optimize = size` may follow a pattern. Where the crate is reached through a re-export, put
/// `#[pattern(crate = ::path::to::regex_macro)]` on the type.
#[proc_macro_derive(FromRegex, attributes(pattern))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex(input.into()).into()
}
