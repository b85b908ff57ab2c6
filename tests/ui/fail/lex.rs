use regex_macro::Lex;

#[derive(Lex)]
struct NotAnEnum;

#[derive(Lex)]
#[pattern(skip = " ")]
enum NoRules {
    End,
}

#[derive(Lex)]
#[pattern(" +")]
enum RuleOnEnum {
    #[token("a")]
    A,
}

#[derive(Lex)]
#[pattern(skip " +")]
enum BareSkip {
    #[token("a")]
    A,
}

#[derive(Lex)]
enum SkipOnVariant {
    #[pattern(skip = " +")]
    Blank,
}

#[derive(Lex)]
enum TwoTexts {
    #[token("a" | "b")]
    A,
}

#[derive(Lex)]
enum NotAList {
    #[token = "a"]
    A,
}

#[derive(Lex)]
enum BadPattern {
    #[pattern("(a")]
    A,
}

#[derive(Lex)]
enum TooLarge {
    #[token("b")]
    B,
    #[pattern("(?:a{1100}){1100}")]
    A,
}

#[derive(Lex)]
enum Callback {
    #[pattern("[0-9]+", |lexer| lexer.slice().parse())]
    Number(u8),
}

#[derive(Lex)]
enum Priority {
    #[token("a", priority = 3)]
    A,
}

#[derive(Lex)]
enum IgnoreCase {
    #[token("a", ignore(case))]
    A,
}

#[derive(Lex)]
enum FieldOption {
    #[pattern("[0-9a-f]+", radix = 16)]
    Number(u8),
}

#[derive(Lex)]
enum OptionOnVariant {
    #[pattern("a", optimize = size)]
    A,
}

#[derive(Lex)]
enum TwoFields {
    #[pattern("[0-9]+")]
    Pair(u8, u8),
}

#[derive(Lex)]
enum StrayGroup {
    #[pattern(r"[0-9]+(\.[0-9]+)?")]
    Number(f32),
}

struct Plain;

#[derive(Lex)]
enum NoWay {
    #[pattern("a")]
    #[token("b")]
    A(Plain),
}

fn main() {
    let _ = Callback::lexer("").morph::<Plain>();
}
