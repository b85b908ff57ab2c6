//! Code with strings that hold code in turn, so that the mode changes every three tokens or so.

use fastrand::Rng;

use super::{Job, pick, sentence, word};

pub(super) const JOB: Job = Job {
    name: "two modes",
    write: call,
    drivers: [[ours::looped, peer::looped], [ours::adapted, peer::adapted]],
};

macro_rules! lexer {
    ($derive:ident, $rule:ident, $skip:meta) => {
        #[derive(Clone, $derive)]
        #[$skip]
        enum Code<'h> {
            #[$rule("[a-z_][a-z0-9_]*")]
            Name(&'h str),
            #[$rule("[0-9]+")]
            Number(&'h str),
            #[$rule("[-+.,;()]")]
            Mark,
            #[token("\"")]
            #[token("}")]
            Leave,
        }

        #[derive(Clone, $derive)]
        enum Text<'h> {
            #[$rule(r#"[^"\\{]+"#)]
            Plain(&'h str),
            #[$rule(r"\\.")]
            Escape,
            #[token("\"")]
            #[token("{")]
            Leave,
        }

        /// What a token adds to the sum, or nothing if it leaves its mode.
        impl Code<'_> {
            fn weight(self) -> usize {
                match self {
                    Code::Name(text) => 2 * text.len(),
                    Code::Number(text) => 3 * text.len(),
                    Code::Mark => 1,
                    Code::Leave => 0,
                }
            }
        }

        impl Text<'_> {
            fn weight(self) -> usize {
                match self {
                    Text::Plain(text) => 5 * text.len(),
                    Text::Escape => 4,
                    Text::Leave => 0,
                }
            }
        }

        pub fn looped(text: &str) -> usize {
            let (mut code, mut sum) = (Code::lexer(text), 0);
            while let Some(token) = code.next() {
                let weight = token.expect("the text is all tokens").weight();
                sum += weight + code.span().start;
                if weight == 0 {
                    let mut text = code.morph::<Text>();
                    while let Some(token) = text.next() {
                        let weight = token.expect("the text is all tokens").weight();
                        sum += weight + text.span().start;
                        if weight == 0 {
                            break;
                        }
                    }
                    code = text.morph();
                }
            }
            sum
        }

        /// Both modes as one iterator, in the way that the handbook of logos shows.
        enum Modes<'h> {
            Code(Lexer<'h, Code<'h>>),
            Text(Lexer<'h, Text<'h>>),
        }

        impl Iterator for Modes<'_> {
            type Item = (usize, usize);

            fn next(&mut self) -> Option<Self::Item> {
                let (weight, span) = match self {
                    Modes::Code(lexer) => (lexer.next()?.ok()?.weight(), lexer.span()),
                    Modes::Text(lexer) => (lexer.next()?.ok()?.weight(), lexer.span()),
                };
                if weight == 0 {
                    *self = match self {
                        Modes::Code(lexer) => Modes::Text(lexer.clone().morph()),
                        Modes::Text(lexer) => Modes::Code(lexer.clone().morph()),
                    };
                }
                Some((weight, span.start))
            }
        }

        pub fn adapted(text: &str) -> usize {
            Modes::Code(Code::lexer(text))
                .map(|(weight, start)| weight + start)
                .sum()
        }
    };
}

mod ours {
    use regex_macro::{Lex, Lexer};
    lexer!(Lex, pattern, pattern(skip = r"[ \n]+"));
}

mod peer {
    use logos::{Lexer, Logos};
    lexer!(Logos, regex, logos(skip r"[ \n]+"));
}

fn call(rng: &mut Rng, text: &mut String) {
    *text += &format!("{}(\"", word(rng));
    for _ in 0..rng.usize(1..4) {
        *text += &sentence(rng, 3);
        *text += &match rng.u8(..4) {
            0 => pick(rng, r#"\n \t \""#).into(),
            1 => format!(" {{{}.{}}} ", word(rng), word(rng)),
            2 => format!(" {{{} + {}}}", word(rng), rng.u8(..)),
            _ => format!(": {{{}}}", word(rng)),
        };
    }
    *text += "\");\n";
}
