use regex_macro::regex_fn;

regex_fn! {
    fn owned(text: String) -> bool = "a";
    fn counts(text: &str) -> usize = "a";
    fn undefined(text: &str) -> bool;
    fn empty(text: &str) -> bool = ;
    fn fine(text: &str) -> bool = "a";
}

regex_fn!(fn two(text: &str, start: usize) -> bool = "a";);
regex_fn!(fn silent(text: &str) = "a";);

fn main() {
    let _ = owned(String::new()) && counts("") > 0 && undefined("") && empty("") && fine("");
}
