//! `regex_fn!` against the regex crate.

use generated_tests::{Function, agree, cases, haystacks, spans};

#[test]
fn functions_are_is_match() {
    static CASES: &[(&str, bool, &[Function])] = cases!("functions");
    let mut rng = fastrand::Rng::with_seed(0);
    for &(pattern, is_str, variants) in CASES {
        spans::with_peer(pattern, is_str, |peer| {
            for h in &haystacks::around(&mut rng, &[haystacks::parse(pattern, is_str)], is_str, 40)
            {
                for (options, function) in variants {
                    agree!(
                        function(h),
                        peer.find_at(h, 0).is_some(),
                        pattern,
                        options,
                        h
                    );
                }
            }
        });
    }
}
