//! A lexer from `regex_set!`: the longest match wins, and of equally long ones the first.
//!
//! `cargo run --example lexer -- 'let rate = 1.5 * base'`

use std::process::ExitCode;

use regex_macro::{RegexSet, regex_set};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Blank,
    Keyword,
    Name,
    Number,
    Text,
    Operator,
}

/// The kind of each pattern in [`TOKENS`].
const KINDS: [Kind; 6] = [
    Kind::Blank,
    Kind::Keyword,
    Kind::Name,
    Kind::Number,
    Kind::Text,
    Kind::Operator,
];

static TOKENS: &RegexSet = regex_set!(
    r"\s+|//.*",
    "let|if|else",
    r"[\p{XID_Start}_]\p{XID_Continue}*",
    r"[0-9]+(?:\.[0-9]+)?",
    r#""(?:[^"\\]|\\.)*""#,
    "[<>=!]=?|[-+*/(){};]",
);

fn main() -> ExitCode {
    let sample = r#"let größe = 2.5; if iffy <= größe { "fits" } // done"#;
    let source = std::env::args_os()
        .nth(1)
        .map_or(sample.into(), |argument| {
            argument.to_string_lossy().into_owned()
        });
    let mut status = ExitCode::SUCCESS;
    for token in TOKENS.tokens(&source) {
        match token.map(|(index, found)| (KINDS[index], found)) {
            Ok((Kind::Blank, _)) => {}
            Ok((kind, found)) => {
                let kind = format!("{kind:?}");
                println!("{:>3} {kind:<8} {}", found.start(), found.as_str());
            }
            Err(run) => {
                eprintln!(
                    "error: no token starts at byte {}: {}",
                    run.start(),
                    run.as_str()
                );
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
