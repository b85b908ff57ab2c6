//! `#[derive(Lex)]`.

#[path = "lex/modes.rs"]
mod modes;

use std::{borrow::Cow, ops::Range};

use regex_macro::{FromRegex, FromRegexError, Lex, Lexer, fragments};

use FromRegexError::NoMatch;

#[derive(Clone, Debug, PartialEq, Lex)]
#[pattern(skip = r"\s+", skip = r"(?s)/\*.*?\*/")]
enum Code<'h> {
    #[token("+")]
    #[token("++")]
    Plus,
    #[token("if")]
    If,
    #[pattern("[a-zé]+")]
    Name(&'h str),
    #[pattern("(?<size>[0-9]+)(?<unit>px|em)")]
    Length { size: u8, unit: &'h str },
    #[pattern("[0-9]+")]
    Number { value: u8 },
    #[token("\"")]
    Quote,
    #[token("<<")]
    Raw,
}

#[derive(Debug, PartialEq, Lex)]
enum Text<'h> {
    #[pattern(r#"[^"\\]+"#)]
    Plain(Cow<'h, str>),
    #[pattern(r"\\x([0-9a-f]{2})")]
    Byte(#[pattern(radix = 16)] u8),
    #[token("\"")]
    Quote,
}

fn field_error<T>(name: &'static str, span: Range<usize>) -> Result<T, FromRegexError> {
    Err(FromRegexError::Field { name, span })
}

fn all<'h, T: Lex<'h>>(text: &'h str) -> Vec<T> {
    T::lexer(text).map(Result::unwrap).collect()
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    use Code::*;
    let length = Length {
        size: 12,
        unit: "em",
    };
    assert_eq!(
        Vec::from_iter(Code::lexer(" if/*a*/iffé+++/**/12em 7 e ").spanned()),
        [
            (Ok(If), 1..3),
            (Ok(Name("iffé")), 8..13),
            (Ok(Plus), 13..15),
            (Ok(Plus), 15..16),
            (Ok(length), 20..24),
            (Ok(Number { value: 7 }), 25..26),
            (Ok(Name("e")), 27..28),
        ]
    );
}

#[test]
fn the_tokens_go_on_after_an_error() {
    assert_eq!(
        Vec::from_iter(Code::lexer("☃? 256px 300 a/*").spanned()),
        [
            (Err(NoMatch), 0..3),
            (Err(NoMatch), 3..4),
            (field_error("size", 5..8), 5..10),
            (field_error("value", 11..14), 11..14),
            (Ok(Code::Name("a")), 15..16),
            (Err(NoMatch), 16..17),
            (Err(NoMatch), 17..18),
        ]
    );
}

#[test]
fn the_lexer_knows_where_it_is() {
    let place =
        |lexer: &Lexer<'static, Code<'static>>| (lexer.span(), lexer.slice(), lexer.remainder());
    let mut lexer = Code::lexer(" <<é ?>> a ");
    assert_eq!(place(&lexer), (0..0, "", " <<é ?>> a "));
    assert_eq!(lexer.next(), Some(Ok(Code::Raw)));
    assert_eq!(place(&lexer), (1..3, "<<", "é ?>> a "));
    lexer.bump(lexer.remainder().find(">>").unwrap() + 2);
    assert_eq!(place(&lexer), (1..9, "<<é ?>>", " a "));
    assert_eq!(
        format!("{lexer:?}"),
        r#"Lexer { span: 1..9, slice: "<<é ?>>", .. }"#
    );

    let mut spanned = lexer.clone().spanned();
    assert_eq!(spanned.next(), Some((Ok(Code::Name("a")), 10..11)));
    assert_eq!(spanned.slice(), "a");
    assert_eq!(lexer.by_ref().count(), 1);
    assert_eq!((lexer.next(), place(&lexer)), (None, (12..12, "", "")));
}

#[test]
fn a_bump_stays_on_a_boundary() {
    for len in [1, 3, usize::MAX] {
        assert!(std::panic::catch_unwind(|| Code::lexer("é").bump(len)).is_err());
    }
    let mut lexer = Code::lexer("é");
    lexer.bump(2);
    assert_eq!(lexer.next(), None);
}

#[test]
fn a_lexer_morphs_into_another_and_back() {
    let mut code = Code::lexer(r#"a "b \x7f" c"#);
    assert_eq!(code.nth(1), Some(Ok(Code::Quote)));
    let mut text = code.morph::<Text>();
    assert_eq!((text.span(), text.slice()), (2..3, "\""));
    let inside = [Text::Plain("b ".into()), Text::Byte(0x7F), Text::Quote];
    assert!(text.by_ref().take(3).eq(inside.map(Ok)));
    code = text.morph();
    assert_eq!(
        (code.next(), code.span()),
        (Some(Ok(Code::Name("c"))), 11..12)
    );
}

#[test]
fn a_token_is_literal_text() {
    #[derive(Debug, PartialEq, Lex)]
    enum Mark<'h> {
        #[token(r"\d")]
        #[token("(?&a)")]
        #[token("[a-b]{2}")]
        #[token(concat!("^", ".*|$"))]
        #[token("# &~-\n")]
        Literal(&'h str),
        #[token("7")]
        Digit(Option<u8>),
        #[expect(dead_code)]
        End,
    }

    let texts = [r"\d", "(?&a)", "[a-b]{2}", "^.*|$", "# &~-\n"];
    assert_eq!(all::<Mark>(&texts.concat()), texts.map(Mark::Literal));
    assert_eq!(all::<Mark>("7"), [Mark::Digit(Some(7))]);
    assert!(Mark::lexer("1ab").all(|token| token.is_err()));
}

#[test]
fn look_around_sees_the_whole_input() {
    #[derive(Debug, PartialEq, Lex)]
    #[pattern(skip = "[ ().\n]")]
    enum Word<'h> {
        #[pattern("(?m)^#([a-z]+)")]
        Directive(&'h str),
        #[pattern(r"(?<name>[a-z]+)(?= *\((?<first>[a-z]+)?)")]
        Call {
            name: &'h str,
            first: Option<&'h str>,
        },
        #[pattern(r"(?<=([a-z])\.)([a-z]+)")]
        Member(char, &'h str),
        #[pattern("#?[a-z]+")]
        Name(&'h str),
    }

    use Word::*;
    let call = |name, first| Call { name, first };
    assert_eq!(
        all::<Word>("#a f (x.y) #b\n#c g()"),
        [
            Directive("a"),
            call("f", Some("x")),
            Name("x"),
            Member('x', "y"),
            Name("#b"),
            Directive("c"),
            call("g", None),
        ]
    );
}

fragments! {
    numbers { number = "[0-9]+" }
}

#[test]
fn fields_are_parsed_as_for_from_regex() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(?<key>[a-z]+)=(?<value>.*)")]
    struct Setting<'h, T> {
        key: &'h str,
        value: T,
    }

    #[derive(Debug, PartialEq, Lex)]
    #[pattern(skip = "(?&blank)", blank = " +", use numbers, optimize = size)]
    enum Token<'h, T> {
        #[pattern(r"(?&number)(?:\.(?&number))+")]
        Version(#[pattern(split = r"\.")] [T; 3]),
        #[pattern("<(.*?)>")]
        Tag(Setting<'h, T>),
        #[pattern("(?&letter)+" & !"no", letter = "[a-z]")]
        Length(#[pattern(with = |text| u8::try_from(text.len()))] u8),
        #[pattern("#(?<low>(?&number))-(?<high>(?&number))|#=(?<low>.)(?<high>.)")]
        #[pattern("@(?<high>(?&number))?:(?<low>(?&number))")]
        Span { low: u8, high: Option<u8> },
    }

    use Token::*;
    assert_eq!(
        Vec::from_iter(Token::<u8>::lexer(
            "1.2.3 1.2 <a=1><a=x><> abc no #1-2 @:3 #=45"
        )),
        [
            Ok(Version([1, 2, 3])),
            field_error("0", 6..9),
            Ok(Tag(Setting { key: "a", value: 1 })),
            field_error("value", 18..19),
            field_error("0", 21..21),
            Ok(Length(3)),
            Ok(Length(1)),
            Ok(Length(1)),
            Ok(Span {
                low: 1,
                high: Some(2)
            }),
            Ok(Span { low: 3, high: None }),
            Ok(Span {
                low: 4,
                high: Some(5)
            }),
        ]
    );
}

/// Each of these rules can win, if only on one input.
#[test]
fn a_rule_that_seldom_wins_is_allowed() {
    #[derive(Debug, PartialEq, Lex)]
    enum Token {
        #[pattern("[a-z]+?")]
        Lazy,
        #[token("if")]
        Longer,
        #[pattern("(?s)0.")]
        Pair,
        #[token("0")]
        AtTheEnd,
        #[pattern(r"\b1")]
        Bounded,
        #[token("1")]
        Inside,
        #[pattern("2(?=..)")]
        Followed,
        #[token("2")]
        Late,
    }

    use Token::*;
    assert_eq!(
        all::<Token>("1if12a0"),
        [Bounded, Longer, Inside, Followed, Lazy, AtTheEnd]
    );
    assert_eq!(all::<Token>("002"), [Pair, Late]);
}

#[test]
fn keywords_are_told_from_names() {
    #[derive(Debug, PartialEq, Lex)]
    #[pattern(skip = " +")]
    enum Word<'h> {
        #[token("in")]
        #[pattern("int")]
        #[token("größe")]
        #[token("a_keyword_of_more_than_16_bytes")]
        Keyword(&'h str),
        #[token("in-out")]
        #[token("x!")]
        NoName(&'h str),
        #[pattern(r"\w+(?=\()")]
        Call(&'h str),
        #[token("late")]
        Late,
        #[pattern(r"\w+")]
        Name(&'h str),
        #[pattern("[-(]")]
        Mark,
    }

    use Word::*;
    for keyword in ["in", "int", "größe", "a_keyword_of_more_than_16_bytes"] {
        let (short, long) = (&keyword[..keyword.len() - 1], format!("{keyword}e"));
        assert_eq!(all::<Word>(keyword), [Keyword(keyword)]);
        assert_eq!(
            all::<Word>(&format!("{keyword}(")),
            [Keyword(keyword), Mark]
        );
        assert_eq!(all::<Word>(&long), [Name(&long)]);
        assert_eq!(all::<Word>(short) == [Name(short)], short != "in");
    }
    assert_eq!(
        all::<Word>("iot in-out in-ou x! late late("),
        [
            Name("iot"),
            NoName("in-out"),
            Keyword("in"),
            Mark,
            Name("ou"),
            NoName("x!"),
            Late,
            Call("late"),
            Mark
        ]
    );
}

#[test]
fn a_large_lexer_tells_every_keyword_from_its_neighbours() {
    macro_rules! check {
        ($($keyword:ident)*) => {
            #[derive(Debug, PartialEq, Lex)]
            #[expect(non_camel_case_types)]
            enum Token {
                $(#[token(stringify!($keyword))] $keyword,)*
                #[token("in")]
                #[pattern("[<>=!]=?|[-+*/&|^%]{1,2}=?|[0-9]{1,20}")]
                Other,
                #[pattern(r"[a-z_\x00]+")]
                Name,
            }

            let keywords = [$((stringify!($keyword), Token::$keyword)),*];
            for (keyword, _) in &keywords {
                let prefixes = (1..=keyword.len()).map(|len| keyword[..len].to_string());
                let near = prefixes.flat_map(|text| ["", "\0", "_", "s"].map(|end| text.clone() + end));
                for text in near.filter(|text| text != "in") {
                    let known = keywords.iter().find(|known| known.0 == text);
                    let want = known.map_or(&Token::Name, |known| &known.1);
                    assert_eq!(&all::<Token>(&text)[0], want, "{text:?}");
                    assert_eq!(&all::<Token>(&format!("{text}+12345678"))[0], want, "{text:?}");
                }
            }
            assert_eq!(all::<Token>("in<=1"), [Token::Other, Token::Other, Token::Other]);
        };
    }
    check! {
        a b ab int inline interface interfaces interface_a interface_b unsigned unsigned_ select
        selects order ordered by group having where_ sizeof typedef volatile register restrict
    }
}

/// Each has a skipped space that takes more than a glance.
#[test]
fn a_space_is_skipped_only_as_its_rule_says() {
    macro_rules! spans {
        ($text:literal, $skip:literal, $($rule:literal),*) => {{
            #[derive(Lex)]
            #[pattern(skip = $skip)]
            enum Token {
                $(#[pattern($rule)])*
                Any,
            }
            Vec::from_iter(Token::lexer($text).spanned().map(|(_, span)| (span.start, span.end)))
        }};
    }
    assert_eq!(spans!(" a  a ", " +", "a"), [(1, 2), (4, 5)]);
    assert_eq!(spans!(" a  a", " ", "a", "  "), [(1, 2), (2, 4), (4, 5)]);
    assert_eq!(spans!(" -a-", " [ -]*", "[a-]"), [(2, 3), (3, 4)]);
    assert_eq!(spans!("a a ", r"\b $", "a"), [(0, 1), (1, 2), (2, 3)]);
    assert_eq!(spans!(" a a", r"\b ", "a", " "), [(0, 1), (1, 2), (3, 4)]);
    assert_eq!(spans!("   a", "  ", "a"), [(2, 3), (3, 4)]);
    assert_eq!(spans!("b ab", " +", "a*"), [(0, 1), (2, 3), (3, 4)]);
}

#[test]
fn tokens_are_as_defined_in_any_order_of_modes() {
    let mut rng = fastrand::Rng::with_seed(22);
    for _ in 0..1500 {
        let text = modes::text(&mut rng, "aabbé z", 24);
        modes::check(&mut rng, &text);
    }
}

/// This is long enough for the lexer to stop reading in vain, and to go by what it has proved.
#[test]
fn tokens_are_as_defined_where_rules_read_far() {
    let mut rng = fastrand::Rng::with_seed(22);
    let text = "é".to_string() + &"ab".repeat(900) + "é ab";
    modes::check(&mut rng, &text);
}

#[test]
fn a_lexer_is_small_enough_to_move() {
    assert!(size_of::<Lexer<'_, Code<'_>>>() <= 128);
}
