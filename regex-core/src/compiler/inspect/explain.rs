//! The language automaton of a pattern, in a form for people to read.

use super::{lower, whole_automata};
use crate::compiler::base::{Budget, Error, Haystack, Options, narrow, sort_by};
use crate::compiler::derivatives::language::{self, Direction, Goal, Term, Terms, View};
use crate::compiler::dfa::{DEAD, StateId};
use crate::compiler::expr::{Alphabet, Class, Test, Units};
use crate::compiler::syntax::Formula;
use alloc::{format, string::String, vec, vec::Vec};
use regex_syntax::hir;

const BUDGET: usize = 5_000_000;

/// Terms share their tails, so one can be exponentially long when written out.
const MAX_TERM_LEN: usize = 240;

/// A class with more ranges than this is cut short.
const MAX_RANGES: usize = 8;

/// The automaton that tests a whole input.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The derivatives found, but for the empty language.
    pub explored: usize,
    /// The states left after minimising, but for the dead one. The first is the start.
    pub states: Vec<ExplainedState>,
}

/// A state of an [`Explanation`].
#[derive(Clone, Debug)]
pub struct ExplainedState {
    /// The first of the derivatives that were merged into it. Look-ahead has none to show.
    pub derivative: String,
    /// Whether the input may end here.
    pub accepts: bool,
    /// Each set of symbols that leads on, and the index of the state that it leads to.
    pub edges: Vec<(String, usize)>,
}

/// Explores and minimises the derivatives of `formula`.
pub fn explain(formula: &Formula, haystack: Haystack) -> Result<Explanation, Error> {
    let options = Options {
        haystack,
        ..Options::default()
    };
    let (mut alphabet, exprs) = lower(None, core::slice::from_ref(formula), options)?;
    let of_program = match exprs[0].has_conditions() {
        true => whole_automata(&exprs, &mut alphabet, BUDGET, None)?.pop(),
        false => None,
    };
    let mut terms = Terms::new(&alphabet, Direction::Forward, Budget::new(BUDGET));
    let (mut dfa, derivatives) = match of_program {
        Some(dfa) => (dfa, Vec::new()),
        None => language::translate(&mut terms, &exprs[0], Terms::ONE)
            .and_then(|root| language::explore(&mut terms, root, Goal::Whole))
            .map_err(|_| Error::Work)?,
    };
    let explored = dfa.len() - 1;
    dfa.starts.truncate(1);
    let (dfa, renaming) = dfa.minimize();
    let mut derivative_of = vec![None; dfa.len()];
    for (&state, &term) in renaming.iter().zip(&derivatives).rev() {
        derivative_of[state as usize] = Some(term);
    }
    let state = |state: StateId| {
        let row = dfa.row(state);
        let mut targets: Vec<StateId> = row
            .iter()
            .map(|edge| edge.next)
            .filter(|&next| next != DEAD)
            .collect();
        targets.sort_unstable();
        targets.dedup();
        let edge = |target: StateId| {
            let classes: Vec<Class> = (0..)
                .zip(row)
                .filter(|(_, edge)| edge.next == target)
                .map(|(class, _)| class)
                .collect();
            (show_classes(&alphabet, &classes), target as usize - 1)
        };
        let mut derivative = String::new();
        if let Some(term) = derivative_of[state as usize] {
            show_term(&terms, term, 0, &mut derivative);
        }
        ExplainedState {
            derivative,
            accepts: dfa.accepts(row[row.len() - 1]),
            edges: targets.into_iter().map(edge).collect(),
        }
    };
    Ok(Explanation {
        explored,
        states: (1..narrow::id(dfa.len())).map(state).collect(),
    })
}

/// Appends `term`, in parentheses if it binds less tightly than `context`.
fn show_term(terms: &Terms<'_>, term: Term, context: u8, text: &mut String) {
    if text.len() > MAX_TERM_LEN {
        text.extend((!text.ends_with('…')).then_some('…'));
        return;
    }
    let binding = match terms.view(term) {
        View::Union(_) => 0,
        View::Inter(_) => 1,
        View::Concat(..) | View::Not(_) => 2,
        _ => 3,
    };
    text.extend((binding < context).then_some('('));
    match terms.view(term) {
        View::Zero => text.push('∅'),
        View::One | View::Mark(_) => text.push('ε'),
        View::Set(set) => *text += &show_classes(terms.alphabet, terms.alphabet.members(*set)),
        View::Look(look) => *text += show_look(&terms.alphabet.tests[*look as usize]),
        View::Concat(head, tail) => {
            show_term(terms, *head, 3, text);
            show_term(terms, *tail, 2, text);
        }
        View::Star(body) => {
            show_term(terms, *body, 3, text);
            text.push('*');
        }
        View::Not(operand) => {
            text.push('¬');
            show_term(terms, *operand, 3, text);
        }
        View::Union(members) | View::Inter(members) => {
            for (index, &member) in members.iter().enumerate() {
                text.extend(
                    (index > 0 && !text.ends_with('…')).then_some(if binding == 0 {
                        '|'
                    } else {
                        '&'
                    }),
                );
                show_term(terms, member, binding + 1, text);
            }
        }
    }
    text.extend((binding < context && !text.ends_with('…')).then_some(')'));
}

fn show_look(test: &Test) -> &'static str {
    const NAMES: [&str; 18] = [
        "^",
        "$",
        "(?m:^)",
        "(?m:$)",
        "(?mR:^)",
        "(?mR:$)",
        r"(?-u:\b)",
        r"(?-u:\B)",
        r"\b",
        r"\B",
        r"(?-u:\<)",
        r"(?-u:\>)",
        r"\<",
        r"\>",
        r"(?-u:\b{start-half})",
        r"(?-u:\b{end-half})",
        r"\b{start-half}",
        r"\b{end-half}",
    ];
    match *test {
        Test::Builtin(look) => {
            let mut named = hir::LookSet::full().iter().zip(NAMES);
            named
                .find(|&(other, _)| other == look)
                .map_or("?", |(_, name)| name)
        }
        Test::Next(.., negated) => ["(?=…)", "(?!…)"][usize::from(negated)],
        Test::Behind(_, negated) => ["(?<=…)", "(?<!…)"][usize::from(negated)],
    }
}

/// The shorter of a class and the complement of its complement.
fn show_classes(alphabet: &Alphabet, classes: &[Class]) -> String {
    let ranges = |inside: bool| {
        let chosen = (0..)
            .zip(&alphabet.ranges)
            .filter(|(class, _)| classes.contains(class) == inside);
        let mut ranges: Vec<(u32, u32)> = chosen
            .flat_map(|(_, ranges)| ranges.iter().copied())
            .collect();
        sort_by(&mut ranges, Ord::cmp);
        ranges.dedup_by(|next, range| {
            let adjacent = range.1 + 1 == next.0;
            range.1 = if adjacent { next.1 } else { range.1 };
            adjacent
        });
        ranges
    };
    let symbol = |code: u32, special: &str| match char::from_u32(code) {
        Some(c) if special.contains(c) => format!("\\{c}"),
        Some(c @ ('\t' | '\n' | '\r')) => c.escape_debug().collect(),
        Some(c)
            if c.is_ascii_graphic()
                || c == ' '
                || (c.is_alphanumeric() && alphabet.units == Units::Chars) =>
        {
            c.into()
        }
        _ if code < 0x100 => format!("\\x{code:02X}"),
        _ => format!("\\x{{{code:X}}}"),
    };
    let (inside, outside) = (ranges(true), ranges(false));
    let (negation, ranges) = match (&inside[..], &outside[..]) {
        (&[(low, high)], _) if low == high => return symbol(low, r"\.+*?()|[]{}^$&"),
        (_, []) => return "(?s:.)".into(),
        _ if outside.len() < inside.len() => ("^", outside),
        _ => ("", inside),
    };
    let range = |&(low, high): &(u32, u32)| match [low, high].map(|code| symbol(code, r"\]^-")) {
        [low, high] if low == high => low,
        [low, high] => format!("{low}-{high}"),
    };
    let shown: String = ranges.iter().take(MAX_RANGES).map(range).collect();
    format!(
        "[{negation}{shown}{}]",
        if ranges.len() > MAX_RANGES { "…" } else { "" }
    )
}
