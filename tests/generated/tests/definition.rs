//! The definition by backtracking is itself checked, against other engines.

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
fn the_proved_definition_decides_most_cases_and_the_other_agrees() {
    static PLAIN: &[(&str, bool)] = cases!("plain_patterns");
    const OTHERS: [&str; 6] = [
        "(?:ab*?|b*?|b )*",
        "(?:(?:a|)(?:|b)|( ))*",
        "((?:b*?)*)(b|)",
        r"(?:(\w)(?=b|$))+",
        r"(?<!a+)(b|é)*?(?<=\b.)",
        "(?:(?!a(?<=ba))(.)|){2,3}",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut proved, mut all) = (0, 0);
    for &(pattern, is_str) in PLAIN.iter().chain(&OTHERS.map(|pattern| (pattern, true))) {
        let definition = Definition::new(pattern, is_str);
        let other = Definition::unproved(pattern, is_str);
        for h in &look_around::haystacks(&mut rng, is_str) {
            (proved, all) = (proved + usize::from(definition.is_proved(h, 0)), all + 1);
            agree!(
                other.prefix_at(h, 0),
                definition.prefix_at(h, 0),
                pattern,
                "",
                h
            );
            agree!(
                other.full_captures(h),
                definition.full_captures(h),
                pattern,
                "",
                h
            );
            agree!(other.ends(h, 0), definition.ends(h, 0), pattern, "", h);
        }
    }
    assert!(proved * 10 >= all * 9, "only {proved} of {all}");
}

#[test]
fn the_proved_definition_leaves_what_it_cannot_do() {
    let is_proved = |pattern, h: &str| Definition::new(pattern, true).is_proved(h.as_bytes(), 0);
    assert!(is_proved("(?=a)(a)(?<!b)", "a"));
    assert!(!is_proved("(?>a)", "a") && !is_proved("(?=(a))", "a"));
    let (explosive, h) = ("(?:a|a?)+b|(a)", "a".repeat(30));
    assert!(!is_proved(explosive, &h));
    let found = Definition::new(explosive, true).prefix_at(h.as_bytes(), 0);
    assert_eq!(found.unwrap(), [Some([0, 1]); 2]);
}

#[test]
fn the_longest_paths_of_the_proved_definition_fit_the_stack() {
    let h = "a".repeat(48);
    for pattern in [r"(?:(((((|))))){16}){16}.*", r"(((\w)\B?))*"] {
        let found = Definition::new(pattern, true).prefix_at(h.as_bytes(), 0);
        assert_eq!(found.unwrap()[0], Some([0, 48]));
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
