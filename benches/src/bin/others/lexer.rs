//! One lexer, written with `regex_set!` and with logos. Each sums the kinds and lengths of tokens.

use logos::Logos;

macro_rules! lexers {
    ($($kind:ident = $pattern:literal,)*) => {
        #[derive(Logos)]
        enum Token {
            $(#[regex($pattern, allow_greedy = true)] $kind,)*
        }

        pub fn ours(text: &str) -> usize {
            let mut sum = 0;
            for token in regex_macro::regex_set!($($pattern),*).tokens(text) {
                let (kind, token) = token.expect("the text is all tokens");
                sum += kind * token.len();
            }
            sum
        }

        /// The same by a loop of one's own over `longest_prefix`.
        pub fn ours_by_prefix(mut text: &str) -> usize {
            let (set, mut sum) = (regex_macro::regex_set!($($pattern),*), 0);
            while let Some((kind, token)) = set.longest_prefix(text) {
                sum += kind * token.len();
                text = &text[token.end()..];
            }
            sum
        }

        /// The same by adaptors, behind which the optimiser does not see which set it is.
        pub fn ours_adapted(text: &str) -> usize {
            regex_macro::regex_set!($($pattern),*)
                .tokens(text)
                .map(|token| token.expect("the text is all tokens"))
                .map(|(kind, token)| kind * token.len())
                .sum()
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
    let mut sum = 0;
    for (token, span) in Token::lexer(text).spanned() {
        sum += token.expect("the text is all tokens") as usize * span.len();
    }
    sum
}

pub fn logos_adapted(text: &str) -> usize {
    Token::lexer(text)
        .spanned()
        .map(|(token, span)| token.expect("the text is all tokens") as usize * span.len())
        .sum()
}
