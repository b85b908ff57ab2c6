//! The text of a pattern or of a fragment as it was written, and the errors shown in it.

use std::fmt::Display;

use regex_core::compiler::{self, Haystack, SyntaxError};

use super::references::{Outline, Reference, outline};
use crate::error::{Error, Extent, Result};

pub struct Source {
    /// `None` for a pattern.
    pub name: Option<String>,
    pub text: String,
    pub extent: Extent,
    pub(super) outline: Outline,
}

impl Source {
    pub fn new(name: Option<String>, text: String, extent: Extent) -> Self {
        Source {
            name,
            outline: outline(&text),
            text,
            extent,
        }
    }

    /// Checks that the text is a pattern by itself, so that `a)(b` cannot reach out of its group.
    /// Whether it may match invalid UTF-8 depends on where it is used.
    pub fn check_alone(&self) -> Result<()> {
        // `(?:name)` is as long as `(?&name)`, so a mistake keeps its place.
        let mut text = self.text.clone();
        for reference in &self.outline.references {
            self.name_in(reference)?;
            text.replace_range(reference.name.start - 1..reference.name.start, ":");
        }
        match compiler::parse(&text, Haystack::Bytes) {
            Ok(_) => Ok(()),
            Err(mut error) => {
                for (_, rewrite) in error.rewrites() {
                    for reference in &self.outline.references {
                        let name = &self.text[reference.name.clone()];
                        *rewrite = rewrite.replace(&format!("(?:{name})"), &format!("(?&{name})"));
                    }
                }
                Err(self.error(match error.range() {
                    Some(range) => error.shown_in(&self.text, range),
                    None => error,
                }))
            }
        }
    }

    pub(super) fn name_in(&self, reference: &Reference) -> Result<&str> {
        if reference.name.is_empty() {
            let cause = "expected the name of a fragment, then `)`";
            return Err(self.error_at(reference, cause, "write it as in `(?&name)`"));
        }
        Ok(&self.text[reference.name.clone()])
    }

    pub(super) fn error(&self, message: impl Display) -> Error {
        match &self.name {
            Some(name) => Error::new(self.extent, format!("in fragment `{name}`: {message}")),
            None => Error::new(self.extent, message),
        }
    }

    pub(super) fn error_at(&self, reference: &Reference, cause: &str, help: &str) -> Error {
        let shown = SyntaxError::new(cause).shown_in(&self.text, reference.whole.clone());
        self.error(format!("{shown}\nhelp: {help}"))
    }
}
