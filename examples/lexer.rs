//! A lexer from `#[derive(Lex)]`, with a second mode for the inside of strings.
//!
//! `cargo run --example lexer -- 'let rate = 1.5 * base'`

mod column;

use std::{ops::Range, process::ExitCode};

use regex_macro::{FromRegexError, Lex, Lexer};

/// The longest match wins, and of equally long ones the first.
#[derive(Lex)]
#[pattern(skip = r"\s+|//.*", skip = r"(?s)/\*.*?\*/")]
enum Code<'h> {
    #[pattern("let|if|else")]
    Keyword(&'h str),
    #[pattern(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'h str),
    #[pattern(r"[0-9]+(?:\.[0-9]+)?")]
    Number(f64),
    #[pattern("0x([0-9a-fA-F]+)")]
    Bits(#[pattern(radix = 16)] u32),
    #[pattern("[<>=!]=?|[-+*/(){};]")]
    Operator(&'h str),
    #[token("\"")]
    Quote,
}

/// What follows an opening quote.
#[derive(Lex)]
enum Text<'h> {
    #[pattern(r#"[^"\\]+"#)]
    #[pattern(r#"\\(["\\])"#)]
    Plain(&'h str),
    #[token(r"\n")]
    Newline,
    #[pattern(r"\\u\{([0-9a-fA-F]+)\}")]
    Char(#[pattern(with = code_point)] char),
    #[token("\"")]
    Quote,
}

fn code_point(digits: &str) -> Result<char, ()> {
    let code = u32::from_str_radix(digits, 16).map_err(drop)?;
    char::from_u32(code).ok_or(())
}

/// What is wrong, and where.
type Mistake = (&'static str, Range<usize>);

const STRAY: &str = "no token starts";

/// Reads a string up to its closing quote.
fn string<'h>(lexer: &mut Lexer<'h, Text<'h>>, mistakes: &mut Vec<Mistake>) -> String {
    let (quote, mut value) = (lexer.span(), String::new());
    while let Some(token) = lexer.next() {
        match token {
            Ok(Text::Plain(text)) => value += text,
            Ok(Text::Newline) => value.push('\n'),
            Ok(Text::Char(c)) => value.push(c),
            Ok(Text::Quote) => return value,
            Err(_) => mistakes.push(("bad escape", lexer.span())),
        }
    }
    mistakes.push(("unclosed string", quote));
    value
}

fn main() -> ExitCode {
    let sample = r#"let größe = 2.5; if iffy <= 0xFF { "a \"fit\" \u{2603}" } // done"#;
    let source = std::env::args_os()
        .nth(1)
        .map_or(sample.into(), |argument| {
            argument.to_string_lossy().into_owned()
        });
    let (mut lexer, mut mistakes) = (Code::lexer(&source), Vec::<Mistake>::new());
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        let (kind, value) = match token {
            Ok(Code::Keyword(word)) => ("Keyword", word.into()),
            Ok(Code::Name(name)) => ("Name", name.into()),
            Ok(Code::Number(number)) => ("Number", number.to_string()),
            Ok(Code::Bits(bits)) => ("Number", bits.to_string()),
            Ok(Code::Operator(operator)) => ("Operator", operator.into()),
            Ok(Code::Quote) => {
                let mut inside = lexer.morph();
                let value = string(&mut inside, &mut mistakes);
                lexer = inside.morph();
                ("Text", format!("{value:?}"))
            }
            Err(FromRegexError::Field { .. }) => {
                mistakes.push(("number too large", span));
                continue;
            }
            // Each stray character is an error. A run of them is one mistake.
            Err(FromRegexError::NoMatch) => {
                match mistakes.last_mut() {
                    Some((STRAY, run)) if run.end == span.start => run.end = span.end,
                    _ => mistakes.push((STRAY, span)),
                }
                continue;
            }
        };
        println!("{:>3} {kind:<8} {value}", span.start);
    }
    for (cause, span) in &mistakes {
        let (start, text) = (span.start, &source[span.clone()]);
        eprintln!("error: {cause} at byte {start}: {text}");
        eprintln!("{}", column::point(&source, start));
    }
    ExitCode::from(u8::from(!mistakes.is_empty()))
}
