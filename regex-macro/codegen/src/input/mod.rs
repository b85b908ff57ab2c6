//! What every macro takes: patterns, then options, separated by commas.
//!
//! These are read from the tokens directly. `syn` looks through the invisible group that
//! `macro_rules!` puts around an expression, which would lose the precedence of `$a & "b"`.

mod formula;
mod literal;
mod options;
mod tokens;

use proc_macro2::{Span, TokenStream};

use crate::error::{Error, Extent, Result};
pub use formula::Pattern;
pub use options::Setting;
use tokens::Tokens;

/// The arguments of a macro or of a `#[pattern]` attribute.
pub struct Arguments {
    pub patterns: Vec<Pattern>,
    pub settings: Vec<Setting>,
    /// Where to report that something is missing.
    call: Span,
}

impl Arguments {
    pub fn none(call: Span) -> Self {
        Arguments {
            patterns: Vec::new(),
            settings: Vec::new(),
            call,
        }
    }

    pub fn parse(input: TokenStream, call: Span) -> Result<Self> {
        let mut arguments = Arguments::none(call);
        arguments.read(input)?;
        Ok(arguments)
    }

    /// Adds the arguments in `input`.
    pub fn read(&mut self, input: TokenStream) -> Result<()> {
        let mut tokens = Tokens::new(input, self.call);
        let earlier_settings = self.settings.len();
        while !tokens.is_empty() {
            if let Some(setting) = Setting::parse(&mut tokens)? {
                if self
                    .settings
                    .iter()
                    .any(|earlier| earlier.name == setting.name)
                {
                    return Err(Error::new(
                        setting.name.span(),
                        "this option is given twice",
                    ));
                }
                self.settings.push(setting);
            } else {
                let pattern = Pattern::parse(&mut tokens)?;
                if self.settings.len() > earlier_settings {
                    return Err(Error::new(pattern.extent, "patterns come before options"));
                }
                self.patterns.push(pattern);
            }
            if !tokens.is_empty() && tokens.eat(',').is_none() {
                return Err(tokens.error("expected `,`, `&` or `|`"));
            }
        }
        Ok(())
    }

    /// The patterns, which must number `N`.
    pub fn exactly<const N: usize>(&self) -> Result<&[Pattern; N]> {
        self.patterns.as_slice().try_into().map_err(|_| {
            let expected = if N == 1 {
                "one pattern".into()
            } else {
                format!("{N} patterns")
            };
            let at = self
                .patterns
                .get(N)
                .map_or(self.call.into(), |extra| extra.extent);
            Error::new(
                at,
                format!("expected {expected}, found {}", self.patterns.len()),
            )
        })
    }

    /// From the first pattern to the last.
    pub fn extent(&self) -> Extent {
        match (self.patterns.first(), self.patterns.last()) {
            (Some(first), Some(last)) => first.extent.to(last.extent),
            _ => self.call.into(),
        }
    }
}
