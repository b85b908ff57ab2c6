//! What the regex crate does not have.

use std::fmt;

use regex_macro::{Regex, bytes, regex, regex_fn};

#[test]
fn a_regex_is_a_constant() {
    static WORD: &Regex = regex!(r"\w+");
    const BOTH: [&bytes::Regex; 2] = [bytes::regex!("a"), bytes::regex!("b")];
    assert_eq!(WORD.find(" hi ").unwrap().as_str(), "hi");
    assert_eq!(BOTH.map(|re| re.is_match(b"b")), [false, true]);
}

#[test]
fn anchored_searches() {
    let re = regex!("(a|ab)(c)?");
    assert!(re.is_full_match("ab") && !re.is_full_match("abb"));
    assert_eq!(&re.full_captures("abc").unwrap()[1], "ab");
    assert!(re.full_captures("xa").is_none());
    assert_eq!(re.find_prefix("ab").unwrap().as_str(), "a");
    assert_eq!(re.find_prefix("xa"), None);
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    let re = regex!("()");
    let mut locations = re.capture_locations();
    for start in [2, 3, usize::MAX] {
        assert!(re.captures_read(&mut locations, "a").is_some());
        assert_eq!(re.captures_read_at(&mut locations, "a", start), None);
        assert_eq!(locations.get(0), None);
        assert!(!re.is_match_at("a", start));
        assert_eq!(re.find_at("a", start), None);
        assert_eq!(re.shortest_match_at("a", start), None);
        assert!(re.captures_at("a", start).is_none());
    }
}

#[test]
fn locations_serve_any_pattern() {
    let mut locations = regex!("a").capture_locations();
    regex!("(a)(b)").captures_read(&mut locations, "ab");
    assert_eq!((locations.len(), locations.get(2)), (3, Some((1, 2))));
    regex!("a").captures_read(&mut locations, "ab");
    assert_eq!((locations.len(), locations.get(2)), (1, None));
}

#[test]
fn replacement_into_a_writer_equals_replace_all() {
    let re = regex!("(?<n>[0-9]*)");
    for template in ["", "-", "[$n$$]"] {
        let mut out = String::new();
        re.replace_all_to("a12é3", template, &mut out).unwrap();
        assert_eq!(out, re.replace_all("a12é3", template));
    }
}

#[test]
fn replacement_stops_at_the_first_error() {
    struct Room(usize);
    impl fmt::Write for Room {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = self.0.checked_sub(text.len()).ok_or(fmt::Error)?;
            Ok(())
        }
    }
    assert_eq!(
        regex!("a").replace_all_to("aaa", "$0$0", &mut Room(6)),
        Ok(())
    );
    assert_eq!(
        regex!("a").replace_all_to("aaa", "$0$0", &mut Room(5)),
        Err(fmt::Error)
    );
    let mut calls = 0;
    let result = bytes::regex!("a").replace_all_to(b"-aaa", b"b", |_| {
        calls += 1;
        Err("full")
    });
    assert_eq!((result, calls), (Err("full"), 1));
}

#[test]
fn concat_is_read_as_rust_reads_it() {
    macro_rules! check {
        ($($part:expr),*) => {
            assert_eq!(regex!(::core::concat!($($part,)*)).as_str(), concat!($($part),*));
        };
    }
    check!();
    check!(
        "a",
        r"\d",
        'é',
        0x10,
        7u8,
        -1,
        1.50,
        1_0.0e3f32,
        true,
        concat!("x", concat!("y"))
    );
}

#[test]
fn operators_have_the_precedence_of_rust() {
    let accepted = |re: &Regex| ["a", "b", "c"].map(|text| re.is_full_match(text));
    assert_eq!(accepted(regex!("a" | "[ab]" & "[bc]")), [true, true, false]);
    assert_eq!(
        accepted(regex!(("a" | "[ab]") & "[bc]")),
        [false, true, false]
    );
    assert_eq!(accepted(regex!(!"a" & "[ab]")), [false, true, false]);
    assert_eq!(accepted(regex!(!!"a")), [true, false, false]);

    macro_rules! without {
        ($all:literal, $some:expr, $goal:ident) => {
            regex!($all & !$some, optimize = $goal,)
        };
    }
    let re = without!(r"\w", "a" | "b", size);
    assert_eq!(accepted(re), [false, false, true]);
    assert_eq!(re.as_str(), r#"r"\w" & !("a" | "b")"#);
}

#[test]
fn a_combination_is_longest_and_has_only_group_0() {
    let combined = regex!("(?<x>a+?)" & "(?<x>.*)");
    assert_eq!(
        (combined.captures_len(), combined.static_captures_len()),
        (1, Some(1))
    );
    assert_eq!(combined.replace("baaa", "<$0$1$x>"), "b<aaa>");
    assert_eq!(regex!("a" | "ab").find("ab").unwrap().as_str(), "ab");

    let lone = regex!(("(a)|ab"));
    assert_eq!((lone.as_str(), lone.captures_len()), ("(a)|ab", 2));
    assert_eq!(lone.find("ab").unwrap().as_str(), "a");
}

#[test]
fn functions_run_at_build_time_and_at_run_time() {
    struct Id;
    impl Id {
        regex_fn!(const fn is_valid(pattern: &str) -> bool = r"^\w+$" & !"[0-9].*");
    }
    regex_fn! {
        #[inline]
        const fn has_high_byte(input: &[u8]) -> bool = r"(?-u)[\x80-\xFF]", optimize = size;
        #[cfg(any())]
        fn is_word(text: &str) -> bool = "disabled";
        fn is_word(text: &str) -> bool = r"^\w+$";
    }
    const { assert!(Id::is_valid("größe") && !Id::is_valid("1st")) };
    const { assert!(has_high_byte(b"a\xFF") && !has_high_byte(b"a")) };
    assert!(is_word("µs") && !is_word("µ s"));
}
