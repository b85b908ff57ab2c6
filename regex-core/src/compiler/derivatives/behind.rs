//! Look-behind. `(?<=r)` holds where the automaton for `Σ*·r` accepts, so that automaton becomes
//! part of the context.

use super::language::{self, Direction, Goal, Terms};
use crate::compiler::base::{Budget, Error, Interner, narrow};
use crate::compiler::expr::{Alphabet, Contexts, Expr, Test};
use alloc::vec::Vec;

const BUDGET: usize = 10_000_000;

/// The most contexts, and cells in their table. Every machine has a start for each context.
const MAX_CONTEXTS: usize = 2048;
const MAX_CELLS: usize = 1 << 17;

/// Past this depth, reading back from each attempt costs more than keeping the context.
const MAX_DEPTH: usize = 128;

/// Defines the assertions that look behind.
pub fn define_look_behinds(alphabet: &mut Alphabet) -> Result<(), Error> {
    define_within(alphabet, Budget::new(BUDGET))
}

/// The same, with a budget of the caller's.
pub fn define_within(alphabet: &mut Alphabet, mut budget: Budget) -> Result<(), Error> {
    let mut depths = Vec::new();
    for (look, test) in alphabet.tests.iter().enumerate() {
        let Test::Behind(body, negated) = test else {
            depths.push(Some(1));
            continue;
        };
        depths.push(
            body.max_symbols()
                .zip(deepest_look(body, &depths))
                .map(|(own, inner)| own + inner),
        );
        let mut terms = Terms::new(alphabet, Direction::Forward, budget);
        terms.keep_latest_counts();
        let explored = language::translate(&mut terms, body, Terms::ONE).and_then(|body| {
            let root = terms.concat(Terms::TOP, body);
            language::explore(&mut terms, root, Goal::Longest)
        });
        budget = terms.budget;
        let dfa = explored.map_err(|_| Error::Behind)?.0.minimize().0;

        let (old, mut pairs, mut next) = (&alphabet.contexts, Interner::default(), Vec::new());
        let mut looks: Vec<Vec<bool>> = old.looks.iter().map(|_| Vec::new()).collect();
        pairs.intern(&[0, dfa.starts[0]]);
        while next.len() < pairs.len() * dfa.width {
            if pairs.len() > MAX_CONTEXTS || next.len() > MAX_CELLS {
                return Err(Error::Behind);
            }
            let key = pairs.get(narrow::id(next.len() / dfa.width));
            let (context, row) = (key[0], dfa.row(key[1]));
            for (class, edge) in (0..).zip(&row[..dfa.width - 1]) {
                next.push(pairs.intern(&[old.after(context, class), edge.next]).0);
            }
            next.push(0);
            for (rows, old) in looks.iter_mut().zip(&old.looks) {
                rows.extend(
                    old.iter()
                        .skip(context as usize * dfa.width)
                        .take(dfa.width),
                );
            }
            looks[look].extend(row.iter().map(|&edge| dfa.accepts(edge) != *negated));
        }
        // Minimising takes a round for each state at worst.
        let work = next.len() * (looks.len() + pairs.len() / 4);
        budget.spend(work).map_err(|_| Error::Behind)?;
        alphabet.contexts = Contexts::minimal(dfa.width, next, looks);
    }
    let depth = depths
        .into_iter()
        .try_fold(0, |most, depth| Some(depth?.max(most)));
    alphabet.contexts.depth = depth.filter(|&depth| depth <= MAX_DEPTH);
    Ok(())
}

/// How far the assertions in `expr` look behind, given that of each.
fn deepest_look(expr: &Expr, depths: &[Option<usize>]) -> Option<usize> {
    match expr {
        Expr::Look(look, _) => depths[*look as usize],
        _ => expr
            .parts()
            .iter()
            .try_fold(0, |most, part| Some(deepest_look(part, depths)?.max(most))),
    }
}
