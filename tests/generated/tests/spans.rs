//! Random patterns in the whole syntax, against the regex crate.

use generated_tests::{Subject, Variants, cases, spans};

#[test]
fn every_method_agrees() {
    static CASES: &[Variants<dyn Subject>] = cases!("spans");
    CASES.iter().copied().for_each(spans::check);
}
