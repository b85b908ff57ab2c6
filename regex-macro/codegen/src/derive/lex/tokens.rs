//! The code that makes a variant of the token that a lexer has found.
//!
//! A `match` on the rule is a jump that the processor must guess, just after it has guessed wrong on
//! the token's first byte. So the variants with no fields share one arm, and come from a table.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use regex_core::compiler::{self, Groups, LexerPlan, Retrace};

use super::rules::Rules;
use crate::{
    derive::values::Values,
    emit,
    error::{Error, Result},
    expand::module,
};

pub struct Tokens<'a> {
    rules: &'a Rules<'a>,
    plan: &'a LexerPlan,
    lexer: &'a Ident,
    values: Values<'a>,
    /// The variants that have a rule and no fields.
    units: Vec<usize>,
}

impl<'a> Tokens<'a> {
    pub fn new(
        rules: &'a Rules<'a>,
        plan: &'a LexerPlan,
        lexer: &'a Ident,
        values: Values<'a>,
    ) -> Self {
        let mut units = Vec::from_iter(rules.list.iter().filter_map(|rule| rule.variant));
        units.retain(|&variant| rules.variants[variant].1.fields.is_empty());
        units.dedup();
        Tokens {
            rules,
            plan,
            lexer,
            values,
            units,
        }
    }

    /// The body of `__step`. It reads the module `__rules`.
    pub fn next(&self) -> Result<TokenStream> {
        let (krate, lexer, plan) = (self.values.krate, self.lexer, self.plan);
        let mut arms = TokenStream::new();
        for (index, &rule) in plan.rules.iter().enumerate() {
            let is_host = plan
                .keywords
                .list
                .iter()
                .any(|keyword| keyword.hosts.contains(&rule));
            // In an inlined lexer, the arm of each rule leads on to the caller's own.
            let arm = match self.unit(rule) {
                _ if is_host => self.host(rule)?,
                Some(_) if !plan.inlines => continue,
                _ => self.finish(rule)?,
            };
            let index = Literal::usize_unsuffixed(index);
            arms.extend(quote!(#index => #arm,));
        }
        let (count, table) = (
            Literal::usize_unsuffixed(plan.rules.len()),
            self.table(&plan.rules),
        );
        let units = self
            .units
            .iter()
            .map(|&variant| &self.rules.variants[variant].1.constructor);
        let mut numbers = Vec::from_iter(
            (1..self.units.len())
                .map(|next| Literal::usize_unsuffixed(next - 1).into_token_stream()),
        );
        numbers.push(quote!(_));
        let failure = &self.values.failure;
        let unit = match self.units.is_empty() {
            true => quote!(::core::option::Option::None),
            false => {
                quote!(::core::option::Option::Some(match __unit { #(#numbers => #units {},)* }))
            }
        };
        Ok(quote! {
            let __unit = match #lexer.advance(__rules::RULES)? {
                #arms
                #count.. => {
                    let __error = #krate::FromRegexError::NoMatch;
                    return #failure;
                }
                __index => #krate::__private::look_up(#table, __index),
            };
            #unit
        })
    }

    /// The arm for a `rule` whose token may have the text of a keyword.
    fn host(&self, rule: usize) -> Result<TokenStream> {
        let (krate, lexer, mut arms) = (self.values.krate, self.lexer, TokenStream::new());
        let keywords = self.plan.keywords.list.iter();
        let winners = keywords.map(|keyword| keyword.rule.min(rule));
        let winners = Vec::from_iter(winners.chain([rule]));
        let mut own = Vec::new();
        for (index, &winner) in winners.iter().enumerate() {
            let index = Literal::usize_unsuffixed(index);
            match self.unit(winner) {
                Some(_) => {}
                None if winner == rule => own.push(index),
                None => {
                    let finish = self.finish(winner)?;
                    arms.extend(quote!(#index => #finish,));
                }
            }
        }
        if !own.is_empty() {
            let finish = self.finish(rule)?;
            arms.extend(quote!(#(#own)|* => #finish,));
        }
        let table = self.table(&winners);
        Ok(quote! {
            match #lexer.keyword(__rules::KEYWORDS) {
                #arms
                __index => #krate::__private::look_up(#table, __index),
            }
        })
    }

    /// The place of the variant of a rule among the `units`.
    fn unit(&self, rule: usize) -> Option<usize> {
        self.units
            .binary_search(&self.rules.list[rule].variant?)
            .ok()
    }

    /// That of each of `rules`.
    fn table(&self, rules: &[usize]) -> TokenStream {
        let variants = rules.iter().map(|&rule| self.unit(rule).unwrap_or(0));
        let variants = variants.map(Literal::usize_unsuffixed);
        quote!(&[#(#variants),*])
    }

    /// Returns the token of `rule`, unless that is skipped.
    fn finish(&self, rule: usize) -> Result<TokenStream> {
        let (rule, lexer, krate) = (&self.rules.list[rule], self.lexer, self.values.krate);
        let Some((_, shape)) = rule.variant.map(|variant| &self.rules.variants[variant]) else {
            return Ok(quote!(return ::core::option::Option::None));
        };
        let groups = Groups::new(&rule.formula);
        let takes_all = groups.names.len() == 1 && shape.fields.len() == 1;
        let value = self
            .values
            .construct(shape, (!takes_all).then_some(&groups))?;
        let finish = quote!(return ::core::option::Option::Some(#value));
        if shape.fields.is_empty() {
            return Ok(finish);
        } else if takes_all {
            return Ok(quote!({ let __input = #lexer.token(); #finish }));
        }
        let plan = compiler::plan_token_groups(&rule.formula, shape.options)
            .map_err(|error| Error::new(rule.extent, error))?;
        let module = module(
            &format_ident!("__rule"),
            krate,
            &emit::token_groups(&plan),
            rule.extent,
        )?;
        let find = match plan.retrace {
            Retrace::InPlace => {
                quote!(let __input = #lexer.groups(&__rule::GROUPS, &mut __groups);)
            }
            _ => quote! {
                let __input = #lexer.token();
                _ = __rule::groups(__input.text.as_bytes(), &mut __groups);
            },
        };
        let len = Literal::usize_unsuffixed(groups.names.len());
        Ok(quote!({
            #module
            let mut __groups = [[#krate::engine::UNSET; 2]; #len];
            #find
            #finish
        }))
    }
}
