//! The operational semantics: expressions as the states of an automaton.

use alloc::rc::Rc;

use super::{Exp, Lang, suspended::Suspended};

impl<A> Exp<A> {
    /// The paper's `Eps`: whether the expression accepts the empty word.
    pub fn eps(&self) -> bool {
        match self {
            Self::Zero | Self::Char(_) => false,
            Self::One | Self::Star(_) => true,
            Self::Plus(e, f) => e.eps() || f.eps(),
            Self::Comp(e, f) | Self::And(e, f) => e.eps() && f.eps(),
            Self::Not(e) => !e.eps(),
        }
    }
}

impl<A: PartialEq> Exp<A> {
    /// The paper's `Delta`, Brzozowski's derivative: an expression for what may follow `symbol`.
    ///
    /// Nothing is simplified, so repeated derivatives grow exponentially.
    ///
    /// ```
    /// use regex_core::Exp;
    ///
    /// let many = Exp::Char('a').star();
    /// assert_eq!(many.delta(&'a'), Exp::One.comp(many.clone()));
    /// assert_eq!(many.delta(&'b'), Exp::Zero.comp(many.clone()));
    /// ```
    #[must_use]
    pub fn delta(&self, symbol: &A) -> Self {
        match self {
            Self::Zero | Self::One => Self::Zero,
            Self::Char(c) if c == symbol => Self::One,
            Self::Char(_) => Self::Zero,
            Self::Plus(e, f) => e.delta(symbol).plus(f.delta(symbol)),
            Self::Comp(e, f) => {
                let within = Self::Comp(Rc::new(e.delta(symbol)), Rc::clone(f));
                let guard = if e.eps() { Self::One } else { Self::Zero };
                within.plus(guard.comp(f.delta(symbol)))
            }
            Self::Star(e) => e.delta(symbol).comp(Self::Star(Rc::clone(e))),
            Self::And(e, f) => e.delta(symbol).and(f.delta(symbol)),
            Self::Not(e) => !e.delta(symbol),
        }
    }
}

/// The language that `exp` accepts when it is run: [`Exp::eps`] and [`Exp::delta`], unfolded
/// lazily.
///
/// ```
/// use regex_core::{Exp, operational};
///
/// let pairs = operational(&Exp::word(*b"ab").star());
/// assert!(pairs.contains(b"abab"));
/// assert!(!pairs.contains(b"aba"));
/// ```
pub fn operational<A: Clone + PartialEq + 'static>(exp: &Exp<A>) -> Lang<A> {
    unfold(Suspended::new(exp))
}

fn unfold<A: Clone + PartialEq + 'static>(exp: Rc<Suspended<A>>) -> Lang<A> {
    Lang::new(exp.eps(), move |symbol| unfold(exp.delta(symbol)))
}
