//! Look-around and atomic groups, by example. `tests/generated` has the random patterns.

use regex_macro::{FromRegex, Regex, bytes, regex, regex_fn, regex_set};

fn found<'h>(pattern: &Regex, haystack: &'h str) -> Vec<&'h str> {
    pattern
        .find_iter(haystack)
        .map(|found| found.as_str())
        .collect()
}

fn groups<'h>(pattern: &Regex, haystack: &'h str) -> Vec<Option<&'h str>> {
    let captures = pattern.captures(haystack).unwrap();
    captures.iter().map(|group| Some(group?.as_str())).collect()
}

#[test]
fn a_look_around_consumes_nothing() {
    assert_eq!(found(regex!("[0-9]+(?=px)"), "12px 3em 45px"), ["12", "45"]);
    assert_eq!(found(regex!(r"\b(?!if\b)[a-z]+"), "if iffy"), ["iffy"]);
    assert_eq!(found(regex!("(?<=€ *)[0-9]+"), "€  12, $3"), ["12"]);
    assert_eq!(found(regex!("(?<![0-9.])[0-9]+"), "1.25 7"), ["1", "7"]);
    assert_eq!(found(regex!(r"\s+(?!\S)|\s+"), "a   b"), ["  ", " "]);
}

#[test]
fn a_look_behind_sees_before_the_start_of_a_search() {
    let pattern = regex!("(?<=ab+)b");
    assert_eq!(pattern.find_at("abbb", 3).unwrap().range(), 3..4);
    assert_eq!(found(pattern, "abbb"), ["b", "b"]);
}

#[test]
fn an_atomic_group_gives_nothing_back() {
    assert!(!regex!("(?>a+)a", warnings = false).is_match("aaa"));
    assert_eq!(found(regex!("(?>a|ab)c"), "abc ac"), ["ac"]);
    assert_eq!(found(regex!("a++a", warnings = false), "aaa"), ["aaa"]);
}

#[test]
fn only_a_positive_look_around_captures() {
    assert_eq!(groups(regex!("a(?=(b+))"), "abb"), [Some("a"), Some("bb")]);
    assert_eq!(groups(regex!("a(?!(c))"), "ab"), [Some("a"), None]);
}

#[test]
fn a_look_behind_captures_from_its_leftmost_start() {
    assert_eq!(
        groups(regex!("(?<=(a+?)(a*))b"), "aaab"),
        [Some("b"), Some("a"), Some("aa")]
    );
}

#[test]
fn a_look_around_keeps_only_its_last_pass() {
    assert_eq!(
        groups(regex!("(?:(?=(a)|(b)).)+"), "ab"),
        [Some("ab"), None, Some("b")]
    );
}

#[test]
fn bytes_need_not_be_text() {
    let pattern = bytes::regex!(r"(?s-u)(?<!\x7D)\x7E(?=\xFF)");
    assert_eq!(pattern.find(b"\x7D\x7E\xFF\x7E\xFF").unwrap().start(), 3);
}

#[test]
fn a_stream_waits_for_a_look_ahead() {
    let mut stream = regex!("a(?!.*b)").stream();
    assert_eq!(stream.feed(b"axx"), regex_macro::Status::Pending);
    assert_eq!(stream.feed(b"\n"), regex_macro::Status::Matched);
}

#[test]
fn a_function_runs_at_build_time() {
    regex_fn! {
        const fn is_strong(password: &str) -> bool = "^(?=.*[0-9])(?=.*[a-z])(?=.*[A-Z]).{8,}$";
    }
    const { assert!(is_strong("Tr0ubador") && !is_strong("tr0ubador") && !is_strong("Tr0u")) };
}

#[test]
fn tokens_see_their_neighbours() {
    let set = regex_set!("(?<![0-9])-[0-9]+", "[0-9]+", "-");
    let members = set.tokens("-1-2").map(|token| token.unwrap().0);
    assert_eq!(Vec::from_iter(members), [0, 2, 1]);
}

#[test]
fn an_operand_looks_past_the_span() {
    assert_eq!(found(regex!(r"\b[a-z]+(?=\()" & !"if"), "if(f(x))"), ["f"]);
}

#[test]
fn the_derive_reads_a_group_in_a_look_ahead() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(r"(?=.*\.(?<extension>[a-z]+)$)(?!\.)(?<name>.+)")]
    struct File<'h> {
        name: &'h str,
        extension: &'h str,
    }
    assert_eq!(
        File::from_regex("a.tar.gz"),
        Ok(File {
            name: "a.tar.gz",
            extension: "gz"
        })
    );
    assert!(File::from_regex(".profile").is_err());
}

regex_macro::assert_equivalent!("(?=.*a)(?=.*b).*", ".*a.*" & ".*b.*");
regex_macro::assert_equivalent!("(?>a*)a?b", "a*b");
regex_macro::assert_subset!("[a-z]+(?<!s)", "[a-z]*[a-rt-z]");
regex_macro::assert_disjoint!("(?!if$)[a-z]+", "if");

#[test]
fn a_look_behind_sees_the_character_that_a_search_starts_inside() {
    let haystack = "aaλés 0".as_bytes();
    macro_rules! check {
        ($pattern:literal, $want:expr) => {
            check!($pattern, $want, optimize = speed);
            check!($pattern, $want, optimize = size);
        };
        ($pattern:literal, $want:expr, $($option:tt)*) => {
            let pattern = bytes::regex!($pattern, $($option)*);
            let set = bytes::regex_set!($pattern, "z", $($option)*);
            for at in 0..=6 {
                assert_eq!(pattern.is_match_at(haystack, at), $want, "{at}");
                assert_eq!(pattern.find_at(haystack, at).is_some(), $want, "{at}");
                assert_eq!(pattern.shortest_match_at(haystack, at).is_some(), $want, "{at}");
                assert_eq!(set.is_match_at(haystack, at), $want, "{at}");
                assert_eq!(set.matches_at(haystack, at).matched(0), $want, "{at}");
            }
        };
    }
    check!(r"(?<!a+λé)s \p{Lu}?", false);
    check!(r"(?<=a+λé)s \p{Lu}?", true);
    check!(r"(?<!λé)s \p{Lu}?", false);
    check!(r"(?<=λé)s \p{Lu}?", true);
}

#[test]
fn a_look_behind_of_one_character_sees_the_one_that_a_search_starts_inside() {
    let haystack = "és".as_bytes();
    for pattern in [
        bytes::regex!(r"(?<=\pL)s"),
        bytes::regex!(r"(?<=\pL)s", __form = table),
        bytes::regex!(r"(?<=\pL)s", __form = simulation, __plain = true),
    ] {
        assert_eq!(pattern.find_at(haystack, 1).unwrap().range(), 2..3);
        assert_eq!(pattern.shortest_match_at(haystack, 1), Some(3));
    }
    let set = bytes::regex_set!(r"(?<=\pL)s", r"(?<!\pL)s");
    assert_eq!(Vec::from_iter(set.matches_at(haystack, 1)), [0]);
}

#[test]
fn a_token_sees_the_wide_characters_of_stray_text() {
    let set = bytes::regex_set!(r"(?<=b\pL{2})c", __form = simulation, __plain = true);
    let tokens = set.tokens("bλéc".as_bytes());
    assert_eq!(
        Vec::from_iter(tokens.map(|token| token.is_ok())),
        [false, true]
    );
}

#[test]
fn a_group_that_a_look_around_can_never_set_stays_unset() {
    assert_eq!(groups(regex!("(?=(?!(b)))a"), "a"), [Some("a"), None]);
    assert_eq!(groups(regex!("a(?<=(?<!(b))a)"), "a"), [Some("a"), None]);
    let captures = regex!("a(?=(?!(b)))").full_captures("a").unwrap();
    assert!(captures.get(1).is_none());
}

/// Each context has a start state, and these are more than a partial table keeps.
#[test]
fn a_look_behind_with_very_many_contexts_loses_no_start() {
    let set = bytes::regex_set!(
        r"(?:[\x{D7FF}-\x{10000}]a|)$",
        r"(?i)(?<!\b{end-half}\p{Lu})c\s{2,5}(?-u:[\x80-\xBF])\p{Lu}[\x{80}-\x{7FF}][^é]",
    );
    for text in ["", "aaa", "é", "a☃"] {
        let found = set
            .find_iter(text.as_bytes())
            .map(|(_, found)| found.start());
        assert_eq!(Vec::from_iter(found), [text.len()]);
    }
}

#[test]
fn a_look_behind_counts_only_from_the_latest_start() {
    let pattern = regex!("(?<!//.{0,20})b");
    let spaced = |gap: usize| format!("// //{}b", "é".repeat(gap));
    assert!(!pattern.is_match(&spaced(0)) && !pattern.is_match(&spaced(20)));
    assert!(pattern.is_match(&spaced(21)) && pattern.is_match("//\nb"));

    // Each against the regex crate, which is asked whether the text before ends with the body.
    macro_rules! check {
        ($($body:literal)+) => {$(
            let (ours, theirs) = (regex!(concat!("(?<=", $body, ")")), concat!("(?:", $body, r")\z"));
            let (theirs, mut random) = (regex::Regex::new(theirs).unwrap(), fastrand::Rng::with_seed(1));
            for _ in 0..20 {
                let text = String::from_iter((0..90).map(|_| char::from(b"abbbbbbbbbbcccccccc\n"[random.usize(..20)])));
                let expected = (0..=text.len()).filter(|&at| theirs.is_match(&text[..at]));
                assert!(ours.find_iter(&text).map(|found| found.start()).eq(expected), "{} on {text:?}", $body);
            }
        )+};
    }
    check!("a.{0,20}" "a.{3,30}?c" "a(?:b|cc){0,16}" "a.{0,12}c.{0,12}" "a.{0,5}|cc.{0,25}" "(?:a[bc]{0,14}){2}");
}

/// Host names near each limit, some of them spoiled.
fn host_names() -> impl Iterator<Item = String> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..400).map(move |_| {
        let mut label = || "a".repeat([0, 1, 2, 64, 61, 62, 63][random.usize(..20).min(6)]);
        let labels = [label(), label(), label(), label(), label()];
        let mut name = labels[random.usize(..4)..].join(".");
        if random.bool() {
            let at = random
                .choice([0, name.len(), name.find('.').unwrap()])
                .unwrap();
            name.insert(at, random.choice(['-', '7', 'é']).unwrap());
        }
        name
    })
}

fn is_host_name(name: &str) -> bool {
    let is_label = |label: &str| {
        let is_allowed = label
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        is_allowed && (1..=63).contains(&label.len()) && label.trim_matches('-') == label
    };
    let (labels, last) = name.rsplit_once('.').unwrap_or_default();
    (4..=255).contains(&name.len())
        && labels.split('.').all(is_label)
        && (2..=63).contains(&last.len())
        && last.bytes().all(|byte| byte.is_ascii_alphabetic())
}

#[test]
fn a_limit_on_length_does_not_multiply_the_counts_of_a_pattern() {
    regex_macro::fragments! {
        host { name = r"((?!-)[a-zA-Z0-9-]{1,63}(?<!-)\.)+[a-zA-Z]{2,63}" }
    }
    regex_fn! {
        fn is_host(name: &[u8]) -> bool = "^(?!.{256})(?&name)$", use host;
    }
    let textbook = regex!("(?=^.{4,255}$)(^(?&name)$)", use host);
    let address = regex!("^[^@]+@(?=.{4,255}$)(?&name)$", use host);
    let either = regex!("^(?:localhost|(?=.{4,255}$)(?&name))$", use host);
    let (mut valid, mut too_long) = (Vec::new(), 0);
    for name in host_names() {
        let expected = is_host_name(&name);
        let found = textbook.captures(&name);
        assert_eq!(
            found.map(|found| found[1].len()),
            expected.then_some(name.len()),
            "{name}"
        );
        assert_eq!(textbook.is_full_match(&name), expected, "{name}");
        assert_eq!(is_host(name.as_bytes()), expected, "{name}");
        assert_eq!(
            address.is_match(&format!("someone@{name}")),
            expected,
            "{name}"
        );
        assert_eq!(either.is_match(&name), expected, "{name}");
        too_long += usize::from(!expected && regex!("^(?&name)$", use host).is_match(&name));
        valid.extend(expected.then_some(name));
    }
    assert!(
        valid.len() > 50 && too_long > 5,
        "{} {too_long}",
        valid.len()
    );
    assert!(either.is_match("localhost"));
    let lines = Vec::from_iter(host_names()).join("\n");
    assert_eq!(
        found(regex!("(?m)^(?=.{4,255}$)(?&name)$", use host), &lines),
        valid
    );
}
