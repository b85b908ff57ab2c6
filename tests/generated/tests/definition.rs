//! The definition of look-around is itself checked, against other engines.

use generated_tests::definition::Definition;
use generated_tests::{Recorded, agree, cases, look_around, spans};

#[test]
fn without_look_around_it_is_the_regex_crate() {
    static CASES: &[(&str, bool)] = cases!("plain_patterns");
    let mut rng = fastrand::Rng::with_seed(0);
    for &(pattern, is_str) in CASES {
        let definition = Definition::new(pattern, is_str);
        spans::with_peer(pattern, is_str, |peer| {
            for h in &look_around::haystacks(&mut rng, is_str) {
                agree!(
                    definition.captures_iter(h),
                    peer.captures_iter(h),
                    pattern,
                    "",
                    h
                );
            }
        });
    }
}

#[test]
#[cfg_attr(not(corpora), ignore = "set REGEX_MACRO_CORPORA")]
fn it_gives_the_matches_that_backtracking_engines_recorded() {
    static CASES: &[(&str, Recorded)] = cases!("recorded");
    assert!(!CASES.is_empty(), "set REGEX_MACRO_CORPORA");
    for &(pattern, recorded) in CASES {
        let definition = Definition::new(pattern, true);
        for &(input, matches) in recorded {
            let h = input.as_bytes();
            agree!(definition.captures_iter(h), matches, pattern, "", h);
        }
    }
}

#[test]
fn atomic_groups_and_the_groups_of_look_arounds() {
    let first = |pattern, h: &str| Definition::new(pattern, true).captures_at(h.as_bytes(), 0);
    assert_eq!(first("(?>a+)a", "aaa"), None);
    assert_eq!(first("(?>a|ab)c", "abc ac").unwrap(), [Some([4, 6])]);
    let (kept, cleared) = ("(?>(a)|(b))+", "(?:(?=(a)|(b)).)+");
    assert_eq!(
        first(kept, "ab").unwrap()[1..],
        [Some([0, 1]), Some([1, 2])]
    );
    assert_eq!(first(cleared, "ab").unwrap()[1..], [None, Some([1, 2])]);
    assert_eq!(
        first("(?<=(a+?)(a*))b", "aaab").unwrap()[1..],
        [Some([0, 1]), Some([1, 3])]
    );
    assert_eq!(first("a(?!(c))", "ab").unwrap(), [Some([0, 1]), None]);
}
