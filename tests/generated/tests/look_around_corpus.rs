//! Real patterns with look-around, against the matches on which two backtracking engines agree.

use generated_tests::{Recorded, Subject, Variants, agree, cases, look_around};

#[test]
#[cfg_attr(not(corpora), ignore = "set REGEX_MACRO_CORPORA")]
fn a_sample_gives_the_recorded_matches() {
    static CASES: &[(Variants<dyn Subject>, Recorded)] = cases!("look_around_corpus");
    assert!(!CASES.is_empty(), "no corpus, or none of it builds");
    for &(variants, recorded) in CASES {
        for &(input, matches) in recorded {
            let h = input.as_bytes();
            for (options, ours) in variants {
                agree!(ours.captures_iter(h), matches, ours.pattern(), options, h);
            }
            look_around::check_on(variants, &[h.to_vec()]);
        }
    }
}
