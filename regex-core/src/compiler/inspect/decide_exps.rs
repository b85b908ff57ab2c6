//! Decides claims about the expressions of the reference semantics, with the compiler's terms.

use crate::compiler::base::{Budget, Options, Relation, narrow};
use crate::compiler::derivatives::language::{self, Direction, Term, Terms};
use crate::compiler::expr::{Alphabet, Class, Sets, Units};
use crate::{Counterexample, Exp};
use alloc::{vec, vec::Vec};

/// Decides `relation` on the words over `symbols`.
pub(crate) fn decide_exps<A: Clone + PartialEq>(
    relation: Relation,
    exps: [&Exp<A>; 2],
    symbols: &[A],
) -> Result<(), Counterexample<A>> {
    // The symbols that are named, then one that stands for all the others.
    let mut distinct: Vec<&A> = Vec::new();
    let mut pending = exps.to_vec();
    while let Some(exp) = pending.pop() {
        match exp {
            Exp::Char(symbol) if !distinct.contains(&symbol) && symbols.contains(symbol) => {
                distinct.push(symbol)
            }
            Exp::Zero | Exp::One | Exp::Char(_) => {}
            Exp::Star(inner) | Exp::Not(inner) => pending.push(inner),
            Exp::Plus(a, b) | Exp::Comp(a, b) | Exp::And(a, b) => pending.extend([&**b, &**a]),
        }
    }
    distinct.extend(symbols.iter().find(|symbol| !distinct.contains(symbol)));

    // Symbol `i` is set `i`, played by a character above the surrogates.
    let mut sets = Sets::default();
    for code in (0xE000..).take(distinct.len()) {
        sets.add(&[code, code]);
    }
    let alphabet = Alphabet::new(sets, Vec::new(), Units::Chars, Options::default());
    let classes: Vec<Class> = (0..narrow::id(distinct.len()))
        .map(|set| alphabet.members(set)[0])
        .collect();
    let mut terms = Terms::new(&alphabet, Direction::Forward, Budget::UNLIMITED);
    let pair = exps.map(|exp| translate(&mut terms, exp, &distinct));
    let Ok(witness) = language::distinguish(&mut terms, relation, pair, &classes) else {
        unreachable!("the budget is unlimited")
    };
    witness.map_or(Ok(()), |witness| {
        let symbol =
            |class: &Class| distinct[classes.partition_point(|other| other < class)].clone();
        let [in_left, in_right] = witness.accepted;
        Err(Counterexample {
            word: witness.word.iter().map(symbol).collect(),
            in_left,
            in_right,
        })
    })
}

fn translate<A: PartialEq>(terms: &mut Terms<'_>, exp: &Exp<A>, symbols: &[&A]) -> Term {
    // A long word is a deep tree of `Comp`, so that one is walked without recursion.
    let (mut term, mut pending) = (Terms::ONE, vec![exp]);
    while let Some(exp) = pending.pop() {
        let mut operand = |exp: &Exp<A>| translate(terms, exp, symbols);
        let head = match exp {
            Exp::Comp(first, second) => {
                pending.extend([&**first, &**second]);
                continue;
            }
            Exp::Zero => Terms::ZERO,
            Exp::One => Terms::ONE,
            Exp::Char(symbol) => symbols
                .iter()
                .position(|&other| other == symbol)
                .map_or(Terms::ZERO, |set| terms.set(narrow::id(set))),
            Exp::Plus(a, b) => {
                let operands = [operand(a), operand(b)];
                terms.union(&operands)
            }
            Exp::And(a, b) => {
                let operands = [operand(a), operand(b)];
                terms.inter(&operands)
            }
            Exp::Star(inner) => {
                let inner = operand(inner);
                terms.star(inner)
            }
            Exp::Not(inner) => {
                let inner = operand(inner);
                terms.not(inner)
            }
        };
        term = terms.concat(head, term);
    }
    term
}
