//! The tree that both kinds of derivative start from: a pattern over sets of symbols.

use super::look::Look;
use alloc::{boxed::Box, vec::Vec};

/// A set of symbols, numbered by the [`Alphabet`](super::alphabet::Alphabet).
pub type SetId = u32;

/// A position to record: `2 * group` for the start of a group, and one more for its end.
pub type Tag = u32;

#[derive(Clone, Debug)]
pub enum Expr {
    /// One symbol of a set, and its length in bytes if all have the same.
    Set(SetId, Option<u8>),
    Look(Look),
    Tag(Tag),
    /// Never directly holds another `Concat`.
    Concat(Vec<Expr>),
    /// Earlier alternatives are preferred.
    Alt(Vec<Expr>),
    Repeat(Box<Repeat>),
    /// A Boolean formula: it has no order, so the longest match is preferred.
    Longest(Box<Expr>),
    /// Only inside `Longest`.
    And(Vec<Expr>),
    /// Only inside `Longest`.
    Not(Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Repeat {
    pub body: Expr,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    /// Whether the body might match the empty string.
    pub nullable: bool,
}

impl Expr {
    pub fn concat(parts: impl IntoIterator<Item = Expr>) -> Expr {
        let mut items = Vec::new();
        for part in parts {
            match part {
                Expr::Concat(inner) => items.extend(inner),
                other => items.push(other),
            }
        }
        Expr::Concat(items)
    }

    /// The length in bytes of every match, if they are all the same.
    pub fn fixed_len(&self) -> Option<usize> {
        match self {
            Expr::Set(_, len) => len.map(usize::from),
            Expr::Look(_) | Expr::Tag(_) => Some(0),
            Expr::Concat(items) => items
                .iter()
                .try_fold(0usize, |sum, item| sum.checked_add(item.fixed_len()?)),
            Expr::Alt(branches) => {
                let (first, rest) = branches.split_first()?;
                let len = first.fixed_len()?;
                rest.iter()
                    .all(|branch| branch.fixed_len() == Some(len))
                    .then_some(len)
            }
            Expr::Repeat(repeat) if repeat.max == Some(repeat.min) => {
                repeat.body.fixed_len()?.checked_mul(repeat.min as usize)
            }
            Expr::Repeat(_) | Expr::Longest(_) | Expr::And(_) | Expr::Not(_) => None,
        }
    }

    /// An upper bound on the number of terms once counted repeats are written out.
    pub fn expanded_size(&self) -> usize {
        let sum = |items: &[Expr]| {
            items
                .iter()
                .fold(0usize, |sum, item| sum.saturating_add(item.expanded_size()))
        };
        match self {
            Expr::Set(..) | Expr::Look(_) | Expr::Tag(_) => 1,
            Expr::Concat(items) => sum(items).max(1),
            Expr::Alt(items) | Expr::And(items) => sum(items).saturating_add(items.len()).max(1),
            Expr::Repeat(repeat) => {
                let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
                let choices = repeat.max.map_or(2, |max| (max - repeat.min) as usize);
                repeat
                    .body
                    .expanded_size()
                    .saturating_mul(copies)
                    .saturating_add(choices)
            }
            Expr::Longest(inner) | Expr::Not(inner) => inner.expanded_size(),
        }
    }
}
