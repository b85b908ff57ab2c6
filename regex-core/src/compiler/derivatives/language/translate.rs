//! From an [`Expr`] to a term. Order, greed and groups are dropped.

use super::term::{Direction, Term, Terms};
use crate::compiler::base::Exhausted;
use crate::compiler::expr::Expr;
use alloc::vec::Vec;

/// The term for `expr` followed by `rest`.
/// It must have no [conditions](Expr::has_conditions).
pub fn translate(terms: &mut Terms<'_>, expr: &Expr, rest: Term) -> Result<Term, Exhausted> {
    terms.budget.spend(1)?;
    let direction = terms.direction;
    let mut each = |operands: &[Expr], rest: Term| -> Result<Vec<Term>, Exhausted> {
        operands
            .iter()
            .map(|operand| translate(terms, operand, rest))
            .collect()
    };
    let head = match expr {
        Expr::Tag(_) => Terms::ONE,
        Expr::Set(set, _) => terms.set(*set),
        Expr::Look(look, _) => terms.look(*look),
        Expr::Ahead(_) | Expr::Atomic(_) => return Err(Exhausted),
        Expr::Longest(inner) | Expr::Spelled(_, inner) => return translate(terms, inner, rest),
        Expr::Concat(items) => {
            let prepend = |rest: Term, item: &Expr| translate(terms, item, rest);
            return match direction {
                Direction::Forward => items.iter().rev().try_fold(rest, prepend),
                Direction::Backward => items.iter().try_fold(rest, prepend),
            };
        }
        // concat_distrib: branches that end alike share their tails.
        Expr::Alt(branches) => {
            let branches = each(branches, rest)?;
            return Ok(terms.union(&branches));
        }
        Expr::And(operands) => {
            let operands = each(operands, Terms::ONE)?;
            terms.inter(&operands)
        }
        Expr::Not(operand) => {
            let operand = translate(terms, operand, Terms::ONE)?;
            terms.not(operand)
        }
        Expr::Repeat(repeat) => {
            let mut term = rest;
            if let Some(max) = repeat.max {
                let body = match terms.counts.is_some() && max - repeat.min > 1 {
                    true => Some(translate(terms, &repeat.body, Terms::ONE)?),
                    false => None,
                };
                for left in repeat.min..max {
                    let more = translate(terms, &repeat.body, term)?;
                    term = terms.union(&[more, rest]);
                    if let (Some(counts), Some(body)) = (&mut terms.counts, body) {
                        counts.insert(&[term], ([body, rest], left - repeat.min));
                    }
                }
            } else {
                let body = translate(terms, &repeat.body, Terms::ONE)?;
                let star = terms.star(body);
                term = terms.concat(star, rest);
            }
            for _ in 0..repeat.min {
                term = translate(terms, &repeat.body, term)?;
            }
            return Ok(term);
        }
    };
    Ok(terms.concat(head, rest))
}
