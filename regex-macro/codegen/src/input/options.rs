//! The `name = value` options that follow the patterns.

use proc_macro2::{Ident, TokenStream, TokenTree};
use regex_core::compiler::{Form, Optimize, Options};

use super::tokens::{Tokens, is_punct};
use crate::error::{Error, Extent, Result};

/// The names that no fragment may have.
pub(super) const NAMES: [&str; 5] = ["optimize", "max_stack", "crate", "__form", "__plain"];

/// One `name = value`.
pub struct Setting {
    pub name: Ident,
    pub value: TokenStream,
}

impl Setting {
    /// Reads a setting, if one comes next.
    pub(super) fn parse(tokens: &mut Tokens) -> Result<Option<Self>> {
        let name = match tokens.rest() {
            [TokenTree::Ident(name), equals, ..] if is_punct(equals, '=') => name.clone(),
            _ => return Ok(None),
        };
        if !NAMES.iter().any(|known| name == known) {
            return Err(unknown(&name));
        }
        tokens.skip(2);
        let len = tokens
            .rest()
            .iter()
            .take_while(|token| !is_punct(token, ','))
            .count();
        if len == 0 {
            return Err(Error::new(name.span(), "expected a value after `=`"));
        }
        Ok(Some(Setting {
            name,
            value: (0..len).filter_map(|_| tokens.take()).collect(),
        }))
    }

    /// `options`, changed by each setting. Those that start with `__` are for this project's tests.
    pub fn apply(settings: &[Setting], mut options: Options) -> Result<Options> {
        for setting in settings {
            match setting.name.to_string().as_str() {
                "optimize" => {
                    options.optimize =
                        setting.choose(&[("size", Optimize::Size), ("speed", Optimize::Speed)])?;
                }
                "max_stack" => options.max_stack = Some(setting.bytes()?),
                "__form" => {
                    options.form = Some(setting.choose(&[
                        ("code", Form::Code),
                        ("table", Form::Table),
                        ("depth", Form::Depth),
                        ("lazy", Form::Lazy),
                        ("simulation", Form::Simulation),
                    ])?);
                }
                "__plain" => options.plain = setting.choose(&[("true", true), ("false", false)])?,
                _ => return Err(unknown(&setting.name)),
            }
        }
        Ok(options)
    }

    fn bytes(&self) -> Result<usize> {
        let number =
            syn::parse2::<syn::LitInt>(self.value.clone()).and_then(|number| number.base10_parse());
        number.map_err(|_| {
            Error::new(
                Extent::of(&self.value),
                "expected a number of bytes, as in `max_stack = 2048`",
            )
        })
    }

    fn choose<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let value = self.value.to_string();
        choices
            .iter()
            .find(|choice| choice.0 == value)
            .map(|choice| choice.1)
            .ok_or_else(|| {
                let names = Vec::from_iter(choices.iter().map(|choice| format!("`{}`", choice.0)));
                Error::new(
                    Extent::of(&self.value),
                    format!("expected {}", names.join(" or ")),
                )
            })
    }
}

pub(super) fn unknown(name: &Ident) -> Error {
    let message = format!(
        "unknown option `{name}`
help: write `optimize = size`, `optimize = speed` or `max_stack = 2048`;
      flags go in the pattern, as in `(?i)`;
      a fragment is a string literal, which the pattern uses as `(?&{name})`"
    );
    Error::new(name.span(), message)
}
