//! `#[derive(FromRegex)]`.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_core::compiler;
use syn::{Data, DeriveInput, Lifetime};

use super::{
    attributes::{self, Container},
    bounds::Bounds,
    deferred::Body,
    shapes::{Inherited, Shape},
    values::Values,
};
use crate::{
    emit,
    error::{Error, Result},
    expand::module,
    input::Arguments,
};

pub const BODY: Body = Body {
    callback: "from_regex_body",
    write: derived,
};

pub fn derive(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens.clone()) {
        Ok(input) => input,
        Err(error) => return Error::from(error).into_item(),
    };
    let krate = Container::krate(&Container::parse(&input, is_from_str));
    let haystack = format_ident!("__haystack");
    // After a mistake the traits are still implemented, so that their users compile.
    let derived = BODY.request(&tokens, &krate, &haystack).unwrap_or_else(|| {
        derived(&input, &krate, &haystack).unwrap_or_else(Error::into_expression)
    });
    let bounds = Bounds::new(&input, &krate);
    let (header, life) = (bounds.header(&quote!(#krate::FromRegex)), &bounds.life);
    let from_str = from_str(&input, &krate, life);
    quote! {
        #[automatically_derived]
        #header {
            const __DERIVED: #krate::__private::Derived<#life, Self> = { #derived };

            fn from_regex(
                #haystack: &#life ::core::primitive::str,
            ) -> ::core::result::Result<Self, #krate::FromRegexError> {
                (const { <Self as #krate::FromRegex<#life>>::__DERIVED.parse })(#haystack)
            }
        }
        #from_str
    }
}

fn is_from_str(argument: &[TokenTree]) -> bool {
    matches!(argument, [TokenTree::Ident(name)] if name == "from_str")
}

/// `FromStr`, if the type asks for it.
fn from_str(input: &DeriveInput, krate: &TokenStream, life: &Lifetime) -> Option<TokenStream> {
    let lists = attributes::named("pattern", &input.attrs).flat_map(attributes::contents);
    let mut arguments = lists.flat_map(attributes::split);
    let (option, _) = arguments.find(|(argument, _)| is_from_str(argument))?;
    let (name, generics) = (&input.ident, &input.generics);
    let body = match generics.lifetimes().next() {
        None => quote!(<Self as #krate::FromRegex<'_>>::from_regex(__text)),
        Some(_) => {
            let message = format!(
                "`{name}` borrows from its input, which `FromStr` does not allow\n\
                 help: remove `from_str`; the type can be a field of another without it"
            );
            Error::new(option[0].span(), message).into_expression()
        }
    };
    let (parameters, arguments, declared) = generics.split_for_impl();
    let declared = Vec::from_iter(declared.iter().flat_map(|all| &all.predicates));
    let parses =
        (generics.type_params().next()).map(|_| quote!(Self: for<#life> #krate::FromRegex<#life>));
    let subject = quote!(#name #arguments where #(#declared,)* #parses);
    Some(quote! {
        #[automatically_derived]
        impl #parameters ::core::str::FromStr for #subject {
            type Err = #krate::FromRegexError;

            fn from_str(
                __text: &::core::primitive::str,
            ) -> ::core::result::Result<Self, #krate::FromRegexError> {
                #body
            }
        }
        #[automatically_derived]
        impl #parameters #krate::__private::DerivesFromStr for #subject {}
    })
}

/// A `Derived`, whose parser tries each shape in turn.
fn derived(input: &DeriveInput, krate: &TokenStream, haystack: &Ident) -> Result<TokenStream> {
    let values = Values {
        krate,
        bounds: &Bounds::new(input, krate),
        is_lexer: false,
        failure: quote!(::core::result::Result::Err(__error)),
    };
    let (shapes, mut items) = shapes(input, krate)?;
    let (mut attempts, mut names) = (TokenStream::new(), Vec::new());
    for (index, shape) in shapes.iter().enumerate() {
        let (pattern, formula) = &shape.patterns[0];
        let plan = compiler::plan_whole(formula, shape.options)
            .map_err(|error| Error::new(pattern.extent, error))?;
        let value = values.construct(shape, Some(&plan.groups))?;
        // The module shares a scope with the types of the fields, so its name must be unlikely.
        let name = format_ident!("__pattern_{index}");
        let source = emit::whole(&plan);
        items.extend([
            shape.witnesses.clone(),
            module(&name, krate, &source, pattern.extent)?,
        ]);
        let len = Literal::usize_unsuffixed(plan.groups.names.len());
        attempts.extend(quote! {
            let mut __groups = [[#krate::engine::UNSET; 2]; #len];
            if #name::full_captures(#haystack.as_bytes(), &mut __groups) {
                return ::core::result::Result::Ok(#value);
            }
        });
        names.push(name);
    }
    Ok(quote!({
        #items
        #krate::__private::Derived {
            parse: |#haystack| {
                let __input = #krate::__private::Part::new(#haystack, 0);
                #attempts
                ::core::result::Result::Err(#krate::FromRegexError::NoMatch)
            },
            patterns: &[#(#names::PROGRAM),*],
        }
    }))
}

/// What the input may be parsed into, in order of preference, and the items that go with them all.
fn shapes<'a>(
    input: &'a DeriveInput,
    krate: &TokenStream,
) -> Result<(Vec<Shape<'a>>, TokenStream)> {
    let (name, own) = (
        &input.ident,
        Container::parse(input, is_from_str)?.arguments,
    );
    let variants = match &input.data {
        Data::Struct(data) => {
            check_one(name, &own)?;
            let shape = Shape::new(
                quote!(Self),
                &data.fields,
                own,
                &Inherited::default(),
                krate,
            )?;
            return Ok((vec![shape], TokenStream::new()));
        }
        Data::Enum(data) if !data.variants.is_empty() => &data.variants,
        _ => {
            let message = "expected a struct, or an enum with variants";
            return Err(Error::new(name.span(), message));
        }
    };
    if let Some(pattern) = own.patterns.first() {
        let message = "in an enum, each variant has its own pattern";
        return Err(Error::new(pattern.extent, message));
    }
    let inherited = Inherited {
        definitions: own.definitions,
        settings: own.settings,
    };
    let mut shapes = Vec::new();
    for variant in variants {
        let (name, fields) = (&variant.ident, &variant.fields);
        let mut arguments = Arguments::none(name.span());
        for attribute in attributes::named("pattern", &variant.attrs) {
            let tokens = attributes::contents(attribute)?;
            let mut each = attributes::split(tokens.clone()).into_iter();
            if let Some((option, _)) = each.find(|(argument, _)| is_from_str(argument)) {
                return Err(Error::new(
                    option[0].span(),
                    "`from_str` goes on the enum itself",
                ));
            }
            arguments.read(tokens)?;
        }
        check_one(name, &arguments)?;
        shapes.push(Shape::new(
            quote!(Self::#name),
            fields,
            arguments,
            &inherited,
            krate,
        )?);
    }
    Ok((shapes, inherited.definitions.witnesses(krate)))
}

fn check_one(name: &Ident, arguments: &Arguments) -> Result<()> {
    if arguments.patterns.is_empty() {
        let message = format!("`{name}` needs a `#[pattern(\"...\")]`");
        return Err(Error::new(name.span(), message));
    }
    arguments.exactly::<1>().map(drop)
}
