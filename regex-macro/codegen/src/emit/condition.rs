//! Tests of bytes: the condition of a chain, and the loop of a run.

use regex_core::compiler::{ByteCheck, ChainCheck, Skip};

use super::literal::{byte, bytes, join, pattern, ranges};

/// The statement that skips a run.
pub fn skip(skip: &Skip, in_token: bool) -> String {
    match skip {
        Skip::Vector(set, None) if in_token => {
            format!("at = rt::skip_in_token(haystack, at, &{});\n", ranges(set))
        }
        Skip::Rest => "at = haystack.len();\n".into(),
        Skip::Vector(set, None) => format!("at = rt::skip(haystack, at, &{});\n", ranges(set)),
        Skip::Vector(set, Some(limit)) => format!(
            "at = rt::skip_at_most(haystack, at, {limit}, &{});\n",
            ranges(set)
        ),
        Skip::Bytewise(check, None) => {
            format!(
                "while at < haystack.len() && {} {{ at += 1; }}\n",
                member("haystack[at]", check)
            )
        }
        Skip::Bytewise(check, Some(limit)) => format!(
            "let from = at;\nwhile at < haystack.len() && at - from < {limit} && {} {{ at += 1; }}\n",
            member("haystack[at]", check)
        ),
    }
}

/// Whether the array `w` passes `checks`. It uses `&` and `|`, which do not branch.
pub fn chain(checks: &[ChainCheck]) -> String {
    let all = |path: &Vec<(usize, ByteCheck)>| {
        join(path, " & ", |(offset, check)| {
            member(&format!("w[{offset}]"), check)
        })
    };
    let check = |check: &ChainCheck| match check {
        ChainCheck::Literal(literal) => format!("(w == {})", bytes(literal)),
        ChainCheck::Vector(bounds) => {
            format!(
                "rt::fits(w, &[{}])",
                join(bounds, ", ", |[low, high]| format!(
                    "[{}, {}]",
                    bytes(low),
                    bytes(high)
                ))
            )
        }
        ChainCheck::Any(paths) if paths.len() == 1 => all(&paths[0]),
        ChainCheck::Any(paths) => format!("({})", join(paths, " | ", all)),
    };
    if checks.is_empty() {
        "!w.is_empty()".into()
    } else {
        join(checks, " & ", check)
    }
}

/// Whether the byte `value` passes `check`.
fn member(value: &str, check: &ByteCheck) -> String {
    match *check {
        ByteCheck::Range(0, 255) => "true".into(),
        ByteCheck::Range(low, high) if low == high => format!("({value} == {})", byte(low)),
        ByteCheck::Range(low, high) => {
            format!("({value}.wrapping_sub({}) <= {})", byte(low), high - low)
        }
        ByteCheck::Pattern(set) => format!("::core::matches!({value}, {})", pattern(set)),
        ByteCheck::Ranges(ref set) => format!("{}.contains({value})", ranges(set)),
        ByteCheck::Bits(set) => format!("rt::has({}, {value})", bytes(&set.bits())),
    }
}
