//! The text of one pattern: a string literal, or `concat!` of literals.

use proc_macro2::{Delimiter, Literal, TokenTree};
use syn::Lit;

use super::tokens::{Tokens, is_punct};
use crate::error::{Error, Extent, Result};

const EXPECTED: &str = "expected a string literal or `concat!` of literals";
const NOT_A_LITERAL: &str = "expected a string literal or `concat!` of literals
help: a macro cannot see the value of a constant, a variable or another macro";

/// Reads the text of a pattern.
pub fn parse(tokens: &mut Tokens) -> Result<(String, Extent)> {
    let mut text = String::new();
    let extent = match tokens.rest().first() {
        Some(TokenTree::Literal(literal)) => {
            let literal = literal.clone();
            tokens.take();
            let Lit::Str(string) = classify(&literal)? else {
                return Err(Error::new(literal.span(), EXPECTED));
            };
            text = string.value();
            literal.span().into()
        }
        _ => append_concat(tokens, &mut text)?,
    };
    Ok((text, extent))
}

fn classify(literal: &Literal) -> Result<Lit> {
    match Lit::new(literal.clone()) {
        Lit::Verbatim(literal) => Err(Error::Reported(literal)),
        Lit::ByteStr(_) | Lit::CStr(_) | Lit::Byte(_) => Err(Error::new(
            literal.span(),
            "a pattern is a plain string, also for bytes\nhelp: write a byte as in `r\"(?-u)\\xFF\"`",
        )),
        Lit::Str(string) if !string.suffix().is_empty() => Err(Error::new(
            literal.span(),
            "a pattern takes no suffix\nhelp: flags go inside, as in `(?i)`",
        )),
        lit => Ok(lit),
    }
}

/// Reads `concat!(..)`, under any path.
fn append_concat(tokens: &mut Tokens, text: &mut String) -> Result<Extent> {
    let in_path = |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':');
    let (path, call) = tokens
        .rest()
        .split_at(tokens.rest().iter().take_while(in_path).count());
    let (extent, group) = match (path, call) {
        ([.., TokenTree::Ident(name)], [bang, TokenTree::Group(group), ..])
            if name == "concat" && is_punct(bang, '!') =>
        {
            (Extent(path[0].span(), group.span()), group.clone())
        }
        ([], _) => return Err(tokens.error(EXPECTED)),
        _ => return Err(tokens.error(NOT_A_LITERAL)),
    };
    for _ in 0..path.len() + 2 {
        tokens.take();
    }
    let mut parts = tokens.enter(&group)?;
    while !parts.is_empty() {
        append_part(&mut parts, text)?;
        if parts.eat(',').is_none() {
            parts.finish("expected `,`")?;
        }
    }
    Ok(extent)
}

/// Reads one argument of `concat!`.
fn append_part(tokens: &mut Tokens, text: &mut String) -> Result<()> {
    if let Some(group) = tokens.eat_group(Delimiter::None) {
        let mut inner = tokens.enter(&group)?;
        append_part(&mut inner, text)?;
        return inner.finish(EXPECTED);
    }
    if tokens.eat('-').is_some() {
        text.push('-');
        return append_number(tokens, text);
    }
    let part = match tokens.rest().first() {
        Some(TokenTree::Literal(literal)) => match classify(literal)? {
            Lit::Str(string) => string.value(),
            Lit::Char(c) => c.value().to_string(),
            _ => return append_number(tokens, text),
        },
        Some(TokenTree::Ident(word)) if word == "true" || word == "false" => word.to_string(),
        _ => return append_concat(tokens, text).map(drop),
    };
    tokens.take();
    text.push_str(&part);
    Ok(())
}

/// Reads a number. rustc writes an integer's value in decimal, but keeps a float's spelling,
/// less its underscores and suffix. `01f32` is a float.
fn append_number(tokens: &mut Tokens, text: &mut String) -> Result<()> {
    if let Some(group) = tokens.eat_group(Delimiter::None) {
        let mut inner = tokens.enter(&group)?;
        append_number(&mut inner, text)?;
        return inner.finish(EXPECTED);
    }
    let Some(TokenTree::Literal(literal)) = tokens.rest().first() else {
        return Err(tokens.error(EXPECTED));
    };
    let spelled = |suffix: &str| {
        let written = literal.to_string();
        written
            .strip_suffix(suffix)
            .unwrap_or(&written)
            .replace('_', "")
    };
    text.push_str(&match classify(literal)? {
        Lit::Int(number) if number.suffix().starts_with('f') => spelled(number.suffix()),
        Lit::Int(number) => number.base10_digits().to_owned(),
        Lit::Float(number) => spelled(number.suffix()),
        _ => return Err(tokens.error(EXPECTED)),
    });
    tokens.take();
    Ok(())
}
