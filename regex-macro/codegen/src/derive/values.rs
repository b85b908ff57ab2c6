//! The code that makes each field from its group. It reads `__input`, a `Part`, and `__groups`.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;
use regex_core::compiler::{Formula, Groups, Haystack};
use syn::Member;

use super::{
    bounds::Bounds,
    fields::{Field, Parser},
    shapes::Shape,
};
use crate::{
    error::{Error, Extent, Result},
    input::Pattern,
    types,
};

pub struct Values<'a> {
    pub krate: &'a TokenStream,
    pub bounds: &'a Bounds<'a>,
    pub is_lexer: bool,
    /// What to return for the error `__error`.
    pub failure: TokenStream,
}

impl Values<'_> {
    /// A value of `shape`. With no `groups`, a field takes all of `__input`.
    pub fn construct(&self, shape: &Shape<'_>, groups: Option<&Groups>) -> Result<TokenStream> {
        let mut values = TokenStream::new();
        for field in &shape.fields {
            let (member, name) = (&field.member, field.name());
            let part = quote!(__input.named(#name));
            let span = groups.map(|groups| self.span(field, groups)).transpose()?;
            let value = self.value(field, shape)?;
            let value = match span {
                Some(span) if field.optional => quote! {
                    match #part.optional(#span) {
                        ::core::option::Option::Some(__part) => #value,
                        ::core::option::Option::None => ::core::option::Option::None,
                    }
                },
                Some(span) => quote!({ let __part = #part.group(#span); #value }),
                None => quote!({ let __part = #part; #value }),
            };
            values.extend(quote!(#member: #value,));
        }
        let constructor = &shape.constructor;
        Ok(quote!(#constructor { #values }))
    }

    /// The span of the group of `field`.
    fn span(&self, field: &Field<'_>, groups: &Groups) -> Result<TokenStream> {
        let (name, krate) = (field.name(), self.krate);
        let (numbers, always) = match &field.member {
            Member::Named(ident) => {
                let is_named = |&group: &usize| groups.names[group].as_ref() == Some(&name);
                let numbers = Vec::from_iter((0..groups.names.len()).filter(is_named));
                if numbers.is_empty() {
                    return Err(Error::new(ident.span(), no_such_name(&name, groups)));
                }
                (numbers, groups.always_named(&name))
            }
            Member::Unnamed(position) => {
                let group = position.index as usize + 1;
                let Some(&always) = groups.always.get(group) else {
                    let message = format!("the pattern has no group {group} for field `{name}`");
                    return Err(Error::new(Extent::of(field.ty), message));
                };
                (vec![group], always)
            }
        };
        if !always && !field.optional {
            let other = match self.is_lexer && groups.names.len() == 2 {
                true => ", or write `(?:...)` for the field to take the whole token",
                false => "",
            };
            let message = format!(
                "the group of field `{name}` may take no part in a match\n\
                 help: make the field an `Option`{other}"
            );
            return Err(Error::new(Extent::of(field.ty), message));
        }
        let spans = numbers.into_iter().map(Literal::usize_unsuffixed);
        let spans = spans.map(|group| quote!(__groups[#group]));
        let latest = spans.reduce(|a, b| quote!(#krate::__private::latest(#a, #b)));
        Ok(latest.unwrap_or_default())
    }

    /// The value of `field`, from `__part`.
    fn value(&self, field: &Field<'_>, shape: &Shape<'_>) -> Result<TokenStream> {
        let (krate, content, failure) = (self.krate, field.content, &self.failure);
        let at = Extent::of(content);
        let parsed = place(quote!(__value), at);
        let tried = |result: TokenStream| {
            quote! {
                match #result {
                    ::core::result::Result::Ok(__value) => #parsed,
                    ::core::result::Result::Err(__error) => return #failure,
                }
            }
        };
        let value = if let Some(separator) = &field.split {
            let pieces = match plain_text(separator)? {
                Some(text) => quote!(__part.split_text(#text)),
                None => {
                    let regex = shape.regex(separator, krate)?;
                    quote!(__part.split(#regex))
                }
            };
            let (item, fill) = (
                self.parse(field, &quote!(__way)),
                place(quote!(fill_field), at),
            );
            let list = quote!(#krate::__private::List::<#content>::FIRST);
            tried(quote!(#list.#fill(__part, #pieces, |__way, __part| #item)))
        } else if matches!(field.parser, Parser::Type) && types::is_str(content) {
            quote!(__part.text)
        } else {
            tried(self.parse(field, &quote!(#krate::__private::Way::<#content>::FIRST)))
        };
        Ok(match field.parser {
            _ if !field.optional => value,
            Parser::With(_) if field.split.is_none() => quote!({
                let __value = #value;
                #krate::__private::Returned::<_, #content>::of(&__value).optional_field(__value)
            }),
            _ => quote!(::core::option::Option::Some(#value)),
        })
    }

    /// The result of parsing `__part` as `field`, or as one of its items. `way` is for that type.
    fn parse(&self, field: &Field<'_>, way: &TokenStream) -> TokenStream {
        let (krate, item) = (self.krate, field.item());
        let at = Extent::of(item.unwrap_or(field.content));
        match &field.parser {
            Parser::With(function) => quote!(__part.with(#function)),
            Parser::Radix(radix) => {
                let parse = place(
                    quote!(#krate::__private::Radix::from_radix(__text, #radix)),
                    at,
                );
                quote!(__part.with(|__text| ::core::option::Option::ok_or(#parse, ())))
            }
            Parser::Type if item.is_some_and(types::is_cow) => {
                quote!(::core::result::Result::Ok(::core::convert::From::from(
                    __part.text
                )))
            }
            Parser::Type => match item.and_then(|item| Some((item, self.bounds.field(item)?))) {
                Some((item, bound)) => quote!(<#item as #bound>::parse_field(__part)),
                None => {
                    let parse = place(quote!(#krate::FromRegex::from_regex), at);
                    quote!(#way.parse_field(__part, #parse))
                }
            },
        }
    }
}

/// Makes an error about `tokens` point `at` the user's code. Their names mean what they did.
fn place(tokens: TokenStream, Extent(first, last): Extent) -> TokenStream {
    let mut tokens = Vec::from_iter(tokens);
    let moved = |token: &mut TokenTree, to: Span| token.set_span(token.span().located_at(to));
    tokens.iter_mut().for_each(|token| moved(token, last));
    tokens
        .first_mut()
        .into_iter()
        .for_each(|token| moved(token, first));
    TokenStream::from_iter(tokens)
}

/// The one text that `separator` matches, if it is written as plain text and is not empty.
fn plain_text(separator: &Pattern) -> Result<Option<String>> {
    let is_lone = matches!(separator.formula(Haystack::Str)?, Formula::Pattern(_));
    let (source, mut text) = (separator.source(), String::new());
    let mut chars = source.chars();
    while let Some(c) = chars.next() {
        text.push(match (c, chars.clone().next()) {
            ('\\', Some(next)) if is_special(next) => chars.next().unwrap_or(next),
            _ if is_special(c) => return Ok(None),
            _ => c,
        });
    }
    Ok((is_lone && !text.is_empty()).then_some(text))
}

/// Whether a character needs a backslash to stand for itself in a pattern.
pub fn is_special(c: char) -> bool {
    r"\.+*?()|[]{}^$".contains(c)
}

fn no_such_name(name: &str, groups: &Groups) -> String {
    let mut known = Vec::new();
    for name in groups
        .names
        .iter()
        .flatten()
        .map(|name| format!("`{name}`"))
    {
        if !known.contains(&name) {
            known.push(name);
        }
    }
    let help = if known.is_empty() {
        format!("name one with `(?<{name}>...)`, outside any Boolean combination")
    } else {
        format!("its named groups are {}", known.join(", "))
    };
    format!("the pattern has no group named `{name}`\nhelp: {help}")
}
