use regex_macro::regex;

fn main() {
    regex!(r"([a-z])\1");
    regex!(r"(?<c>.)\k<c>");
    regex!(r"(?<c>.)(?P=c)");
    regex!(r"\012");
    regex!("^(?=.*[0-9]).{8,}$");
    regex!("(?<!m)V");
    regex!("(?>a+)b");
    regex!("a(?#note)");
}
