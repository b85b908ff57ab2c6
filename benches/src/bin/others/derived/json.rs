//! JSON, indented.

use fastrand::Rng;

use super::{Job, pick, sentence, word};

pub(super) const JOB: Job = Job {
    name: "JSON",
    write: |rng, text| value(rng, text, 0),
    drivers: [[ours::looped, peer::looped], [ours::adapted, peer::adapted]],
};

macro_rules! lexer {
    ($derive:ident, $rule:ident, $skip:meta) => {
        #[derive($derive)]
        #[$skip]
        enum Token<'h> {
            #[token("{")]
            OpenObject,
            #[token("}")]
            CloseObject,
            #[token("[")]
            OpenArray,
            #[token("]")]
            CloseArray,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("null")]
            Null,
            #[$rule(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")]
            Number(&'h str),
            #[$rule(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
            Text(&'h str),
        }

        impl Token<'_> {
            fn weight(self) -> usize {
                match self {
                    Token::OpenObject => 1,
                    Token::CloseObject => 2,
                    Token::OpenArray => 3,
                    Token::CloseArray => 4,
                    Token::Colon => 5,
                    Token::Comma => 6,
                    Token::True => 7,
                    Token::False => 8,
                    Token::Null => 9,
                    Token::Number(text) => 10 * text.len(),
                    Token::Text(text) => 11 * text.len(),
                }
            }
        }

        super::super::drivers!(|text| Token::lexer(text).spanned());
    };
}

mod ours {
    use regex_macro::Lex;
    lexer!(Lex, pattern, pattern(skip = r"[ \t\r\n]+"));
}

mod peer {
    use logos::Logos;
    lexer!(Logos, regex, logos(skip r"[ \t\r\n]+"));
}

fn value(rng: &mut Rng, text: &mut String, depth: usize) {
    match rng.u8(if depth == 0 {
        9..10
    } else {
        0..if depth < 4 { 10 } else { 8 }
    }) {
        0 => *text += pick(rng, "true false null"),
        1 | 2 => *text += &(rng.u32(..100_000) >> rng.u32(..14)).to_string(),
        3 => *text += &format!("{:.3}", rng.f64() * 360.0 - 180.0),
        4 => *text += &format!(r#""{} \"é\u00e9\"\n""#, word(rng)),
        5..8 => *text += &format!("\"{}\"", sentence(rng, 5)),
        kind => {
            let (is_object, indent) = (kind == 9, "  ".repeat(depth));
            *text += if is_object { "{" } else { "[" };
            for nth in 0..rng.usize(1..8) {
                *text += &format!("{}\n{indent}  ", if nth == 0 { "" } else { "," });
                if is_object {
                    *text += &format!("\"{}\": ", word(rng));
                }
                value(rng, text, depth + 1);
            }
            *text += &format!("\n{indent}{}", if is_object { "}" } else { "]" });
        }
    }
}
