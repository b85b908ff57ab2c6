use regex_macro::FromRegex;

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[pattern = "a"]
struct NotAList;

#[derive(FromRegex)]
#[pattern("a")]
#[pattern("b")]
struct TwoPatterns;

#[derive(FromRegex)]
#[pattern("(?<year>[0-9]+)-(?<month>[0-9]+)")]
struct NoSuchName {
    year: u16,
    mnoth: u8,
}

#[derive(FromRegex)]
#[pattern("([0-9]+)")]
struct NoSuchNumber(u8, u8);

#[derive(FromRegex)]
#[pattern("(?<sign>-)?[0-9]+")]
struct MayBeAbsent {
    sign: char,
}

#[derive(FromRegex)]
#[pattern("(?<name>.+)" & !"root")]
struct GroupInCombination {
    name: String,
}

#[derive(FromRegex)]
#[pattern("(.+)")]
struct PatternOnField(#[pattern("[0-9]")] u8);

#[derive(FromRegex)]
#[pattern("a")]
enum PatternOnEnum {
    A,
}

#[derive(FromRegex)]
enum BareVariant {
    #[pattern("a")]
    A,
    B,
}

#[derive(FromRegex)]
#[pattern("a")]
union Union {
    a: u8,
}

#[derive(FromRegex)]
#[pattern("a", crate = "regex_macro")]
struct QuotedCrate;

fn main() {}
