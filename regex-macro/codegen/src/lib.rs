//! The procedural macros behind `regex-macro`. Depend on that crate, which documents them.
//!
//! `input` reads the tokens, `fragment` writes out each `(?&name)`, `regex-core` makes a plan,
//! `emit` writes the plan as Rust, and `expand` or `derive` puts that in its place.

#![deny(clippy::cast_possible_truncation, clippy::cast_possible_wrap)]

mod derive;
mod emit;
mod error;
mod expand;
mod fragment;
mod input;
mod types;

use proc_macro::TokenStream;
use regex_core::compiler::{Haystack, Relation};

use error::{Error, Result};
use expand::{assertion, function, split_crate, value};
use input::library::{self, Place};

type Tokens = proc_macro2::TokenStream;

/// Runs the macro `name` once its input holds every library that it uses.
fn run(name: &str, input: TokenStream, expand: impl FnOnce(Tokens) -> Tokens) -> TokenStream {
    let input = library::receive(input.into(), Place::Arguments);
    let (krate, _) = split_crate(input.clone());
    library::request(&input, Place::Arguments, &krate, name)
        .unwrap_or_else(|| expand(input))
        .into()
}

fn expression(expansion: Result<Tokens>) -> Tokens {
    expansion.unwrap_or_else(Error::into_expression)
}

fn item(expansion: Result<Tokens>) -> Tokens {
    expansion.unwrap_or_else(Error::into_item)
}

/// `regex!`, after `$crate`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    run("regex", input, |input| {
        expression(value::regex(input, Haystack::Str))
    })
}

/// `bytes::regex!`, after `$crate`.
#[proc_macro]
pub fn bytes_regex(input: TokenStream) -> TokenStream {
    run("bytes_regex", input, |input| {
        expression(value::regex(input, Haystack::Bytes))
    })
}

/// `regex_set!`, after `$crate`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    run("regex_set", input, |input| {
        expression(value::set(input, Haystack::Str))
    })
}

/// `bytes::regex_set!`, after `$crate`.
#[proc_macro]
pub fn bytes_regex_set(input: TokenStream) -> TokenStream {
    run("bytes_regex_set", input, |input| {
        expression(value::set(input, Haystack::Bytes))
    })
}

/// `regex_fn!`, after `$crate`.
#[proc_macro]
pub fn regex_fn(input: TokenStream) -> TokenStream {
    function::functions(input.into()).into()
}

/// The body of a function of `regex_fn!`, as a library calls it back.
#[proc_macro]
pub fn regex_fn_body(input: TokenStream) -> TokenStream {
    run("regex_fn_body", input, |input| {
        expression(function::body(input))
    })
}

/// `assert_equivalent!`, after `$crate`.
#[proc_macro]
pub fn assert_equivalent(input: TokenStream) -> TokenStream {
    run("assert_equivalent", input, |input| {
        item(assertion::check(input, Relation::Equivalent))
    })
}

/// `assert_subset!`, after `$crate`.
#[proc_macro]
pub fn assert_subset(input: TokenStream) -> TokenStream {
    run("assert_subset", input, |input| {
        item(assertion::check(input, Relation::Subset))
    })
}

/// `assert_disjoint!`, after `$crate`.
#[proc_macro]
pub fn assert_disjoint(input: TokenStream) -> TokenStream {
    run("assert_disjoint", input, |input| {
        item(assertion::check(input, Relation::Disjoint))
    })
}

/// `fragments!`, after `$crate`.
#[proc_macro]
pub fn fragments(input: TokenStream) -> TokenStream {
    expand::library::libraries(input.into()).into()
}

/// The body of a derived `FromRegex`, as a library calls it back.
#[proc_macro]
pub fn from_regex_body(input: TokenStream) -> TokenStream {
    expression(derive::from_regex::BODY.resume(input.into())).into()
}

/// The same for `Lex`.
#[proc_macro]
pub fn lex_body(input: TokenStream) -> TokenStream {
    expression(derive::lex::BODY.resume(input.into())).into()
}

/// Implements `FromRegex` for a struct with a `#[pattern("...")]`, or an enum with one on each
/// variant.
///
/// The pattern must match the whole input, and of several variants the first that does wins. A
/// named field takes the group of its name, and the fields of a tuple take groups 1, 2 and so on.
/// A field is a `&str`, a `Cow<str>`, a type that implements `FromStr` or else `FromRegex`, or an
/// `Option` of any of these, which it must be if its group may take no part.
///
/// | `#[pattern(...)]` on a field | its text is |
/// |---|---|
/// | `split = ", *"` | cut at each match of a pattern, into a collection or an array |
/// | `radix = 16` | an integer in that base |
/// | `with = function` | parsed by a `fn(&str) -> Result<T, E>` |
///
/// Fragments, libraries and `optimize = size` may follow a pattern, as in `regex!`. On an enum
/// itself they serve every variant. A type that borrows nothing may add `from_str`, to implement
/// `FromStr` too. Where the crate is reached through a re-export, put
/// `#[pattern(crate = ::path::to::regex_macro)]` on the type.
#[proc_macro_derive(FromRegex, attributes(pattern))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex::derive(input.into()).into()
}

/// Implements `Lex` for an enum of tokens.
///
/// | attribute | on | is |
/// |---|---|---|
/// | `#[token("...")]` | a variant | a rule for literal text |
/// | `#[pattern("...")]` | a variant | a rule for a pattern |
/// | `#[pattern(skip = "...")]` | the enum | a rule for text that is no token |
///
/// Each may be repeated. The longest match wins, and then the rule that was written first. A rule
/// that can never win is a compile error.
///
/// Fields take groups as they do for `FromRegex`, with the same options. If a rule has no group, a
/// lone field takes the whole token. Fragments, libraries, `optimize = size` and `crate` go on the
/// enum.
#[proc_macro_derive(Lex, attributes(pattern, token))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    derive::lex::derive(input.into()).into()
}
