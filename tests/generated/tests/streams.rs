//! When streams decide. That they decide rightly is checked for every random pattern.

use generated_tests::{Subject, Variants, agree, cases};
use regex_macro::{Regex, Status, bytes, regex};

/// One of each kind of symbol that the patterns tell apart.
const LETTERS: [&str; 8] = ["a", "b", " ", "\n", "\r", "é", "è", "×"];

fn words(len: usize) -> Vec<String> {
    let longer = |words: Vec<String>, _| {
        words
            .iter()
            .flat_map(|word| LETTERS.map(|letter| format!("{word}{letter}")))
            .chain([String::new()])
            .collect()
    };
    (0..len).fold(vec![String::new()], longer)
}

#[test]
fn a_status_comes_as_soon_as_it_is_certain() {
    static CASES: &[Variants<dyn Subject>] = cases!("streams");
    let continuations = words(4).into_iter().rev().collect::<Vec<_>>();
    for (options, ours) in CASES.iter().copied().flatten() {
        for word in words(2) {
            let h = word.as_bytes();
            let matches = ours.is_match_at(h, 0);
            let status = ours.stream(&[h]).unwrap().0[0];
            let tried = if status == Status::Pending {
                &continuations[..]
            } else {
                &continuations[..200]
            };
            let open = tried
                .iter()
                .any(|rest| ours.is_match_at((word.clone() + rest).as_bytes(), 0) != matches);
            let certain = if matches {
                Status::Matched
            } else {
                Status::Failed
            };
            agree!(
                status,
                if open { Status::Pending } else { certain },
                ours.pattern(),
                options,
                h
            );
        }
    }
}

#[test]
fn half_a_character_can_decide() {
    assert_eq!(regex!(r"^\d").stream().feed(b"\xC3"), Status::Failed);
    assert_eq!(regex!(r"^\d").stream().feed(b"\xD9"), Status::Pending);
    assert_eq!(regex!(r"^\w").stream().feed(b"\xE2\x98"), Status::Failed);
    assert_eq!(regex!("^[^a]").stream().feed(b"\xF0\x9D"), Status::Matched);
    // On bytes the character may yet turn out invalid, and then no class holds it.
    assert_eq!(
        bytes::regex!("^[^a]").stream().feed(b"\xF0\x9D"),
        Status::Pending
    );
}

#[test]
fn invalid_text_reads_as_the_replacement_character() {
    let patterns: [&Regex; 3] = [
        regex!(r"^a\x{FFFD}b$"),
        regex!(r"^.{3}$"),
        regex!(r"a\b\W\B\Wb"),
    ];
    for input in [
        &b"a\xFFb"[..],
        b"a\xE2\x98b",
        b"a\xE2\xE2b",
        b"ab\xF0\x9D",
        b"a\xED\xA0b",
        b"a\x80\x80b",
    ] {
        for pattern in patterns {
            let mut stream = pattern.stream();
            input.chunks(1).for_each(|byte| _ = stream.feed(byte));
            agree!(
                stream.finish(),
                pattern.is_match(&String::from_utf8_lossy(input)),
                pattern,
                "",
                input
            );
        }
    }
}

#[test]
fn plain_regex_refuses_a_state_that_it_has_no_room_for() {
    let large = regex!("a[ab]{1000}c");
    let mut stream = large.stream();
    assert_eq!(stream.feed(&[b'a'; 1200]), Status::Pending);
    assert_eq!(stream.feed(b"c"), Status::Matched);
    let error = (large as &Regex).try_stream().unwrap_err().to_string();
    assert!(
        error.contains("needs 140 bytes") && error.contains("room for 128"),
        "{error}"
    );
}
