use regex_macro::Lex;

#[derive(Lex)]
enum KeywordAfterNames {
    #[pattern(r"\w+")]
    Name,
    #[token("if")]
    If,
}

#[derive(Lex)]
#[pattern(skip = r"\s+")]
enum Skipped {
    #[token("\n")]
    Newline,
}

#[derive(Lex)]
enum SeveralRivals {
    #[pattern("[0-9]+")]
    Number,
    #[pattern("[a-z]+")]
    Name,
    #[pattern("[0-9a-f]")]
    Digit,
}

#[derive(Lex)]
enum AlwaysShorter {
    #[pattern("a(?=b)")]
    First,
    #[token("ab")]
    Both,
}

#[derive(Lex)]
enum SecondRule {
    #[pattern("<=?")]
    #[token("<")]
    Less,
}

#[derive(Lex)]
enum OnlyEmpty {
    #[pattern("a*?")]
    Lazy,
}

#[derive(Lex)]
enum BesideLookAhead {
    #[pattern(r"[a-z]+(?= *\()")]
    Call,
    #[pattern("[a-z]+")]
    Name,
    #[token("if")]
    If,
}

#[derive(Lex)]
enum WithLookAhead {
    #[pattern("[a-z]+")]
    Name,
    #[pattern(r"[a-z]+(?= *\()")]
    Call,
}

#[derive(Lex)]
enum BesideALargeRule {
    #[pattern("#[01]*1[01]{30}")]
    Bits,
    #[pattern("[a-z]+" & !"else")]
    Name,
    #[token("else")]
    Else,
    #[token("if")]
    If,
}

fn main() {
    let _ = KeywordAfterNames::lexer("").count();
}
