//! What the tests of generated code share. The cases come from `build/`.

pub mod chunked;
pub mod conformance;
pub mod definition;
pub mod edges;
pub mod haystacks;
pub mod iterate;
pub mod languages;
pub mod look_around;
mod mismatch;
pub mod oracle;
pub mod sets;
pub mod spans;
mod subject;
mod tree;

pub use subject::{Common, Function, Groups, SetSubject, Span, Subject, Token, Variants};

/// Inputs, each with the groups of each of its matches.
pub type Recorded = &'static [(&'static str, &'static [&'static [Option<Span>]])];

/// Asserts that a variant gave the right answer, and says for what if it did not.
#[macro_export]
macro_rules! agree {
    ($got:expr, $want:expr, $pattern:expr, $options:expr, $haystack:expr) => {
        assert_eq!(
            $got,
            $want,
            "{} of {:?} [{}] on b\"{}\"",
            stringify!($got),
            $pattern,
            $options,
            $haystack.escape_ascii()
        )
    };
}

/// The cases that the build script wrote to the file `name`.
#[macro_export]
macro_rules! cases {
    ($name:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"))
    };
}
