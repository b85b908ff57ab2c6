//! Finds a rule of a lexer that wins on no input.
//!
//! The automaton for tokens accepts for the rule that wins so far. So a rule can win just if some
//! edge accepts for it, and the input can go on from there without another that accepts.

use super::rules::{BUDGET, Rules, accepted};
use crate::compiler::base::{Interner, narrow};
use crate::compiler::dfa::{DEAD, Edge, StateId};
use crate::compiler::expr::{Alphabet, Expr};
use alloc::{boxed::Box, vec, vec::Vec};
use core::slice;

/// The most work for the automaton of a rule that is not awkward.
const MILD_BUDGET: usize = 50_000;

/// The most rules with a long look-ahead to judge, since each takes an automaton of its own.
const MAX_RELAXED: usize = 8;

/// A rule that can never win.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hidden {
    /// Its index.
    pub rule: usize,
    /// Those that win in its place, in order. There are none if it matches only the empty string.
    pub by: Vec<usize>,
}

/// The first such rule, where the rules together have no automaton. With fewer rivals a rule only
/// wins more often, so the awkward ones can be left out. That may miss one, but is never wrong.
pub fn among_awkward(exprs: &[Expr], alphabet: &Alphabet) -> Option<Hidden> {
    let is_mild = |expr: &Expr| Rules::new(slice::from_ref(expr), alphabet, MILD_BUDGET).is_some();
    let mild: Vec<usize> = (0..exprs.len())
        .filter(|&rule| is_mild(&exprs[rule]))
        .collect();
    let judge = |extra: Option<(usize, Expr)>| {
        let mut rules = mild.clone();
        let mut members: Vec<Expr> = rules.iter().map(|&rule| exprs[rule].clone()).collect();
        let mut suspects = 0..rules.len();
        if let Some((rule, expr)) = extra {
            let place = rules.partition_point(|&other| other < rule);
            rules.insert(place, rule);
            members.insert(place, expr);
            suspects = place..place + 1;
        }
        let Hidden { rule, by } = Rules::new(&members, alphabet, BUDGET / 4)?.hidden(suspects)?;
        Some(Hidden {
            rule: rules[rule],
            by: by.iter().map(|&rival| rules[rival]).collect(),
        })
    };
    // If the longest match that a rule could have without its look-aheads loses, so does any.
    let awkward =
        (0..exprs.len()).filter(|rule| !mild.contains(rule) && exprs[*rule].has_conditions());
    let relaxed =
        awkward.filter_map(|rule| Some((rule, Expr::Longest(Box::new(relax(&exprs[rule])?)))));
    judge(None).or_else(|| relaxed.take(MAX_RELAXED).find_map(|rule| judge(Some(rule))))
}

/// `expr` with no conditions, so that it matches all that it did.
fn relax(expr: &Expr) -> Option<Expr> {
    let each = |parts: &[Expr]| parts.iter().map(relax).collect::<Option<Vec<Expr>>>();
    Some(match expr {
        _ if !expr.has_conditions() => expr.clone(),
        Expr::Ahead(_) => Expr::Concat(Vec::new()),
        Expr::Atomic(body) => relax(body)?,
        Expr::Concat(items) => Expr::concat(each(items)?),
        Expr::Alt(branches) => Expr::Alt(each(branches)?),
        Expr::Repeat(repeat) => {
            let mut relaxed = repeat.clone();
            relaxed.body = relax(&repeat.body)?;
            Expr::Repeat(relaxed)
        }
        _ => return None,
    })
}

impl Rules {
    /// The first of `suspects` that is hidden.
    pub fn hidden(&self, mut suspects: impl Iterator<Item = usize>) -> Option<Hidden> {
        let (dfa, quiet) = (&self.dfa, self.quiet_states());
        // A state that no edge leads to is only a start, and an empty match is no token.
        let mut entered = vec![false; dfa.len()];
        dfa.edges
            .iter()
            .for_each(|edge| entered[edge.next as usize] = true);
        let mut wins = vec![false; self.program.patterns];
        for state in (0..narrow::id(dfa.len())).filter(|&state| entered[state as usize]) {
            for &edge in dfa.row(state) {
                if let Some(rule) = accepted(dfa, edge) {
                    wins[rule] |= quiet[edge.next as usize];
                }
            }
        }
        let rule = suspects.find(|&rule| !wins[rule])?;
        Some(Hidden {
            rule,
            by: self.rivals(rule)?,
        })
    }

    /// For each state, whether some input leads from it to the end with no match.
    fn quiet_states(&self) -> Vec<bool> {
        let (dfa, predecessors) = (&self.dfa, self.dfa.predecessors());
        let mut quiet = vec![false; dfa.len()];
        quiet[DEAD as usize] = true;
        let mut pending: Vec<StateId> = (0..narrow::id(dfa.len())).collect();
        while let Some(state) = pending.pop() {
            let passes = |&edge: &Edge| quiet[edge.next as usize] && !dfa.accepts(edge);
            if !quiet[state as usize] && dfa.row(state).iter().any(passes) {
                quiet[state as usize] = true;
                pending.extend_from_slice(&predecessors[state as usize]);
            }
        }
        quiet
    }

    /// The rules that win where `rule` has a match: with one as long, or else with a longer one.
    fn rivals(&self, rule: usize) -> Option<Vec<usize>> {
        let alone = self.alone(rule)?;
        // A state of each automaton, whether a symbol has been read, and whether `rule` is ahead.
        let mut states = Interner::default();
        for (&all, &own) in self.dfa.starts.iter().zip(&alone.starts) {
            states.intern(&[all, own, 0, 0]);
        }
        let (mut beats, mut current) = (vec![false; self.program.patterns], 0);
        while current < states.len() {
            let key = states.get(narrow::id(current)).to_vec();
            for (&all, &own) in self.dfa.row(key[0]).iter().zip(alone.row(key[1])) {
                let mut leads = key[3] != 0;
                if let Some(winner) = accepted(&self.dfa, all)
                    && (leads || (key[2] != 0 && alone.accepts(own)))
                {
                    leads = winner == rule;
                    beats[winner] |= !leads;
                }
                if own.next != DEAD || leads {
                    states.intern(&[all.next, own.next, 1, leads.into()]);
                }
            }
            current += 1;
        }
        Some((0..beats.len()).filter(|&rival| beats[rival]).collect())
    }
}
