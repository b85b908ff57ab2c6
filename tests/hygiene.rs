//! Every macro expands wherever it is put. `.ci/outside` takes the same source to other crates.

#![forbid(warnings, unsafe_code, future_incompatible, rust_2018_idioms)]
#![forbid(unused_qualifications, unused_results, trivial_casts)]
#![forbid(clippy::pedantic)]

mod plain {
    use regex_macro as rx;
    include!("hygiene/every_macro.rs");
}

#[no_implicit_prelude]
mod no_prelude {
    use ::regex_macro as rx;
    ::core::include!("hygiene/every_macro.rs");
}

/// Names from the prelude and from the expansions, all with other meanings.
pub mod shadowed {
    use ::regex_macro as rx;
    include!("hygiene/every_macro.rs");

    macro_rules! shadow {
        ($($name:ident)* ; $($module:ident)*) => {
            $(#[doc = "A decoy."] pub struct $name;)*
            $(#[doc = "A decoy."] pub mod $module {})*
        };
    }
    shadow! {
        Option Some None Result Ok Err Iterator Copy Clone Sized Default From Into FromStr
        Regex RegexSet Lex Lexer Part Way FromIterator FromRegex FromRegexError Engine Pattern COMPILED;
        core std alloc regex_macro rt pattern usize u32
    }
}

#[test]
fn in_an_ordinary_module() {
    plain::check::<u8>();
}

#[test]
fn without_the_prelude() {
    no_prelude::check::<u8>();
}

#[test]
fn among_shadowed_names() {
    shadowed::check::<u8>();
}
