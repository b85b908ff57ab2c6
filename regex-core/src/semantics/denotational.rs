//! The denotational semantics: each constructor stands for an operation on languages.

use super::{Exp, Lang};

/// The language that `exp` denotes: the expression, folded with the operations of [`Lang`].
///
/// ```
/// use regex_core::{Exp, denotational, operational};
///
/// let exp = Exp::Char('a').star().comp(Exp::Char('b'));
/// assert!(denotational(&exp).contains("aab".chars()));
/// assert!(denotational(&exp).bisimilar(&operational(&exp), &['a', 'b'], 5));
/// ```
pub fn denotational<A: Clone + PartialEq + 'static>(exp: &Exp<A>) -> Lang<A> {
    match exp {
        Exp::Zero => Lang::zero(),
        Exp::One => Lang::one(),
        Exp::Char(c) => Lang::singleton(c.clone()),
        Exp::Plus(e, f) => denotational(e).plus(denotational(f)),
        Exp::Comp(e, f) => denotational(e).comp(denotational(f)),
        Exp::Star(e) => denotational(e).star(),
        Exp::And(e, f) => denotational(e).and(denotational(f)),
        Exp::Not(e) => !denotational(e),
    }
}
