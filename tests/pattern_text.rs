//! A pattern's text is what rustc's own macros make of the same tokens.

#[macro_use]
#[path = "pattern_text/wrapper.rs"]
mod wrapper;

use regex_macro::regex;

/// Compares the two readings of each argument. In a comment, any line is a valid pattern.
macro_rules! same_as_rustc {
    ($([$($argument:tt)*])*) => {$(
        assert_eq!(
            regex!(concat!("(?x)#", $($argument)*)).as_str(),
            concat!("(?x)#", $($argument)*),
        );
    )*};
}

#[test]
fn concat_keeps_the_spelling_of_a_float() {
    same_as_rustc! {
        [1E3] [1e3] [1e+3] [1E-3] [1e03] [1e1_0] [1e_3] [1.] [1.50] [00.5] [1_0.2_5]
        [1.5f32] [1.5_f64] [1E3f64] [1f32] [01f32] [0_1_f64] [-1E3] [-0.0] [- 01f32]
    }
}

#[test]
fn concat_gives_the_value_of_other_literals() {
    same_as_rustc! {
        [007] [1_000] [0xFF] [0x1f32] [0x1E3] [0o17] [0b1_01] [7u8] [0xFF_usize] [-0] [-0x10]
        [340282366920938463463374607431768211455]
        ['a'] ['\''] ['\x41'] ['\u{1_F600}'] [true, false,]
        ["\x41\u{e9}\t\\\""] [r#"\d""#] ["a\
            b"]
        [concat!()] [::core::concat![1, concat! { 2.0 }]]
    }
}

#[test]
fn concat_reads_what_another_macro_passes_on() {
    macro_rules! passed {
        ($positive:literal, $negative:literal, $any:expr) => {
            same_as_rustc!([$positive][-$positive][$negative][$any]);
        };
    }
    passed!(1E3, -2E+0, concat!(-1_0.0));
}

#[test]
fn stringify_spaces_its_tokens_as_rustc_does() {
    same_as_rustc! {
        [stringify!()] [stringify!(a+b)] [stringify!(a + b)] [stringify!(x::y<'a>(1E3, "\n"))]
        [stringify!(r#use [a-z]{2,})] [stringify!(use a::b)]
    }
    macro_rules! passed {
        ($name:ident, $sum:expr, $kind:ty) => {
            same_as_rustc!([stringify!($name)][stringify!($sum * 2)][stringify!($kind)]);
        };
    }
    passed!(word, 1 + 2, Vec<u8>);
    assert_eq!(regex!(stringify!(a | b)).as_str(), stringify!(a | b));
}

#[test]
fn env_is_read_at_build_time() {
    assert!(regex!(env!("CARGO_CRATE_NAME")).is_full_match("pattern_text"));
    same_as_rustc! {
        [env!("CARGO_PKG_VERSION")] [std::env!(concat!("CARGO_PKG_", "NAME"), "use Cargo",)]
    }
}

#[test]
fn a_file_is_found_where_rustc_finds_it() {
    assert_eq!(
        regex!(include_str!("pattern_text/digits.re")).as_str(),
        "[0-9]+"
    );
    assert_eq!(from_file!("pattern_text/digits.re").as_str(), "[0-9]+");
    same_as_rustc!([include_str!(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/pattern_text/digits.re"
    ))]);
}

#[test]
fn a_file_is_taken_whole() {
    let setting = regex!(include_str!("pattern_text/setting.re"), word = "[a-z]+");
    assert!(setting.as_str().ends_with("# a setting\n"));
    assert_eq!(&setting.captures("port=80").unwrap()["value"], "80");
}

/// Cargo rebuilds by the list that rustc writes. Only patterns read this file and this variable.
#[test]
fn rustc_lists_what_was_read_as_a_dependency() {
    let list = std::env::current_exe().unwrap().with_extension("d");
    let list = std::fs::read_to_string(list).unwrap();
    assert!(list.contains("setting.re"), "{list}");
    assert!(list.contains("env-dep:CARGO_CRATE_NAME="), "{list}");
}
