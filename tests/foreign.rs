//! The advice for patterns of other engines is true: what an error offers builds, and finds what the
//! other engine found with the original.
//!
//! The matches are those of PCRE2 10.42 with UTF and UCP, Oniguruma 6.9.8, Python 3.11 and Node 20.

use regex_core::compiler::{Haystack, SyntaxError, parse};
use regex_macro::regex;

#[track_caller]
fn error(pattern: &str) -> SyntaxError {
    parse(pattern, Haystack::Str).expect_err(pattern)
}

/// Whether the error for `pattern` offers `rewrite` to someone who comes from `engine`.
fn offers(pattern: &str, engine: &str, rewrite: &str) -> bool {
    let applies = |label: &str| label.contains(engine) || !label.contains("from");
    error(pattern)
        .rewrites()
        .iter()
        .any(|(label, text)| applies(label) && text == rewrite)
}

/// Each case is a pattern, its rewrite, and haystacks with the bytes of their first match.
macro_rules! ported {
    ($engine:literal: $($pattern:literal => $rewrite:literal { $($haystack:literal: $found:expr),+ })+) => {$(
        assert!(offers($pattern, $engine, $rewrite), "{}", error($pattern));
        let rewrite = regex!($rewrite);
        $(assert_eq!(rewrite.find($haystack).map(|found| found.range()), $found, "{}", $pattern);)+
    )+};
}

#[test]
fn rewrites_agree_with_pcre() {
    ported! { "PCRE":
        r"a\Z" => r"a(?=\n?\z)" { "a\n": Some(0..1), "a\n\n": None, "a": Some(0..1) }
        r"(?x) a \h+ b"
            => r"(?x) a [\t\p{Zs}\x{180E}]+ b"
            { "a \t\u{A0}b": Some(0..6), "a\nb": None }
        r"\H+" => r"[^\t\p{Zs}\x{180E}]+" { " a\n\t": Some(1..3) }
        r"[\h,]+[^\H]" => r"[\t\p{Zs}\x{180E},]+[^[^\t\p{Zs}\x{180E}]]" { "x, \t": Some(1..4) }
        r"\V+\v"
            => r"[^\n-\r\x85\x{2028}\x{2029}]+[\n-\r\x85\x{2028}\x{2029}]"
            { "ab\u{2028}": Some(0..5) }
        r"\R\n"
            => r"(?:\r\n|\r(?!\n)|[\n\x0B\f\x85\x{2028}\x{2029}])\n"
            { "\r\n": None, "\r\n\n": Some(0..3), "\u{B}\n": Some(0..2) }
        r"\N{2}" => r"[^\n]{2}" { "a\nbc": Some(2..4) }
        r"\N{U+E9}" => r"\xE9" { "é": Some(0..2) }
        r"\cA\cz\e" => r"\x01\x1A\x1B" { "\u{1}\u{1A}\u{1B}": Some(0..3) }
        r"\0\012\101\o{102}[\1]" => r"\x00\x0A\x41\x42[\x01]" { "\0\nAB\u{1}": Some(0..5) }
        r"(a)\12" => r"(a)\x0A" { "a\n": Some(0..2) }
        r"\x9\x41" => r"\x09\x41" { "\tA": Some(0..2) }
        r"(?x) \Qa. #\E+ [\Q^]\E]"
            => r"(?x) a\.\x20\#+ [\^\]]"
            { "a. ##]": Some(0..6), "ax #]": None }
        r"a(?#note)+" => r"a+" { "aaa": Some(0..3) }
        r"[\b\<]+" => r"[\x08<]+" { "b\u{8}<": Some(1..3) }
        r"(?x)[#][ ]" => r"(?x)[\#][\x20]" { "# ": Some(0..2) }
        r"[[]\w+[][]" => r"[\[]\w+[]\[]" { "[a]": Some(0..3) }
        r"[^[]+\b" => r"[^\[]+\b" { "[ab[": Some(1..3) }
        r"a{b}{" => r"a\{b}\{" { "a{b}{": Some(0..5) }
        r"(?'n'a)" => r"(?<n>a)" { "a": Some(0..1) }
        r"(?i)a(?^)b" => r"(?i)a(?-imsx)b" { "AB Ab": Some(3..5) }
        r"(?^i:a.)" => r"(?i-msx:a.)" { "A\nAb": Some(2..4) }
        r"(?J)(?<n>a)|(?<n>b)" => r"(?<n>a)|(?<n>b)" { "b": Some(0..1) }
        r"(*UTF)(*UCP)(*NO_JIT)\w" => r"\w" { "é": Some(0..2) }
        r"(*plb:a)(*atomic:b+)(*negative_lookahead:c)"
            => r"(?<=a)(?>b+)(?!c)"
            { "abbc ab": Some(6..7) }
        r"a(*F)|b" => r"a[^\s\S]|b" { "ab": Some(1..2) }
        r"\p{^Lu}\P{^Lu}" => r"\P{Lu}\p{Lu}" { "AaA": Some(1..3) }
        r"\p{L&}\p{Xan}\p{Xwd}\p{Xsp}"
            => r"[\p{LC}][\p{L}\p{N}][\p{L}\p{N}_][\s\x{180E}]"
            { "a1_ ": Some(0..4) }
        r"(?U)\h++" => r"(?U)(?>[\t\p{Zs}\x{180E}]+?)" { "   ": Some(0..3) }
        r"\h{1,2}+\Z" => r"(?>[\t\p{Zs}\x{180E}]{1,2})(?=\n?\z)" { "   \n": Some(1..3) }
        r"id=\K\d+" => r"(?<=id=)\d+" { "7 id=42": Some(5..7) }
        r"(?i:'s|'t)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+|\s++$|\s+(?!\S)"
            => r"(?i:'s|'t)|(?>[^\r\n\p{L}\p{N}]?)(?>\p{L}+)|(?>\p{N}{1,3})|(?>\s+)$|\s+(?!\S)"
            { "12345": Some(0..3), " word": Some(0..5), "   x": Some(0..2) }
    }
}

#[test]
fn rewrites_agree_with_oniguruma() {
    ported! { "Oniguruma":
        r"\h+\H" => r"[0-9A-Fa-f]+[^0-9A-Fa-f]" { "g0fF!": Some(1..5) }
        r"a\Z" => r"a(?=\n?\z)" { "a\n": Some(0..1) }
        r"\O\C-a" => r"[\s\S]\x01" { "\n\u{1}": Some(0..2) }
        r"a{,2}" => r"a{0,2}" { "aaa": Some(0..2) }
        r"\h{2}+" => r"(?:[0-9A-Fa-f]{2})+" { "abcde": Some(0..4) }
        r"[\h&&[^0-9]]+" => r"[0-9A-Fa-f&&[^0-9]]+" { "0ab1": Some(1..3) }
        r"\p{Alnum}\p{Blank}\p{XDigit}\p{^Word}\p{Graph}\p{Print}"
            => r"[\p{Alphabetic}\d][\t\p{Zs}][0-9A-Fa-f][^\p{Alphabetic}\p{M}\d\p{Pc}][\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}][\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}\p{Zs}]"
            { "é f-! ": Some(0..7) }
        r"(?<={ )\w+" => r"(?<=\{ )\w+" { "a { b": Some(4..5) }
    }
}

#[test]
fn rewrites_agree_with_python() {
    ported! { "Python":
        r"a\Z" => r"a\z" { "a\n": None, "a": Some(0..1) }
        r"a{,2}b{,}" => r"a{0,2}b{0,}" { "aaabb": Some(0..2), "aabb": Some(0..4) }
        r"[^[\]]+" => r"[^\[\]]+" { "[ab]": Some(1..3) }
        r"(?x) [ ]* \# [#]" => r"(?x) [\x20]* \# [\#]" { "  ##": Some(0..4) }
        r"[\0-\37]\377" => r"[\x00-\x1F]\xFF" { "\u{1F}ÿ": Some(0..3) }
        r"{\w+}" => r"\{\w+}" { "{a}": Some(0..3) }
        r"[[+--]+" => r"[\[+-\-]+" { "a[,-": Some(1..4) }
    }
}

#[test]
fn rewrites_agree_with_javascript() {
    ported! { "JavaScript":
        r"a[^]*?b[cd]" => r"a[\s\S]*?b[cd]" { "a\n]bd": Some(0..5) }
        r"a[]|b" => r"a[^\s\S]|b" { "ab": Some(1..2) }
        r"[\w-.]+" => r"[\w\-.]+" { "a-b.c,": Some(0..5) }
        r"\uD83D\uDE00+" => r"\x{1F600}+" { "😀😀": Some(0..8) }
        r"\cJ[\b]" => r"\x0A[\x08]" { "\n\u{8}": Some(0..2) }
        r"\é\i" => r"éi" { "éi": Some(0..3) }
    }
}

#[test]
fn a_reset_of_the_start_becomes_a_group() {
    assert!(offers(r"id=\s*\K\d++", "PCRE", r"id=\s*(?<kept>(?>\d+))"));
    let found = regex!(r"id=\s*(?<kept>(?>\d+))")
        .captures("7 id= 42")
        .unwrap();
    assert_eq!(&found["kept"], "42");
    // A look-behind would not have to take all the spaces, and a group cannot span branches.
    assert_eq!(error(r"a\s*\K.").rewrites().len(), 1);
    assert_eq!(error(r"a\Kb|c").rewrites().len(), 0);
}

#[test]
fn what_has_no_rewrite_is_named() {
    let kinds: [(&str, &[&str]); 22] = [
        (
            "back-ref",
            &[
                r"(a)\1",
                r"(a)\g1",
                r"(a)\g{-1}",
                r"\k<n>",
                r"\k'n'",
                "(?P=n)",
            ],
        ),
        ("recursion", &[r"\((?R)?\)", "a(?0)", r"a\g<0>"]),
        (
            "subroutine",
            &[
                "(a)(?1)", "(a)(?-1)", "(?+1)(a)", "(?P>n)", r"\g<n>", r"\g'n'",
            ],
        ),
        ("conditional", &["(a)?(?(1)b|c)", "(?(?=a)b)", "(?(<n>)a)"]),
        ("definition group", &["(?(DEFINE)(?<n>a))"]),
        ("branch reset", &["(?|(a)|(b))"]),
        (
            "verb",
            &[
                "a(*SKIP)(*F)|b",
                "(*PRUNE)",
                "(*COMMIT)",
                "(*THEN)",
                "(*ACCEPT)",
                "(*:m)",
            ],
        ),
        ("option", &["(*CRLF)a", "(*NOTEMPTY)a*"]),
        ("callout", &["(?C1)", "(?{1})", "(??{1})"]),
        ("absent", &["(?~ab)"]),
        ("non-atomic", &["(?*a)", "(?<*a)"]),
        ("extended class", &["(?[a])"]),
        ("anchor", &[r"\Ga"]),
        ("grapheme", &[r"\X"]),
        ("boundary", &[r"\y", r"\Y", r"\m", r"\M", r"\b{wb}"]),
        ("single byte", &[r"\C"]),
        ("named character", &[r"\N{EM DASH}"]),
        ("surrogate", &[r"[\uD800-\uDBFF]"]),
        ("change of case", &[r"\Uab", r"\l", r"\uxy"]),
        (
            "the flag",
            &["(?a)a", "(?n)(a)", "(?L)a", "(?xx)a", "(?y{g})a", "(?W:a)"],
        ),
        ("block", &[r"\p{InGreek}"]),
        ("strings", &[r"\p{RGI_Emoji}", r"[\q{ab}]"]),
    ];
    for (name, patterns) in kinds {
        for pattern in patterns {
            let mut error = error(pattern);
            let message = error.to_string();
            assert!(message.lines().next().unwrap().contains(name), "{message}");
            assert!(
                message.contains("\nhelp: ") && !message.contains("remove the backslash"),
                "{message}"
            );
            assert!(error.rewrites().is_empty(), "{message}");
        }
    }
    // One such construct anywhere, and no rewrite would be whole.
    assert!(error(r"\h(a(?1))").rewrites().is_empty());
}

#[test]
fn the_examples_in_advice_do_what_the_originals_do() {
    // `(<)?a(?(1)>)` and `(?(?=c)a|b)`
    assert_eq!(regex!("(?:<a>|a)").find("<a <a>").unwrap().range(), 1..2);
    assert_eq!(
        regex!("(?:(?=c)a|(?!c)b)").find("cab").unwrap().range(),
        2..3
    );
    // `a(*SKIP)(*FAIL)|b`
    let kept = regex!("a|(b)")
        .captures_iter("abab")
        .filter_map(|found| found.get(1));
    assert_eq!(Vec::from_iter(kept.map(|found| found.start())), [1, 3]);
    // `(?<n>[0-9]+)-(?&n)`
    assert!(regex!("(?&n)-(?&n)", n = "[0-9]+").is_full_match("1-23"));
    // `(?a)\b\w\s`
    assert!(regex!(r"(?-u:\b)[[:word:]][[:space:]]").is_match("éa "));
}
