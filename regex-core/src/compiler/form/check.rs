//! How code tests bytes: one, a run of them, or a whole chain.

use super::chain::Chain;
use super::code::Run;
use crate::compiler::base::{ByteSet, Ranges};
use alloc::{vec, vec::Vec};

/// Chains at least this long are checked with vectors.
const MIN_VECTOR_CHAIN: usize = 8;

/// The most ranges at one offset of a vector check.
const MAX_VECTOR_RANGES: usize = 3;

/// A set that takes more vector instructions than this is skipped byte by byte.
const MAX_VECTOR_COST: usize = 26;

/// A set that takes more comparisons than this is looked up in a table of bits.
const MAX_COMPARE_COST: usize = 7;

/// Whether a byte is in a set.
#[derive(Clone, Debug)]
pub enum ByteCheck {
    /// It is in one inclusive range.
    Range(u8, u8),
    /// It fits a `match` pattern.
    Pattern(ByteSet),
    /// It passes a few comparisons, with no branch.
    Ranges(Ranges),
    /// Its bit is set.
    Bits(ByteSet),
}

/// How to skip a run.
#[derive(Clone, Debug)]
pub enum Skip {
    /// It takes all that is left.
    Rest,
    /// With vectors, up to a limit.
    Vector(Ranges, Option<usize>),
    /// Byte by byte, up to a limit.
    Bytewise(ByteCheck, Option<usize>),
}

/// One of the conditions that a window must meet to fit a chain.
#[derive(Clone, Debug)]
pub enum ChainCheck {
    /// It is these bytes.
    Literal(Vec<u8>),
    /// Each byte lies between the same bytes of one of these pairs.
    Vector(Vec<[Vec<u8>; 2]>),
    /// One of these lists holds: of checks, each at an offset.
    Any(Vec<Vec<(usize, ByteCheck)>>),
}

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
    pub(super) fn new(run: Run, bare: bool) -> Skip {
        let ranges = Ranges::new(run.bytes);
        // Runs of blanks are mostly too short for a vector to pay.
        let blanks = run
            .bytes
            .iter()
            .all(|byte| byte.is_ascii_whitespace() || byte == 0x0B);
        if run.bytes == ByteSet::ALL && run.limit.is_none() {
            Skip::Rest
        } else if !bare && !blanks && ranges.cost() <= MAX_VECTOR_COST {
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
