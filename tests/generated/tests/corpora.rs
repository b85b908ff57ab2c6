//! Samples of real patterns, against the regex crate.

use generated_tests::{Subject, Variants, agree, cases, spans};

#[test]
#[cfg_attr(not(corpora), ignore = "set REGEX_MACRO_CORPORA")]
fn patterns_from_packages() {
    static CASES: &[(Variants<dyn Subject>, &[&str])] = cases!("packages");
    assert!(!CASES.is_empty(), "set REGEX_MACRO_CORPORA");
    for &(variants, inputs) in CASES {
        spans::check_on(
            variants,
            &Vec::from_iter(inputs.iter().copied().map(Vec::from)),
        );
        spans::check(variants);
    }
}

#[test]
#[cfg_attr(not(corpora), ignore = "set REGEX_MACRO_CORPORA")]
fn rules_for_user_agents() {
    static CASES: (&[Variants<dyn Subject>], &str) = cases!("user_agent_rules");
    let (rules, agents) = CASES;
    assert!(!rules.is_empty(), "set REGEX_MACRO_CORPORA");
    for &variants in rules {
        let pattern = variants[0].1.pattern();
        spans::with_peer(pattern, true, |peer| {
            for h in agents.lines().map(str::as_bytes) {
                let want = peer.captures_at(h, 0);
                for (options, ours) in variants {
                    agree!(ours.captures_at(h, 0), want, pattern, options, h);
                }
            }
        });
        spans::check(variants);
    }
}
