//! `mismatch`: how far an input was good, and what could have come next.
//!
//! `tests/generated` checks random patterns too.

use regex_core::{Exp, disjoint};
use regex_macro::{FromRegex, FromRegexError, Mismatch, Regex, bytes, regex};

/// Every word of at most `len` of `letters`.
fn words(letters: &str, len: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut done = 0;
    while words[done].chars().count() < len {
        let word = words[done].clone();
        words.extend(letters.chars().map(|letter| format!("{word}{letter}")));
        done += 1;
    }
    words
}

#[test]
fn the_offset_and_the_next_letters_are_those_of_the_reference_semantics() {
    const LETTERS: &str = "aéè";
    let word = |text: &str| Exp::word(text.chars());
    let any = || Exp::any_of(LETTERS.chars());
    let all = || any().star();
    let cases: [(&Regex, Exp<char>); 8] = [
        (regex!("aéa"), word("aéa")),
        (regex!("aéa", optimize = size), word("aéa")),
        (
            regex!("a|aé|aéè"),
            word("a").plus(word("aé")).plus(word("aéè")),
        ),
        (regex!("(aé)*?è"), word("aé").star().comp(word("è"))),
        (regex!(r"aé[^\s\S]|è"), word("è")),
        (
            regex!("[aéè]{3}a"),
            any().comp(any()).comp(any()).comp(word("a")),
        ),
        (
            regex!("[aéè]*é" & "(?:[aéè]{2})*" & "a*[éè]?"),
            word("aa").star().comp(word("aé")),
        ),
        (
            regex!("[aéè]+" & !".*aa.*" & !"é.*"),
            (any().comp(all()))
                .and(!all().comp(word("aa")).comp(all()))
                .and(!word("é").comp(all())),
        ),
    ];
    for (ours, exp) in cases {
        let after = |text: &str| text.chars().fold(exp.clone(), |rest, c| rest.delta(&c));
        let is_good = |text: &str| disjoint(&after(text), &all(), &['a', 'é', 'è']).is_err();
        for text in words(LETTERS, 4) {
            let Some(why) = ours.mismatch(&text) else {
                assert!(after(&text).eps(), "{ours} on {text}");
                continue;
            };
            let prefixes = (0..=text.len()).filter_map(|end| text.get(..end));
            let good = prefixes.rev().find(|prefix| is_good(prefix)).unwrap();
            assert!(!after(&text).eps(), "{ours} on {text}");
            assert_eq!(why.offset(), good.len(), "{ours} on {text}");
            let message = why.to_string();
            let expected = message.split(" at byte").next().unwrap();
            for letter in LETTERS.chars() {
                let listed = expected.contains(&format!("`{letter}`"));
                assert_eq!(
                    listed,
                    is_good(&format!("{good}{letter}")),
                    "{ours} on {text}: {why}"
                );
            }
            assert_eq!(
                expected.contains("end"),
                after(good).eps(),
                "{ours} on {text}: {why}"
            );
        }
    }
}

/// Each of these patterns has its shortest completions within three letters.
#[test]
fn assertions_are_heeded() {
    let cases: [&Regex; 12] = [
        regex!("^a+$"),
        regex!("a$b|b"),
        regex!("ab^a|b"),
        regex!(r"aa\bb|a\b b"),
        regex!(r"[ab ]\B[b ]\b[ab]"),
        regex!(r"(?-u:\b)a+ ?(?-u:\B)"),
        regex!("(?=.*b)[ab]{1,3}"),
        regex!("(?!ab)[ab]{2}|  "),
        regex!("a(?=bb)b?|ba"),
        regex!("(?>a*)ab|b"),
        regex!("[ab]{2}(?<!ab) "),
        regex!("[ab ]+(?<=ab)"),
    ];
    let endings = words("ab ", 3);
    for ours in cases {
        let is_good = |text: &str| {
            endings
                .iter()
                .any(|end| ours.is_full_match(&format!("{text}{end}")))
        };
        for text in words("ab ", 3) {
            let good = (0..=text.len())
                .rfind(|&end| is_good(&text[..end]))
                .unwrap();
            let want = (!ours.is_full_match(&text)).then_some(good);
            assert_eq!(
                ours.mismatch(&text).map(|why| why.offset()),
                want,
                "{ours} on {text:?}"
            );
        }
    }
}

#[test]
fn a_long_look_behind_can_only_make_the_offset_later() {
    let ours = regex!("[ab]{6}c(?<=a[ab]{5}c)");
    assert!(ours.mismatch("bbbbbbc").is_some());
    assert_eq!(ours.mismatch("abbbbbd").unwrap().offset(), 6);
    assert_eq!(ours.mismatch("abbbbbc"), None);
}

#[test]
fn messages_are_short_and_plain() {
    let cases: &[(&Regex, &str, &str)] = &[
        (regex!("[0-9]{4}-"), "2031/", "`-` at byte 4, found `/`"),
        (
            regex!("[0-9]{4}"),
            "20",
            "`0` to `9` at byte 2, found the end of the input",
        ),
        (
            regex!("ok"),
            "ok\n",
            r"the end of the input at byte 2, found `\n`",
        ),
        (
            regex!("[ab]+"),
            "aé",
            "`a`, `b` or the end of the input at byte 1, found `é`",
        ),
        (
            regex!("(?i)[0-9a-f]"),
            "\0",
            r"`0` to `9`, `A` to `F` or `a` to `f` at byte 0, found `\x00`",
        ),
        (
            regex!("[-./0-9:]"),
            "'",
            "`-`, `.`, `/`, `0` to `9` or `:` at byte 0, found `'`",
        ),
        (regex!("[!-~]"), " ", "`!` to `~` at byte 0, found ` `"),
        (regex!("1°C"), "1±C", "`°` at byte 1, found `±`"),
        (
            regex!("[☃𝄞]"),
            "\u{200B}",
            r"`☃` or `𝄞` at byte 0, found `\u{200b}`",
        ),
        (
            regex!("[а-яё]"),
            "z",
            "`а` to `я` or `ё` at byte 0, found `z`",
        ),
        (
            regex!(r"\d"),
            "x",
            "`0` to `9` or certain others at byte 0, found `x`",
        ),
        (
            regex!(r"\w"),
            "-",
            "`0` to `9`, `A` to `Z`, `_`, `a` to `z` or certain others at byte 0, found `-`",
        ),
        (
            regex!(r"\p{Greek}"),
            "a",
            "`Ͱ` to `ͳ`, `͵` to `ͷ`, `ͺ` to `ͽ` or certain others at byte 0, found `a`",
        ),
        (
            regex!("[acegikmoqsuwy]"),
            "b",
            "`a`, `c`, `e`, `g`, `i`, `k`, `m`, `o`, `q`, `s` or certain others at byte 0, found `b`",
        ),
        (
            regex!(r#"[^"\\é]"#),
            "é",
            r#"a character other than `"`, `\` or `é` at byte 0, found `é`"#,
        ),
        (
            regex!(".*"),
            "\n",
            r"a character other than `\n`, or the end of the input at byte 0, found `\n`",
        ),
        (
            regex!(r"\S"),
            " ",
            r"a character other than `\t` to `\r` or ` ` at byte 0, found ` `",
        ),
        (
            regex!("(?s)."),
            "",
            "any character at byte 0, found the end of the input",
        ),
        (
            regex!("[[:ascii:]]"),
            "é",
            "an ASCII character at byte 0, found `é`",
        ),
        (
            regex!(r"\P{Greek}"),
            "α",
            "a different character at byte 0, found `α`",
        ),
    ];
    for (ours, text, want) in cases {
        assert_eq!(
            ours.mismatch(text).unwrap().to_string(),
            format!("expected {want}")
        );
    }
    let why = regex!(r"a[^\s\S]").mismatch("a").unwrap();
    assert_eq!(why.to_string(), "nothing can match at byte 0, found `a`");
}

#[test]
fn bytes_need_not_be_text() {
    let cases: [(&bytes::Regex, &[u8], &str); 5] = [
        (
            bytes::regex!(r"(?-u)\xC3[\x80-\x8F]"),
            b"\xC3\xA9",
            r"`\x80` to `\x8F` at byte 1, found `\xA9`",
        ),
        (
            bytes::regex!(r"(?-u)[^\xFF]"),
            b"\xFF",
            r"a byte other than `\xFF` at byte 0, found `\xFF`",
        ),
        (
            bytes::regex!(r"(?s-u)a."),
            b"a",
            "any byte at byte 1, found the end of the input",
        ),
        (
            bytes::regex!("[α-ω]+!"),
            b"\xCE\xB1\xCE",
            r"`!` or `α` to `ω` at byte 2, found `\xCE`",
        ),
        (
            bytes::regex!(r"a\b(?-u:\xFF)"),
            b"a\xFE",
            r"`\xFF` at byte 1, found `\xFE`",
        ),
    ];
    for (ours, text, want) in cases {
        assert_eq!(
            ours.mismatch(text).unwrap().to_string(),
            format!("expected {want}")
        );
    }
}

#[test]
fn large_patterns_and_long_inputs_are_followed() {
    let offset = |why: Option<Mismatch>| why.map(|why| why.offset());
    let text = "a".repeat(100_000);
    assert_eq!(offset(regex!("(a|aa)*b").mismatch(&text)), Some(100_000));
    assert_eq!(offset(regex!("(?:a{100}){30}").mismatch(&text)), Some(3000));
    assert_eq!(
        offset(regex!("(?:a{9}b?){3,50}c").mismatch(&text)),
        Some(450)
    );
    assert_eq!(
        offset(regex!("[ab]*a[ab]{200}").mismatch(&text[..200])),
        Some(200)
    );
}

#[derive(FromRegex)]
enum Reply {
    #[pattern("OK")]
    Done,
    #[pattern(r"\+CSQ: ([0-9]+)")]
    Signal(#[expect(dead_code)] u8),
    #[pattern(r"\+CREG: \w", optimize = size)]
    Network,
    #[pattern(r"\+[é-ü]" | r"\+[à-è]")]
    Other,
}

#[test]
fn the_variants_that_get_furthest_answer() {
    let why = |text| Reply::mismatch(text).map(|why| why.to_string());
    assert_eq!(
        why("+CX").unwrap(),
        "expected `R` or `S` at byte 2, found `X`"
    );
    assert_eq!(
        why("+?").unwrap(),
        "expected `C` or `à` to `ü` at byte 1, found `?`"
    );
    assert_eq!(why("+CSQ:1").unwrap(), "expected ` ` at byte 5, found `1`");
    assert_eq!((why("OK"), why("+CREG: é"), why("+à")), (None, None, None));
    // The pattern matches, and `from_regex` says what is wrong.
    assert_eq!(why("+CSQ: 256"), None);
}

#[test]
fn a_parser_that_is_written_by_hand_has_no_pattern_to_follow() {
    struct Yes;

    impl FromRegex<'_> for Yes {
        fn from_regex(text: &str) -> Result<Self, FromRegexError> {
            (text == "yes")
                .then_some(Yes)
                .ok_or(FromRegexError::NoMatch)
        }
    }

    assert_eq!(Yes::mismatch("yes"), None);
    assert_eq!(Yes::mismatch("no").unwrap().to_string(), "no match");
}

#[test]
fn it_is_an_error_that_outlives_the_input() {
    let why = regex!("a").mismatch(&String::from("b")).unwrap();
    let error: Box<dyn std::error::Error + Send + Sync> = why.into();
    assert_eq!(
        format!("{error:?}"),
        "Mismatch(expected `a` at byte 0, found `b`)"
    );
}
