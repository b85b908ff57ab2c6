//! A language like C, with block comments.

use fastrand::Rng;

use super::{Job, pick, sentence, word};

pub(super) const JOB: Job = Job {
    name: "C-like",
    write: function,
    drivers: [[ours::looped, peer::looped], [ours::adapted, peer::adapted]],
};

macro_rules! lexer {
    ($derive:ident, $rule:ident, $($skip:meta),*) => {
        lexer! {
            @ $derive, $rule, $($skip),*;
            Break "break" Char "char" Const "const" Else "else" For "for" If "if" Int "int"
            Return "return" Sizeof "sizeof" Static "static" Struct "struct" Void "void" While "while"
            Open "(" Close ")" OpenBlock "{" CloseBlock "}" OpenIndex "[" CloseIndex "]"
            Semicolon ";" Comma "," Dot "." Arrow "->" Plus "+" Increment "++" Minus "-" Star "*"
            Slash "/" Assign "=" AddAssign "+=" Equal "==" Not "!" Unequal "!=" Less "<" AtMost "<="
            Shift "<<" Greater ">" And "&" Both "&&" Or "|" Either "||"
        }
    };
    (@ $derive:ident, $rule:ident, $($skip:meta),*; $($name:ident $text:literal)*) => {
        #[derive($derive)]
        $(#[$skip])*
        enum Token<'h> {
            $(#[token($text)] $name,)*
            #[$rule("[A-Za-z_][A-Za-z0-9_]*")]
            Name(&'h str),
            #[$rule(r"0x[0-9a-fA-F]+|[0-9]+(?:\.[0-9]+)?")]
            Number(&'h str),
            #[$rule(r#""(?:[^"\\\n]|\\.)*""#)]
            Text(&'h str),
        }

        enum Kind {
            $($name,)*
        }

        impl Token<'_> {
            fn weight(self) -> usize {
                match self {
                    $(Token::$name => Kind::$name as usize,)*
                    Token::Name(text) => 50 * text.len(),
                    Token::Number(text) => 51 * text.len(),
                    Token::Text(text) => 52 * text.len(),
                }
            }
        }

        super::super::drivers!(|text| Token::lexer(text).spanned());
    };
}

mod ours {
    use regex_macro::Lex;
    lexer!(
        Lex,
        pattern,
        pattern(skip = r"[ \t\r\n]+"),
        pattern(skip = "//.*"),
        pattern(skip = r"(?s)/\*.*?\*/")
    );
}

mod peer {
    use logos::Logos;
    lexer!(
        Logos,
        regex,
        logos(skip r"[ \t\r\n]+"),
        logos(skip("//.*", allow_greedy = true)),
        logos(skip r"/\*(?:[^*]|\*+[^*/])*\*+/")
    );
}

fn function(rng: &mut Rng, text: &mut String) {
    *text += &format!(
        "/*\n * {}\n * {}\n */\n",
        sentence(rng, 9),
        sentence(rng, 9)
    );
    let (kind, name) = (pick(rng, "int void char"), word(rng));
    *text += &format!(
        "static {kind} {name}(const struct {} *{}) ",
        word(rng),
        word(rng)
    );
    block(rng, text, 1);
}

fn block(rng: &mut Rng, text: &mut String, depth: usize) {
    *text += "{\n";
    for _ in 0..rng.usize(2..7) {
        let (name, value) = (word(rng), expression(rng, 2));
        *text += &"    ".repeat(depth);
        let kind = rng.u8(..if depth < 3 { 9 } else { 7 });
        *text += &match kind {
            0 => format!("int {name} = {value};\n"),
            1 => format!("{name} += {value}; // {}\n", sentence(rng, 5)),
            2 => format!("{name}->{} = {value};\n", word(rng)),
            3 => format!("{name}(\"{}\\n\", {value});\n", sentence(rng, 4)),
            4 => format!("return {value}; /* {} */\n", sentence(rng, 4)),
            5 | 6 => format!("{name} = {value};\n"),
            7 => format!("{} ({value}) ", pick(rng, "if if while")),
            _ => format!("for (i = 0; i < {name}; i++) "),
        };
        if kind >= 7 {
            block(rng, text, depth + 1);
        }
    }
    *text += &format!("{}}}\n", "    ".repeat(depth - 1));
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth == 0 { 4 } else { 9 }) {
        0 | 1 => word(rng).into(),
        2 => pick(rng, "0 1 2 16 255 1000 0.5 0xFF 0x7fff").into(),
        3 => format!("{}.{}", word(rng), word(rng)),
        4 => format!("{}[{}]", word(rng), expression(rng, depth - 1)),
        5 => format!("{}({})", word(rng), expression(rng, depth - 1)),
        _ => {
            let operator = pick(rng, "+ - * / == != < <= > << & && | ||");
            format!(
                "{} {operator} {}",
                expression(rng, depth - 1),
                expression(rng, depth - 1)
            )
        }
    }
}
