use regex_macro::{Regex, regex};

struct Rule {
    pattern: Regex,
    name: &'static str,
}

fn main() {
    let rule = Rule { pattern: regex!(r"\w+"), name: "word" };
    println!("{} {}", rule.name, rule.pattern.is_match("a"));
}
