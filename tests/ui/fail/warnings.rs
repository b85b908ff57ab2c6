//! Each macro shows a warning on the literal at fault, and stays a warning under `deny`.

#![deny(warnings, deprecated)]

use regex_macro::{FromRegex, Lex, assert_subset, bytes, fragments, regex, regex_fn, regex_set};

fragments! {
    parts { blank = r"(?x)[ \t]" }
}

regex_fn! {
    const fn is_number(text: &str) -> bool = r"^\d{1,3}+$";
}

assert_subset!("cost$[0-9]+", ".*");

#[derive(FromRegex)]
#[pattern("[0-9]++")]
pub struct Number;

#[derive(FromRegex)]
#[pattern(warnings = false)]
pub enum Quiet {
    #[pattern("[0-9]++")]
    Number,
}

#[derive(Lex)]
pub enum Token {
    #[pattern("[a-z]++")]
    Name,
    #[token("a++")]
    Literal,
}

fn main() {
    regex!(r"(?<=\<em\>)[a-z ]+");
    bytes::regex!(r"\((?>[^()]+|(?R))*\)");
    regex_set!("fine", "[a-z]+" & !"[:digit:]");
    regex!("(?&word)(?&blank)", use parts, word = "[a-z]+");
    regex!("a++", warnings = false);
    regex!("(?&warnings)", warnings = "a");
    is_number("1");

    // The only errors.
    regex!("a", warnings = off);
    regex!("a", warnings = true, warnings = false);
}
