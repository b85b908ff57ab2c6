//! The header of a derived `impl`: what the fields need of the type's parameters.
//!
//! A field that has no type parameter needs no bound, since its code finds its own way to parse it.
//! For any other, the way has to be chosen here, once for all types that the parameter may stand for.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Lifetime, Type, TypeParamBound, WherePredicate};

use super::{
    attributes::is_punct,
    fields::{Field, Parser},
};
use crate::types;

/// A type parameter with no bounds but these can stand for `u8`.
const COMMON: &str =
    "Clone Copy Debug Default Display Eq FromStr Hash Ord PartialEq PartialOrd Send Sized Sync";

pub struct Bounds<'a> {
    input: &'a DeriveInput,
    krate: &'a TokenStream,
    /// Each type that the user has bounded, with the name of one trait.
    declared: Vec<(TokenStream, String)>,
    /// The lifetime of the input.
    pub life: Lifetime,
}

/// What the `impl` has to ask of a type that is parsed.
enum Need {
    Nothing,
    FromStr,
    /// What this example of it implements.
    Like(TokenStream),
}

impl<'a> Bounds<'a> {
    pub fn new(input: &'a DeriveInput, krate: &'a TokenStream) -> Self {
        let generics = &input.generics;
        let inline = generics
            .type_params()
            .map(|parameter| (parameter.ident.to_token_stream(), &parameter.bounds));
        let predicates = generics.where_clause.iter().flat_map(|all| &all.predicates);
        let later = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(own) => Some((own.bounded_ty.to_token_stream(), &own.bounds)),
            _ => None,
        });
        let mut declared = Vec::new();
        for (ty, bounds) in inline.chain(later) {
            for bound in bounds {
                if let TypeParamBound::Trait(bound) = bound
                    && let Some(last) = bound.path.segments.last()
                {
                    declared.push((ty.clone(), last.ident.to_string()));
                }
            }
        }
        // Errors show it, so it has a plain name unless that is taken.
        let (clause, fields) = (&generics.where_clause, Field::of_type(&input.data));
        let types = fields.iter().map(|field| field.ty);
        let is_taken = quote!(#generics #clause #(#types)*)
            .to_string()
            .contains("'haystack");
        let life = if is_taken { "'__haystack" } else { "'haystack" };
        Bounds {
            life: Lifetime::new(life, Span::call_site()),
            input,
            krate,
            declared,
        }
    }

    /// `impl<..> path<'haystack> for Type<..> where ..`.
    pub fn header(&self, path: &TokenStream) -> TokenStream {
        let (name, generics, life) = (&self.input.ident, &self.input.generics, &self.life);
        let borrowed = generics.lifetimes().map(|parameter| &parameter.lifetime);
        let (parameters, arguments, _) = generics.split_for_impl();
        let parameters = Vec::from_iter(parameters.into_token_stream());
        let parameters = match &parameters[..] {
            [_, inside @ .., _] => quote!(<#life: #(#borrowed)+*, #(#inside)*>),
            _ => quote!(<#life>),
        };
        let declared = generics.where_clause.iter().flat_map(|all| &all.predicates);
        let fields = Field::of_type(&self.input.data);
        let needed = fields.iter().map(|field| self.predicates(field));
        quote!(impl #parameters #path<#life> for #name #arguments where #(#declared,)* #(#needed)*)
    }

    /// The trait by which `ty` is parsed, unless its code is to find a way.
    pub fn field(&self, ty: &Type) -> Option<TokenStream> {
        let (Need::Like(example), krate, life) = (self.need(ty), self.krate, &self.life) else {
            return None;
        };
        let has = quote!(#krate::__private::Probe::<#example>);
        Some(quote!(#krate::__private::Field<#life, {
            use #krate::__private::Lacks as _;
            #has::DERIVES_FROM_STR || (#has::FROM_REGEX && !#has::FROM_STR)
        }>))
    }

    fn predicates(&self, field: &Field<'_>) -> TokenStream {
        let (krate, content) = (self.krate, field.content);
        let is_generic = |ty: &Type| !self.parameters(ty.to_token_stream()).is_empty();
        let Some(item) = field.item().filter(|item| is_generic(item)) else {
            return TokenStream::new();
        };
        let parses = match (&field.parser, self.need(item)) {
            (Parser::With(_), _) => return TokenStream::new(),
            (Parser::Radix(_), _) => Some(quote!(#krate::__private::Radix)),
            (_, Need::FromStr) => Some(quote!(::core::str::FromStr)),
            _ => self.field(item),
        };
        let collects = (field.split.is_some() && !types::is_array(content))
            .then(|| quote!(#content: ::core::iter::FromIterator<#item>,));
        let parses = parses.map(|bound| quote!(#item: #bound,));
        quote!(#parses #collects)
    }

    fn need(&self, ty: &Type) -> Need {
        let tokens = ty.to_token_stream();
        let parameters = self.parameters(tokens.clone());
        let is_bounded = |ty: &str, by: &str| {
            let mut declared = self.declared.iter();
            declared.any(|known| known.0.to_string() == ty && known.1 == by)
        };
        let is_nested = |ty: String| is_bounded(&ty, "FromRegex") && !is_bounded(&ty, "FromStr");
        if parameters.iter().all(|name| is_nested(name.to_string()))
            || is_nested(tokens.to_string())
            || types::is_named(ty, &self.input.ident.to_string())
        {
            return Need::Nothing;
        }
        // The example must be a valid type, and must not ask about the one being derived.
        let is_plain = |(bounded, by): &(TokenStream, String)| {
            let shared = self.parameters(bounded.clone());
            !shared.iter().any(|name| parameters.contains(name))
                || (*shared[0] == bounded.to_string() && COMMON.split(' ').any(|name| name == by))
        };
        let is_bare = *parameters[0] == tokens.to_string();
        match self.example(tokens) {
            Some(example) if !is_bare && self.declared.iter().all(is_plain) => Need::Like(example),
            _ => Need::FromStr,
        }
    }

    /// The type parameters that `tokens` name.
    fn parameters(&self, tokens: TokenStream) -> Vec<&'a Ident> {
        let mut found = Vec::new();
        for token in tokens {
            match token {
                TokenTree::Group(group) => found.extend(self.parameters(group.stream())),
                TokenTree::Ident(name) => {
                    let names = self.input.generics.type_params().map(|own| &own.ident);
                    found.extend(names.filter(|own| **own == name));
                }
                _ => {}
            }
        }
        found
    }

    /// A type with something in the place of each parameter.
    fn example(&self, tokens: TokenStream) -> Option<TokenStream> {
        let (mut example, mut is_lifetime) = (TokenStream::new(), false);
        for token in tokens {
            example.extend(match &token {
                TokenTree::Ident(_) if is_lifetime => quote!(static),
                TokenTree::Ident(name) if name == "Self" || *name == self.input.ident => {
                    return None;
                }
                TokenTree::Ident(name) => self.stand_in(name)?,
                TokenTree::Group(group) => {
                    Group::new(group.delimiter(), self.example(group.stream())?).into_token_stream()
                }
                _ => token.to_token_stream(),
            });
            is_lifetime = is_punct(&token, '\'');
        }
        Some(example)
    }

    fn stand_in(&self, name: &Ident) -> Option<TokenStream> {
        for parameter in &self.input.generics.params {
            match parameter {
                GenericParam::Type(own) if own.ident == *name => {
                    return Some(quote!(::core::primitive::u8));
                }
                GenericParam::Const(own) if own.ident == *name => {
                    return types::is_named(&own.ty, "usize").then(|| quote!(1));
                }
                _ => {}
            }
        }
        Some(name.to_token_stream())
    }
}
