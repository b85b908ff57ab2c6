use regex_macro::regex;

fn main() {
    regex!(r"([a-z])\1");
    regex!(r"(?<c>.)\k<c>");
    regex!(r"(?<c>.)(?P=c)");
    regex!(r"(?=([a-z]+))\1");
    regex!(r"\012");
    regex!("a(?#note)");
}
