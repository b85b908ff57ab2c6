//! Simplifies two repeats of classes in a row, where backtracking would try each end many times.
//!
//! Each rule keeps the order in which the ends are first tried, and so the match that is preferred.

use super::alphabet::Sets;
use super::tree::{Expr, Repeat};
use alloc::vec::Vec;

/// Where some items stand in their pattern.
#[derive(Clone, Copy)]
pub struct Place {
    /// A search skips the run that opens a pattern after a failure, so that one stays.
    pub opens: bool,
    /// In a loop, what matches nothing depends on the exact terms, so those stay too.
    pub in_loop: bool,
}

pub fn simplify(items: Vec<Expr>, sets: &Sets, place: Place) -> Vec<Expr> {
    let mut done: Vec<Expr> = Vec::with_capacity(items.len());
    for mut item in items {
        let opens = place.opens && done.len() == 1;
        if let (Some(Expr::Repeat(a)), Expr::Repeat(b)) = (done.last_mut(), &mut item)
            && a.greedy == b.greedy
            && !(place.in_loop && a.min == 0 && b.min == 0)
        {
            let (narrows, widens) = (
                within(&b.body, &a.body, sets),
                within(&a.body, &b.body, sets),
            );
            let most = |repeat: &Repeat| repeat.max.unwrap_or(repeat.min);
            if narrows && widens && most(a).checked_add(most(b)).is_some() {
                // `.+.{0,9}` is `.+`.
                (a.min, a.max) = (a.min + b.min, a.max.zip(b.max).map(|(a, b)| a + b));
                continue;
            } else if widens && a.greedy && b.max.is_none() && a.min == 1 && !opens {
                // `[a-z]+\w*` is `[a-z]\w*`.
                let once = a.body.clone();
                done.pop();
                done.push(once);
            } else if narrows && a.greedy && a.max.is_none() && b.min == 1 {
                // `\w*[a-z]+` is `\w*[a-z]`.
                item = b.body.clone();
            }
        }
        done.push(item);
    }
    done
}

/// Whether both are classes, and `outer` has every member of `inner`.
fn within(inner: &Expr, outer: &Expr, sets: &Sets) -> bool {
    let (inner, outer): (&[u32], &[u32]) = match (inner, outer) {
        (Expr::Set(a, _), Expr::Set(b, _)) => (sets.get(*a), sets.get(*b)),
        (Expr::Spelled(a, _), Expr::Spelled(b, _)) => (a, b),
        // Only for ASCII are bytes and characters the same.
        (Expr::Set(a, _), Expr::Spelled(b, _)) if sets.get(*a).last() < Some(&0x80) => {
            (sets.get(*a), b)
        }
        _ => return false,
    };
    let outer = outer.as_chunks::<2>().0;
    inner.as_chunks().0.iter().all(|&[low, high]| {
        let range = outer.get(outer.partition_point(|range| range[1] < low));
        range.is_some_and(|range| range[0] <= low && high <= range[1])
    })
}
