//! Brings a library of fragments into the input of a macro that says `use path`.
//!
//! A macro cannot look a path up, but it can call one. So a library is a macro that calls back:
//!
//! 1. `request` expands to `path! { [callback] { input } }`.
//! 2. The library expands to `callback! { @ id { fragments } { input } }`.
//! 3. `receive` turns each `use path` of the input into `use path @ id { fragments }`.
//!
//! This repeats until no bare `use` is left. The input travels as one group, since `macro_rules!`
//! drops the invisible groups among the tokens that it matches one by one.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::LitStr;

use super::tokens::{Tokens, is_punct};
use crate::error::{Error, Extent, Result};

/// Where the input of a macro has its arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// At the top level.
    Arguments,
    /// In the `#[pattern]` attributes of an item.
    Attributes,
}

/// The rule of a library's macro. `contents` is its fragments, or the mistake in them.
pub fn rule(id: &Ident, contents: Result<TokenStream>) -> TokenStream {
    let contents = contents.unwrap_or_else(|error| match error {
        Error::Reported(literal) => quote!(! #literal),
        Error::Message(Extent(first, last), message) => {
            let last = quote_spanned!(last=> ());
            let message = LitStr::new(&message, first);
            quote!(! #message #last)
        }
    });
    quote!(([$($callback:tt)*] $input:tt) => { $($callback)*! { @ #id { #contents } $input } })
}

/// A call of the first library that `input` lacks, which will call the macro `name` back.
pub fn request(
    input: &TokenStream,
    place: Place,
    krate: &TokenStream,
    name: &str,
) -> Option<TokenStream> {
    let mut first = None;
    visit(input.clone(), place, &mut |path| {
        first.get_or_insert_with(|| path.to_vec());
        None
    });
    let path = first?;
    let name = Ident::new(name, Span::call_site());
    let arguments = quote!([#krate::__private::#name] { #input });
    Some(quote_spanned!(path.last()?.span()=> #(#path)*! { #arguments }))
}

/// The input of a macro, with the library that called it, if one did, in its places.
pub fn receive(input: TokenStream, place: Place) -> TokenStream {
    let tokens = Vec::from_iter(input.clone().into_iter().take(4));
    let [at, id, contents, TokenTree::Group(original)] = tokens.as_slice() else {
        return input;
    };
    if !is_punct(at, '@') {
        return input;
    }
    let mut requested = None;
    visit(original.stream(), place, &mut |path| {
        // Each `$crate` is spelled the same, whichever crate it is.
        let is_crate = path[0].to_string() == "$crate";
        let key = (
            spell(path),
            is_crate.then(|| format!("{:?}", path[0].span())),
        );
        (*requested.get_or_insert_with(|| key.clone()) == key).then(|| quote!(#at #id #contents))
    })
}

type Visitor<'a> = dyn FnMut(&[TokenTree]) -> Option<TokenStream> + 'a;

/// Shows `visitor` the path of each bare `use`, and puts what it gives after that path.
fn visit(input: TokenStream, place: Place, visitor: &mut Visitor<'_>) -> TokenStream {
    let tokens = Vec::from_iter(input);
    let mut output = Vec::new();
    match place {
        Place::Arguments => {
            let is_end = |token: &TokenTree| is_punct(token, ',');
            for argument in tokens.split_inclusive(is_end) {
                let len = argument.len() - usize::from(argument.last().is_some_and(is_end));
                let (argument, end) = argument.split_at(len);
                output.extend_from_slice(argument);
                if let [TokenTree::Ident(word), path @ ..] = argument
                    && word == "use"
                    && let Some(path) = as_path(path)
                {
                    output.extend(visitor(&path).unwrap_or_default());
                }
                output.extend_from_slice(end);
            }
        }
        Place::Attributes => {
            let is_ours = matches!(&tokens[..], [TokenTree::Ident(name), _] if name == "pattern");
            for token in tokens {
                output.push(match token {
                    TokenTree::Group(group) => {
                        let place = match group.delimiter() {
                            Delimiter::Parenthesis if is_ours => Place::Arguments,
                            _ => Place::Attributes,
                        };
                        let inner = visit(group.stream(), place, visitor);
                        let mut visited = Group::new(group.delimiter(), inner);
                        visited.set_span(group.span());
                        visited.into()
                    }
                    token => token,
                });
            }
        }
    }
    output.into_iter().collect()
}

/// The tokens without their invisible groups, if they are names joined by `::`.
fn as_path(tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let mut path = Vec::new();
    let mut pending = Vec::from_iter(tokens.iter().rev().cloned());
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                pending.extend(Vec::from_iter(group.stream()).into_iter().rev());
            }
            token => path.push(token),
        }
    }
    let is_separator = |pair: &[TokenTree]| pair.iter().all(|token| is_punct(token, ':'));
    let start = if path.get(..2).is_some_and(is_separator) {
        2
    } else {
        0
    };
    let names = &path[start..];
    let is_step =
        |step: &[TokenTree]| matches!(step[0], TokenTree::Ident(_)) && is_separator(&step[1..]);
    (names.len() % 3 == 1 && names.chunks(3).all(is_step)).then_some(path)
}

fn spell(path: &[TokenTree]) -> String {
    path.iter().map(TokenTree::to_string).collect()
}

/// A `use` whose library has arrived.
pub(super) struct Import {
    /// The same for every path to one library.
    pub id: String,
    pub path: String,
    pub extent: Extent,
}

impl Import {
    /// Reads from `use` on, and gives the fragments too. `None` if the library is yet to come.
    pub fn parse(tokens: &mut Tokens) -> Result<Option<(Self, Tokens)>> {
        let keyword = Extent::of(tokens.take());
        let in_path = |token: &&TokenTree| !is_punct(token, ',') && !is_punct(token, '@');
        let len = tokens.rest().iter().take_while(in_path).count();
        let written = &tokens.rest()[..len];
        let extent = written
            .last()
            .map_or(keyword, |last| Extent(written[0].span(), last.span()));
        let Some(path) = as_path(written) else {
            let message = "expected the path of one `fragments!` library, as in `use net::parts`";
            return Err(Error::new(extent, message));
        };
        tokens.skip(len);
        let (id, contents) = match tokens.rest() {
            [at, id, TokenTree::Group(contents), ..] if is_punct(at, '@') => {
                (id.to_string(), tokens.enter(contents)?)
            }
            _ => return Ok(None),
        };
        tokens.skip(3);
        if let Some(error) = mistake(contents.rest(), extent.1) {
            return Err(error);
        }
        let path = spell(&path);
        Ok(Some((Import { id, path, extent }, contents)))
    }
}

/// The error that a library has already given. With its spans put back in the `user`'s context
/// it is the very same, and rustc shows it once.
fn mistake(contents: &[TokenTree], user: Span) -> Option<Error> {
    match contents {
        [bang, TokenTree::Literal(literal)] if is_punct(bang, '!') => {
            Some(Error::Reported(literal.clone()))
        }
        [bang, message, last] if is_punct(bang, '!') => {
            let text: LitStr = syn::parse2(message.clone().into()).ok()?;
            let extent = Extent(
                message.span().resolved_at(user),
                last.span().resolved_at(user),
            );
            Some(Error::new(extent, text.value()))
        }
        _ => None,
    }
}
