use regex_macro::regex;

fn main() {
    regex!("(?<=a(?=bc))b");
    regex!("(?<=(?>a+))b");
    regex!("(?<=a.{20})b");
    regex!("(?:(?!a.{20}b).)*c");
    regex!("a++(?!b)");
    regex!("(?>a)b{2,}+");
}
