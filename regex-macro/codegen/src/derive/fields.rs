//! A field, and what its `#[pattern]` attributes say.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{Data, Fields, LitInt, LitStr, Member, Type, ext::IdentExt};

use super::attributes::{self, assignment};
use crate::{
    error::{Error, Extent, Result},
    input::Pattern,
    types,
};

const OPTIONS: &str = "its options are `split = \"...\"`, `radix = 16` and `with = function`";

pub struct Field<'a> {
    pub member: Member,
    /// The type as written.
    pub ty: &'a Type,
    /// The same without an `Option` around it.
    pub content: &'a Type,
    pub optional: bool,
    pub split: Option<Pattern>,
    /// How to parse its text or, with `split`, each item.
    pub parser: Parser,
}

pub enum Parser {
    /// As its type says.
    Type,
    Radix(u32),
    With(TokenStream),
}

impl<'a> Field<'a> {
    pub fn all(fields: &'a Fields) -> Result<Vec<Self>> {
        let pairs = fields.iter().zip(fields.members());
        pairs.map(Field::parse).collect()
    }

    /// Those of every variant. A mistake is left for [`Field::all`] to report.
    pub fn of_type(data: &'a Data) -> Vec<Self> {
        let lists = match data {
            Data::Struct(data) => vec![&data.fields],
            Data::Enum(data) => Vec::from_iter(data.variants.iter().map(|variant| &variant.fields)),
            Data::Union(_) => Vec::new(),
        };
        Vec::from_iter(lists.into_iter().flat_map(Field::all).flatten())
    }

    /// What errors call it.
    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(ident) => ident.unraw().to_string(),
            Member::Unnamed(position) => position.index.to_string(),
        }
    }

    /// The type that its parser makes, if that shows in its spelling.
    pub fn item(&self) -> Option<&'a Type> {
        match self.split {
            Some(_) => types::item(self.content),
            None => Some(self.content),
        }
    }

    fn parse((field, member): (&'a syn::Field, Member)) -> Result<Self> {
        let content = types::option_content(&field.ty);
        let mut parsed = Field {
            member,
            ty: &field.ty,
            content: content.unwrap_or(&field.ty),
            optional: content.is_some(),
            split: None,
            parser: Parser::Type,
        };
        for attribute in &field.attrs {
            let is_ours = attribute.path().is_ident("pattern");
            let options = match attributes::contents(attribute) {
                Ok(tokens) if is_ours => options(tokens),
                _ if is_ours => Vec::new(),
                _ => continue,
            };
            if !matches!(
                options.first().map(|first| &first[..]),
                Some([TokenTree::Ident(_), ..])
            ) {
                let message = "a field has no pattern of its own\n\
                               help: it takes the group of its name or position";
                return Err(Error::new(Extent::of(attribute), message));
            }
            options.iter().try_for_each(|option| parsed.set(option))?;
        }
        Ok(parsed)
    }

    fn set(&mut self, option: &[TokenTree]) -> Result<()> {
        let Some((name, value)) = assignment(option) else {
            let at = Extent::of(TokenStream::from_iter(option.to_vec()));
            let message = format!("expected an option of a field\nhelp: {OPTIONS}");
            return Err(Error::new(at, message));
        };
        let error = |message: &str| Err(Error::new(name.span(), message));
        match (name.to_string().as_str(), &self.parser) {
            ("split", _) if self.split.is_none() => {
                self.split = Some(attributes::pattern(name.span(), value)?);
            }
            ("radix" | "with", _) if value.is_empty() => {
                return error("expected a value after `=`");
            }
            ("radix", Parser::Type) => self.parser = Parser::Radix(radix(value)?),
            ("with", Parser::Type) => self.parser = Parser::With(function(value)?),
            ("radix", Parser::With(_)) | ("with", Parser::Radix(_)) => {
                return error("`radix` and `with` both say how to parse the text\nhelp: keep one");
            }
            ("split" | "radix" | "with", _) => return error("this option is given twice"),
            _ => return Err(unknown(name)),
        }
        Ok(())
    }
}

/// Cuts at commas, but for those of a function, as in `with = parse::<u8, 4>`.
fn options(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut options: Vec<Vec<TokenTree>> = Vec::new();
    let mut comma = None;
    for (argument, next) in attributes::split(tokens) {
        let is_open = |last: &[TokenTree]| {
            let count = |c| last.iter().filter(|t| attributes::is_punct(t, c)).count();
            count('<') > count('>') && assignment(last).is_some_and(|(name, _)| name == "with")
        };
        match options.last_mut() {
            Some(last) if is_open(last) && assignment(&argument).is_none() => {
                last.extend(comma.into_iter().chain(argument));
            }
            _ => options.push(argument),
        }
        comma = next;
    }
    options
}

fn radix(value: &[TokenTree]) -> Result<u32> {
    let value = TokenStream::from_iter(value.to_vec());
    let number = syn::parse2::<LitInt>(value.clone()).and_then(|number| number.base10_parse());
    let number = number.ok().filter(|number| (2..=36).contains(number));
    number.ok_or_else(|| Error::new(Extent::of(value), "expected a number from 2 to 36"))
}

fn function(value: &[TokenTree]) -> Result<TokenStream> {
    let value = TokenStream::from_iter(value.to_vec());
    match syn::parse2::<LitStr>(value.clone()) {
        Ok(text) => Err(Error::new(
            text.span(),
            "expected a function, without quotes",
        )),
        Err(_) => Ok(value),
    }
}

fn unknown(name: &Ident) -> Error {
    let message = format!("a field has no option `{name}`\nhelp: {OPTIONS}");
    Error::new(name.span(), message)
}
