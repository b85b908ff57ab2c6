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
    let minus = tokens.eat('-').map(|_| "-");
    let part = match (tokens.rest().first(), minus) {
        (Some(TokenTree::Literal(literal)), _) => match (classify(literal)?, minus) {
            (Lit::Str(string), None) => string.value(),
            (Lit::Char(c), None) => c.value().to_string(),
            (Lit::Int(number), _) => number.base10_digits().to_owned(),
            (Lit::Float(number), _) => number.base10_digits().to_owned(),
            _ => return Err(tokens.error(EXPECTED)),
        },
        (Some(TokenTree::Ident(word)), None) if word == "true" || word == "false" => {
            word.to_string()
        }
        (_, None) => return append_concat(tokens, text).map(drop),
        _ => return Err(tokens.error(EXPECTED)),
    };
    tokens.take();
    text.extend([minus.unwrap_or_default(), &part]);
    Ok(())
}
