//! What a field of a derived type may be: another such type, a list, or text for a function.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, HashSet, VecDeque},
    num::{NonZeroU8, NonZeroU16},
    ops::Range,
    rc::Rc,
    str::FromStr,
};

use regex_macro::{FromRegex, FromRegexError, fragments};

fn field_error<T>(name: &'static str, span: Range<usize>) -> Result<T, FromRegexError> {
    Err(FromRegexError::Field { name, span })
}

fn is_on(text: &str) -> Result<bool, ()> {
    match text {
        "on" => Ok(true),
        "off" => Ok(false),
        _ => Err(()),
    }
}

#[derive(Debug, PartialEq, FromRegex)]
#[pattern(r"(?<name>[a-z]+)/(?<metric>[0-9]+)")]
struct Route<'h> {
    name: &'h str,
    metric: u8,
}

#[derive(Debug, PartialEq, FromRegex)]
#[pattern(r"(?<mac>\S+) \[(?<ports>.*)\] (?<up>\w+) (?<via>.+)")]
struct Host<'h> {
    #[pattern(split = ":", radix = 16)]
    mac: [u8; 6],
    #[pattern(split = ", *")]
    ports: Vec<u16>,
    #[pattern(with = is_on)]
    up: bool,
    via: Route<'h>,
}

#[test]
fn a_record_has_parts() {
    assert_eq!(
        Host::from_regex("0:1b:2C:3:4:ff [80,  443,22] on eth/7"),
        Ok(Host {
            mac: [0, 0x1B, 0x2C, 3, 4, 0xFF],
            ports: vec![80, 443, 22],
            up: true,
            via: Route {
                name: "eth",
                metric: 7
            },
        })
    );
    let host = Host::from_regex("0:0:0:0:0:0 [] off a/0").unwrap();
    assert!(host.ports.is_empty() && !host.up);
}

#[test]
fn an_error_is_placed_in_the_whole_input() {
    for (text, name, culprit) in [
        ("0:1:2:3:4 [] on a/1", "mac", "0:1:2:3:4"),
        ("0:1:2:3:4:5:6 [] on a/1", "mac", "0:1:2:3:4:5:6"),
        ("0:1:100:3:4:5 [] on a/1", "mac", "100"),
        ("0:1:2:3:4:5 [8, é9] on a/1", "ports", "é9"),
        ("0:1:2:3:4:5 [8] maybe a/1", "up", "maybe"),
        ("0:1:2:3:4:5 [8] on a-1", "via", "a-1"),
        ("0:1:2:3:4:5 [8] on a/256", "metric", "256"),
    ] {
        let start = text.find(culprit).unwrap();
        assert_eq!(
            Host::from_regex(text),
            field_error(name, start..start + culprit.len())
        );
    }
    assert_eq!(
        Host::from_regex("0:1:2:3:4:5 [8,] on a/1"),
        field_error("ports", 15..15)
    );
}

#[test]
fn errors_keep_their_place_at_any_depth() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(r"\((.*)\)")]
    struct Hops<'h>(#[pattern(split = " ")] Vec<Route<'h>>);

    #[derive(Debug, PartialEq, FromRegex)]
    enum Line<'h> {
        #[pattern("via(?: (.+))?")]
        Via(Option<Hops<'h>>),
    }

    assert_eq!(Line::from_regex("via"), Ok(Line::Via(None)));
    assert_eq!(
        Line::from_regex("via (a/1 b/999)"),
        field_error("metric", 11..14)
    );
    assert_eq!(Line::from_regex("via (a/1 b)"), field_error("0", 9..10));
}

#[derive(Debug, PartialEq, FromRegex)]
#[pattern(r"(?<low>[^.]+)\.\.(?<high>[^.]+)")]
struct Between<T> {
    low: T,
    high: T,
}

#[derive(Debug, PartialEq, FromRegex)]
#[pattern("(?<x>[0-9]+),(?<y>[0-9]+)", from_str)]
struct Point {
    x: u8,
    y: u8,
}

#[test]
fn from_str_is_an_option_that_changes_no_error() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("at (.+)")]
    struct At(Point);

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(from_str)]
    enum Maybe<T> {
        #[pattern("-")]
        No,
        #[pattern("(.+)")]
        Yes(T),
    }

    assert_eq!("1,2".parse(), Ok(Point { x: 1, y: 2 }));
    assert_eq!("1".parse::<Point>(), Err(FromRegexError::NoMatch));
    assert_eq!(At::from_regex("at 1,256"), field_error("y", 5..8));
    assert_eq!("7".parse(), Ok(Maybe::Yes(7)));
    assert_eq!("-".parse(), Ok(Maybe::<Point>::No));
}

#[test]
fn a_from_str_of_its_own_comes_first() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("([0-9]+)")]
    struct Padded(u8);

    impl FromStr for Padded {
        type Err = FromRegexError;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            Self::from_regex(text.trim())
        }
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("=(?<value>.+)")]
    struct Cell {
        value: Padded,
    }

    assert_eq!(Cell::from_regex("= 7"), Ok(Cell { value: Padded(7) }));
    // Its spans are in text that the derive has not seen.
    assert_eq!(Cell::from_regex("= 256"), field_error("value", 1..5));
}

#[test]
fn text_is_borrowed() {
    type Word<'h> = &'h str;

    #[derive(FromRegex)]
    #[pattern("(.+);(.+)?;(.+);(.+);(.+)")]
    struct Texts<'h>(
        Cow<'h, str>,
        Option<std::borrow::Cow<'h, str>>,
        #[pattern(split = ",")] Vec<Cow<'h, str>>,
        #[pattern(split = r"\.")] [&'h str; 2],
        Word<'h>,
    );

    let texts = Texts::from_regex("a;b;c,,d;e.f;g").unwrap();
    assert!(matches!(
        (&texts.0, &texts.1),
        (Cow::Borrowed("a"), Some(Cow::Borrowed("b")))
    ));
    assert!(matches!(
        texts.2[..],
        [Cow::Borrowed("c"), Cow::Borrowed(""), Cow::Borrowed("d")]
    ));
    assert_eq!((texts.3, texts.4), (["e", "f"], "g"));
}

#[test]
fn radix_serves_every_integer() {
    type Mac = [u8; 2];

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(r"(\S+) (\S+) (\S+)? (\S+) (\S+) (\S+)")]
    struct Numbers<T>(
        #[pattern(radix = 16)] u16,
        #[pattern(radix = 2)] i8,
        #[pattern(radix = 8)] Option<u32>,
        #[pattern(radix = 36)] NonZeroU16,
        #[pattern(radix = 16)] T,
        #[pattern(radix = 16)]
        #[pattern(split = "-")]
        Mac,
    );

    let z = NonZeroU16::new(35).unwrap();
    assert_eq!(
        Numbers::from_regex("0150 -101 17 z FF a-b"),
        Ok(Numbers(0x150, -5, Some(15), z, 255u64, [10, 11]))
    );
    assert_eq!(
        Numbers::<u8>::from_regex("0 2  z 0 0-0"),
        field_error("1", 2..3)
    );
    assert_eq!(
        Numbers::<u8>::from_regex("0 0  0 0 0-0"),
        field_error("3", 5..6)
    );
}

#[test]
fn with_takes_any_function() {
    fn pair<'h, K: From<&'h str>, V: FromStr>(text: &'h str) -> Result<(K, V), &'static str> {
        let (key, value) = text.split_once('=').ok_or("no `=`")?;
        Ok((key.into(), value.parse().map_err(|_| "bad value")?))
    }

    fn unless_dash(text: &str) -> Result<Option<&str>, ()> {
        Ok((text != "-").then_some(text))
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(.+);(.+);(.+)?;(.+)?;(.+);(.*)")]
    struct All<'h>(
        #[pattern(with = pair::<&str, u8>)] (&'h str, u8),
        #[pattern(with = Self::shout)] String,
        #[pattern(with = str::parse)] Option<u8>,
        #[pattern(with = unless_dash)] Option<&'h str>,
        #[pattern(with = |text| text.trim().parse::<u8>())] u8,
        #[pattern(with = pair::<&str, _>, split = "&")] BTreeMap<&'h str, u8>,
    );

    impl All<'_> {
        fn shout(text: &str) -> Result<String, ()> {
            Ok(text.to_uppercase())
        }
    }

    let map = BTreeMap::from([("x", 1), ("y", 2)]);
    assert_eq!(
        All::from_regex("a=1;b;2;c; 3;x=1&y=2"),
        Ok(All(("a", 1), "B".into(), Some(2), Some("c"), 3, map))
    );
    let all = All::from_regex("a=1;b;;-;3;").unwrap();
    assert_eq!((all.2, all.3, all.5.len()), (None, None, 0));
    assert_eq!(All::from_regex("a=1;b;;;3;x=1&y"), field_error("5", 14..15));
}

#[test]
fn split_fills_any_collection() {
    #[derive(Debug, PartialEq)]
    struct Sum(u32);

    impl FromIterator<u32> for Sum {
        fn from_iter<I: IntoIterator<Item = u32>>(items: I) -> Self {
            Sum(items.into_iter().sum())
        }
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(.*);(.*);(.*);(.*);(.+)?;(.*)")]
    struct Lists(
        #[pattern(split = "→")] VecDeque<char>,
        #[pattern(split = "--")] BTreeSet<i8>,
        #[pattern(split = "[a-z]+" & !"e")] Rc<[f32]>,
        #[pattern(split = r"\+")] Sum,
        #[pattern(split = " ")] Option<Box<[Point]>>,
        #[pattern(split = ",")] [u8; 0],
    );

    assert_eq!(
        Lists::from_regex("é→b;2---1;1e1x2;1+2+3;1,2;"),
        Ok(Lists(
            ['é', 'b'].into(),
            [2, -1].into(),
            [10.0, 2.0].into(),
            Sum(6),
            Some([Point { x: 1, y: 2 }].into()),
            [],
        ))
    );
    assert_eq!(Lists::from_regex(";;;;;").map(|lists| lists.4), Ok(None));
    assert_eq!(Lists::from_regex(";;;;;1"), field_error("5", 5..6));
}

#[test]
fn split_cuts_as_the_regex_crate_does() {
    macro_rules! check {
        ($($separator:literal)*) => {$({
            #[derive(FromRegex)]
            #[pattern("(.+)")]
            struct Fast<'h>(#[pattern(split = $separator)] Vec<&'h str>);

            #[derive(FromRegex)]
            #[pattern("(.+)", optimize = size)]
            struct Small<'h>(#[pattern(split = $separator)] Vec<&'h str>);

            let theirs = regex::Regex::new($separator).unwrap();
            for text in ["a", "aaa", "é.a|b", ".aa. é", " a  b ", "a.b.", r"\a"] {
                let want = Vec::from_iter(theirs.split(text));
                assert_eq!(Fast::from_regex(text).unwrap().0, want, "{theirs} in {text}");
                assert_eq!(Small::from_regex(text).unwrap().0, want, "{theirs} in {text}");
            }
        })*};
    }
    check!("aa" "é" r"\." "." r"\|" r"\\" "" " *" r"\b");
}

fragments! {
    marks { comma = " *, *" }
}

#[test]
fn a_separator_may_use_fragments() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(.*)/(.*)", use marks, dash = "-+", from_str)]
    struct Two(
        #[pattern(split = "(?&comma)", with = is_on)] [bool; 2],
        #[pattern(split = "(?&dash)")] Vec<Point>,
    );

    let two = Two(
        [true, false],
        vec![Point { x: 1, y: 2 }, Point { x: 3, y: 4 }],
    );
    assert_eq!("on , off/1,2--3,4".parse(), Ok(two));
    assert_eq!(Two::mismatch("on").map(|why| why.offset()), Some(2));
}

#[test]
fn a_generic_type_may_nest_another() {
    #[derive(Debug, PartialEq)]
    struct Twice<T>(T, T);

    impl<T: FromStr + Copy> FromStr for Twice<T> {
        type Err = T::Err;

        fn from_str(text: &str) -> Result<Self, T::Err> {
            text.parse().map(|value| Twice(value, value))
        }
    }

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(.+) (.+) (.+) (.+) (.+)")]
    struct Mixed<'h, T, const N: usize>(
        Between<T>,
        Twice<T>,
        Route<'h>,
        #[pattern(split = ",")] [T; N],
        #[pattern(split = ",")] Vec<Between<T>>,
    );

    let between = |low, high| Between { low, high };
    let route = Route {
        name: "a",
        metric: 1,
    };
    assert_eq!(
        Mixed::from_regex("1..2 3 a/1 4,5 6..7"),
        Ok(Mixed(
            between(1, 2),
            Twice(3, 3),
            route,
            [4, 5],
            vec![between(6, 7)]
        ))
    );
    assert_eq!(
        Mixed::<u8, 1>::from_regex("1..x 3 a/1 4 6..7"),
        field_error("high", 3..4)
    );

    #[derive(FromRegex)]
    #[pattern("(.+) (.+)")]
    struct Bounded<T: std::hash::Hash>(#[pattern(split = ",")] HashSet<T>, Option<T>);
    let bounded = Bounded::<NonZeroU8>::from_regex("1,2,1 3").unwrap();
    assert_eq!((bounded.0.len(), bounded.1), (2, NonZeroU8::new(3)));
}

#[test]
fn a_parameter_is_nested_if_its_bound_says_so() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("([a-z]+)=(.+)")]
    struct Named<'h, T: FromRegex<'h>>(&'h str, T);

    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(r"\[(.*)\]")]
    struct List<T>(#[pattern(split = ";")] Vec<T>)
    where
        T: for<'h> FromRegex<'h>;

    let route = Route {
        name: "b",
        metric: 1,
    };
    assert_eq!(Named::from_regex("a=b/1"), Ok(Named("a", route)));
    assert_eq!(Named::from_regex("a=b"), Ok(Named("a", "b")));
    assert_eq!(
        List::<Between<u8>>::from_regex("[1..2;3..x]"),
        field_error("high", 9..10)
    );
}

#[test]
fn a_type_may_hold_itself() {
    #[derive(Debug, PartialEq, FromRegex)]
    enum Tree<T> {
        #[pattern(r"\((.*)\)")]
        Node(#[pattern(split = " ")] Vec<Tree<T>>),
        #[pattern("(.+)")]
        Leaf(T),
    }

    let inner = Tree::Node(vec![Tree::Leaf(2)]);
    assert_eq!(
        Tree::from_regex("(1 (2))"),
        Ok(Tree::Node(vec![Tree::Leaf(1), inner]))
    );
}

#[test]
fn a_name_in_several_branches_gives_the_group_that_took_part() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(r"EUR (?<amount>\d+)|(?<amount>\d+) EUR(?: (?<note>a)| \((?<note>b)\))*")]
    struct Price {
        amount: u8,
        note: Option<char>,
    }

    let price = |amount, note| Ok(Price { amount, note });
    assert_eq!(Price::from_regex("EUR 1"), price(1, None));
    assert_eq!(Price::from_regex("2 EUR a (b)"), price(2, Some('b')));
    assert_eq!(Price::from_regex("2 EUR (b) a"), price(2, Some('a')));
    assert_eq!(Price::from_regex("256 EUR"), field_error("amount", 0..3));
}

#[test]
fn a_repeated_group_keeps_its_last_value() {
    #[derive(FromRegex)]
    #[pattern("(?:([0-9]+),?)+")]
    struct Last(u8);

    assert_eq!(Last::from_regex("1,2,3").unwrap().0, 3);
}
