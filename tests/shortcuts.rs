//! Shortcuts that only a haystack of a certain length takes.

use regex_macro::{Regex, regex, regex_set};

/// A long haystack is sampled, and the end of a sample is not the end of the haystack.
#[test]
fn a_sample_of_a_haystack_makes_no_match_of_a_set() {
    let set = regex_set!("é$", r"é\b", "x.{0,100}y.{0,100}z", "p.{0,100}q");
    let text = "é".repeat(20_000) + "e";
    assert!(!set.is_match(&text));
    assert!(set.is_match(&text[..40_000]));
    assert!(set.is_match(&format!("p q{text}")));
    assert!(!set.is_match_at(&format!("p q{text}"), 1));
}

/// Short lines are sifted in the caller, by vectors, halves of one, or bytes.
#[test]
fn a_needle_is_found_at_every_place_of_every_short_line() {
    let regex = regex!("Qz=([0-9])");
    for len in 0..200 {
        let line = "-".repeat(len);
        assert!(!regex.is_match(&format!("{line}Qz=")));
        for at in 0..=len {
            let line = format!("{}Qz=7{}", &line[..at], &line[at..]);
            assert_eq!(regex.find_at(&line, at).unwrap().start(), at);
            assert_eq!(&regex.captures(&line).unwrap()[1], "7");
            assert!(!regex.is_match_at(&line, at + 1));
        }
    }
}

/// The needle of the scan starts a varying number of bytes before the match.
#[test]
fn a_look_behind_of_several_lengths_is_scanned_for() {
    let text = "dir:x dir: a, dir:\u{2003}b, dir:\u{A0}c ".repeat(30);
    let found = regex!(r"(?<=dir:\s)\w").find_iter(&text);
    assert_eq!(
        String::from_iter(found.map(|m| m.as_str())),
        "abc".repeat(30)
    );
}

/// Compares with the regex crate on texts of `units`, from a line to some kilobytes.
fn agrees(ours: &Regex, units: &[&str]) {
    let (peer, mut rng) = (
        regex::Regex::new(ours.as_str()).unwrap(),
        fastrand::Rng::with_seed(1),
    );
    let mut matches = 0;
    for len in (0..60).chain([200, 700, 3000]) {
        let text = String::from_iter((0..len).map(|_| units[rng.usize(..units.len())]));
        macro_rules! groups {
            ($regex:expr) => {
                Vec::from_iter(
                    $regex
                        .captures_iter(&text)
                        .map(|caps| Vec::from_iter(caps.iter().map(|group| Some(group?.range())))),
                )
            };
        }
        let want = groups!(peer);
        assert_eq!(groups!(ours), want, "{ours} on {text:?}");
        assert_eq!(ours.is_match(&text), !want.is_empty(), "{ours} on {text:?}");
        matches += want.len();
    }
    assert!(matches > 0, "{ours} never matched");
}

/// One call of a scan serves several matches, some of which run past its last hit.
#[test]
fn the_hits_of_a_vector_are_kept_for_later_searches() {
    agrees(
        regex!("th|he|in"),
        &["t", "h", "e", "in", " ", "-----------"],
    );
    agrees(
        regex!(r"\s+"),
        &["a", "word", " ", "\u{A0}", "                    "],
    );
    agrees(regex!(r"(\w+)=(\w*)"), &["key", "é", "=", " ", "........."]);
    agrees(
        regex!(r"\b(?:(\w{6})|(\w{5}))\b"),
        &["ab", "abc", "жук", " "],
    );
}

#[test]
fn a_row_is_counted_in_characters() {
    agrees(regex!(r"\pL{8,13}"), &["ab", "жук", "山田", "𝐀", " ", "—"]);
    agrees(
        regex!(r"\w{40}"),
        &["abcdefghijkl", "переподготовка", "é", " "],
    );
    agrees(regex!("[a-f]{37}"), &["abcdefabcdef", "abcdefa", "f", "g"]);
}

#[test]
fn an_alternative_that_starts_at_0_needs_no_needle() {
    agrees(regex!(r"^[a-z]+|(Q)z"), &["a", "Q", "z", " "]);
    agrees(regex!(r"^(a)b|\w+@@|^c"), &["a", "b", "c", "@", " "]);
}

#[test]
fn a_scan_looks_inside_a_repeated_group_or_at_the_last_literal() {
    agrees(regex!(r"(x:)?(\w*[.]\w+)+"), &["x:", "ab", ".", " ", "é"]);
    agrees(
        regex!(r"(\w+),(\d+)\.(\d+),(\w+) (y)"),
        &["a,1", ".5,", "b y", " y", "é,٣.1,ж"],
    );
    agrees(regex!(r"\w+\s+\w+;"), &["a", "é", " ", ";", ")"]);
}

/// The last byte of `о` is also a middle byte of U+4F80, and the last of `þ`.
#[test]
fn a_gap_skips_wide_characters_by_their_last_bytes() {
    let units = ["о", "на", "\u{4F80}", "þ", "𝐀", "Qz", "a", "\n"];
    agrees(regex!(r"Qz(.{0,40})она.{0,30}?(о)"), &units);
    agrees(regex!(r"Qz(.{3,25}?)þ([^о]{0,40})о"), &units);
    agrees(regex!(r"Qz(.*)о(.{0,60})a"), &units);
}

#[test]
fn nested_repeats_remember_where_they_failed() {
    let units = ["a1", "aaaa", "1111", "-", ".", "a", " "];
    agrees(
        regex!(r"(([a-z0-9]+[a-z0-9-]*[a-z0-9]+\.)*([a-z0-9]+\.)*)*([a-z]+[a-z0-9-]*[0-9]+)$"),
        &units,
    );
    agrees(regex!(r"(?:(a|a1|aa)+(1*)(a*))+-.{0,30}\."), &units);
}

#[test]
fn the_earliest_end_is_found_by_halves() {
    let regex = regex!(r"Qz.{1,90}é(\d+)\.?\d*|Q.{50}!");
    for gap in 1..=90 {
        let text = format!(
            "Qz{}é12.5{}!",
            "ж".repeat(gap),
            "-".repeat(42usize.saturating_sub(gap))
        );
        let first = text.find('1').unwrap() + 1;
        assert_eq!(regex.shortest_match(&text), Some(first), "{gap}");
    }
}

#[test]
fn an_assertion_before_the_end_of_a_match_does_not_see_the_cut() {
    let (inner, last) = (regex!(r"\bQz.{1,90}\bé(\d+)"), regex!(r"Qz.{1,90}\d\b"));
    for gap in 1..=80 {
        let text = format!("Qz{} é125 ", "ж".repeat(gap));
        assert_eq!(inner.shortest_match(&text), Some(text.len() - 3), "{gap}");
        assert_eq!(last.shortest_match(&text), Some(text.len() - 1), "{gap}");
    }
}

#[test]
fn a_scan_looks_at_the_end_of_the_haystack() {
    let units = ["a", "b", "ab", "abab", "c", "é", "Qz", "1", "\n"];
    agrees(regex!("[ab]*a[ab]{8}c|([ab]{2,5})$"), &units);
    agrees(regex!(r"(Qz|c).{0,90}(\d+).{0,90}(?:ab|é)$"), &units);
    agrees(regex!("(?i:qz).{1,200}(.*)$"), &units);
}

#[test]
fn the_text_after_an_opening_gap_is_tried_once() {
    let units = ["Qz", "Qz1", "Qzé", "a", "aaaaaaa", "ж", "жжжж", " ", "\n"];
    agrees(regex!(r"(.{0,30})Qz(\d).{0,40}a"), &units);
    agrees(regex!(r".{2,9}?Qz\d"), &units);
    agrees(regex!(r"(\w{1,12})Qz\d"), &units);
    agrees(regex!(r"(\w+)\s(\w+)1"), &units);
}

#[test]
fn a_change_of_scan_loses_no_start_of_an_opening_gap() {
    let pattern = regex!(r"([a-c0 ]{1,9}?)b(?-u:\b)");
    let peer = regex::Regex::new(pattern.as_str()).unwrap();
    for len in 0..60 {
        let text = format!("c bbbc{}0 b0a   b", "b".repeat(len));
        let ours = pattern.find_iter(&text).map(|found| found.range());
        assert!(
            ours.eq(peer.find_iter(&text).map(|found| found.range())),
            "{text}"
        );
    }
}

#[test]
fn the_earliest_end_is_never_inside_a_character() {
    let pattern = regex!("00.{9}.+");
    for last in ["é", "☃", "𝐀"] {
        for filler in ["a", "é", "𝐀"] {
            let text = format!("00{}{last}", filler.repeat(9));
            assert_eq!(pattern.shortest_match(&text), Some(text.len()));
            assert_eq!(pattern.shortest_match(&text.repeat(2)), Some(text.len()));
        }
    }
}

#[test]
fn a_gap_looks_for_the_opening_of_the_literal_after_it() {
    let units = [
        "t",
        "th",
        "the",
        "THE",
        "then",
        "é",
        "aaaaaaaaaaaaaaaaa",
        "x",
    ];
    agrees(regex!("(?s)^(.*)(the).{0,25}x"), &units);
    agrees(regex!("x(.{0,90})(?i:then)(.{0,60}?)th"), &units);
}

#[test]
fn repeats_in_a_row_prefer_what_they_would_apart() {
    let units = ["a", "aa", "1", "-", ".", "é", " "];
    agrees(regex!(r" ([a-z0-9]+[a-z0-9-]*[a-z0-9]+)(\.?)"), &units);
    agrees(regex!(r"(.{1,3}.{0,4})([1.].+?.*?)(a)"), &units);
    agrees(regex!(r"(?:(a*a*)|(1)|(\w*\d+))*-"), &units);
}
