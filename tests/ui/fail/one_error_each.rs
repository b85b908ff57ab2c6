//! Four mistakes, and code that uses each result: four errors.

use regex_macro::{FromRegex, Regex, regex, regex_fn};

static WORD: &Regex = regex!("(");

regex_fn!(const fn is_word(text: &str) -> bool = "[";);
const _: () = assert!(is_word("a"));

#[derive(FromRegex)]
#[pattern("(?<key>")]
struct Key<'h> {
    key: &'h str,
}

fn main() {
    for caps in regex!("(\d+)").captures_iter("1") {
        println!("{:?}", caps.get(1).map(|found| found.start()));
    }
    println!("{}", WORD.is_match(Key::from_regex("a").unwrap().key));
}
