//! One name for groups in different branches.

use regex_core::compiler::{Formula, Groups, Haystack, parse};
use regex_macro::{FromRegex, bytes, regex};

#[test]
fn the_name_gives_the_group_that_took_part() {
    let price = regex!(r"EUR (?<n>\d+)|(?P<n>\d+) EUR|(free)");
    assert_eq!(&price.captures("EUR 5").unwrap()["n"], "5");
    let second = price.captures("12 EUR").unwrap();
    assert_eq!((second.name("n"), second.get(1)), (second.get(2), None));
    assert_eq!(price.captures("free").unwrap().name("n"), None);
    assert!(price.capture_names().eq([None, Some("n"), Some("n"), None]));
    assert_eq!(
        price.replace_all("EUR 5, 7 EUR, free", "<$n|${n}|$2>"),
        "<5|5|>, <7|7|7>, <||>"
    );
    assert_eq!(
        &bytes::regex!("(?<n>a)|(?<n>b|c)").captures(b"c").unwrap()["n"],
        b"c"
    );
}

#[test]
fn in_a_repeat_it_gives_the_last_to_match() {
    let pattern = regex!("(?:(?<n>a)|(?<n>b)|-(?<n>))+");
    for (haystack, last) in [
        ("ab", "b"),
        ("ba", "a"),
        ("aba", "a"),
        ("a-", ""),
        ("-a", "a"),
    ] {
        assert_eq!(&pattern.captures(haystack).unwrap()["n"], last);
    }
}

#[test]
fn it_works_with_fragments_look_around_and_many_groups() {
    let pattern = regex!("<(?&word)>|(?=-)-(?&word)", word = "(?<w>[a-z]+)");
    assert_eq!(pattern.replace_all("<ab> -cd", "$w"), "ab cd");
    let many = regex!("(?<n>0)()()()()()()()()()()()()()()()()()|(?<n>1)");
    assert_eq!(many.replace_all("01", "[$n]"), "[0][1]");
    assert_eq!(
        many.replace("1", |found: &regex_macro::Captures| found["n"].repeat(2)),
        "11"
    );
}

#[test]
fn groups_in_one_branch_cannot_share_a_name() {
    for pattern in [
        "(?<n>a)(?<n>b)",
        "(?<n>a)?(?<n>b)?",
        "(?<n>a|(?<n>b))",
        "(?:(?<n>a)|b)(?:c|(?<n>d))",
        "(?<n>a)|(?<n>b)(?<n>c)",
    ] {
        let error = parse(pattern, Haystack::Str).unwrap_err();
        assert!(
            error.to_string().starts_with("two groups named `n`"),
            "{error}"
        );
    }
}

#[test]
fn a_name_is_sure_if_every_branch_has_it() {
    let is_sure = |pattern: &str| {
        Groups::new(&Formula::Pattern(parse(pattern, Haystack::Str).unwrap())).always_named("n")
    };
    assert!(is_sure("(?<n>a)") && is_sure("(?:x(?<n>a)|x(?:(?<n>b)|(?<n>c)))+"));
    assert!(
        !is_sure("(?<n>a)|(?<n>b)|c")
            && !is_sure("(?<n>a)|(?<n>b)?")
            && !is_sure("(?<n>a)|(?!(?<n>b))")
    );
}

#[test]
fn a_derived_field_takes_the_same_group() {
    #[derive(FromRegex)]
    #[pattern(r"(?:EUR (?<amount>\d+)|(?<amount>\d+) EUR) (?:(?<last>a)|(?<last>b))*")]
    struct Price {
        amount: u32,
        last: Option<char>,
    }
    let parse = |text| {
        Price::from_regex(text)
            .map(|price| (price.amount, price.last))
            .unwrap()
    };
    assert_eq!(parse("EUR 5 "), (5, None));
    assert_eq!(parse("7 EUR ba"), (7, Some('a')));
}
