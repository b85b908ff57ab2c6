//! Random patterns with look-around and atomic groups, against their definition.

use generated_tests::{Subject, Variants, cases, look_around};

#[test]
fn every_method_agrees() {
    static CASES: &[Variants<dyn Subject>] = cases!("look_around");
    CASES.iter().copied().for_each(look_around::check);
}
