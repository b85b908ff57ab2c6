//! Turns alternatives that begin alike into a trie, so that thousands of words make a state no
//! larger than a few do.
//!
//! Only a single symbol is ever factored out. Anything with a choice of its own would change which
//! branch wins: on `x100!`, `x[0-9]*0|x[0-9]*!` gives `x100` but `x[0-9]*(?:0|!)` takes it all.

use super::alphabet::Sets;
use super::tree::{Expr, SetId};
use alloc::{vec, vec::Vec};

/// Every pass over the tree recurses, so `a|aa|aaa|...` must not nest without end.
const MAX_DEPTH: usize = 24;

/// Bounds the search for a branch to join.
const MAX_OPEN: usize = 128;

/// The items of a branch, last first.
type Branch = Vec<Expr>;

/// The alternation of `branches`, with the same preferences. The more alternations are around it,
/// which `nesting` counts, the less deep it may get.
pub fn factor(branches: Vec<Expr>, sets: &Sets, nesting: usize) -> Expr {
    let reversed = |branch: Expr| match branch {
        Expr::Concat(mut items) => {
            items.reverse();
            items
        }
        other => vec![other],
    };
    trie(
        branches.into_iter().map(reversed).collect(),
        sets,
        3 * nesting,
    )
}

fn trie(mut branches: Vec<Branch>, sets: &Sets, depth: usize) -> Expr {
    let mut shared = Vec::new();
    loop {
        if let [only] = &mut branches[..] {
            shared.extend(only.drain(..).rev());
            return Expr::Concat(shared);
        }
        let first = branches.first().and_then(head);
        if first.is_none() || branches.iter().any(|branch| head(branch) != first) {
            break;
        }
        shared.extend(branches.iter_mut().fold(None, |_, branch| branch.pop()));
    }
    let groups = if depth < MAX_DEPTH {
        group(branches, sets)
    } else {
        branches.into_iter().map(|branch| vec![branch]).collect()
    };
    shared.push(Expr::Alt(
        groups
            .into_iter()
            .map(|group| trie(group, sets, depth + 1))
            .collect(),
    ));
    Expr::Concat(shared)
}

fn head(branch: &Branch) -> Option<SetId> {
    match branch.last() {
        Some(&Expr::Set(set, _)) => Some(set),
        _ => None,
    }
}

/// Groups branches by their first set. A branch may overtake only those that cannot start with
/// the same symbol.
fn group(branches: Vec<Branch>, sets: &Sets) -> Vec<Vec<Branch>> {
    let mut groups: Vec<Vec<Branch>> = Vec::new();
    let mut open: Vec<(SetId, usize)> = Vec::new();
    for branch in branches {
        match head(&branch) {
            None => open.clear(),
            Some(set) => {
                if let Some(&(_, index)) = open.iter().rfind(|&&(other, _)| other == set) {
                    groups[index].push(branch);
                    continue;
                }
                if open.len() == MAX_OPEN {
                    open.clear();
                }
                open.retain(|&(other, _)| !sets.overlap(set, other));
                open.push((set, groups.len()));
            }
        }
        groups.push(vec![branch]);
    }
    groups
}
