//! The one table of the interpreters.

use super::anchored::retrace;
use super::pattern::Fallback;
use crate::engine::attempt::backtrack;

pub static FALLBACK: Fallback = Fallback {
    backtrack,
    simulate: |query, proofs| query.simulate(proofs),
    retrace,
};
