//! What the messages in `../fail` advise does compile, and works.

use regex_macro::{FromRegex, LargeRegex, assert_subset, bytes, regex};

#[derive(FromRegex)]
#[pattern("(?<sign>-)?[0-9]+")]
struct Number {
    sign: Option<char>,
}

assert_subset!("[0-9]+", "[0-9]*");

static FIELDS: &LargeRegex<18> = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");

fn main() {
    let password = regex!(".{8,}" & ".*[0-9].*" & !".*pass.*");
    assert!(password.is_full_match("tr0ub4dor") && !password.is_full_match("password1"));
    assert!(regex!(r"\(\[\{\-\\\x00\x{20AC}\n?\z").is_match("([{-\\\0€"));
    assert!(bytes::regex!(r"(?-u)\xFF(?u:\p{Greek})").is_match(b"\xFF\xCE\xB1"));
    assert_eq!(Number::from_regex("-1").unwrap().sign, Some('-'));
    assert_eq!(FIELDS.captures_len(), 18);
    assert!(regex!("(?<=a)(?=bc)").is_match("abc"));
    assert!(regex!("a.{20}(b)").is_match("a01234567890123456789b"));
    assert!(!regex!("(?>a+)(?!b)").is_match("aab") && regex!("(?:a+)+(?!b)").is_match("aab"));
}
