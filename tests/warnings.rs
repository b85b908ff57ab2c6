//! Which patterns get a warning, and what it offers. `ui/fail/warnings.rs` shows them in each macro.

use regex_core::compiler::{Formula, Haystack, Relation, SyntaxError, decide, parse, warnings};

#[track_caller]
fn warnings_of(pattern: &str) -> Vec<SyntaxError> {
    match parse(pattern, Haystack::Str) {
        Ok(tree) => warnings(pattern, &tree),
        Err(error) => panic!("{error}"),
    }
}

fn cause(warning: &SyntaxError) -> String {
    warning.to_string().lines().next().unwrap().into()
}

/// A pattern, a word of its cause, and its rewrites. The last keeps the meaning.
#[rustfmt::skip]
const SUSPECT: &[(&str, &str, &[&str])] = &[
    (r"\d{1,3}+", "possessive", &[r"(?>\d{1,3})", r"(?:\d{1,3})+"]),
    ("(a++|b?+)*+", "possessive", &["(?>((?>a+)|(?>b?))*)", "(?:((?:a+)+|(?:b?)+)*)+"]),
    ("(?U)a*+", "possessive", &["(?U)(?>a*?)", "(?U)(?:a*)+"]),
    (r"\d{3}?-", "exact count", &[r"(?:\d{3})?-", r"\d{3}-"]),
    ("(?x)a+ ?", "lazy", &["(?x)a+? ", "(?x)(?:a+) ?"]),
    (r"(?x)a[ \t]b[^, ;]", "space", &[r"(?x)a[\x20\t]b[^,\x20;]", r"(?x)a[\t]b[^,;]"]),
    ("(?x)[a#]\n[b]]", "comment", &["(?x)[a\\#]\n[b]]", "(?x)[a\n[b]]"]),
    (r"(?<=\<em\>)[a-z ]+", "boundaries", &["(?<=<em>)[a-z ]+", r"(?<=\b{start}em\b{end})[a-z ]+"]),
    (r"\<.*\>", "boundaries", &["<.*>", r"\b{start}.*\b{end}"]),
    (r"\<a\ b\=c\>", "boundaries", &[r"<a\ b\=c>", r"\b{start}a\ b\=c\b{end}"]),
    (r"\((?>[^()]+|(?R))*\)", "recursion", &[r"\((?>[^()]+|)*\)"]),
    (r"\((?:(?R)|.)*\)", "recursion", &[r"\((?:(?Ru)|.)*\)"]),
    (r"a\v+", "vertical", &[r"a[\n-\r\x85\x{2028}\x{2029}]+", r"a\x0B+"]),
    (r"^\xEF\xBB\xBF", "UTF-8", &[r"^\x{FEFF}", r"^\u00EF\u00BB\u00BF"]),
    ("[:alpha:]+", "POSIX", &["[[:alpha:]]+", r"[\:alpha:]+"]),
    ("[[:alfa:]]", "POSIX", &[r"[[\:alfa:]]"]),
    ("[[=a=]]", "POSIX", &[r"[[\=a=]]"]),
    ("[[:<:]]a", "word boundaries", &[r"\b{start}a", "[<:]a"]),
    ("[[a-z]+]", "nested", &[r"[\[a-z]+]", r"[[a-z]\+]"]),
    ("[+--/]", "sets", &[r"[+-\-/]", "[+--[/]]"]),
    ("[a|&&]", "sets", &[r"[a|\&&]", r"[a|&&[^\s\S]]"]),
    ("[--/]", "range", &[r"[\--/]", r"[\-\-/]"]),
    ("(?m)a.*b", "newline", &["(?s)a.*b", "a.*b"]),
    ("a|b(?i)", "follows", &["(?i)a|b", "a|b"]),
    (r"/\d+/gi", "slashes", &[r"(?i)\d+", r"[/]\d+/gi"]),
    ("a  # one\n[ ]  # two", "laid out", &["(?x)a  # one\n[\\x20]  # two", "(?-x)a  # one\n[ ]  # two"]),
    ("\n(?x) a", "laid out", &["(?x)\n(?x) a", "(?-x)\n(?x) a"]),
    ("cost$[0-9]+", "never", &[r"cost\$[0-9]+", r"[^\s\S]"]),
    (r"^a$\nb", "never", &[r"(?m)^a$\nb", r"^a\$\nb", r"[^\s\S]"]),
    ("^2^n$", "never", &[r"^2\^n$", r"[^\s\S]"]),
    ("\n ^a$\n", "never", &["(?x)\n ^a$\n", r"[^\s\S]"]),
    (r"a\bb", "never", &[r"[^\s\S]"]),
    (r"\b\B", "never", &[r"[^\s\S]"]),
    (r"^\b-", "never", &[r"[^\s\S]"]),
    (r"(?=\d)[a-z]", "never", &[r"[^\s\S]"]),
    (r"^(?=.{8,})\w{4}$", "never", &[r"[^\s\S]"]),
    (r"ab(?<!b)", "never", &[r"[^\s\S]"]),
    (r"a(?!\s*)", "never", &[r"[^\s\S]"]),
    (r#""(?>.*)""#, "never", &[r"[^\s\S]"]),
];

#[test]
fn a_suspect_pattern_gets_one_warning_and_its_rewrites_get_none() {
    for (pattern, word, expected) in SUSPECT {
        let mut found = warnings_of(pattern);
        assert_eq!(found.len(), 1, "{pattern}: {found:?}");
        assert!(cause(&found[0]).contains(word), "{}", found[0]);
        let rewrites = Vec::from_iter(found[0].rewrites().iter().map(|(_, text)| text.as_str()));
        assert_eq!(rewrites, *expected);
        for rewrite in rewrites {
            // A boundary that was meant as a character may well be impossible.
            let causes = Vec::from_iter(warnings_of(rewrite).iter().map(cause));
            assert!(
                causes.is_empty() || rewrite.contains(r"\b{"),
                "{rewrite}: {causes:?}"
            );
        }
    }
}

#[test]
fn each_cause_has_a_warning_of_its_own() {
    assert_eq!(warnings_of(r"(?x) a++ [ \t] b*+ [, ] $ c").len(), 3);
    // That it can never match follows from the other.
    assert_eq!(warnings_of(r"\</a\>").len(), 1);
}

#[test]
fn a_pattern_that_means_what_it_says_gets_none() {
    #[rustfmt::skip]
    let plain = [
        "(?:a+)+", "(a*)+", r"a+\+", "a+?", "a{2,3}?", "a+[+]", "a{2}{3}", "(?>a+)b",
        r"(?x)[\ \t]", r"(?x)[\x20]", r"(?x)[\s ]", "(?x)[ a-z 0-9 ]", "(?x)[a-z && [^b]]", "[ ]",
        "(?x)[a-f A-F 0-9] [g-z G-Z]",
        "(?x)[\n a-z # letters [1]\n 0-9\n]", "(?x)(?-x:[ a])", r"(?x)[\p{Lowercase Letter}]",
        r"\<word\>", r"\<[a-z]+\>", r"\<(?:a|b)\w*", r"ing\>", r"(?=a)\b{start}", "(?<=<em>)a",
        "(?R)a", "(?mR)^a$", "(?i)(?R)a.", "a(?R).b", "a(?R:b)", "(?m)^a.b", "(?m)a", "(?ms)a.b",
        r"[ \t\n\v\f]", r"\xE9\xE8", r"\xFF\xFE", "a(?i)b", "(?i)", "a(?-i)",
        "[[:alpha:]]", "[:;]", "[a-z[0-9]]", "[[:alpha:]+]", r"[\w--_]", r"[\w--\d]", "[a-z&&[^aeiou]]",
        r"[\pL&&\p{Greek}]", "[!-~--/]", "[-a]", "[]a]", "[a-]",
        "/usr/bin/", r"/\d+/", r"/users/\d+/i", "/a/g", "a\nb\n", "x = 1  # one\n",
        r"[^\s\S]", "[a&&b]", "a(?!)", "", "^$", "$^", r"\b", r"\B", "a$|b", "(?m)a$\n^b", "(?:^|,)a", "a(?:$b)?",
        r"(?<=a)b(?=c)", r"^(?=.*\d)(?!.*pass).{8,}$", r"a\b-", "(?>a+)(?!b)",
    ];
    for pattern in plain {
        assert_eq!(warnings_of(pattern), [], "{pattern}");
    }
}

/// Random soup of every engine's syntax. The regex crate is the judge of what a rewrite means.
#[test]
fn whatever_is_offered_builds_and_the_last_rewrite_keeps_the_meaning() {
    const PARTS: &str = r"a b é - -- && ~~ [ [ [^ ] ] ( ) (?: (?x) (?x) (?i) (?m) (?R) (?= (?<= (?> (?<n> (?<n> (?' (?# (* (?
        + + * ? { } {2} {,2} , | . ^ $ # / : [:word:] \ \< \> \v \h \K \Z \Q \E \b \c \x \xC3 \xA9 \u \p{ \N \g \1 \0";
    let parts = Vec::from_iter(PARTS.split_whitespace().chain([" ", " ", "\n"]));
    let mut random = fastrand::Rng::with_seed(23);
    let (mut offered, mut compared) = (0, 0);
    for _ in 0..30_000 {
        let pattern =
            String::from_iter((0..random.usize(1..8)).map(|_| parts[random.usize(..parts.len())]));
        let parsed = parse(&pattern, Haystack::Str).map(|tree| warnings(&pattern, &tree));
        let builds = parsed.is_ok();
        assert!(
            builds || regex::Regex::new(&pattern).is_err(),
            "{pattern:?}"
        );
        for mut message in parsed.unwrap_or_else(|error| vec![error]) {
            for (_, rewrite) in message.rewrites().iter() {
                assert!(
                    parse(rewrite, Haystack::Str).is_ok(),
                    "{pattern:?} as {rewrite:?}"
                );
                offered += 1;
            }
            if builds
                && let Some((_, kept)) = message.rewrites().last()
                && let Ok(before) = regex::Regex::new(&pattern)
            {
                let after = regex::Regex::new(kept).unwrap();
                for _ in 0..20 {
                    let text = String::from_iter(
                        (0..random.usize(..5)).map(|_| char::from(b"ab-]<, \n"[random.usize(..8)])),
                    );
                    assert_eq!(
                        before.find(&text),
                        after.find(&text),
                        "{pattern:?} as {kept:?} on {text:?}"
                    );
                }
                compared += 1;
            }
        }
    }
    assert!(offered > 2_000 && compared > 300, "{offered} {compared}");
}

#[test]
fn only_a_pattern_with_no_match_is_said_to_have_none() {
    const PARTS: &str = r"a a b - \n a* b? (?:a|-) ^ $ (?m:^) (?m:$) \b \B (?=a) (?!a) (?=ab) (?!.*b) (?<=a) (?<!ab) (?>a*) (?>a|ab)";
    let parts = Vec::from_iter(PARTS.split(' '));
    let formula = |text: &str| Formula::Pattern(parse(text, Haystack::Str).unwrap());
    let mut random = fastrand::Rng::with_seed(23);
    let (mut warned, mut missed) = (0, 0);
    for _ in 0..600 {
        let pattern =
            String::from_iter((0..random.usize(2..6)).map(|_| parts[random.usize(..parts.len())]));
        let anywhere = formula(&format!("(?s:.*){pattern}(?s:.*)"));
        let example = decide(Relation::Disjoint, &anywhere, &formula("(?s).*")).unwrap();
        let is_warned = warnings_of(&pattern)
            .iter()
            .any(|warning| cause(warning).contains("never"));
        assert!(
            !is_warned || example.is_none(),
            "{pattern} matches {example:?}"
        );
        warned += usize::from(is_warned);
        missed += usize::from(!is_warned && example.is_none());
    }
    assert!(warned > 100 && missed * 20 < warned, "{warned} {missed}");
}
