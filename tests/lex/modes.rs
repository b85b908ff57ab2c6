//! Some lexers that take turns on one text, and the definition of their tokens.

use fastrand::Rng;
use regex_macro::{FromRegexError, Lex, Lexer, Regex, regex};

/// The index of a rule, and its group.
type Outcome<'h> = Result<(usize, Option<&'h str>), FromRegexError>;

pub trait Mode<'h>: Lex<'h> {
    const RULES: &'static [&'static Regex];

    fn token(self) -> (usize, Option<&'h str>);
}

macro_rules! modes {
    ($($name:ident $options:tt { $($index:literal $variant:ident $pattern:literal)* })*) => {$(
        #[derive(Lex)]
        #[pattern $options]
        pub enum $name<'h> {
            $(#[pattern($pattern)] $variant(Option<&'h str>),)*
        }

        impl<'h> Mode<'h> for $name<'h> {
            const RULES: &'static [&'static Regex] = &[$(regex!($pattern)),*];

            fn token(self) -> (usize, Option<&'h str>) {
                match self {
                    $(Self::$variant(group) => ($index, group),)*
                }
            }
        }
    )*};
}

modes! {
    Plain(optimize = speed) {
        0 A "(a|ab)(?:é|bé)?" 1 B "(b*?)a" 2 C " (.*?) " 3 D "(?:(b)|é)+" 4 E "(?:[ab]{3})+(z)"
    }
    Words(optimize = speed) { 0 A "ab" 1 B "é" 2 C "[abé]{1,3}" 3 D "[ab].*z" }
    Simple(optimize = size) { 0 A "a([bé]*)z" 1 B "(b+)" 2 C "é{2,5} " }
    Small(optimize = size) { 0 A "(a+)b" 1 B r"\B([ab])(?:.*z)?" 2 C r"\b(\w)\B" 3 D "(b*)" }
    Ahead(optimize = speed) {
        0 A "(a+)(?=[ab]*é)" 1 B "(?>([ab]{1,2}))(?! a)" 2 C "([aé])" 3 D "[ b](?=.*(.) )"
    }
    Behind(optimize = speed) { 0 A "(?<=é[ab]*)(a)" 1 B "([ab]).*z|a" 2 C "(?<=(a+))b" }
}

/// The token at `start`, and its end.
fn define<'h>(rules: &[&Regex], text: &'h str, start: usize) -> (Outcome<'h>, usize) {
    let offers = rules.iter().enumerate().rev().filter_map(|(index, rule)| {
        let found = rule.captures_at(text, start)?;
        let (whole, group) = (found.get_match(), found.get(found.len().min(2) - 1));
        let token = Ok((index, group.map(|group| group.as_str())));
        (whole.start() == start && !whole.is_empty()).then_some((token, whole.end()))
    });
    let stray = start + text[start..].chars().next().unwrap().len_utf8();
    let longest = offers.max_by_key(|offer| offer.1);
    longest.unwrap_or((Err(FromRegexError::NoMatch), stray))
}

pub type Any<'h> = Lexer<'h, Plain<'h>>;

/// Takes one token in the mode `T`. It is checked if the `text` is given.
pub fn step<'h, T: Mode<'h>>(lexer: Any<'h>, text: Option<&'h str>) -> Any<'h> {
    let (start, mut lexer) = (lexer.span().end, lexer.morph::<T>());
    let got = (lexer.next().unwrap().map(T::token), lexer.span().end);
    if let Some(text) = text {
        let mode = std::any::type_name::<T>();
        assert_eq!(
            got,
            define(T::RULES, text, start),
            "{mode} at {start} of {text:?}"
        );
    }
    lexer.morph()
}

pub const MODES: usize = 7;

/// A step in the mode of that number. The last is to bump.
pub fn step_in<'h>(mode: usize, mut lexer: Any<'h>, text: Option<&'h str>) -> Any<'h> {
    match mode {
        0 => step::<Plain>(lexer, text),
        1 => step::<Words>(lexer, text),
        2 => step::<Small>(lexer, text),
        3 => step::<Ahead>(lexer, text),
        4 => step::<Behind>(lexer, text),
        5 => step::<Simple>(lexer, text),
        _ => {
            lexer.bump(lexer.remainder().chars().next().unwrap().len_utf8());
            lexer
        }
    }
}

pub fn text(rng: &mut Rng, letters: &str, most: usize) -> String {
    let letters = Vec::from_iter(letters.chars());
    String::from_iter((0..rng.usize(..most)).map(|_| letters[rng.usize(..letters.len())]))
}

/// Reads `text` in a random order of modes.
pub fn check(rng: &mut Rng, text: &str) {
    let mut lexer = Plain::lexer(text);
    while !lexer.remainder().is_empty() {
        lexer = step_in(rng.usize(..MODES), lexer, Some(text));
    }
}
