//! The syntax of regular expressions.

use alloc::rc::Rc;
use core::ops::Not;

/// A regular expression over the alphabet `A`, with intersection and complement.
///
/// The constructors build exactly the tree that they name, and `==` compares trees, not
/// languages. Cloning is shallow.
///
/// ```
/// use regex_core::{Exp, operational};
///
/// // Words over {a, b} in which no `a` follows another.
/// let any = Exp::any_of("ab".chars()).star();
/// let doubled = any.clone().comp(Exp::word("aa".chars())).comp(any.clone());
/// let language = operational(&any.and(!doubled));
///
/// assert!(language.contains("abba".chars()));
/// assert!(!language.contains("baab".chars()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exp<A> {
    /// No word at all.
    Zero,
    /// The empty word.
    One,
    /// The word of this one symbol.
    Char(A),
    /// The words of either operand.
    Plus(Rc<Exp<A>>, Rc<Exp<A>>),
    /// A word of the first operand followed by a word of the second.
    Comp(Rc<Exp<A>>, Rc<Exp<A>>),
    /// Zero or more words of the operand, one after another.
    Star(Rc<Exp<A>>),
    /// The words of both operands.
    And(Rc<Exp<A>>, Rc<Exp<A>>),
    /// Every word over `A` that is not a word of the operand. Built by `!`.
    Not(Rc<Exp<A>>),
}

impl<A> Exp<A> {
    /// The union `Plus(self, other)`.
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        Self::Plus(Rc::new(self), Rc::new(other))
    }

    /// The concatenation `Comp(self, other)`.
    #[must_use]
    pub fn comp(self, other: Self) -> Self {
        Self::Comp(Rc::new(self), Rc::new(other))
    }

    /// The repetition `Star(self)`.
    #[must_use]
    pub fn star(self) -> Self {
        Self::Star(Rc::new(self))
    }

    /// The intersection `And(self, other)`.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self::And(Rc::new(self), Rc::new(other))
    }

    /// A literal: the `Comp` of the symbols, or `One` if there are none.
    pub fn word(symbols: impl IntoIterator<Item = A>) -> Self {
        let chars = symbols.into_iter().map(Self::Char);
        chars.reduce(Self::comp).unwrap_or(Self::One)
    }

    /// A class: the `Plus` of the symbols, or `Zero` if there are none.
    pub fn any_of(symbols: impl IntoIterator<Item = A>) -> Self {
        let chars = symbols.into_iter().map(Self::Char);
        chars.reduce(Self::plus).unwrap_or(Self::Zero)
    }
}

impl<A> Not for Exp<A> {
    type Output = Self;

    /// The complement `Not(self)`.
    fn not(self) -> Self {
        Self::Not(Rc::new(self))
    }
}
