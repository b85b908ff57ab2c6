//! What every macro takes: patterns, then fragments, libraries and options, separated by commas.
//!
//! These are read from the tokens directly. `syn` looks through the invisible group that
//! `macro_rules!` puts around an expression, which would lose the precedence of `$a & "b"`.

mod definitions;
mod external;
mod formula;
pub mod library;
mod literal;
mod options;
mod tokens;

use proc_macro2::{Span, TokenStream};
use regex_core::compiler::Formula;

use crate::error::{Error, Extent, Result};
pub use definitions::Definitions;
pub use external::External;
pub use formula::Pattern;
pub use options::Setting;
use tokens::Tokens;

/// The arguments of a macro or of a `#[pattern]` attribute.
pub struct Arguments {
    pub patterns: Vec<Pattern>,
    pub settings: Vec<Setting>,
    pub definitions: Definitions,
    /// Where to report that something is missing.
    call: Span,
}

impl Arguments {
    pub fn none(call: Span) -> Self {
        Arguments {
            patterns: Vec::new(),
            settings: Vec::new(),
            definitions: Definitions::default(),
            call,
        }
    }

    pub fn parse(input: TokenStream, call: Span) -> Result<Self> {
        let mut arguments = Arguments::none(call);
        arguments.read(input)?;
        arguments.expand(&Definitions::default())?;
        Ok(arguments)
    }

    /// Adds the arguments in `input`.
    pub fn read(&mut self, input: TokenStream) -> Result<()> {
        let mut tokens = Tokens::new(input, self.call);
        let mut is_past_patterns = false;
        while !tokens.is_empty() {
            if self.definitions.read(&mut tokens)? {
                is_past_patterns = true;
                if tokens.eat(',').is_none() {
                    tokens.finish(
                        "expected `,`\nhelp: a fragment is one text, and a library one path",
                    )?;
                }
                continue;
            }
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
                is_past_patterns = true;
            } else {
                let pattern = Pattern::parse(&mut tokens)?;
                if is_past_patterns {
                    return Err(Error::new(
                        pattern.extent,
                        "patterns come before fragments and options",
                    ));
                }
                self.patterns.push(pattern);
            }
            if !tokens.is_empty() && tokens.eat(',').is_none() {
                return Err(tokens.error("expected `,`, `&` or `|`"));
            }
        }
        Ok(())
    }

    /// Writes out the fragments in each pattern: those given here, and those of `outer`.
    pub fn expand(&mut self, outer: &Definitions) -> Result<()> {
        let table = self.definitions.table(outer)?;
        let mut has_reference = false;
        for pattern in &mut self.patterns {
            pattern.is_quiet = self.definitions.warnings.or(outer.warnings) == Some(false);
            has_reference |= pattern.expand(&table, &mut self.definitions.externals)?;
        }
        match self.definitions.first_name() {
            // `flags = "i"` is no fragment, and must not pass in silence.
            Some(name) if !has_reference => Err(options::unknown(name)),
            _ => Ok(()),
        }
    }

    /// Items that show the warnings of the patterns, whose formulas these are.
    pub fn warnings(&self, formulas: &[Formula]) -> TokenStream {
        let each = self.patterns.iter().zip(formulas);
        each.map(|(pattern, formula)| pattern.warnings(formula))
            .collect()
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
