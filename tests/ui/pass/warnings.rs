//! A warning fails no build, and changes no meaning.

#![forbid(warnings)]
#![deny(deprecated)]

use regex_macro::regex;

fn main() {
    assert!(regex!(r"\d{1,3}+").is_full_match("123456"));
    assert!(!regex!("cost$[0-9]+").is_match("cost$5"));
}
