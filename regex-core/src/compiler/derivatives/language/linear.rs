//! Derivatives, for all symbols at once.
//!
//! The *linear form* of a term lists its partial derivatives, each with the set of symbols that
//! leads to it. The Brzozowski derivative by a symbol is the union of those that the symbol reaches.

use super::term::{Direction, Linear, Term, Terms, View};
use crate::compiler::base::{Exhausted, Map, narrow};
use crate::compiler::expr::{Class, Kind};
use alloc::{rc::Rc, vec, vec::Vec};

impl Terms<'_> {
    /// The derivative by `class` of the term whose linear form is `form`.
    pub fn derivative(&mut self, form: &Linear, class: Class) -> Term {
        self.budget.note(2 + form.steps.len());
        let mut reached = Vec::new();
        for &(set, rest) in &form.steps {
            if self.alphabet.contains(set, class) {
                reached.push(rest);
            }
        }
        if let Some(counts) = &self.counts {
            let mut most = Map::default();
            for (repeat, left) in reached.iter().filter_map(|&term| counts.get(&[term])) {
                let known = most.get_or(repeat, || *left);
                *known = *left.max(known);
            }
            reached.retain(|&term| {
                counts
                    .get(&[term])
                    .is_none_or(|(repeat, left)| most.get(repeat) == Some(left))
            });
        }
        self.union(&reached)
    }

    /// The linear form of `term`. It recurses no deeper than the pattern nests.
    pub fn expand(&mut self, term: Term, behind: Kind, ahead: Kind) -> Result<Linear, Exhausted> {
        let mut form = Linear::default();
        self.visits.1 += 1;
        let expansion = self.visits.1;
        let mut stack = vec![term];
        while let Some(term) = stack.pop() {
            if core::mem::replace(&mut self.visits.0.as_mut_slice()[term as usize], expansion)
                == expansion
            {
                continue;
            }
            self.budget.spend(3)?;
            let (head, tail) = match self.view(term) {
                View::Concat(head, tail) => (*head, *tail),
                View::Union(members) => {
                    stack.extend_from_slice(members);
                    continue;
                }
                _ => (term, Terms::ONE),
            };
            match *self.view(head) {
                View::Zero => {}
                View::One => form.nullable = true,
                View::Mark(pattern) => form.marks.push(pattern),
                View::Set(set) => form.steps.push((set, tail)),
                View::Look(look) => {
                    let holds = match self.direction {
                        Direction::Forward => self.alphabet.contexts.holds(look, behind, ahead),
                        Direction::Backward => self.alphabet.contexts.holds(look, ahead, behind),
                    };
                    stack.extend(holds.then_some(tail));
                }
                _ => {
                    let inner = self.expand_head(head, behind, ahead)?;
                    self.budget.spend(inner.steps.len())?;
                    // concat_distrib: the tail goes after each partial derivative.
                    for &(set, rest) in &inner.steps {
                        form.steps.push((set, self.concat(rest, tail)));
                    }
                    form.marks.extend_from_slice(&inner.marks);
                    stack.extend(inner.nullable.then_some(tail));
                }
            }
        }
        Ok(form)
    }

    /// The remembered linear form of a term that has operands.
    fn expand_head(
        &mut self,
        term: Term,
        behind: Kind,
        ahead: Kind,
    ) -> Result<Rc<Linear>, Exhausted> {
        let context = if self.asserts(term) {
            [behind, ahead]
        } else {
            [0; 2]
        };
        if let Some((_, form)) = self.linear[term as usize]
            .iter()
            .find(|(known, _)| *known == context)
        {
            return Ok(form.clone());
        }
        let form = Rc::new(match self.view(term).clone() {
            View::Not(Terms::ZERO) => Linear {
                nullable: true,
                marks: Vec::new(),
                steps: vec![(self.alphabet.any(), term)],
            },
            View::Star(body) => {
                let mut form = self.expand(body, behind, ahead)?;
                for (_, rest) in &mut form.steps {
                    *rest = self.concat(*rest, term);
                }
                Linear {
                    nullable: true,
                    ..form
                }
            }
            View::Not(operand) => {
                let form = self.expand(operand, behind, ahead)?;
                self.by_class(!form.nullable, &[form], |terms, parts| terms.not(parts[0]))?
            }
            View::Inter(operands) => {
                let forms = operands
                    .iter()
                    .map(|&operand| self.expand(operand, behind, ahead));
                let forms = forms.collect::<Result<Vec<Linear>, Exhausted>>()?;
                self.by_class(forms.iter().all(|form| form.nullable), &forms, Terms::inter)?
            }
            _ => self.expand(term, behind, ahead)?,
        });
        self.linear[term as usize].push((context, form.clone()));
        Ok(form)
    }

    /// Intersection and complement do not distribute over union, so they `combine` the whole
    /// derivatives of their operands, class by class.
    fn by_class(
        &mut self,
        nullable: bool,
        operands: &[Linear],
        combine: fn(&mut Self, &[Term]) -> Term,
    ) -> Result<Linear, Exhausted> {
        let mut steps = Vec::new();
        for class in 0..narrow::id(self.alphabet.len()) {
            self.budget.spend(4)?;
            let parts: Vec<Term> = operands
                .iter()
                .map(|form| self.derivative(form, class))
                .collect();
            match combine(self, &parts) {
                Terms::ZERO => {}
                rest => steps.push((self.alphabet.only(class), rest)),
            }
        }
        Ok(Linear {
            nullable,
            marks: Vec::new(),
            steps,
        })
    }
}
