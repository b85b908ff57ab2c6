//! `#[derive(FromRegex)]`.

mod crate_name;
pub mod deferred;
mod fields;
mod shapes;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use regex_core::compiler::{self, Haystack};
use syn::{DeriveInput, Generics, Type, parse_quote};

use crate::{
    emit,
    error::{Error, Result},
    expand::module,
};
use shapes::{Container, Shape};

pub fn from_regex(tokens: TokenStream) -> TokenStream {
    let mut input: DeriveInput = match syn::parse2(tokens.clone()) {
        Ok(input) => input,
        Err(error) => return Error::from(error).into_item(),
    };
    let generics = std::mem::take(&mut input.generics);
    let container = Container::parse(&input);
    let explicit = container
        .as_ref()
        .ok()
        .and_then(|container| container.krate.clone());
    let krate = explicit.unwrap_or_else(crate_name::find);
    if let Some(call) = deferred::request(&tokens, &krate) {
        let parsed = deferred::parsed(&input.data);
        return implementation(&input.ident, generics, &krate, &parsed, &call);
    }
    let mut parsed = Vec::new();
    // After a mistake the trait is still implemented, so that its users compile.
    let body = container
        .and_then(|container| body(&container.shapes(&input)?, &krate, &mut parsed))
        .unwrap_or_else(Error::into_expression);
    implementation(&input.ident, generics, &krate, &parsed, &body)
}

/// Tries each shape in turn, and adds to `parsed` the types that need `FromStr`.
fn body<'a>(
    shapes: &[Shape<'a>],
    krate: &TokenStream,
    parsed: &mut Vec<&'a Type>,
) -> Result<TokenStream> {
    let mut body = TokenStream::new();
    for (index, shape) in shapes.iter().enumerate() {
        body.extend(shape.definitions.witnesses(krate));
        let Shape {
            constructor,
            pattern,
            ..
        } = shape;
        let plan = compiler::plan_whole(&pattern.formula(Haystack::Str)?, shape.options)
            .map_err(|error| Error::new(pattern.extent, error))?;
        let values = fields::values(shape.fields, &plan.groups, krate, parsed)?;
        // The module shares a scope with the types of the fields, so its name must be unlikely.
        let name = format_ident!("__pattern_{index}");
        let module = module(&name, krate, &emit::whole(&plan), pattern.extent)?;
        let len = Literal::usize_unsuffixed(plan.groups.names.len());
        body.extend(quote! {
            #module
            let mut __groups = [[#krate::engine::UNSET; 2]; #len];
            if #name::full_captures(__haystack.as_bytes(), &mut __groups) {
                return ::core::result::Result::Ok(#constructor { #values });
            }
        });
    }
    Ok(quote!(#body ::core::result::Result::Err(#krate::FromRegexError::NoMatch)))
}

fn implementation(
    name: &Ident,
    mut generics: Generics,
    krate: &TokenStream,
    parsed: &[&Type],
    body: &TokenStream,
) -> TokenStream {
    let arguments = generics.split_for_impl().1.into_token_stream();
    let borrowed = generics.lifetimes().map(|parameter| &parameter.lifetime);
    let haystack = parse_quote!('__haystack: #(#borrowed)+*);
    generics.params.insert(0, haystack);
    if generics.type_params().next().is_some() {
        let bounds = &mut generics.make_where_clause().predicates;
        for ty in parsed {
            bounds.push(parse_quote!(#ty: ::core::str::FromStr));
        }
    }
    let (parameters, _, bounds) = generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #parameters #krate::FromRegex<'__haystack> for #name #arguments #bounds {
            fn from_regex(
                __haystack: &'__haystack ::core::primitive::str,
            ) -> ::core::result::Result<Self, #krate::FromRegexError> {
                #body
            }
        }
    }
}
