//! Bisimilarity made decidable: up to the compiler's normal form, an expression has finitely many
//! derivatives, so there are finitely many pairs of them to compare.

use crate::Exp;
use crate::compiler::{Relation, decide_exps};
use alloc::vec::Vec;

/// A shortest word that refutes a claim about two expressions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample<A> {
    /// The word.
    pub word: Vec<A>,
    /// Whether the left expression has it.
    pub in_left: bool,
    /// Whether the right one does.
    pub in_right: bool,
}

/// Decides whether `left` and `right` have the same words over `alphabet`.
///
/// The answer is exact. There is no limit on the work, which can be exponential, or worse with
/// nested complements.
///
/// ```
/// use regex_core::{Exp, equivalent};
///
/// let [a, b] = ['a', 'b'].map(Exp::Char);
/// let any = a.clone().plus(b.clone()).star();
/// let runs = a.star().comp(b.star());
///
/// assert_eq!(equivalent(&any, &runs.clone().star(), &['a', 'b']), Ok(()));
/// assert_eq!(equivalent(&any, &runs, &['a', 'b']).unwrap_err().word, ['b', 'a']);
/// ```
pub fn equivalent<A: Clone + PartialEq>(
    left: &Exp<A>,
    right: &Exp<A>,
    alphabet: &[A],
) -> Result<(), Counterexample<A>> {
    decide_exps(Relation::Equivalent, [left, right], alphabet)
}

/// Decides whether `right` has every word of `left` over `alphabet`, as [`equivalent`] does.
pub fn subset<A: Clone + PartialEq>(
    left: &Exp<A>,
    right: &Exp<A>,
    alphabet: &[A],
) -> Result<(), Counterexample<A>> {
    decide_exps(Relation::Subset, [left, right], alphabet)
}

/// Decides whether `left` and `right` share no word over `alphabet`, as [`equivalent`] does.
pub fn disjoint<A: Clone + PartialEq>(
    left: &Exp<A>,
    right: &Exp<A>,
    alphabet: &[A],
) -> Result<(), Counterexample<A>> {
    decide_exps(Relation::Disjoint, [left, right], alphabet)
}
