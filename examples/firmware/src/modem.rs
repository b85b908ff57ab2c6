//! The replies of an AT modem, parsed by the derive.

use core::{iter, num::ParseIntError, str::FromStr};

use regex_macro::{FromRegex, FromRegexError};

use crate::line::Line;

#[derive(Debug, PartialEq, FromRegex)]
pub enum Reply {
    #[pattern("OK", optimize = size)]
    Done,
    #[pattern(r"ERROR|\+CM[ES] ERROR: ([0-9]{1,4})", optimize = size)]
    Failed(Option<u16>),
    #[pattern(r"\+CSQ: (?<strength>[12]?[0-9]|3[01]|99),(?<errors>[0-7]|99)", optimize = size)]
    Signal { strength: u8, errors: u8 },
    #[pattern(r#"\+CREG: [0-2],(?<state>[0-5])(?:,"(?<area>[0-9A-F]{4})")?"#, optimize = size)]
    Registration { state: u8, area: Option<Hex> },
}

#[derive(Debug, PartialEq)]
pub struct Hex(pub u16);

impl FromStr for Hex {
    type Err = ParseIntError;

    fn from_str(digits: &str) -> Result<Hex, ParseIntError> {
        u16::from_str_radix(digits, 16).map(Hex)
    }
}

/// A reply for each line that is not blank.
pub fn replies(
    mut wire: impl Iterator<Item = u8>,
) -> impl Iterator<Item = Result<Reply, FromRegexError>> {
    iter::from_fn(move || {
        let mut line = Line::EMPTY;
        loop {
            match wire.next()? {
                b'\r' | b'\n' => match line.text() {
                    Some("") => {}
                    Some(text) => return Some(Reply::from_regex(text)),
                    None => return Some(Err(FromRegexError::NoMatch)),
                },
                byte => line.push(byte),
            }
        }
    })
}
