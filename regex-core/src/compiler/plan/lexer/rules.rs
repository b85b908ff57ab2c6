//! The automaton for the tokens of some rules. It accepts for the rule that wins so far.

use crate::compiler::base::Budget;
use crate::compiler::derivatives::ordered::{self, NodeId, Program, Query};
use crate::compiler::dfa::{DEAD, Dfa, Edge, Source, StateId};
use crate::compiler::expr::{Alphabet, Expr, Units};

/// The work for that of a whole lexer.
pub const BUDGET: usize = 4_000_000;

pub struct Rules {
    pub alphabet: Alphabet,
    pub program: Program,
    pub dfa: Dfa,
}

impl Rules {
    /// None if there are too many states, or if a look-ahead can keep a match waiting, since
    /// matches are then not accepted in the order of their ends.
    pub fn new(exprs: &[Expr], alphabet: &Alphabet, budget: usize) -> Option<Rules> {
        let mut alphabet = alphabet.clone();
        let program = Program::new(exprs, &[], &mut alphabet, false).ok()?;
        let explored = || explore(&program, &alphabet, program.anchored, budget);
        let dfa = (!program.is_late()).then(explored)??;
        Some(Rules {
            alphabet,
            program,
            dfa,
        })
    }

    /// The automaton of one of them by itself.
    pub fn alone(&self, rule: usize) -> Option<Dfa> {
        explore(
            &self.program,
            &self.alphabet,
            self.program.roots[rule],
            BUDGET,
        )
    }
}

/// The rule that an edge accepts for.
pub fn accepted(dfa: &Dfa, edge: Edge) -> Option<usize> {
    if edge.action == 0 {
        return None;
    }
    match dfa.actions[edge.action as usize].writes[..] {
        [.., (_, Source::Index(rule))] => Some(rule as usize),
        _ => None,
    }
}

/// The state that `text` leads to from `state`.
pub fn after(dfa: &Dfa, alphabet: &Alphabet, state: StateId, text: &str) -> Option<StateId> {
    let step = |state: StateId, class: usize| dfa.row(state)[class].next;
    let class_of = |byte: u8| usize::from(alphabet.byte_class[usize::from(byte)]);
    match alphabet.units {
        Units::Chars if !text.is_ascii() => text
            .chars()
            .try_fold(state, |state, c| Some(step(state, alphabet.class_of(c)?))),
        _ => Some(text.bytes().map(class_of).fold(state, step)),
    }
}

/// Whether a space before a token can be dropped unseen: it always starts a run of blanks, for one
/// of the first `skips` rules, and any other part of that run would start one too.
pub fn skips_space(dfa: &Dfa, alphabet: &Alphabet, skips: usize) -> bool {
    let space = usize::from(alphabet.byte_class[usize::from(b' ')]);
    let run = dfa.row(dfa.starts[0])[space].next;
    let opens = |class: usize| {
        dfa.starts
            .iter()
            .all(|&start| dfa.row(start)[class].next == run)
    };
    let is_blank = |(class, &edge): (usize, &Edge)| {
        accepted(dfa, edge).is_some_and(|rule| rule < skips)
            && (edge.next == DEAD || (edge.next == run && opens(class)))
    };
    opens(space) && dfa.row(run).iter().enumerate().all(is_blank)
}

fn explore(program: &Program, alphabet: &Alphabet, root: NodeId, budget: usize) -> Option<Dfa> {
    let query = Query {
        root,
        each: true,
        index: true,
        ..Query::default()
    };
    ordered::explore(program, alphabet, query, Budget::new(budget)).ok()
}
