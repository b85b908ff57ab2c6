//! Runs generated code on inputs that take each edge of the pattern's plain automaton.

use regex_core::compiler::{self, Formula, Haystack};

use crate::oracle::Oracle;
use crate::{Subject, Variants, agree, haystacks, spans};

/// The most inputs for one pattern.
const LIMIT: usize = 250;

/// Text on both sides, so that scans and vector loops run too.
const MARGIN: &[u8] = &[b'~'; 35];

pub fn inputs(pattern: &str, is_str: bool, limit: usize) -> Result<Vec<Vec<u8>>, compiler::Error> {
    let haystack = if is_str {
        Haystack::Str
    } else {
        Haystack::Bytes
    };
    let formula =
        Formula::Pattern(compiler::parse(pattern, haystack).expect("the macro accepted it"));
    compiler::cover(&formula, haystack, limit)
}

/// Calls one method for each machine that a pattern can have.
pub fn check(variants: Variants<dyn Subject>) {
    let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
    let oracle = Oracle::new(&[haystacks::parse(pattern, is_str)], is_str);
    let mut inputs = inputs(pattern, is_str, LIMIT).expect(pattern);
    let padded = inputs
        .iter()
        .step_by(7)
        .map(|h| [MARGIN, h, MARGIN].concat());
    inputs.extend(Vec::from_iter(padded));
    spans::with_peer(pattern, is_str, |peer| {
        for h in &inputs {
            let (first, whole) = (peer.captures_at(h, 0), oracle.full_captures(h));
            let span = first.as_ref().and_then(|groups| groups[0]);
            for (options, ours) in variants {
                agree!(ours.is_match_at(h, 0), first.is_some(), pattern, options, h);
                agree!(ours.find_at(h, 0), span, pattern, options, h);
                agree!(ours.captures_at(h, 0), first, pattern, options, h);
                agree!(ours.is_full_match(h), whole.is_some(), pattern, options, h);
                agree!(ours.full_captures(h), whole, pattern, options, h);
            }
            // It runs no machine, so one variant is enough.
            let (options, ours) = variants[h.len() % variants.len()];
            crate::mismatch::check_never_early(ours, options, h, whole.is_some());
        }
    });
}
