//! One pattern, or patterns joined by `!`, `&`, `|` and parentheses.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use regex_core::compiler::{self, Formula, Haystack, SyntaxError};

use super::{
    External,
    literal::{self, Text},
    tokens::Tokens,
};
use crate::{
    error::{Error, Extent, Result},
    fragment::{Expansion, Table},
};

/// A pattern as the user wrote it.
pub struct Pattern {
    kind: Kind,
    pub extent: Extent,
    /// Whether `warnings = false` applies.
    pub(super) is_quiet: bool,
}

enum Kind {
    /// `token` is the literal, unless the text came from a macro.
    Text {
        text: Text,
        token: Option<TokenTree>,
    },
    /// A text that used fragments.
    Expanded(Expansion),
    Parenthesized(Box<Pattern>),
    Not(Box<Pattern>),
    And(Vec<Pattern>),
    Or(Vec<Pattern>),
}

impl Pattern {
    pub(super) fn parse(tokens: &mut Tokens) -> Result<Self> {
        joined(tokens, '|', Kind::Or, |tokens| {
            joined(tokens, '&', Kind::And, negation)
        })
    }

    /// Writes out the fragments in each text, and moves what the texts read to `externals`. Tells
    /// whether any has a `(?&`.
    pub(super) fn expand(&mut self, table: &Table, externals: &mut Vec<External>) -> Result<bool> {
        match &mut self.kind {
            Kind::Text { text, .. } => {
                externals.append(&mut text.externals);
                let Some(expansion) = Expansion::of(&text.value, self.extent, table)? else {
                    return Ok(text.value.contains("(?&"));
                };
                self.kind = Kind::Expanded(expansion);
                Ok(true)
            }
            Kind::Expanded(_) => Ok(true),
            Kind::Parenthesized(inner) | Kind::Not(inner) => inner.expand(table, externals),
            Kind::And(operands) | Kind::Or(operands) => {
                operands.iter_mut().try_fold(false, |any, operand| {
                    Ok(any | operand.expand(table, externals)?)
                })
            }
        }
    }

    /// Parses each literal. An error is on the literal at fault.
    pub fn formula(&self, haystack: Haystack) -> Result<Formula> {
        let each = |operands: &[Pattern]| -> Result<Vec<Formula>> {
            operands
                .iter()
                .map(|operand| operand.formula(haystack))
                .collect()
        };
        Ok(match &self.kind {
            Kind::Text { text, .. } => Formula::Pattern(
                compiler::parse(&text.value, haystack)
                    .map_err(|error| Error::new(self.extent, error))?,
            ),
            Kind::Expanded(expansion) => Formula::Pattern(
                compiler::parse(&expansion.text, haystack)
                    .map_err(|error| expansion.blame(error))?,
            ),
            Kind::Parenthesized(inner) => inner.formula(haystack)?,
            Kind::Not(operand) => Formula::Not(Box::new(operand.formula(haystack)?)),
            Kind::And(operands) => Formula::And(each(operands)?),
            Kind::Or(operands) => Formula::Or(each(operands)?),
        })
    }

    /// Items that show a warning on each suspect literal. `formula` is that of this pattern.
    pub fn warnings(&self, formula: &Formula) -> TokenStream {
        let mut items = TokenStream::new();
        let mut pending = Vec::from_iter((!self.is_quiet).then_some((self, formula)));
        while let Some((pattern, formula)) = pending.pop() {
            let mut warn = |text: &str, place: &dyn Fn(SyntaxError) -> Error| {
                if let Formula::Pattern(tree) = formula {
                    for warning in compiler::warnings(text, tree) {
                        items.extend(place(warning).into_warning());
                    }
                }
            };
            match (&pattern.kind, formula) {
                (Kind::Text { text, .. }, _) => {
                    warn(&text.value, &|warning| Error::new(pattern.extent, warning))
                }
                (Kind::Expanded(expansion), _) => {
                    warn(&expansion.text, &|warning| expansion.blame(warning))
                }
                (Kind::Parenthesized(inner), _) => pending.push((inner, formula)),
                (Kind::Not(inner), Formula::Not(operand)) => pending.push((inner, operand)),
                (
                    Kind::And(inner) | Kind::Or(inner),
                    Formula::And(operands) | Formula::Or(operands),
                ) => {
                    pending.extend(inner.iter().zip(operands).rev());
                }
                _ => {}
            }
        }
        items
    }

    /// What `as_str` gives: the text of a lone pattern, or else the formula.
    pub fn source(&self) -> String {
        match &self.kind {
            Kind::Text { text, .. } => text.value.clone(),
            Kind::Expanded(expansion) => expansion.text.clone(),
            Kind::Parenthesized(inner) => inner.source(),
            _ => self.written(),
        }
    }

    fn written(&self) -> String {
        // An operand that came through `macro_rules!` is grouped without visible parentheses.
        let operand = |operand: &Pattern| match (&self.kind, &operand.kind) {
            (Kind::Not(_), Kind::And(_) | Kind::Or(_)) | (Kind::And(_), Kind::Or(_)) => {
                format!("({})", operand.written())
            }
            _ => operand.written(),
        };
        match &self.kind {
            Kind::Text {
                token: Some(token), ..
            } => token.to_string(),
            Kind::Text { token: None, .. } | Kind::Expanded(_) => format!("{:?}", self.source()),
            Kind::Parenthesized(inner) => format!("({})", inner.written()),
            Kind::Not(inner) => format!("!{}", operand(inner)),
            Kind::And(operands) => Vec::from_iter(operands.iter().map(operand)).join(" & "),
            Kind::Or(operands) => Vec::from_iter(operands.iter().map(operand)).join(" | "),
        }
    }
}

/// Reads operands separated by `operator`. A single one stands for itself.
fn joined(
    tokens: &mut Tokens,
    operator: char,
    kind: fn(Vec<Pattern>) -> Kind,
    operand: fn(&mut Tokens) -> Result<Pattern>,
) -> Result<Pattern> {
    let mut operands = vec![operand(tokens)?];
    while let Some(first) = tokens.eat(operator) {
        if let Some(second) = tokens.eat(operator) {
            let message = format!("patterns are joined by a single `{operator}`");
            return Err(Error::new(Extent(first, second), message));
        }
        operands.push(operand(tokens)?);
    }
    if operands.len() == 1 {
        return Ok(operands.remove(0));
    }
    let extent = operands[0].extent.to(operands[operands.len() - 1].extent);
    Ok(Pattern {
        is_quiet: false,
        kind: kind(operands),
        extent,
    })
}

fn negation(tokens: &mut Tokens) -> Result<Pattern> {
    let Some(bang) = tokens.eat('!') else {
        return atom(tokens);
    };
    let operand = tokens.nested(bang, negation)?;
    Ok(Pattern {
        is_quiet: false,
        extent: Extent(bang, operand.extent.1),
        kind: Kind::Not(Box::new(operand)),
    })
}

fn atom(tokens: &mut Tokens) -> Result<Pattern> {
    if let Some(group) = tokens.eat_group(Delimiter::None) {
        return inside(tokens, &group);
    }
    if let Some(group) = tokens.eat_group(Delimiter::Parenthesis) {
        let kind = Kind::Parenthesized(Box::new(inside(tokens, &group)?));
        return Ok(Pattern {
            is_quiet: false,
            kind,
            extent: group.span().into(),
        });
    }
    let token = tokens
        .rest()
        .first()
        .filter(|token| matches!(token, TokenTree::Literal(_)))
        .cloned();
    let (text, extent) = literal::parse(tokens)?;
    Ok(Pattern {
        is_quiet: false,
        kind: Kind::Text { text, token },
        extent,
    })
}

fn inside(tokens: &Tokens, group: &Group) -> Result<Pattern> {
    let mut inner = tokens.enter(group)?;
    let pattern = Pattern::parse(&mut inner)?;
    inner.finish("expected `&` or `|`")?;
    Ok(pattern)
}
