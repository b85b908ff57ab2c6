use regex_macro::regex;

mod shadowed {
    macro_rules! env {
        ($name:literal) => { "another text" };
    }
    regex_macro::assert_subset!(env!("CARGO_PKG_NAME"), ".*");
}

fn main() {
    regex!(include_str!("missing.re"));
    regex!(include_str!("."));
    regex!(include_str!());
    regex!(env!("NO_SUCH_VARIABLE"));
    regex!(concat!("a", env!("NO_SUCH_VARIABLE", "set it to a pattern")));
    regex!(env!());
}
