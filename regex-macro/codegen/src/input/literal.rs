//! The text of a pattern or a fragment: a string literal, or one of rustc's macros that give one.

use proc_macro2::{Delimiter, Group, Literal, TokenTree};
use syn::Lit;

use super::{
    external::{self, External},
    tokens::{Tokens, is_punct},
};
use crate::error::{Error, Extent, Result};

const EXPECTED: &str = "expected a string literal";
const NOT_A_LITERAL: &str =
    "expected a string literal, `concat!`, `include_str!`, `stringify!` or `env!`
help: a macro cannot see the value of a constant, a variable or another macro;
      to share a part, define it in `fragments!` and write `(?&name)`";

/// A text, and what was read from outside for it.
#[derive(Default)]
pub struct Text {
    pub value: String,
    pub externals: Vec<External>,
}

/// Reads a text.
pub fn parse(tokens: &mut Tokens) -> Result<(Text, Extent)> {
    if let Some(group) = tokens.eat_group(Delimiter::None) {
        let mut inner = tokens.enter(&group)?;
        let text = parse(&mut inner)?;
        inner.finish(EXPECTED)?;
        return Ok(text);
    }
    let mut text = Text::default();
    let extent = match tokens.rest().first() {
        Some(TokenTree::Literal(literal)) => {
            let literal = literal.clone();
            tokens.take();
            let Lit::Str(string) = classify(&literal)? else {
                return Err(Error::new(literal.span(), EXPECTED));
            };
            text.value = string.value();
            literal.span().into()
        }
        _ => append_call(tokens, &mut text)?,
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

/// Reads a call of one of rustc's macros, under any path.
fn append_call(tokens: &mut Tokens, text: &mut Text) -> Result<Extent> {
    let in_path = |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':');
    let (path, rest) = tokens
        .rest()
        .split_at(tokens.rest().iter().take_while(in_path).count());
    let (name, group) = match (path, rest) {
        ([.., TokenTree::Ident(name)], [bang, TokenTree::Group(group), ..])
            if is_punct(bang, '!') =>
        {
            (name.to_string(), group)
        }
        ([], _) => return Err(tokens.error(EXPECTED)),
        _ => return Err(tokens.error(NOT_A_LITERAL)),
    };
    let (extent, len) = (Extent(path[0].span(), group.span()), path.len() + 2);
    match name.as_str() {
        "concat" => tokens
            .enter(group)?
            .each(|parts| append_part(parts, text))?,
        "stringify" => text.value += &group.stream().to_string(),
        "env" | "include_str" => {
            let value = read_external(&name, tokens, group, extent)?;
            text.value += &value;
            let call = tokens.rest()[..len].iter().cloned().collect();
            text.externals.push(External { call, value });
        }
        _ => return Err(tokens.error(NOT_A_LITERAL)),
    }
    tokens.skip(len);
    Ok(extent)
}

/// The value of `env!` or `include_str!` with the arguments in `group`.
fn read_external(name: &str, tokens: &Tokens, group: &Group, at: Extent) -> Result<String> {
    let mut arguments = Vec::new();
    tokens.enter(group)?.each(|tokens| {
        arguments.push(parse(tokens)?.0.value);
        Ok(())
    })?;
    match (name, arguments.as_slice()) {
        ("env", [variable]) => external::variable(variable, None, at),
        ("env", [variable, message]) => external::variable(variable, Some(message), at),
        ("env", _) => Err(Error::new(at, "`env!` takes a name, and perhaps a message")),
        (_, [path]) => external::file(path, group.stream(), at),
        _ => Err(Error::new(at, "`include_str!` takes one path")),
    }
}

/// Reads one argument of `concat!`.
fn append_part(tokens: &mut Tokens, text: &mut Text) -> Result<()> {
    if let Some(group) = tokens.eat_group(Delimiter::None) {
        let mut inner = tokens.enter(&group)?;
        append_part(&mut inner, text)?;
        return inner.finish(EXPECTED);
    }
    if tokens.eat('-').is_some() {
        text.value.push('-');
        return append_number(tokens, &mut text.value);
    }
    let part = match tokens.rest().first() {
        Some(TokenTree::Literal(literal)) => match classify(literal)? {
            Lit::Str(string) => string.value(),
            Lit::Char(c) => c.value().to_string(),
            _ => return append_number(tokens, &mut text.value),
        },
        Some(TokenTree::Ident(word)) if word == "true" || word == "false" => word.to_string(),
        _ => return append_call(tokens, text).map(drop),
    };
    tokens.take();
    text.value += &part;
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
        return Err(tokens.error("expected a number"));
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
        _ => return Err(tokens.error("expected a number")),
    });
    tokens.take();
    Ok(())
}
