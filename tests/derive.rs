//! `#[derive(FromRegex)]`.

use std::{net::Ipv4Addr, str::FromStr};

use regex_macro::{FromRegex, FromRegexError};

#[derive(Debug, PartialEq, FromRegex)]
#[pattern(r"(?<year>[0-9]{4})-(?<month>[0-9]+)(?:/(?<day>[0-9]+))?(?: (?<note>.*))?")]
struct Entry<'h> {
    note: Option<&'h str>,
    day: Option<u8>,
    month: u8,
    year: u16,
}

fn field_error<T>(name: &'static str, span: std::ops::Range<usize>) -> Result<T, FromRegexError> {
    Err(FromRegexError::Field { name, span })
}

#[test]
fn named_fields_take_the_group_of_their_name() {
    let entry = |day, note| {
        Ok(Entry {
            year: 2031,
            month: 7,
            day,
            note,
        })
    };
    assert_eq!(Entry::from_regex("2031-07"), entry(None, None));
    assert_eq!(
        Entry::from_regex("2031-07/4 très tôt"),
        entry(Some(4), Some("très tôt"))
    );
    assert_eq!(Entry::from_regex("2031-07 "), entry(None, Some("")));
}

#[test]
fn the_whole_input_must_match() {
    for text in ["", " 2031-07", "2031-07x", "2031-07\n"] {
        assert_eq!(Entry::from_regex(text), Err(FromRegexError::NoMatch));
    }
}

#[test]
fn an_error_names_the_field_and_its_text() {
    assert_eq!(Entry::from_regex("2031-256"), field_error("month", 5..8));
    assert_eq!(Entry::from_regex("2031-1/999"), field_error("day", 7..10));
    let error: Box<dyn std::error::Error> = Entry::from_regex("2031-256").unwrap_err().into();
    assert_eq!(error.to_string(), "field `month` did not parse at 5..8");
    assert_eq!(FromRegexError::NoMatch.to_string(), "no match");
}

#[test]
fn tuple_fields_take_groups_in_order() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("([0-9.]+):(?<port>[0-9]+)(/tcp)?")]
    struct Peer(Ipv4Addr, u16);

    assert_eq!(
        Peer::from_regex("192.0.2.1:80/tcp"),
        Ok(Peer(Ipv4Addr::new(192, 0, 2, 1), 80))
    );
    assert_eq!(
        Peer::from_regex("192.0.2.1:65536"),
        field_error("1", 10..15)
    );
}

#[test]
fn the_first_variant_that_matches_wins() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(optimize = size)]
    enum Token<'h> {
        #[pattern("i|if")]
        If,
        #[pattern("([0-9]+)", optimize = speed)]
        Byte(u8),
        #[pattern("[A-Z]+" & !"NULL")]
        Constant,
        #[pattern(concat!("(?<type>", r"\w+", ")"))]
        Word { r#type: &'h str },
    }

    assert_eq!(Token::from_regex("if"), Ok(Token::If));
    assert_eq!(Token::from_regex("7"), Ok(Token::Byte(7)));
    assert_eq!(Token::from_regex("MAX"), Ok(Token::Constant));
    assert_eq!(
        Token::from_regex("NULL"),
        Ok(Token::Word { r#type: "NULL" })
    );
    assert_eq!(Token::from_regex("256"), field_error("0", 0..3));
    assert_eq!(Token::from_regex("?"), Err(FromRegexError::NoMatch));
}

#[test]
fn a_type_may_be_generic() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(.+)=(.+),(.+)?;(.*)")]
    struct Setting<'a, 'b, T: Copy = i8, const N: usize = 0>(&'a str, T, Option<T>, &'b str)
    where
        T: Default;

    assert_eq!(
        <Setting>::from_regex("x=-1,;c"),
        Ok(Setting("x", -1, None, "c"))
    );
    assert_eq!(
        Setting::<char, 3>::from_regex("x=a,b;"),
        Ok(Setting("x", 'a', Some('b'), ""))
    );
}

#[test]
fn derived_types_nest_through_from_str() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("([0-9]+),([0-9]+)")]
    struct Point(u8, u8);

    impl FromStr for Point {
        type Err = FromRegexError;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            Self::from_regex(text)
        }
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(.+) -> (.+)")]
    struct Line(Point, Point);

    fn from_temporary<T: for<'h> FromRegex<'h>>(text: String) -> Result<T, FromRegexError> {
        T::from_regex(&text)
    }
    assert_eq!(
        from_temporary("1,2 -> 3,4".into()),
        Ok(Line(Point(1, 2), Point(3, 4)))
    );
    assert_eq!(Line::from_regex("1,2 -> 3"), field_error("1", 7..8));
}

#[test]
fn a_type_may_come_from_a_macro() {
    macro_rules! wrapper {
        ($name:ident<$life:lifetime>($field:ty) = $pattern:literal) => {
            #[derive(FromRegex)]
            #[pattern($pattern)]
            struct $name<$life>($field);
        };
    }
    wrapper!(Quoted<'h>(std::option::Option<&'h str>) = "'(.+)?'");

    assert_eq!(Quoted::from_regex("'a'").unwrap().0, Some("a"));
    assert_eq!(Quoted::from_regex("''").unwrap().0, None);
}
