//! Generated code against `operational` and `denotational`.

use generated_tests::languages::{Build, check};
use generated_tests::{Subject, Variants, cases};

#[test]
fn patterns_match_their_languages() {
    static CASES: &[(Build, Variants<dyn Subject>)] = cases!("languages");
    CASES
        .iter()
        .for_each(|&(build, variants)| check(build, variants, false));
}

#[test]
fn formulas_match_their_languages_leftmost_longest() {
    static CASES: &[(Build, Variants<dyn Subject>)] = cases!("formulas");
    CASES
        .iter()
        .for_each(|&(build, variants)| check(build, variants, true));
}
