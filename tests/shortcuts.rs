//! Shortcuts that only a haystack of a certain length takes.

use regex_macro::{regex, regex_set};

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
