//! Tests of bytes: the condition of a chain, and the loop of a run.

use regex_core::compiler::{ByteSet, Chain, Ranges, Run};

use super::literal::{byte, bytes, join, pattern, ranges};

/// Chains at least this long are checked with vectors.
const MIN_VECTOR_CHAIN: usize = 8;

/// The most ranges at one offset of a vector check.
const MAX_VECTOR_RANGES: usize = 3;

/// A set that takes more vector instructions than this is looked up byte by byte.
const MAX_VECTOR_COST: usize = 26;

/// The statement that skips `run`. A `bare` one calls nothing.
pub fn skip(run: &Run, bare: bool) -> String {
    let set = Ranges::new(run.bytes);
    // Runs of blanks are mostly too short for a vector to pay.
    let blanks = run
        .bytes
        .iter()
        .all(|byte| byte.is_ascii_whitespace() || byte == 0x0B);
    if run.bytes == ByteSet::ALL && run.limit.is_none() {
        return "at = haystack.len();\n".into();
    } else if !bare && !blanks && set.cost() <= MAX_VECTOR_COST {
        return match run.limit {
            Some(limit) => format!(
                "at = rt::skip_at_most(haystack, at, {limit}, &{});\n",
                ranges(&set)
            ),
            None => format!("at = rt::skip(haystack, at, &{});\n", ranges(&set)),
        };
    }
    let test = member("haystack[at]", run.bytes, bare);
    match run.limit {
        Some(limit) => format!(
            "let from = at;\nwhile at < haystack.len() && at - from < {limit} && {test} {{ at += 1; }}\n"
        ),
        None => format!("while at < haystack.len() && {test} {{ at += 1; }}\n"),
    }
}

/// Whether the array `w` fits `chain`. It uses `&` and `|`, which do not branch.
pub fn chain(chain: &Chain, bare: bool) -> String {
    let mut sets = chain.sets.clone();
    let mut tests = Vec::new();
    let at = |offset: usize, set: ByteSet| member(&format!("w[{offset}]"), set, bare);
    let literal: Option<Vec<u8>> = sets
        .iter()
        .map(|set| set.first().filter(|_| set.len() == 1))
        .collect();
    match literal {
        Some(literal) if !bare && literal.len() > 1 => {
            tests.push(format!("(w == {})", bytes(&literal)));
            sets.clear();
        }
        _ if !bare && sets.len() >= MIN_VECTOR_CHAIN => tests.push(vector_check(&mut sets)),
        _ => {}
    }
    for fork in &chain.forks {
        let offsets = || fork.offset..fork.offset + fork.paths[0].len();
        // A test that every path makes is left to the chain.
        let differs = |&offset: &usize| {
            fork.paths
                .iter()
                .any(|path| path[offset - fork.offset] != chain.sets[offset])
        };
        let path = |path: &Vec<ByteSet>| {
            join(offsets().filter(differs), " & ", |offset| {
                at(offset, path[offset - fork.offset])
            })
        };
        if offsets().any(|offset| differs(&offset)) {
            tests.push(format!("({})", join(&fork.paths, " | ", path)));
        }
        for offset in offsets().filter(differs) {
            sets.iter_mut()
                .skip(offset)
                .take(1)
                .for_each(|set| *set = ByteSet::ALL);
        }
    }
    tests.extend(
        sets.iter()
            .enumerate()
            .filter(|&(_, &set)| set != ByteSet::ALL)
            .map(|(offset, &set)| at(offset, set)),
    );
    if tests.is_empty() {
        "!w.is_empty()".into()
    } else {
        tests.join(" & ")
    }
}

/// A call of `rt::fits`. Each set that it checks in full is replaced by the set of all bytes.
fn vector_check(sets: &mut [ByteSet]) -> String {
    let mut lists = Vec::new();
    for set in sets {
        let ranges = set.ranges();
        if ranges.len() <= MAX_VECTOR_RANGES {
            *set = ByteSet::ALL;
            lists.push(ranges);
        } else {
            lists.push(vec![(0, 255)]);
        }
    }
    let bounds = |nth: usize| {
        let (low, high): (Vec<u8>, Vec<u8>) = lists
            .iter()
            .map(|list| list[nth.min(list.len() - 1)])
            .unzip();
        format!("[{}, {}]", bytes(&low), bytes(&high))
    };
    format!(
        "rt::fits(w, &[{}])",
        join(
            0..lists.iter().map(Vec::len).max().unwrap_or(0),
            ", ",
            bounds
        )
    )
}

/// Whether the byte `value` is in `set`.
fn member(value: &str, set: ByteSet, bare: bool) -> String {
    match set.ranges()[..] {
        [(low, high)] if low == high => format!("({value} == {})", byte(low)),
        [(low, high)] if high - low < 255 => {
            format!("({value}.wrapping_sub({}) <= {})", byte(low), high - low)
        }
        [_] => "true".into(),
        _ if bare => format!("::core::matches!({value}, {})", pattern(set)),
        _ if Ranges::new(set).cost() <= 7 => {
            format!("{}.contains({value})", ranges(&Ranges::new(set)))
        }
        _ => format!("rt::has({}, {value})", bytes(&set.bits())),
    }
}
