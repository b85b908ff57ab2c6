//! `regex!` and `regex_set!`: expressions whose value is a constant.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use regex_core::compiler::{self, Formula, Haystack, Options};

use super::{module, split_crate};
use crate::{
    emit,
    error::{Error, Result},
    input::{Arguments, Pattern, Setting},
};

pub fn regex(input: TokenStream, haystack: Haystack) -> Result<TokenStream> {
    let call = Call::parse(input, haystack)?;
    let [pattern] = call.arguments.exactly()?;
    let formula = pattern.formula(haystack)?;
    let plan = compiler::plan(&formula, call.options)
        .map_err(|error| Error::new(pattern.extent, error))?;
    let items = emit::regex(&plan, &pattern.source());
    call.constant(
        &items,
        (quote!(Regex), quote!(pattern::SIEVE, pattern::INFO)),
        quote!(spans_for),
        plan.groups.names.len(),
        (!plan.own_type).then(|| quote!(Engine)),
    )
    .map(|value| call.with_warnings(&[formula], value))
}

pub fn set(input: TokenStream, haystack: Haystack) -> Result<TokenStream> {
    let call = Call::parse(input, haystack)?;
    let patterns = &call.arguments.patterns;
    let formulas = patterns.iter().map(|pattern| pattern.formula(haystack));
    let formulas = formulas.collect::<Result<Vec<_>>>()?;
    let plan = compiler::plan_set(&formulas, call.options)
        .map_err(|error| Error::new(call.arguments.extent(), error))?;
    let items = emit::set(&plan, &Vec::from_iter(patterns.iter().map(Pattern::source)));
    let erased = (!plan.own_type).then(|| quote!(SetEngine));
    call.constant(
        &items,
        (quote!(RegexSet), quote!()),
        quote!(words_for),
        patterns.len(),
        erased,
    )
    .map(|value| call.with_warnings(&formulas, value))
}

struct Call {
    krate: TokenStream,
    arguments: Arguments,
    options: Options,
}

impl Call {
    fn parse(input: TokenStream, haystack: Haystack) -> Result<Self> {
        let (krate, input) = split_crate(input);
        let arguments = Arguments::parse(input, Span::call_site())?;
        let options = Options {
            haystack,
            ..Options::default()
        };
        let options = Setting::apply(&arguments.settings, options)?;
        Ok(Call {
            krate,
            arguments,
            options,
        })
    }

    fn with_warnings(&self, formulas: &[Formula], value: TokenStream) -> TokenStream {
        match self.arguments.warnings(formulas) {
            none if none.is_empty() => value,
            warnings => quote!({ #warnings #value }),
        }
    }

    /// A reference to a `wrapper` around the engine in `items`. Its const parameter is
    /// `room(count)`, so that only the run-time crate knows the defaults. If the engine is
    /// `erased` to a trait, all patterns have one type, and the optimiser still sees through it.
    fn constant(
        &self,
        items: &str,
        (wrapper, extras): (TokenStream, TokenStream),
        room: TokenStream,
        count: usize,
        erased: Option<TokenStream>,
    ) -> Result<TokenStream> {
        let krate = &self.krate;
        let module = module(
            &format_ident!("pattern"),
            krate,
            items,
            self.arguments.extent(),
        )?;
        let wrapper = match self.options.haystack {
            Haystack::Str => quote!(#krate::#wrapper),
            Haystack::Bytes => quote!(#krate::bytes::#wrapper),
        };
        let engine = erased.map_or_else(
            || quote!(pattern::Pattern),
            |name| quote!(dyn (#krate::engine::#name)),
        );
        let count = Literal::usize_unsuffixed(count);
        let witnesses = self.arguments.definitions.witnesses(krate);
        Ok(quote!({
            #witnesses
            #module
            const COMPILED: &#wrapper<#engine, { #krate::__private::#room(#count) }> =
                &#wrapper::from_engine(pattern::Pattern, #extras);
            COMPILED
        }))
    }
}
