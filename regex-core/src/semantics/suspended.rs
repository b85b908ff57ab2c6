//! [`Exp::eps`] and [`Exp::delta`], evaluated by need.
//!
//! Most of an unsimplified derivative sits to the right of a `Comp(Zero, _)`, where `Eps` never
//! looks. Built eagerly, those parts multiply with each nested concatenation, and five steps of a
//! dozen symbols come to thousands of nodes. Here the derivative of a right operand stays
//! suspended until it is looked at. The expression is the same, node for node.

use alloc::rc::Rc;
use core::cell::OnceCell;

use super::Exp;

/// An [`Exp`] in which some derivatives are yet to be taken.
pub(super) enum Suspended<A> {
    Zero,
    One,
    Char(A),
    Plus(Rc<Self>, Rc<Self>),
    Comp(Rc<Self>, Rc<Self>),
    Star(Rc<Self>),
    And(Rc<Self>, Rc<Self>),
    Not(Rc<Self>),
    /// The derivative of an expression by a symbol, and its value once it has been needed.
    Delta(Rc<Self>, A, OnceCell<Rc<Self>>),
}

impl<A: Clone + PartialEq> Suspended<A> {
    pub(super) fn new(exp: &Exp<A>) -> Rc<Self> {
        Rc::new(match exp {
            Exp::Zero => Self::Zero,
            Exp::One => Self::One,
            Exp::Char(c) => Self::Char(c.clone()),
            Exp::Plus(e, f) => Self::Plus(Self::new(e), Self::new(f)),
            Exp::Comp(e, f) => Self::Comp(Self::new(e), Self::new(f)),
            Exp::Star(e) => Self::Star(Self::new(e)),
            Exp::And(e, f) => Self::And(Self::new(e), Self::new(f)),
            Exp::Not(e) => Self::Not(Self::new(e)),
        })
    }

    pub(super) fn eps(&self) -> bool {
        match self {
            Self::Zero | Self::Char(_) => false,
            Self::One | Self::Star(_) => true,
            Self::Plus(e, f) => e.eps() || f.eps(),
            Self::Comp(e, f) | Self::And(e, f) => e.eps() && f.eps(),
            Self::Not(e) => !e.eps(),
            Self::Delta(e, a, value) => value.get_or_init(|| e.delta(a)).eps(),
        }
    }

    pub(super) fn delta(&self, symbol: &A) -> Rc<Self> {
        Rc::new(match self {
            Self::Zero | Self::One => Self::Zero,
            Self::Char(c) if c == symbol => Self::One,
            Self::Char(_) => Self::Zero,
            Self::Plus(e, f) => Self::Plus(e.delta(symbol), f.delta(symbol)),
            Self::Comp(e, f) => {
                let within = Self::Comp(e.delta(symbol), Rc::clone(f));
                let guard = if e.eps() { Self::One } else { Self::Zero };
                let rest = Self::Delta(Rc::clone(f), symbol.clone(), OnceCell::new());
                let beyond = Self::Comp(Rc::new(guard), Rc::new(rest));
                Self::Plus(Rc::new(within), Rc::new(beyond))
            }
            Self::Star(e) => Self::Comp(e.delta(symbol), Rc::new(Self::Star(Rc::clone(e)))),
            Self::And(e, f) => Self::And(e.delta(symbol), f.delta(symbol)),
            Self::Not(e) => Self::Not(e.delta(symbol)),
            Self::Delta(e, a, value) => return value.get_or_init(|| e.delta(a)).delta(symbol),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn force(exp: &Suspended<char>) -> Exp<char> {
        match exp {
            Suspended::Zero => Exp::Zero,
            Suspended::One => Exp::One,
            Suspended::Char(c) => Exp::Char(*c),
            Suspended::Plus(e, f) => force(e).plus(force(f)),
            Suspended::Comp(e, f) => force(e).comp(force(f)),
            Suspended::Star(e) => force(e).star(),
            Suspended::And(e, f) => force(e).and(force(f)),
            Suspended::Not(e) => !force(e),
            Suspended::Delta(e, a, value) => force(value.get_or_init(|| e.delta(a))),
        }
    }

    fn assert_same_derivatives(lazy: &Suspended<char>, eager: &Exp<char>, depth: usize) {
        assert_eq!(lazy.eps(), eager.eps());
        assert_eq!(force(lazy), *eager);
        if depth > 0 {
            for a in &['a', 'b'] {
                assert_same_derivatives(&lazy.delta(a), &eager.delta(a), depth - 1);
            }
        }
    }

    #[test]
    fn derivatives_are_the_eager_ones_node_for_node() {
        let (a, b) = (|| Exp::Char('a'), || Exp::Char('b'));
        let operands = [Exp::Zero, Exp::One, a(), a().comp(b()), b().star(), !a()];
        for e in &operands {
            for f in &operands {
                for combine in [Exp::plus, Exp::comp, Exp::and] {
                    let exp = combine(e.clone(), f.clone());
                    for exp in [exp.clone().star(), exp] {
                        assert_same_derivatives(&Suspended::new(&exp), &exp, 4);
                    }
                }
            }
        }
    }
}
