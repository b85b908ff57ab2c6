// Uses every macro through the name `rx`, in syntax that all editions share, with no `std`.

rx::assert_equivalent!("(a|b)*", "(a*b*)*");
rx::assert_subset!("a+", "a*");
rx::assert_disjoint!("a+", !"a*");

rx::fragments! {
    /// Exported from the crate.
    pub numbers { digit = "[0-9]", number = "(?&digit)+" }
    names { package = ::core::env!("CARGO_PKG_NAME") }
    unused { letter = "[a-z]" }
}
rx::assert_disjoint!("(?&number)", "(?&package)", use numbers, use self::names);

rx::regex_fn! {
    const fn is_number(text: &str) -> bool = "^(?&number)$", use numbers;
    const fn is_word(text: &str) -> bool = r"^\w+\b";
    const fn is_hex(input: &[u8]) -> bool = "^[0-9a-f]+$", optimize = size;
}
const _: () = assert!(is_word("é") && is_hex(b"f0"));

static DIGITS: &rx::Regex = rx::regex!("[0-9]+");

#[derive(rx::FromRegex)]
#[pattern("(?<key>[a-z]+)(?:=(?<value>[0-9]+))?")]
struct Setting<'h, T> {
    key: &'h str,
    value: ::core::option::Option<T>,
}

#[derive(rx::FromRegex)]
enum Reply {
    #[pattern("OK")]
    Done,
    #[pattern("ERROR ([0-9]+)", optimize = size)]
    Failed(u8),
    #[pattern("WAIT (?<seconds>(?&number))(?&unit)", use numbers, unit = "s")]
    Wait { seconds: u8 },
}

#[derive(rx::FromRegex)]
#[pattern(r"(.+)\.\.(.+)", from_str)]
struct Between<T>(T, T);

#[derive(rx::FromRegex)]
#[pattern("(.+) (.+) (.+) (.+)? (.+)")]
struct Record<'h, T>(
    #[pattern(split = ":", radix = 16)] [u8; 2],
    #[pattern(split = ",+")] [Setting<'h, T>; 1],
    Between<T>,
    #[pattern(with = ::core::str::FromStr::from_str)] ::core::option::Option<u8>,
    Reply,
);

#[derive(rx::Lex)]
#[pattern(skip = " +", use numbers)]
enum Token<'h, T> {
    #[token("+")]
    Plus,
    #[pattern("(?&number)")]
    Number(T),
    #[pattern("<(.*?)>")]
    #[pattern(r"\b([a-z]+)")]
    Text(&'h str),
}

#[derive(rx::Lex)]
enum Blank {
    #[token(" ")]
    Space,
}

/// Runs each kind of generated code, from a generic function.
///
/// # Panics
///
/// If some answer is wrong.
pub fn check<T: ::core::str::FromStr>() {
    use self::rx::{FromRegex as _, Lex as _};

    assert!(DIGITS.is_match("a1"));
    assert!(rx::regex!(r"(\w+)@(\w+)\b").captures("é@b").is_some());
    assert!(rx::regex!("needle|thread").find("a needle").is_some());
    assert!(rx::regex!("[ab]*a[ab]{20}").find("ab").is_none());
    assert!(rx::regex!("(a+)b", optimize = size).is_match("aab"));
    assert!(rx::regex!("[a-z]+" & !"if").is_full_match("of"));
    assert!(rx::bytes::regex!(r"(?-u)\xFF").is_match(b"\xFF"));
    assert!(rx::regex_set!("a", "b+").matches("bb").matched(1));
    assert!(rx::bytes::regex_set!("a", "b+").is_match(b"a"));
    assert!(is_word("a") && !is_hex(b"g"));
    assert!(is_number("12") && rx::regex!("(?&digit)", use numbers).is_match("1"));
    assert!(rx::bytes::regex_set!("(?&digit)", "(?&a)", use numbers, a = "a").is_match(b"a"));
    assert!(rx::regex!(::core::env!("CARGO_PKG_VERSION_MAJOR")).is_match("0"));

    assert!(Setting::<T>::from_regex("n=1").is_ok_and(|s| s.key.len() == 1 && s.value.is_some()));
    assert!(Reply::from_regex("ERROR 7").is_ok_and(|reply| match reply {
        Reply::Done => false,
        Reply::Wait { seconds } => seconds == 0,
        Reply::Failed(code) => code == 7,
    }));
    assert!(Reply::mismatch("ERR").is_some_and(|why| why.offset() == 3));
    assert!(Record::<T>::from_regex("a:b n=1 1..2 3 OK").is_ok_and(|record| {
        let Record(bytes, [_setting], Between(_low, _high), number, _reply) = record;
        bytes == [10, 11] && number.is_some()
    }));

    let mut lexer = Token::<T>::lexer("+ 1 <a> b ");
    for _ in 0..4 {
        let token = ::core::iter::Iterator::next(&mut lexer).unwrap();
        assert!(token.is_ok_and(|token| match token {
            Token::Plus => true,
            Token::Number(_number) => lexer.slice() == "1",
            Token::Text(text) => text.len() == 1,
        }));
    }
    assert!(::core::iter::Iterator::count(lexer.morph::<Blank>()) == 1);
}
