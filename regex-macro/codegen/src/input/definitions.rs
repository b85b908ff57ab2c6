//! The fragments of one call or library: each `name = "text"`, and each `use` of a library.

use std::{collections::BTreeMap, rc::Rc};

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;

use super::{
    External, library, literal, options,
    tokens::{Tokens, is_punct},
};
use crate::{
    error::{Error, Extent, Result},
    fragment::{Source, Table},
};

#[derive(Default)]
pub struct Definitions {
    own: Vec<Definition>,
    libraries: Vec<Library>,
    /// What was read from outside, for these fragments and for the patterns beside them.
    pub externals: Vec<External>,
    /// The value of `warnings =`, which the variants of an enum inherit as they do its fragments.
    pub(super) warnings: Option<bool>,
}

struct Definition {
    name: Ident,
    source: Rc<Source>,
}

struct Library {
    import: library::Import,
    fragments: Vec<Definition>,
}

impl Definitions {
    /// Reads and checks the body of a library.
    pub fn of_library(body: &proc_macro2::Group) -> Result<Self> {
        let mut definitions = Definitions::default();
        Tokens::new(body.stream(), body.span()).each(|tokens| {
            skip_comments(tokens);
            definitions.define(tokens)
        })?;
        definitions
            .merged(&Definitions::default())?
            .check_library(&definitions.sources())?;
        Ok(definitions)
    }

    /// The fragments as a library keeps them: plain literals, each in the place of its text.
    pub fn to_literals(&self) -> TokenStream {
        let entries = self.own.iter().map(|Definition { name, source }| {
            let mut text = proc_macro2::Literal::string(&source.text);
            text.set_span(source.extent.0);
            quote!(#name = #text,)
        });
        entries.collect()
    }

    /// Reads a fragment, a library or `warnings =`, and tells whether one came next.
    pub(super) fn read(&mut self, tokens: &mut Tokens) -> Result<bool> {
        match tokens.rest() {
            [TokenTree::Ident(word), ..] if word == "use" => self.import(tokens)?,
            // With a text for its value, it is a fragment.
            [TokenTree::Ident(name), equals, value, ..]
                if name == "warnings" && is_punct(equals, '=') && is_flag(&tokens.rest()[2..]) =>
            {
                let value = value
                    .to_string()
                    .parse()
                    .map_err(|_| Error::new(value.span(), "expected `true` or `false`"))?;
                if self.warnings.replace(value).is_some() {
                    return Err(Error::new(name.span(), "this option is given twice"));
                }
                tokens.skip(3);
            }
            [TokenTree::Ident(name), equals, value @ ..]
                if is_punct(equals, '=') && !is_option(name) && !is_flag(value) =>
            {
                self.define(tokens)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn define(&mut self, tokens: &mut Tokens) -> Result<()> {
        let definition = Definition::parse(tokens, &mut self.externals)?;
        definition.source.check_alone()?;
        self.own.push(definition);
        Ok(())
    }

    fn import(&mut self, tokens: &mut Tokens) -> Result<()> {
        let Some((import, body)) = library::Import::parse(tokens)? else {
            return Ok(());
        };
        // These were checked where they were defined.
        let mut fragments = Vec::new();
        body.each(|tokens| {
            fragments.push(Definition::parse(tokens, &mut Vec::new())?);
            Ok(())
        })?;
        self.libraries.push(Library { import, fragments });
        Ok(())
    }

    /// The name of the first fragment that is written here.
    pub(super) fn first_name(&self) -> Option<&Ident> {
        self.own.first().map(|definition| &definition.name)
    }

    /// Every fragment of this and of `outer`. Those written here are checked even if unused.
    pub(super) fn table(&self, outer: &Definitions) -> Result<Table> {
        let table = self.merged(outer)?;
        table.check(&self.sources())?;
        Ok(table)
    }

    fn sources(&self) -> Vec<Rc<Source>> {
        Vec::from_iter(self.own.iter().map(|definition| definition.source.clone()))
    }

    fn merged(&self, outer: &Definitions) -> Result<Table> {
        let mut table = Table::default();
        // The library that each name came from.
        let mut origins = BTreeMap::<_, &library::Import>::new();
        for Library { import, fragments } in outer.libraries.iter().chain(&self.libraries) {
            for Definition { name, source } in fragments {
                table.add(source.clone());
                match origins.insert(&source.name, import) {
                    Some(first) if first.id != import.id => {
                        return Err(duplicate(name, import.extent, Some(first)));
                    }
                    _ => {}
                }
            }
        }
        for Definition { name, source } in outer.own.iter().chain(&self.own) {
            if !table.add(source.clone()) {
                let first = origins.get(&source.name).copied();
                return Err(duplicate(name, name.span().into(), first));
            }
        }
        Ok(table)
    }

    /// The items that make rustc track what was read from outside.
    pub fn witnesses(&self, krate: &TokenStream) -> TokenStream {
        TokenStream::from_iter(
            self.externals
                .iter()
                .map(|external| external.witness(krate)),
        )
    }
}

impl Definition {
    fn parse(tokens: &mut Tokens, externals: &mut Vec<External>) -> Result<Self> {
        let name = match tokens.rest() {
            [TokenTree::Ident(name), equals, ..] if is_punct(equals, '=') => name.clone(),
            _ => return Err(tokens.error("expected a fragment, as in `name = \"...\"`")),
        };
        tokens.skip(2);
        let (mut text, extent) = literal::parse(tokens)?;
        externals.append(&mut text.externals);
        let source = Source::new(Some(name.unraw().to_string()), text.value, extent);
        Ok(Definition {
            name,
            source: Rc::new(source),
        })
    }
}

fn duplicate(name: &Ident, at: Extent, first: Option<&library::Import>) -> Error {
    let place = first.map_or(String::new(), |import| {
        format!(", first in `{}`", import.path)
    });
    let message = format!(
        "duplicate fragment: `{}` is defined twice{place}\nhelp: rename or remove one of them",
        name.unraw()
    );
    Error::new(at, message)
}

fn is_option(name: &Ident) -> bool {
    options::NAMES.iter().any(|option| name == option)
}

/// Whether a value is such as an option would have: a number, or a word that names no constant.
fn is_flag(value: &[TokenTree]) -> bool {
    let is_alone = value.get(1).is_none_or(|next| is_punct(next, ','));
    match value.first() {
        Some(token @ (TokenTree::Ident(_) | TokenTree::Literal(_))) if is_alone => {
            let word = token.to_string();
            !word.contains('"') && !word.starts_with(char::is_uppercase)
        }
        _ => false,
    }
}

/// Passes doc comments, which arrive as attributes.
fn skip_comments(tokens: &mut Tokens) {
    while let [pound, TokenTree::Group(group), ..] = tokens.rest()
        && is_punct(pound, '#')
        && group.delimiter() == Delimiter::Bracket
        && group
            .stream()
            .into_iter()
            .next()
            .is_some_and(|first| first.to_string() == "doc")
    {
        tokens.skip(2);
    }
}
