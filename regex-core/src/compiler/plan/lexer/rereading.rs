//! Whether the automaton of a lexer is linear by itself. It then needs no simulation, which is most
//! of the bytes of a small lexer.
//!
//! It is quadratic only if the attempts at two starts can both read on and on with no match, as
//! those at each `/*` of `/* /* /*` do. One unclosed `"[^"]*"` is read in vain only once.

use crate::compiler::base::{Interner, narrow};
use crate::compiler::dfa::{DEAD, Dfa};
use alloc::{vec, vec::Vec};

/// The most edges of pairs of states to look at.
const MAX_WORK: usize = 200_000;

/// Whether it may read the same text in vain any number of times.
pub fn may_reread(dfa: &Dfa) -> bool {
    // The states of an earlier attempt, and of a later one.
    let (mut pairs, mut entered) = (Interner::default(), vec![false; dfa.len()]);
    for edge in dfa.edges.iter().filter(|edge| edge.next != DEAD) {
        if !core::mem::replace(&mut entered[edge.next as usize], true) {
            dfa.starts
                .iter()
                .for_each(|&start| _ = pairs.intern(&[edge.next, start]));
        }
    }
    // For each pair, those that it leads to with no match in either.
    let mut in_vain: Vec<Vec<u32>> = Vec::new();
    while in_vain.len() < pairs.len() {
        if in_vain.len() * dfa.width > MAX_WORK {
            return true;
        }
        let (pair, mut targets) = (pairs.get(narrow::id(in_vain.len())), Vec::new());
        for (&earlier, &later) in dfa.row(pair[0]).iter().zip(dfa.row(pair[1])) {
            if earlier.next != DEAD && later.next != DEAD {
                let target = pairs.intern(&[earlier.next, later.next]).0;
                targets.extend((!dfa.accepts(earlier) && !dfa.accepts(later)).then_some(target));
            }
        }
        in_vain.push(targets);
    }
    has_cycle(&in_vain)
}

/// Takes away each node that nothing leads to, and sees whether any is left.
fn has_cycle(targets: &[Vec<u32>]) -> bool {
    let mut sources = vec![0usize; targets.len()];
    targets
        .iter()
        .flatten()
        .for_each(|&target| sources[target as usize] += 1);
    let mut free: Vec<usize> = (0..targets.len())
        .filter(|&node| sources[node] == 0)
        .collect();
    while let Some(node) = free.pop() {
        for &target in &targets[node] {
            sources[target as usize] -= 1;
            free.extend((sources[target as usize] == 0).then_some(target as usize));
        }
    }
    sources.iter().any(|&count| count != 0)
}
