//! `(?&name)`: what it stands for, and where a fragment may come from.

use regex_macro::{
    FromRegex, assert_disjoint, assert_equivalent, assert_subset, bytes, fragments, regex,
    regex_fn, regex_set,
};

mod net {
    regex_macro::fragments! {
        /// Parts of addresses.
        pub(crate) parts {
            /// From 0 to 255.
            octet = "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]",
            ipv4 = r"(?&octet)(?:\.(?&octet)){3}",
        }
        pub(super) lists { list = "(?&item)(?:,(?&item))*" }
        #[cfg(any())]
        pub(super) lists { list = env!("NO_SUCH_VARIABLE") }
    }
}

/// A library with the name of another.
pub mod text {
    regex_macro::fragments!(pub parts { word = "[a-z]+", digits = include_str!("pattern_text/digits.re") });
}

#[test]
fn a_fragment_is_a_unit() {
    let units = regex!("^(?&unit)+$", unit = "ms|s", optimize = size);
    assert!(units.is_match("mss") && !units.is_match("msx"));
    assert_eq!(units.as_str(), "^(?:ms|s)+$");
    assert!(regex!("a(?&none){2}b", none = "").is_full_match("ab"));
}

#[test]
fn fragments_use_each_other_in_any_order() {
    let re = regex!(
        "(?&type)",
        r#type = "(?&é)(?&é)",
        optimize = size,
        é = concat!("a", 1),
    );
    assert_eq!(re.as_str(), "(?:(?:a1)(?:a1))");
}

#[test]
fn flags_reach_in_but_not_out() {
    assert!(regex!("(?i)(?&a)", a = "a").is_match("A"));
    let inner = regex!("(?&a)b", a = "(?i)a");
    assert!(inner.is_match("Ab") && !inner.is_match("AB"));
    assert!(bytes::regex!("(?-u)(?&high)", high = r"\xFF").is_match(b"\xFF"));
}

#[test]
fn the_x_flag_belongs_to_the_text_that_sets_it() {
    assert!(regex!("(?x) < (?&tag) > # a tag", tag = "a #1").is_full_match("<a #1>"));
    assert!(regex!("(?&n) px", n = "(?x) [0-9] + # digits (").is_full_match("12 px"));
    assert!(regex!("(?x: a )#(?&b)", b = "b").is_full_match("a#b"));
}

#[test]
fn plain_text_is_no_reference() {
    assert!(regex!("[(?&a)]+").is_full_match("(?&a)"));
    let class = regex!("[](?&a)](?&a)", a = "z");
    assert_eq!(class.as_str(), "[](?&a)](?:z)");
    let escaped = regex!(r"\(?&a\)\\(?&a)", a = "z");
    assert_eq!(escaped.as_str(), r"\(?&a\)\\(?:z)");
    assert!(regex!("(?x) # (?&unknown) [\n (?&a)", a = "z").is_full_match("z"));
}

#[test]
fn groups_are_numbered_as_if_written_in_place() {
    let re = regex!("(a)(?&b)(?&b)(?&c)", b = "([0-9])", c = "(?<last>c)");
    let caps = re.captures("a12c").unwrap();
    assert_eq!(
        [&caps[2], &caps[3], &caps[4], &caps["last"]],
        ["1", "2", "c", "c"]
    );
}

#[test]
fn each_operand_of_a_formula_is_expanded() {
    let name = regex!("(?&word)" & !("(?&key)" | r"do"), key = "if|in", use text::parts);
    assert!(name.is_full_match("it") && !name.is_full_match("in"));
    assert_eq!(name.as_str(), r#""(?:[a-z]+)" & !("(?:if|in)" | r"do")"#);
}

#[test]
fn libraries_combine_with_each_other_and_with_local_fragments() {
    let hosts = regex!(
        "(?&list)",
        use net::parts,
        item = "(?&ipv4)|(?&word)",
        use crate::text::parts,
        use self::net::lists,
    );
    assert!(hosts.is_full_match("10.0.0.1,gateway") && !hosts.is_full_match("10.0.0.256"));
}

#[test]
fn a_library_is_an_item() {
    use net::parts as addresses;
    assert!(regex!("(?&octet)", use addresses, use net::parts).is_full_match("255"));
    assert!(regex!("(?&sign)", use local).is_match("-"));
    fragments!(local { sign = "[+-]" });
}

#[test]
fn another_macro_may_pass_on_every_part() {
    macro_rules! both {
        ($either:expr, $name:ident, $text:expr, $library:path) => {
            regex!($either & "(?&digits)", $name = $text, use $library, use $crate::net::parts)
        };
    }
    let re = both!("a" | "(?&one)", one, concat!(1), text::parts);
    assert!(re.is_full_match("1") && !re.is_full_match("a"));
}

/// The same exported library, twice from the same tokens.
macro_rules! twins {
    ($($module:ident)*) => {$(
        #[doc = "A twin."]
        pub mod $module { regex_macro::fragments!(pub parts { a = "a" }); }
    )*};
}
twins!(left right);
assert_equivalent!("(?&a)", "a", use left::parts);
assert_equivalent!("(?&a)", "a", use right::parts);

assert_subset!("(?&octet)", "(?&digits)", use net::parts, use text::parts);
assert_disjoint!("(?&ipv4)", "(?&name)", name = env!("CARGO_CRATE_NAME"), use net::parts);

#[test]
fn sets_and_bytes_take_fragments() {
    let set = regex_set!("^(?&ipv4)$", "(?&dot)", use net::parts, dot = r"\.");
    assert!(set.matches("1.2").iter().eq([1]));
    assert_eq!(set.patterns()[1], r"(?:\.)");
    assert!(bytes::regex!("(?&ipv4)", use net::parts).is_match(b"\xFF1.2.3.4"));
    let set = bytes::regex_set!("(?&word)", "(?&digits)", use text::parts);
    assert!(set.matches(b"7").iter().eq([1]));
}

#[test]
fn each_function_has_its_own_fragments() {
    regex_fn! {
        const fn is_address(text: &str) -> bool = "^(?&ipv4)$", use net::parts;
        fn is_word(text: &[u8]) -> bool = "^(?&word)$", use text::parts, optimize = size;
        fn is_digits(text: &str) -> bool = "^(?&word)$", word = include_str!("pattern_text/digits.re");
    }
    const { assert!(is_address("1.2.3.4")) };
    assert!(is_word(b"a") && !is_word(b"1"));
    assert!(is_digits("1") && !is_digits("a"));
}

#[test]
fn a_field_takes_a_group_of_a_fragment() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern("(?<host>(?&ipv4))(?&port)", use net::parts, port = ":(?<port>[0-9]+)")]
    struct Socket<'h, T> {
        host: &'h str,
        port: T,
    }
    let (host, port) = ("1.2.3.4", 80);
    assert_eq!(Socket::from_regex("1.2.3.4:80"), Ok(Socket { host, port }));
}

#[test]
fn the_fragments_of_an_enum_serve_every_variant() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[pattern(use net::parts, gap = " +", name = env!("CARGO_CRATE_NAME"))]
    enum Command {
        #[pattern("ttl(?&gap)((?&octet))", use net::parts)]
        Ttl(u8),
        #[pattern("(?&name)(?&gap)((?&word))", use text::parts)]
        Named(String),
        #[pattern("quit")]
        Quit,
    }
    assert_eq!(Command::from_regex("ttl  64"), Ok(Command::Ttl(64)));
    assert_eq!(
        Command::from_regex("fragments a"),
        Ok(Command::Named("a".into()))
    );
    assert_eq!(Command::from_regex("quit"), Ok(Command::Quit));
}
