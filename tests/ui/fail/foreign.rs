use regex_macro::regex;

fn main() {
    regex!(r"id=\K\d+");
    regex!(r#"^"\h++\Z"#);
    regex!(r"\p{L}++|\p{N}{1,3}+|\s+(?!\S)");
    regex!("(?x)[#]");
    regex!("(<)?a(?(1)>)");
    regex!("a(*SKIP)(*FAIL)|b");
    regex!(r"(?<p>\((?&p)*\))");
    regex!("(?&word)", word = r"(?&letter)\e", letter = "[a-z]");
}
