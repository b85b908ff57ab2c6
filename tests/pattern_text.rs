//! A pattern's text is what rustc's own macros make of the same tokens.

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
