//! Reads the `#[pattern]` attributes of a type or a variant.

use proc_macro2::{Ident, Spacing, Span, TokenStream, TokenTree};
use syn::{Attribute, DeriveInput, Meta};

use super::crate_name;
use crate::{
    error::{Error, Extent, Result},
    input::{Arguments, Pattern, Setting},
};

/// The attributes on the type itself.
pub struct Container {
    /// The path given by `crate = ..`.
    pub krate: Option<TokenStream>,
    pub arguments: Arguments,
    /// The arguments that the derive reads for itself.
    pub own: Vec<Vec<TokenTree>>,
}

impl Container {
    pub fn parse(input: &DeriveInput, is_own: fn(&[TokenTree]) -> bool) -> Result<Self> {
        let (mut arguments, mut own) = (Arguments::none(input.ident.span()), Vec::new());
        for attribute in named("pattern", &input.attrs) {
            let mut rest = TokenStream::new();
            for (argument, comma) in split(contents(attribute)?) {
                if is_own(&argument) {
                    own.push(argument);
                } else {
                    rest.extend(argument.into_iter().chain(comma));
                }
            }
            arguments.read(rest)?;
        }
        let krate = arguments
            .settings
            .extract_if(.., |setting| setting.name == "crate")
            .next();
        if let Some(Setting { value, .. }) = &krate
            && syn::parse2::<syn::Path>(value.clone()).is_err()
        {
            return Err(Error::new(
                Extent::of(value),
                "expected a path, without quotes",
            ));
        }
        Ok(Container {
            krate: krate.map(|setting| setting.value),
            arguments,
            own,
        })
    }

    /// The path of the run-time crate, even after a mistake.
    pub fn krate(container: &Result<Container>) -> TokenStream {
        let explicit = container.as_ref().ok().and_then(|own| own.krate.clone());
        explicit.unwrap_or_else(crate_name::find)
    }
}

pub fn named<'a>(name: &str, attributes: &'a [Attribute]) -> impl Iterator<Item = &'a Attribute> {
    attributes
        .iter()
        .filter(move |attribute| attribute.path().is_ident(name))
}

/// What is between the parentheses.
pub fn contents(attribute: &Attribute) -> Result<TokenStream> {
    match &attribute.meta {
        Meta::List(list) => Ok(list.tokens.clone()),
        _ => {
            let is_token = attribute.path().is_ident("token");
            let name = if is_token { "token" } else { "pattern" };
            let message = format!("expected `#[{name}(\"...\")]`");
            Err(Error::new(Extent::of(attribute), message))
        }
    }
}

/// Each argument, and the comma after it.
pub fn split(tokens: TokenStream) -> Vec<(Vec<TokenTree>, Option<TokenTree>)> {
    let tokens = Vec::from_iter(tokens);
    let arguments = tokens.split_inclusive(|token| is_punct(token, ','));
    Vec::from_iter(arguments.map(|argument| match argument {
        [argument @ .., comma] if is_punct(comma, ',') => (argument.to_vec(), Some(comma.clone())),
        _ => (argument.to_vec(), None),
    }))
}

/// The two sides of `name = value`.
pub fn assignment(argument: &[TokenTree]) -> Option<(&Ident, &[TokenTree])> {
    match argument {
        [_, TokenTree::Punct(first), second, ..]
            if first.spacing() == Spacing::Joint && is_punct(second, '=') =>
        {
            None
        }
        [TokenTree::Ident(name), equals, value @ ..] if is_punct(equals, '=') => {
            Some((name, value))
        }
        _ => None,
    }
}

pub fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

/// The value of the option `name`, which is one pattern.
pub fn pattern(name: Span, value: &[TokenTree]) -> Result<Pattern> {
    let mut arguments = Arguments::none(name);
    if assignment(value).is_none() {
        arguments.read(value.iter().cloned().collect())?;
    }
    let missing = || Error::new(name, "expected a pattern after `=`");
    arguments.patterns.pop().ok_or_else(missing)
}
