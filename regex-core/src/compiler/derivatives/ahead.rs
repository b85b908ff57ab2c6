//! Gives a pass of its own to a large look-ahead that is tried at one position.
//!
//! A look-ahead is normally derived along with the pattern, so their counts multiply:
//! `^(?=.{4,255}$)(?:[a-z]{1,63}\.)+` has some 16,000 terms. But if `^p` can end at one position
//! only, `^p(?=r)` asks whether the whole text is in `p·r·Σ*`. That is a look-behind at the end of
//! the text, whose automaton runs beside the pattern's terms, so that their sizes add. The same
//! goes for a line, if neither `p` nor `r` can leave it.

use super::behind::define_look_behinds;
use super::language::{self, Direction, Goal, Terms};
use super::ordered::Program;
use crate::compiler::base::{Budget, Error, narrow};
use crate::compiler::dfa::DEAD;
use crate::compiler::expr::{Ahead, Alphabet, Class, Expr, Hint, LookId, Repeat, Test};
use alloc::{boxed::Box, vec, vec::Vec};
use regex_syntax::hir::Look;

/// The least product of the sizes of a look-ahead and of the rest of its pattern. Below it, one
/// automaton for both is small enough, and quicker.
const MIN_PRODUCT: usize = 30_000;

/// The most items before a look-ahead, and the work to show that they end at one position.
const MAX_BEFORE: usize = 64;
const BUDGET: usize = 200_000;

/// Defines the look-behinds, after turning into them the look-aheads that gain by it. With `all`,
/// those are all that can be turned.
pub fn define_look_arounds(
    alphabet: &mut Alphabet,
    exprs: &mut [Expr],
    all: bool,
) -> Result<(), Error> {
    if exprs.iter().any(Expr::has_conditions) {
        let (mut larger, mut changed) = (alphabet.clone(), exprs.to_vec());
        for (start, test) in (0..).zip(&alphabet.tests) {
            let newline = match test {
                Test::Builtin(Look::Start) => None,
                Test::Builtin(Look::StartLF) => {
                    Some(alphabet.byte_class[usize::from(b'\n')].into())
                }
                _ => continue,
            };
            for expr in &mut changed {
                let size = expr.expanded_size();
                let least = if all { 0 } else { MIN_PRODUCT };
                let is_anchored =
                    opens_with(expr, start) || (newline.is_none() && expr.starts_anchored());
                let before = is_anchored.then(Vec::new);
                Detacher {
                    alphabet: &mut larger,
                    start,
                    newline,
                    size,
                    least,
                }
                .visit(expr, before);
            }
        }
        // Where the automata are too large, the product may still do.
        if larger.tests.len() > alphabet.tests.len()
            && define_look_behinds(&mut larger).is_ok()
            && Program::new(&changed, &[], &mut larger.clone(), false).is_ok()
        {
            *alphabet = larger;
            exprs.swap_with_slice(&mut changed);
            return Ok(());
        }
    }
    define_look_behinds(alphabet)
}

/// Works on one pattern, and on one kind of stretch: the text, or a line.
struct Detacher<'a> {
    alphabet: &'a mut Alphabet,
    /// The assertion for the start of a stretch, and the class that ends one.
    start: LookId,
    newline: Option<Class>,
    /// The size of the pattern, and the least product.
    size: usize,
    least: usize,
}

impl Detacher<'_> {
    /// `before` matches at least the text from the start of the stretch to `expr`, if that is known.
    fn visit(&mut self, expr: &mut Expr, mut before: Option<Vec<Expr>>) {
        match expr {
            Expr::Concat(items) => {
                for item in &mut *items {
                    self.visit(item, before.clone());
                    if item.max_symbols() == Some(0) {
                        before = opens_with(item, self.start).then(Vec::new).or(before);
                    } else if let Some(known) = &mut before
                        && known.len() < MAX_BEFORE
                        && !has_assertions(item)
                        && self.stays(item)
                    {
                        known.push(item.clone());
                    } else {
                        before = None;
                    }
                }
                *expr = Expr::concat(core::mem::take(items));
            }
            Expr::Alt(branches) => branches
                .iter_mut()
                .for_each(|branch| self.visit(branch, before.clone())),
            Expr::Repeat(repeat) if repeat.max == Some(1) => self.visit(&mut repeat.body, before),
            Expr::Ahead(ahead) => {
                let (body, size) = (&ahead.body, ahead.body.expanded_size());
                let is_large = size.saturating_mul(self.size.saturating_sub(size)) >= self.least;
                if !is_large || body.has_conditions() || !self.stays(body) {
                    return;
                }
                if !ahead.negated && opens_with(body, self.start) {
                    *expr = Expr::Concat(vec![self.at_start(), self.detach(ahead, Vec::new())]);
                } else if let Some(before) = before.filter(|before| self.ends_once(before)) {
                    *expr = self.detach(ahead, before);
                }
            }
            _ => {}
        }
    }

    fn at_start(&self) -> Expr {
        Expr::Look(self.start, self.newline.map_or(Hint::Start, |_| Hint::None))
    }

    /// Whether no match of `expr` leaves the stretch in which it starts.
    fn stays(&self, expr: &Expr) -> bool {
        match (expr, self.newline) {
            (Expr::Set(set, _), Some(newline)) => !self.alphabet.contains(*set, newline),
            _ => expr.parts().iter().all(|part| self.stays(part)),
        }
    }

    /// Whether no match of `items` is a prefix of another.
    fn ends_once(&self, items: &[Expr]) -> bool {
        let mut terms = Terms::new(self.alphabet, Direction::Forward, Budget::new(BUDGET));
        language::translate(&mut terms, &Expr::Concat(items.to_vec()), Terms::ONE)
            .and_then(|root| language::explore(&mut terms, root, Goal::Longest))
            .is_ok_and(|(dfa, _)| {
                dfa.edges
                    .iter()
                    .all(|&edge| edge.next == DEAD || !dfa.accepts(edge))
            })
    }

    /// What stands for `ahead`: that at the end of the stretch, it has not failed.
    fn detach(&mut self, ahead: &Ahead, before: Vec<Expr>) -> Expr {
        let inside =
            (0..narrow::id(self.alphabet.len())).filter(|&class| Some(class) != self.newline);
        let set = self.alphabet.make_set(inside.collect());
        let any = Expr::Set(set, [1, 4]);
        let rest = Expr::Repeat(Box::new(Repeat {
            body: any.clone(),
            min: 0,
            max: None,
            greedy: true,
            nullable: false,
        }));
        let stretch = Expr::concat([
            self.at_start(),
            Expr::Concat(before),
            ahead.body.clone(),
            rest.clone(),
        ]);
        let failed = self.alphabet.add_look_behind(stretch, !ahead.negated);
        let not = |id: usize, body: Expr| {
            Expr::Ahead(Box::new(Ahead {
                id,
                body,
                negated: true,
            }))
        };
        // The look-aheads as written are numbered from 1, and there are fewer than this.
        let at_end = not((1 << 30) + set as usize, any);
        not(
            ahead.id,
            Expr::Concat(vec![rest, at_end, Expr::Look(failed, Hint::None)]),
        )
    }
}

/// Whether `look` holds wherever a match of `expr` starts.
fn opens_with(expr: &Expr, look: LookId) -> bool {
    match expr {
        Expr::Look(own, _) => *own == look,
        Expr::Concat(items) => {
            let empty = items
                .iter()
                .take_while(|item| item.max_symbols() == Some(0))
                .count();
            items
                .iter()
                .take(empty + 1)
                .any(|item| opens_with(item, look))
        }
        _ => false,
    }
}

fn has_assertions(expr: &Expr) -> bool {
    matches!(expr, Expr::Look(..) | Expr::Ahead(_) | Expr::Atomic(_))
        || expr.parts().iter().any(has_assertions)
}
