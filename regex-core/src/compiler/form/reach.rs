//! What the records of an image can lead to: how deep a thread can branch, and how long it can live.

use alloc::{vec, vec::Vec};

/// The nodes for which the run time has a bit to say that they are doomed.
const DOOMED_BITS: usize = 1024;

/// Most records lead to those before them, so a fact about what follows settles in this many sweeps.
const SWEEPS: usize = 4;

/// The most branches of one thread that can wait to be followed, that one included.
pub fn branches(records: &[[usize; 4]]) -> usize {
    let mut depths = vec![1; records.len()];
    let depth: &mut [usize] = &mut depths;
    for _ in 0..SWEEPS {
        let mut changed = false;
        for (node, &[code, a, b, _]) in records.iter().enumerate() {
            let own = match code {
                3 => depth[b].max(depth[a] + 1),
                4 | 5 | 7 | 9 => depth[b],
                8 | 10 => depth[b] + 1,
                _ => 1,
            };
            (depth[node], changed) = (own, changed || own != depth[node]);
        }
        if !changed {
            return depth.iter().copied().fold(1, usize::max);
        }
    }
    // A thread can come to a lazy run once from inside it, and once more at its start.
    1 + records
        .iter()
        .map(|record| match record[0] {
            3 => 1,
            8 | 10 => 2,
            _ => 0,
        })
        .sum::<usize>()
}

/// The first node and the length of some ranges that hold each node that leads to a cycle, as far as
/// the run time has bits. Those on a cycle come first. The loop that skips to a match is left out.
pub fn lasting(
    records: &[[usize; 4]],
    runs: &[[usize; 4]],
    unanchored: usize,
    len: usize,
) -> Vec<(usize, usize)> {
    if len <= DOOMED_BITS {
        return vec![(0, len)];
    }
    let records = &records[..unanchored];
    let mut finite = vec![false; records.len()];
    for _ in 0..SWEEPS {
        for (node, &[code, a, b, _]) in records.iter().enumerate() {
            finite[node] = match code {
                0 | 1 => true,
                3 => finite[a] && finite[b],
                9.. => false,
                _ => finite[b],
            };
        }
    }
    // The edges that lead upwards span every cycle.
    let (mut cyclic, mut top) = (vec![false; records.len()], None);
    for (node, &[code, a, b, _]) in records.iter().enumerate() {
        top = top.max(match code {
            0 | 1 => None,
            3 => Some(a.max(b)),
            9.. => Some(b.max(node)),
            _ => Some(b),
        });
        cyclic[node] = top >= Some(node);
    }
    let (mut ranges, mut bits): (Vec<(usize, usize)>, usize) = (Vec::new(), 0);
    for on_cycle in [true, false] {
        let wanted = |node: usize| !finite[node] && cyclic[node] == on_cycle;
        let own = (0..records.len())
            .filter(|&node| wanted(node))
            .map(|node| (node, 1));
        let inside = runs
            .iter()
            .filter(|run| wanted(run[3]))
            .map(|run| (run[2], run[1] - 1));
        for (first, len) in own.chain(inside) {
            match ranges.last_mut() {
                _ if bits >= DOOMED_BITS || len == 0 => {}
                Some(last) if last.0 + last.1 == first => last.1 += len,
                _ => ranges.push((first, len)),
            }
            bits += len;
        }
    }
    ranges
}
