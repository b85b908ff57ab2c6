//! `#[derive(Lex)]`.

mod rules;
mod tokens;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::DeriveInput;

use super::{attributes::Container, bounds::Bounds, deferred::Body, values::Values};
use crate::{
    emit,
    error::{Error, Result},
    expand::module,
};
use rules::{Rules, is_skip};
use tokens::Tokens;

pub const BODY: Body = Body {
    callback: "lex_body",
    write: |input, krate, lexer| Ok(next(input, krate, lexer)?.0),
};

pub fn derive(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens.clone()) {
        Ok(input) => input,
        Err(error) => return Error::from(error).into_item(),
    };
    let krate = Container::krate(&Container::parse(&input, is_skip));
    let lexer = format_ident!("__lexer");
    // After a mistake the trait is still implemented, so that its users compile.
    let (body, inlines) = match BODY.request(&tokens, &krate, &lexer) {
        Some(request) => (request, false),
        None => {
            next(&input, &krate, &lexer).unwrap_or_else(|error| (error.into_expression(), false))
        }
    };
    let inline = match inlines {
        true => quote!(cfg_attr(not(debug_assertions), inline(always))),
        false => quote!(inline),
    };
    let bounds = Bounds::new(&input, &krate);
    let (header, life) = (bounds.header(&quote!(#krate::Lex)), &bounds.life);
    quote! {
        #[automatically_derived]
        #header {
            #[#inline]
            fn __step<__Site>(
                mut #lexer: #krate::__private::Step<'_, #life, Self>,
            ) -> ::core::option::Option<Self> {
                #body
            }
        }
    }
}

/// Code that finds the next token and makes its variant, and whether to inline it.
fn next(input: &DeriveInput, krate: &TokenStream, lexer: &Ident) -> Result<(TokenStream, bool)> {
    let (rules, name) = (Rules::parse(input, krate)?, input.ident.span());
    let plan = rules.plan(name)?;
    let module = module(
        &format_ident!("__rules"),
        krate,
        &emit::lexer(&plan),
        name.into(),
    )?;
    let values = Values {
        krate,
        bounds: &Bounds::new(input, krate),
        is_lexer: true,
        failure: quote!(#lexer.fail(__error)),
    };
    let next = Tokens::new(&rules, &plan, lexer, values).next()?;
    let witnesses = &rules.witnesses;
    Ok((quote!({ #witnesses #module #next }), plan.inlines))
}
