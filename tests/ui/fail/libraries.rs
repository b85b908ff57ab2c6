use regex_macro::{FromRegex, fragments, regex, regex_fn};

fragments! {
    dates { day = "[0-9]{2}", date = "(?&month)-(?&day)" }
    names { day = "Mon|Tue" }
    broken { open = concat!("(", "a") }
    circular { a = "(?&a)" }
    twice { a = "a", a = "b" }
    nameless { "a" }
}
fragments!(day = "a");

// A mistake in a library is reported once, however many use it.
regex_fn!(fn is_open(text: &str) -> bool = "(?&open)", use broken;);

#[derive(FromRegex)]
#[pattern("(?&open)", use broken)]
struct Open;

// What uses a library that is not there still exists.
regex_fn!(fn is_lost(text: &str) -> bool = "(?&a)", use lost;);

#[derive(FromRegex)]
#[pattern("(?&a)", use lost)]
struct Lost;

fn main() {
    let _ = is_lost("") && Lost::from_regex("").is_ok();
    let _ = regex!("(?&open)", use broken).is_match("") && is_open("") && Open::from_regex("").is_ok();
    regex!("(?&dya)", use names);
    regex!("(?&date)", use dates);
    regex!("(?&day)", use dates, use names);
    regex!("(?&day)", use names, day = "Wed");
    regex!("(?&day)", use names::*);
    regex!("(?&day)", use);
    regex!("(?&day)", use missing);
}
