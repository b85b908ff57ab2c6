//! The set types, beside those of the regex crate.

use regex_macro::{RegexSet, SetMatches, bytes, regex_set};

static TOKENS: &RegexSet = regex_set!("if", "[a-zé]+", "[0-9]+", r"^#|\b!$");

fn assert_same(ours: &[usize], theirs: &regex::SetMatches) {
    assert_eq!(ours, Vec::from_iter(theirs));
}

#[test]
fn matches_are_those_of_the_regex_crate() {
    let theirs = regex::RegexSet::new(TOKENS.patterns()).unwrap();
    assert_eq!(format!("{TOKENS:?}"), format!("{theirs:?}"));
    assert_eq!((TOKENS.len(), TOKENS.is_empty()), (4, false));
    for text in ["", "if", "# if 1", "é!", " !", "-#-", "12"] {
        assert_eq!(TOKENS.is_match(text), theirs.is_match(text));
        assert_same(&Vec::from_iter(TOKENS.matches(text)), &theirs.matches(text));
        for start in 0..=text.len() {
            let (found, expected) = (
                TOKENS.matches_at(text, start),
                theirs.matches_at(text, start),
            );
            assert_same(&Vec::from_iter(&found), &expected);
            assert_eq!(found.len(), expected.len());
            assert_eq!(found.matched_any(), expected.matched_any());
            assert_eq!(found.matched_all(), expected.matched_all());
            assert!((0..4).all(|index| found.matched(index) == expected.matched(index)));
            assert_eq!(TOKENS.is_match_at(text, start), expected.matched_any());
        }
    }
}

#[test]
fn what_is_out_of_range_does_not_match() {
    let set = regex_set!("");
    assert!(!set.is_match_at("a", 2) && !set.matches_at("a", usize::MAX).matched_any());
    let matches: SetMatches = set.matches("a");
    assert!(matches.matched(0) && !matches.matched(1) && !matches.matched(usize::MAX));
    assert_eq!(format!("{matches:?}"), "SetMatches({0})");
}

#[test]
fn find_iter_prefers_the_earlier_pattern() {
    let found = TOKENS
        .find_iter("iffy 42")
        .map(|(index, found)| (index, found.as_str()));
    assert!(found.eq([(0, "if"), (1, "fy"), (2, "42")]));
    let found = regex_set!("a", "")
        .find_iter("aé")
        .map(|(index, found)| (index, found.range()));
    assert!(found.eq([(0, 0..1), (1, 3..3)]));
}

#[test]
fn longest_prefix_breaks_ties_by_order() {
    let token = |text| {
        TOKENS
            .longest_prefix(text)
            .map(|(index, found)| (index, found.as_str()))
    };
    assert_eq!(token("if x"), Some((0, "if")));
    assert_eq!(token("iffy"), Some((1, "iffy")));
    assert_eq!(token(" if"), None);
    assert_eq!(
        regex_set!("a|ab", "a+?")
            .longest_prefix("ab")
            .unwrap()
            .1
            .end(),
        2
    );
}

#[test]
fn a_member_may_be_a_combination() {
    let set = regex_set!("[a-z]+" & !"if", "if", optimize = size,);
    assert_eq!(set.patterns(), [r#""[a-z]+" & !"if""#, "if"]);
    assert_eq!(set.longest_prefix("if").unwrap().0, 1);
    assert_eq!(set.longest_prefix("ifs").unwrap().0, 0);
    assert!(set.matches("if").matched_all());
}

#[test]
fn a_set_may_be_empty() {
    let set = regex_set!();
    assert!(set.is_empty() && !set.is_match("a"));
    assert_eq!(
        (set.find_iter("a").next(), set.longest_prefix("a")),
        (None, None)
    );
    assert!(set.matches("a").matched_all() && !set.matches("a").matched_any());
}

#[test]
fn bytes_need_not_be_utf8() {
    let set: &bytes::RegexSet = bytes::regex_set!(r"(?-u)\xFF", ".");
    assert!(set.matches(b"\xFF").iter().eq([0]));
    assert_eq!(set.find_iter(b"\xFEa").next().unwrap().1.as_bytes(), b"a");
}

/// A set of `<00>` and so on: each of the prefixes, followed by each digit.
macro_rules! numbers {
    ($($tens:literal)*) => {
        regex_set!($(
            concat!("<", $tens, "0>"), concat!("<", $tens, "1>"), concat!("<", $tens, "2>"),
            concat!("<", $tens, "3>"), concat!("<", $tens, "4>"), concat!("<", $tens, "5>"),
            concat!("<", $tens, "6>"), concat!("<", $tens, "7>"), concat!("<", $tens, "8>"),
            concat!("<", $tens, "9>"),
        )*)
    };
}

#[test]
fn a_set_may_have_more_than_512_patterns() {
    let set = numbers!(
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29
        30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54
    );
    let expected = [0, 31, 32, 37, 511, 512, 549];
    let matches = set.matches("<549><00><32><31><512><37><511><550>");
    assert_eq!(matches.len(), 550);
    assert!(matches.iter().eq(expected));
    assert!(matches.iter().rev().eq(expected.into_iter().rev()));

    let mut both_ends = matches.into_iter();
    assert_eq!(
        (both_ends.next(), both_ends.next_back()),
        (Some(0), Some(549))
    );
    assert_eq!(both_ends.nth_back(2), Some(37));
    assert!(both_ends.eq([31, 32]));
}

#[test]
fn tokens_at_sees_the_text_before_it() {
    let tokens = |start| {
        let tokens = TOKENS.tokens_at("#é!", start);
        Vec::from_iter(tokens.map(|token| match token {
            Ok((index, token)) => (Some(index), token.range()),
            Err(stray) => (None, stray.range()),
        }))
    };
    assert_eq!(tokens(1), [(Some(1), 1..3), (Some(3), 3..4)]);
    assert_eq!(tokens(2), [(Some(3), 3..4)]);
    assert_eq!(
        (tokens(4), tokens(5), tokens(usize::MAX)),
        Default::default()
    );
    assert!(TOKENS.tokens_at("##", 1).next().unwrap().is_err());

    let mut inside = bytes::regex_set!(r"(?-u)\xA9").tokens_at("é".as_bytes(), 1);
    assert_eq!(inside.next().unwrap().unwrap().1.range(), 1..2);
}
