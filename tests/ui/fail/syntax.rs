use regex_macro::{bytes, regex, regex_set};

fn main() {
    regex!("a(b");
    regex!("a)b");
    regex!("[a-z");
    regex!("[z-a]");
    regex!("*a");
    regex!("a{,3}");
    regex!("a{3,1}");
    regex!(r"a\");
    regex!(r"a\Z");
    regex!(r"\xG0");
    regex!("(?g)a");
    regex!("(?<a>x)(?<a>y)");
    regex!("(?<1st>x)");
    regex!(r"\p{Elvish}");
    regex!(r"(?-u)\xFF");
    bytes::regex!(r"(?-u)\pL");
    regex!("日本\t(語");
    regex!("0123456789012345678901234567890123456789)0123456789012345678901234567890123456789");
    regex!(
        "(?x)
        [0-9]+  # digits
        [a-Z]+  # letters
        "
    );
    regex!(concat!("a", "(b"));
    regex!("fine" & !"not(fine");
    regex_set!("fine", "not(fine", "nor(this");
}
