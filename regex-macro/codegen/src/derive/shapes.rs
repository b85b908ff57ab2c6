//! A struct or a variant with its patterns, their fragments written out.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use regex_core::compiler::{Formula, Haystack, Options};
use syn::Fields;

use super::fields::Field;
use crate::{
    error::Result,
    input::{Arguments, Definitions, Pattern, Setting},
};

/// What the attributes of an enum hand down to its variants.
#[derive(Default)]
pub struct Inherited {
    pub definitions: Definitions,
    pub settings: Vec<Setting>,
}

pub struct Shape<'a> {
    /// `Self` or `Self::Variant`.
    pub constructor: TokenStream,
    pub fields: Vec<Field<'a>>,
    pub patterns: Vec<(Pattern, Formula)>,
    pub options: Options,
    /// The same as they were written, each after a comma.
    settings: TokenStream,
    /// Items that have to go with its code: they track files, and show warnings.
    pub witnesses: TokenStream,
}

impl<'a> Shape<'a> {
    pub fn new(
        constructor: TokenStream,
        fields: &'a Fields,
        mut arguments: Arguments,
        inherited: &Inherited,
        krate: &TokenStream,
    ) -> Result<Self> {
        let mut fields = Field::all(fields)?;
        let options = Setting::apply(&inherited.settings, Options::default())?;
        let options = Setting::apply(&arguments.settings, options)?;

        // A separator may use the fragments too.
        let own = arguments.patterns.len();
        let mut places = Vec::from_iter(fields.iter_mut().map(|field| &mut field.split));
        places.retain(|place| place.is_some());
        let separators = places.iter_mut().filter_map(|place| place.take());
        arguments.patterns.extend(separators);
        arguments.expand(&inherited.definitions)?;
        for (place, separator) in places.into_iter().zip(arguments.patterns.drain(own..)) {
            *place = Some(separator);
        }

        let mut witnesses = arguments.definitions.witnesses(krate);
        let mut parse = |pattern: &Pattern| {
            let formula = pattern.formula(Haystack::Str)?;
            witnesses.extend(pattern.warnings(&formula));
            Ok(formula)
        };
        let parsed = |pattern| parse(&pattern).map(|formula| (pattern, formula));
        let patterns = arguments
            .patterns
            .into_iter()
            .map(parsed)
            .collect::<Result<_>>()?;
        for separator in fields.iter().flat_map(|field| &field.split) {
            parse(separator)?;
        }

        let is_kept = |outer: &&Setting| arguments.settings.iter().all(|s| s.name != outer.name);
        let settings = inherited.settings.iter().filter(is_kept);
        let settings = settings
            .chain(&arguments.settings)
            .map(|Setting { name, value }| quote!(, #name = #value));
        Ok(Shape {
            constructor,
            fields,
            options,
            settings: settings.collect(),
            witnesses,
            patterns,
        })
    }

    /// A `regex!` for one of its separators, with its options.
    pub fn regex(&self, pattern: &Pattern, krate: &TokenStream) -> Result<TokenStream> {
        let source = pattern.source();
        let text = match pattern.formula(Haystack::Str)? {
            Formula::Pattern(_) => {
                let mut literal = Literal::string(&source);
                literal.set_span(pattern.extent.0);
                quote!(#literal)
            }
            // The source of a combination is its literals and operators.
            _ => source.parse().unwrap_or_default(),
        };
        let settings = &self.settings;
        Ok(quote!(#krate::regex!(#text, warnings = false #settings)))
    }
}
