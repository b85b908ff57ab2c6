//! How code tests bytes: one, a run of them, or a whole chain.

use super::block::{ByteCheck, Chain, ChainCheck, Run, Skip};
use crate::compiler::base::{ByteSet, Ranges};
use alloc::{vec, vec::Vec};

/// Chains at least this long are checked with vectors.
const MIN_VECTOR_CHAIN: usize = 8;

/// The most ranges at one offset of a vector check.
const MAX_VECTOR_RANGES: usize = 3;

/// A set that takes more vector instructions than this is skipped byte by byte.
const MAX_VECTOR_COST: usize = 26;

/// The most bytes in a class that most positions are not in. (`kinds/empty/star`)
const NARROW_CLASS: usize = 12;

/// A set that takes more comparisons than this is looked up in a table of bits.
const MAX_COMPARE_COST: usize = 7;

impl ByteCheck {
    /// A `bare` one calls nothing.
    fn new(set: ByteSet, bare: bool) -> ByteCheck {
        match (&set.ranges()[..], Ranges::new(set)) {
            (&[(low, high)], _) => ByteCheck::Range(low, high),
            _ if bare => ByteCheck::Pattern(set),
            (_, ranges) if ranges.cost() <= MAX_COMPARE_COST => ByteCheck::Ranges(ranges),
            _ => ByteCheck::Bits(set),
        }
    }
}

impl Skip {
    /// The run `opens` the pattern if it is that of a first state.
    pub(super) fn new(run: Run, bare: bool, opens: bool) -> Skip {
        let ranges = Ranges::new(run.bytes);
        // Runs of blanks are mostly too short for a vector to pay.
        let blanks = run
            .bytes
            .iter()
            .all(|byte| byte.is_ascii_whitespace() || byte == 0x0B);
        // Nor does one for a narrow class that is tried at every position.
        let short = blanks || (opens && run.bytes.len() <= NARROW_CLASS);
        if run.bytes == ByteSet::ALL && run.limit.is_none() {
            Skip::Rest
        } else if !bare && !short && ranges.cost() <= MAX_VECTOR_COST {
            Skip::Vector(ranges, run.limit)
        } else {
            Skip::Bytewise(ByteCheck::new(run.bytes, bare), run.limit)
        }
    }
}

impl ChainCheck {
    pub(super) fn all(chain: &Chain, bare: bool) -> Vec<ChainCheck> {
        // Each set that has been checked in full is replaced by the set of all bytes.
        let (mut left, mut checks) = (chain.sets.clone(), Vec::new());
        let literal: Option<Vec<u8>> = left
            .iter()
            .map(|set| set.first().filter(|_| set.len() == 1))
            .collect();
        match literal {
            Some(literal) if !bare && literal.len() > 1 => {
                return vec![ChainCheck::Literal(literal)];
            }
            _ if !bare && left.len() >= MIN_VECTOR_CHAIN => checks.push(vector(&mut left)),
            _ => {}
        }
        for fork in &chain.forks {
            // A test that every path makes is left to the chain.
            let differs = |&nth: &usize| {
                fork.paths
                    .iter()
                    .any(|path| path[nth] != chain.sets[fork.offset + nth])
            };
            let places: Vec<usize> = (0..fork.paths[0].len()).filter(differs).collect();
            let path = |path: &Vec<ByteSet>| {
                places
                    .iter()
                    .map(|&nth| (fork.offset + nth, ByteCheck::new(path[nth], bare)))
                    .collect()
            };
            checks.extend(
                (!places.is_empty())
                    .then(|| ChainCheck::Any(fork.paths.iter().map(path).collect())),
            );
            places
                .iter()
                .for_each(|&nth| left[fork.offset + nth] = ByteSet::ALL);
        }
        let singles = left
            .into_iter()
            .enumerate()
            .filter(|&(_, set)| set != ByteSet::ALL);
        checks.extend(
            singles.map(|(offset, set)| {
                ChainCheck::Any(vec![vec![(offset, ByteCheck::new(set, bare))]])
            }),
        );
        checks
    }
}

fn vector(sets: &mut [ByteSet]) -> ChainCheck {
    let list = |set: &mut ByteSet| match set.ranges() {
        ranges if ranges.len() <= MAX_VECTOR_RANGES => {
            *set = ByteSet::ALL;
            ranges
        }
        _ => vec![(0, 255)],
    };
    let lists: Vec<Vec<(u8, u8)>> = sets.iter_mut().map(list).collect();
    let bounds = |nth: usize| {
        let (low, high) = lists
            .iter()
            .map(|list| list[nth.min(list.len() - 1)])
            .unzip();
        [low, high]
    };
    ChainCheck::Vector(
        (0..lists.iter().map(Vec::len).max().unwrap_or(0))
            .map(bounds)
            .collect(),
    )
}
