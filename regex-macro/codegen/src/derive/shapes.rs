//! Reads the `#[pattern]` attributes of a struct, or of an enum and its variants.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use regex_core::compiler::Options;
use syn::{Attribute, Data, DeriveInput, Fields, Meta};

use crate::{
    error::{Error, Extent, Result},
    input::{Arguments, Definitions, Pattern, Setting},
};

/// A struct or a variant, with its pattern.
pub struct Shape<'a> {
    /// `Self` or `Self::Variant`.
    pub constructor: TokenStream,
    pub fields: &'a Fields,
    pub pattern: Pattern,
    pub options: Options,
    pub definitions: Definitions,
}

/// The attributes on the type itself.
pub struct Container {
    /// The path given by `crate = ..`.
    pub krate: Option<TokenStream>,
    arguments: Arguments,
}

impl Container {
    pub fn parse(input: &DeriveInput) -> Result<Self> {
        let mut arguments = arguments(&input.attrs, input.ident.span())?;
        let krate = arguments
            .settings
            .extract_if(.., |setting| setting.name == "crate")
            .next();
        if let Some(Setting { value, .. }) = &krate
            && syn::parse2::<syn::Path>(value.clone()).is_err()
        {
            return Err(Error::new(
                Extent::of(value),
                "expected a path, without quotes",
            ));
        }
        Ok(Container {
            krate: krate.map(|setting| setting.value),
            arguments,
        })
    }

    /// What the input may be parsed into, in order of preference.
    pub fn shapes(mut self, input: &DeriveInput) -> Result<Vec<Shape<'_>>> {
        let name = &input.ident;
        let variants = match &input.data {
            Data::Struct(data) => {
                let options = Options::default();
                return Ok(vec![shape(
                    name,
                    quote!(Self),
                    &data.fields,
                    self.arguments,
                    options,
                    &Definitions::default(),
                )?]);
            }
            Data::Enum(data) if !data.variants.is_empty() => &data.variants,
            _ => {
                return Err(Error::new(
                    name.span(),
                    "expected a struct, or an enum with variants",
                ));
            }
        };
        if let Some(pattern) = self.arguments.patterns.first() {
            return Err(Error::new(
                pattern.extent,
                "in an enum, each variant has its own pattern",
            ));
        }
        let options = Setting::apply(&self.arguments.settings, Options::default())?;
        let shared = &mut self.arguments.definitions;
        let shapes = variants.iter().map(|variant| {
            let name = &variant.ident;
            let mut arguments = arguments(&variant.attrs, name.span())?;
            // The first variant answers for what the enum's own fragments read.
            arguments
                .definitions
                .externals
                .append(&mut shared.externals);
            shape(
                name,
                quote!(Self::#name),
                &variant.fields,
                arguments,
                options,
                shared,
            )
        });
        shapes.collect()
    }
}

fn shape<'a>(
    name: &Ident,
    constructor: TokenStream,
    fields: &'a Fields,
    mut arguments: Arguments,
    inherited: Options,
    shared: &Definitions,
) -> Result<Shape<'a>> {
    if arguments.patterns.is_empty() {
        return Err(Error::new(
            name.span(),
            format!("`{name}` needs a `#[pattern(\"...\")]`"),
        ));
    }
    arguments.exactly::<1>()?;
    if let Some(stray) = fields.iter().flat_map(|field| &field.attrs).find(is_ours) {
        let message =
            "a field has no pattern of its own\nhelp: it takes the group of its name or position";
        return Err(Error::new(Extent::of(stray), message));
    }
    let options = Setting::apply(&arguments.settings, inherited)?;
    arguments.expand(shared)?;
    Ok(Shape {
        constructor,
        fields,
        pattern: arguments.patterns.remove(0),
        options,
        definitions: arguments.definitions,
    })
}

fn is_ours(attribute: &&Attribute) -> bool {
    attribute.path().is_ident("pattern")
}

/// The arguments of all the `#[pattern]` attributes of one item.
fn arguments(attributes: &[Attribute], item: Span) -> Result<Arguments> {
    let mut all = Arguments::none(item);
    for attribute in attributes.iter().filter(is_ours) {
        let Meta::List(list) = &attribute.meta else {
            return Err(Error::new(
                Extent::of(attribute),
                "expected `#[pattern(\"...\")]`",
            ));
        };
        all.read(list.tokens.clone())?;
    }
    Ok(all)
}
