//! Takes a pattern apart into *rows*: its alternatives, each a list of items.

use super::needles::{Speller, covering, looked_at};
use super::tuning::*;
use crate::compiler::expr::{Expr, Hint};
use alloc::vec::Vec;

/// Items in a row, with which some matches start.
pub type Row<'a> = Vec<&'a Expr>;

/// The alternatives of a pattern, by where they can be.
#[derive(Default)]
pub struct Rows<'a> {
    pub free: Vec<Row<'a>>,
    /// Those that start with the haystack.
    pub anchored: Vec<Row<'a>>,
    /// Those that only end with it.
    pub ending: Vec<Row<'a>>,
}

impl<'a> Rows<'a> {
    pub fn all(self) -> Vec<Row<'a>> {
        [self.free, self.anchored, self.ending].concat()
    }
}

/// The alternatives of `exprs`.
pub fn rows<'a>(speller: &Speller<'_>, exprs: &'a [Expr]) -> Rows<'a> {
    let joined = |mut row: Row<'a>, expr: &'a Expr| {
        flatten(speller, expr, &mut row);
        row
    };
    let mut rows = Rows::default();
    let mut pending = Vec::from_iter(exprs.iter().map(|expr| joined(Vec::new(), expr)));
    while let Some(mut row) = pending.pop() {
        let affordable = speller.spend(row.len());
        let others = rows.free.len() + rows.anchored.len() + rows.ending.len() + pending.len();
        // Alternatives with repeats in them hide their needles, so each gets a row of its own.
        let hides = |item: &&Expr| matches!(item, Expr::Alt(_)) && item.max_len().is_none();
        if let Some(place) = row.iter().position(hides)
            && others + row[place].parts().len() <= MAX_UNFOLDED
        {
            for branch in row[place].parts() {
                pending.push(
                    [
                        &joined(row[..place].to_vec(), branch)[..],
                        &row[place + 1..],
                    ]
                    .concat(),
                );
            }
            continue;
        }
        // What follows the last item that takes text can only be looked at.
        let (mut ahead, mut end) = (None, None);
        while let Some(last) = row.pop_if(|last| matches!(last, Expr::Look(..) | Expr::Ahead(_))) {
            ahead = looked_at(last).or(ahead);
            end = matches!(last, Expr::Look(_, Hint::End))
                .then_some(last)
                .or(end);
        }
        // Alternatives that begin alike have been made a trie, which this undoes.
        let literal = row
            .iter()
            .rev()
            .skip(1)
            .all(|item| matches!(item, Expr::Set(..) | Expr::Spelled(..)));
        match (row.last().copied(), ahead) {
            (_, Some(ahead)) => pending.push(joined(row, ahead)),
            (Some(Expr::Alt(branches)), _)
                if literal
                    && (row.len() == 1 || (affordable && others + branches.len() <= MAX_ROWS)) =>
            {
                row.pop();
                for branch in branches {
                    let mut row = joined(row.clone(), branch);
                    row.extend(end);
                    pending.push(row);
                }
            }
            (Some(Expr::Repeat(repeat)), _)
                if row.len() == 1
                    && end.is_none()
                    && repeat.min == 1
                    && !repeat.body.parts().is_empty() =>
            {
                pending.push(joined(Vec::new(), &repeat.body));
            }
            _ => {
                let at_zero = matches!(row.first(), Some(Expr::Look(_, Hint::Start)));
                row.retain(|item| !matches!(item, Expr::Look(..) | Expr::Ahead(_)));
                match (at_zero, end) {
                    (true, _) => rows.anchored.push(row),
                    (false, Some(_)) => rows.ending.push(row),
                    (false, None) => rows.free.push(row),
                }
            }
        }
    }
    rows
}

/// Appends the items of `expr` to `row`.
pub fn flatten<'a>(speller: &Speller<'_>, expr: &'a Expr, row: &mut Row<'a>) {
    match expr {
        Expr::Tag(_) => {}
        Expr::Concat(items) => items.iter().for_each(|item| flatten(speller, item, row)),
        Expr::Atomic(inner) | Expr::Longest(inner) => flatten(speller, inner, row),
        Expr::And(_) => match covering(expr) {
            Some(operand) => flatten(speller, operand, row),
            None => row.push(expr),
        },
        Expr::Repeat(repeat)
            if repeat.max == Some(repeat.min)
                && repeat.min <= MAX_COPIES
                && row.len() < MAX_SPLITS
                && !repeat.body.parts().is_empty()
                && speller.spend(repeat.body.size() * repeat.min as usize) =>
        {
            (0..repeat.min).for_each(|_| flatten(speller, &repeat.body, row));
        }
        _ => row.push(expr),
    }
}
