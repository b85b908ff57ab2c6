use regex_macro::FromRegex;

struct Plain;

#[derive(FromRegex)]
#[pattern("(.+) (.+)? (.+) (.+)")]
struct NoWay(
    Plain,
    Option<Vec<u8>>,
    #[pattern(split = ",")] Vec<(u8, u8)>,
    #[pattern(split = ",")] [Plain; 2],
);

#[derive(FromRegex)]
#[pattern("(.+) (.+) (.+)")]
struct WrongType(
    #[pattern(radix = 16)] f32,
    #[pattern(split = ",")] u8,
    #[pattern(with = str::parse::<u16>)] u8,
);

#[derive(FromRegex)]
enum Options {
    #[pattern("(.+)")]
    Unknown(#[pattern(base = 16)] u8),
}

#[derive(FromRegex)]
#[pattern("(.+)")]
struct NoValue(#[pattern(split)] Vec<u8>);

#[derive(FromRegex)]
#[pattern("(.+)")]
struct BadRadix(#[pattern(radix = 37)] u8);

#[derive(FromRegex)]
#[pattern("(.+)")]
struct BadSeparator(#[pattern(split = "(")] Vec<u8>);

#[derive(FromRegex)]
#[pattern("(.+)")]
struct CharSeparator(#[pattern(split = ',')] Vec<u8>);

#[derive(FromRegex)]
#[pattern("(.+)")]
struct QuotedFunction(#[pattern(with = "parse")] u8);

#[derive(FromRegex)]
#[pattern("(.+)")]
struct TwoParsers(#[pattern(radix = 16, with = str::parse)] u8);

#[derive(FromRegex)]
#[pattern("(.+)")]
struct Twice(#[pattern(split = ",", split = ";")] Vec<u8>);

#[derive(FromRegex)]
#[pattern("(.+)", from_str)]
struct Borrows<'h>(&'h str);

#[derive(FromRegex)]
enum OnVariant {
    #[pattern("a", from_str)]
    A,
}

fn main() {
    let _ = "a".parse::<Borrows>();
    let _ = (NoWay::from_regex("a"), Twice::mismatch("a"));
}
