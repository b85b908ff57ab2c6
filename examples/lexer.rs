//! A lexer from `regex_set!`: the longest match wins, and of equally long ones the first.
//!
//! `cargo run --example lexer -- 'let rate = 1.5 * base'`

use std::process::ExitCode;

use regex_macro::regex_set;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Blank,
    Keyword,
    Name,
    Number,
    Text,
    Operator,
}

/// The kind of each pattern in [`next_token`].
const KINDS: [Kind; 6] = [
    Kind::Blank,
    Kind::Keyword,
    Kind::Name,
    Kind::Number,
    Kind::Text,
    Kind::Operator,
];

fn next_token(source: &str) -> Option<(Kind, &str)> {
    let tokens = regex_set!(
        r"\s+|//.*",
        "let|if|else",
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"[0-9]+(?:\.[0-9]+)?",
        r#""(?:[^"\\]|\\.)*""#,
        "[<>=!]=?|[-+*/(){};]",
    );
    tokens
        .longest_prefix(source)
        .map(|(index, token)| (KINDS[index], token.as_str()))
}

fn main() -> ExitCode {
    let sample = r#"let größe = 2.5; if iffy <= größe { "fits" } // done"#;
    let source = std::env::args_os()
        .nth(1)
        .map_or(sample.into(), |argument| {
            argument.to_string_lossy().into_owned()
        });
    let mut at = 0;
    while at < source.len() {
        let Some((kind, text)) = next_token(&source[at..]) else {
            eprintln!("error: no token starts at byte {at}: {}", &source[at..]);
            return ExitCode::FAILURE;
        };
        if kind != Kind::Blank {
            println!("{at:>3} {:<8} {text}", format!("{kind:?}"));
        }
        at += text.len();
    }
    ExitCode::SUCCESS
}
