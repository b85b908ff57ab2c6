//! `regex_fn!`: functions whose body is the state machine.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_core::compiler::{self, Haystack, Options};
use syn::{
    Attribute, Token, Type, Visibility, parenthesized,
    parse::{ParseStream, Parser},
};

use super::{lex, split_crate};
use crate::{
    emit,
    error::{Error, Extent, Result},
    input::{
        Arguments, Setting,
        library::{self, Place},
    },
    types,
};

/// Expands each function. One with a mistake still exists, so that its callers compile.
pub fn functions(input: TokenStream) -> TokenStream {
    let (krate, input) = split_crate(input);
    let mut output = TokenStream::new();
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            output.extend(Function::parse(input)?.expand(&krate));
        }
        Ok(())
    };
    if let Err(error) = parser.parse2(input) {
        output.extend(Error::from(error).into_item());
    }
    output
}

/// The body of one function, once the libraries that it uses have arrived.
pub fn body(input: TokenStream) -> Result<TokenStream> {
    let (krate, input) = split_crate(input);
    let body = Function::parse.parse2(input)?.body(&krate)?;
    Ok(quote!({ #body }))
}

struct Function {
    /// From the attributes to the name.
    head: TokenStream,
    parameter: Ident,
    haystack: Type,
    result: Type,
    /// From `=` up to `;`.
    definition: TokenStream,
}

impl Function {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility: Visibility = input.parse()?;
        let constness: Option<Token![const]> = input.parse()?;
        let keyword: Token![fn] = input.parse()?;
        let name: Ident = input.parse()?;
        let parameters;
        parenthesized!(parameters in input);
        let parameter = parameters.parse()?;
        parameters.parse::<Token![:]>()?;
        let haystack = parameters.parse()?;
        parameters.parse::<Option<Token![,]>>()?;
        if !parameters.is_empty() {
            return Err(parameters.error("expected only one parameter"));
        }
        input.parse::<Token![->]>()?;
        let result = input.parse()?;
        // Stepping over whole trees keeps the invisible groups that `peek` would look through.
        let definition = input.step(|cursor| {
            let (mut rest, mut tokens) = (*cursor, TokenStream::new());
            while let Some((token, next)) = rest.token_tree() {
                rest = next;
                match token {
                    TokenTree::Punct(punct) if punct.as_char() == ';' => break,
                    token => tokens.extend([token]),
                }
            }
            Ok((tokens, rest))
        })?;
        let head = quote!(#(#attributes)* #visibility #constness #keyword #name);
        Ok(Function {
            head,
            parameter,
            haystack,
            result,
            definition,
        })
    }

    fn expand(&self, krate: &TokenStream) -> TokenStream {
        let Function {
            head,
            parameter,
            haystack,
            result,
            definition,
        } = self;
        // Only the body waits for a library, so that a wrong path leaves the function in place.
        let alone = quote!(#krate fn body(#parameter: #haystack) -> #result #definition);
        let body = library::request(&alone, Place::Arguments, krate, "regex_fn_body")
            .unwrap_or_else(|| self.body(krate).unwrap_or_else(Error::into_expression));
        quote!(#head(#parameter: #haystack) -> #result { #body })
    }

    fn body(&self, krate: &TokenStream) -> Result<TokenStream> {
        let parameter = &self.parameter;
        let (haystack, bytes) = if types::is_str(&self.haystack) {
            (Haystack::Str, quote!(#parameter.as_bytes()))
        } else if types::is_bytes(&self.haystack) {
            (Haystack::Bytes, quote!(#parameter))
        } else {
            return Err(Error::new(
                Extent::of(&self.haystack),
                "expected `&str` or `&[u8]`",
            ));
        };
        if !types::is_named(&self.result, "bool") {
            return Err(Error::new(Extent::of(&self.result), "expected `bool`"));
        }
        let mut definition = self.definition.clone().into_iter();
        let equals = match definition.next() {
            Some(TokenTree::Punct(punct)) if punct.as_char() == '=' => punct.span(),
            other => {
                let at = other.map_or_else(|| Extent::of(&self.result), Extent::of);
                return Err(Error::new(at, "expected `=` and a pattern after `bool`"));
            }
        };
        let arguments = Arguments::parse(definition.collect(), equals)?;
        let options = Options {
            haystack,
            ..Options::default()
        };
        let options = Setting::apply(&arguments.settings, options)?;
        let [pattern] = arguments.exactly()?;
        let formula = pattern.formula(haystack)?;
        let warnings = pattern.warnings(&formula);
        let plan = compiler::plan_test(&formula, options)
            .map_err(|error| Error::new(pattern.extent, error))?;
        let emit::Bare { macros, items } = emit::test(&plan);
        let macros = macros.iter().map(|name| format_ident!("{name}"));
        let items = lex(&items, pattern.extent)?;
        let witnesses = arguments.definitions.witnesses(krate);
        Ok(
            quote!(#witnesses #warnings mod pattern { #(#krate::engine::#macros! {})* #items } pattern::is_match(#bytes)),
        )
    }
}
