//! What the messages in `../fail` advise does compile, and works.

use regex_macro::{FromRegex, assert_subset, bytes, regex};

#[derive(FromRegex)]
#[pattern("(?<sign>-)?[0-9]+")]
struct Number {
    sign: Option<char>,
}

assert_subset!("[0-9]+", "[0-9]*");

fn main() {
    let password = regex!(".{8,}" & ".*[0-9].*" & !".*pass.*");
    assert!(password.is_full_match("tr0ub4dor") && !password.is_full_match("password1"));
    assert!(regex!(r"\(\[\{\-\\\x00\x{20AC}\n?\z").is_match("([{-\\\0€"));
    assert!(bytes::regex!(r"(?-u)\xFF(?u:\p{Greek})").is_match(b"\xFF\xCE\xB1"));
    assert_eq!(Number::from_regex("-1").unwrap().sign, Some('-'));
}
