//! The tree that both kinds of derivative start from: a pattern over sets of symbols.

use alloc::{boxed::Box, rc::Rc, vec::Vec};

/// An assertion, numbered by the [`Alphabet`](super::alphabet::Alphabet).
pub type LookId = u32;

/// A set of symbols, numbered by the [`Alphabet`](super::alphabet::Alphabet).
pub type SetId = u32;

/// A position to record: `2 * group` for the start of a group, and one more for its end.
pub type Tag = u32;

#[derive(Clone, Debug)]
pub enum Expr {
    /// One symbol of a set, and the fewest and the most bytes in it.
    Set(SetId, [u8; 2]),
    /// A class of characters, by its bounds, and the bytes that spell it.
    Spelled(Rc<[u32]>, Box<Expr>),
    /// A test that sees all behind a position, and one symbol ahead.
    Look(LookId, Hint),
    /// A test that sees further ahead.
    Ahead(Box<Ahead>),
    /// Only the match that the operand prefers is tried.
    Atomic(Box<Expr>),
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

/// What holding an assertion tells about the text.
#[derive(Clone, Debug)]
pub enum Hint {
    None,
    /// The position is the start of the haystack.
    Start,
    /// It is the end.
    End,
    /// A match of this ends there.
    After(Box<Expr>),
    /// A match of this starts there.
    Before(Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Ahead {
    /// Distinct for each look-ahead as written.
    pub id: usize,
    pub body: Expr,
    pub negated: bool,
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
}
