use regex_macro::{bytes, regex, regex_set};

const PATTERN: &str = "a";

fn main() {
    regex!();
    regex!(PATTERN);
    regex!(format!("a"));
    regex!(concat!("a", PATTERN));
    regex!(7);
    regex!("a"i);
    bytes::regex!(b"a");
    regex!("a", "b");
    regex!("a" "b");
    regex!("a" && "b");
    regex!("a" &);
    regex!(("a", "b"));
    regex!("a", optimize = small);
    regex!("a", optimize =);
    regex!("a", unicode = false);
    regex!("a", optimize = size, optimize = speed);
    regex_set!("a", optimize = size, "b");
    regex!("[0-9]+" & "[a-z]+");
    let _ = PATTERN;
}
