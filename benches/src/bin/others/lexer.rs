//! One lexer, written with `regex_set!` and with logos. Each sums the kinds and lengths of tokens.

use logos::Logos;

macro_rules! lexers {
    ($($kind:ident = $pattern:literal,)*) => {
        #[derive(Logos)]
        enum Token {
            $(#[regex($pattern, allow_greedy = true)] $kind,)*
        }

        pub fn ours(mut text: &str) -> usize {
            let mut sum = 0;
            while let Some((kind, token)) = regex_macro::regex_set!($($pattern),*).longest_prefix(text) {
                sum += kind * token.len();
                text = &text[token.end()..];
            }
            sum
        }
    };
}

lexers! {
    Fn = "fn",
    If = "if",
    Let = "let",
    Mut = "mut",
    Pub = "pub",
    Return = "return",
    While = "while",
    Name = "[A-Za-z_][A-Za-z0-9_]*",
    Float = r"[0-9]+\.[0-9]+",
    Integer = "[0-9]+",
    Text = r#""(?:[^"\\]|\\.)*""#,
    LineComment = r"//[^\n]*",
    BlockComment = r"/\*[^*]*\*/",
    Blank = r"[ \t\n]+",
    Arrow = "->",
    Comparison = "[<>]=?|[!=]=",
    Assignment = "[-+*/]?=",
    Operator = "[-+*/]",
    Open = r"[({\[]",
    Close = r"[)}\]]",
    Separator = "[,;:.]",
}

pub fn logos(text: &str) -> usize {
    Token::lexer(text)
        .spanned()
        .map(|(token, span)| token.expect("the text is all tokens") as usize * span.len())
        .sum()
}
