//! Constructors of the regex crate, and code that uses each result: one error each.

use regex_macro::{Regex, RegexSet};

fn main() {
    let word = Regex::new(r"\w+").unwrap();
    let levels = RegexSet::new(["WARN", "ERROR"]).unwrap();
    println!("{} {}", word.is_match("a"), levels.is_match("a"));
}
