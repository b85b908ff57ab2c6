//! Places the code of each state so that most jumps are direct.
//!
//! Rust has no `goto`. A state goes inside the code of the nearest state that every path to it
//! passes, where `break` and `continue` can reach it. What is left is an arm of `match state`.

use super::block::{Block, Place};
use crate::compiler::base::{Interner, sort_by};
use crate::compiler::dfa::StateId;
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// The deepest nesting of states. The compiler's parser recurses, and people read this code too.
const MAX_DEPTH: usize = 24;

pub fn arrange(blocks: &mut BTreeMap<StateId, Block>, starts: &[StateId]) {
    let order = reverse_postorder(blocks, starts);
    let mut ranks = vec![0; blocks.keys().last().map_or(0, |&last| last as usize + 1)];
    for (rank, &state) in order.iter().enumerate() {
        ranks[state as usize] = rank;
    }
    let mut sources: Vec<Vec<usize>> = vec![Vec::new(); order.len()];
    for (source, state) in order.iter().enumerate() {
        blocks[state]
            .targets()
            .iter()
            .for_each(|target| sources[ranks[*target as usize]].push(source));
    }

    let mut arms: Vec<bool> = order.iter().map(|state| starts.contains(state)).collect();
    let parents = loop {
        let parents = nest(&sources, &mut arms);
        // A jump back must be to a state around the jump.
        let stray = (0..order.len()).find(|&target| {
            !arms[target]
                && sources[target]
                    .iter()
                    .any(|&source| source > target && !encloses(&parents, target, source))
        });
        match stray {
            Some(target) => arms[target] = true,
            None => break parents,
        }
    };

    let mut joins = Vec::new();
    for (state, block) in &mut *blocks {
        let target = ranks[*state as usize];
        block.loops = sources[target]
            .iter()
            .any(|&source| encloses(&parents, target, source));
        block.place = match (
            parents[target],
            sources[target]
                .iter()
                .filter(|&&source| source < target)
                .count(),
        ) {
            (None, _) => Place::Arm,
            (Some(_), 1) => Place::Inline,
            (Some(parent), _) => {
                joins.push((target, parent));
                Place::Join
            }
        };
    }
    sort_by(&mut joins, Ord::cmp);
    for (join, parent) in joins {
        if let Some(block) = blocks.get_mut(&order[parent]) {
            block.joins.push(order[join]);
        }
    }
}

/// The state around each state, going by forward jumps. Those that have none become arms.
fn nest(sources: &[Vec<usize>], arms: &mut [bool]) -> Vec<Option<usize>> {
    let mut parents: Vec<Option<usize>> = Vec::new();
    let (mut depths, mut joins) = (vec![0; arms.len()], vec![0; arms.len()]);
    for (target, sources) in sources.iter().enumerate() {
        let forward: Vec<usize> = sources
            .iter()
            .copied()
            .filter(|&source| source < target)
            .collect();
        let common = forward.split_first().and_then(|(&first, rest)| {
            rest.iter().try_fold(first, |mut a, &(mut b)| {
                while a != b {
                    (a, b) = (a.min(b), parents[a.max(b)]?);
                }
                Some(a)
            })
        });
        let parent =
            common.filter(|&parent| !arms[target] && depths[parent] + joins[parent] < MAX_DEPTH);
        match parent {
            Some(parent) => {
                joins[parent] += usize::from(forward.len() > 1);
                depths[target] = depths[parent] + 1;
            }
            None => arms[target] = true,
        }
        parents.push(parent);
    }
    parents
}

fn encloses(parents: &[Option<usize>], outer: usize, inner: usize) -> bool {
    core::iter::successors(Some(inner), |&state| parents[state]).any(|state| state == outer)
}

fn reverse_postorder(blocks: &BTreeMap<StateId, Block>, starts: &[StateId]) -> Vec<StateId> {
    let mut seen = Interner::default();
    let (mut order, mut stack) = (Vec::new(), vec![(None, starts.to_vec())]);
    while let Some((state, targets)) = stack.last_mut() {
        if let Some(target) = targets.pop() {
            if seen.intern(&[target]).1 {
                stack.push((Some(target), blocks[&target].targets()));
            }
        } else {
            order.extend(*state);
            stack.pop();
        }
    }
    order.reverse();
    order
}
