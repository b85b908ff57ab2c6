//! The GGA sentences of a satellite receiver: a stream frames them, and groups take them apart.

use core::iter;

use regex_macro::{Status, bytes, regex, regex_fn};

use crate::line::Line;

#[derive(Debug, PartialEq)]
pub struct Fix {
    /// As `hhmmss`.
    pub time: u32,
    /// In millionths of a degree north.
    pub latitude: Option<i32>,
    /// In millionths of a degree east.
    pub longitude: Option<i32>,
    pub satellites: u8,
}

regex_fn! {
    const fn is_negative(side: &str) -> bool = "[SW]";
}

const _: () = assert!(is_negative("W") && !is_negative("N"));

/// A fix for each sound GGA sentence.
pub fn fixes(mut wire: impl Iterator<Item = u8>) -> impl Iterator<Item = Fix> {
    let start = bytes::regex!(r"(?-u)^\$G[A-Z]GGA,[^$*]*\*[0-9A-F]{2}", optimize = size).stream();
    iter::from_fn(move || {
        let (mut frame, mut line) = (start, Line::EMPTY);
        loop {
            let byte = wire.next()?;
            if byte == b'$' {
                (frame, line) = (start, Line::EMPTY);
            }
            // Any other sentence fails by its sixth byte, and is not stored from there on.
            let status = frame.feed(&[byte]);
            if status != Status::Failed {
                line.push(byte);
            }
            if status == Status::Matched
                && let Some(fix) = line.text().and_then(parse)
            {
                return Some(fix);
            }
        }
    })
}

fn parse(sentence: &str) -> Option<Fix> {
    let caps = regex!(
        r"(?x) \$ (?<payload> [A-Z]{5} , (?<time>[0-9]{6}) [.0-9]* ,
          (?<latitude>[0-9.]*,[NS]?) , (?<longitude>[0-9.]*,[EW]?) ,
          [0-8] , (?<satellites>[0-9]+) , [\x20-)+-~]* ) \* (?<sum>[0-9A-F]{2})",
        optimize = size
    )
    .full_captures(sentence)?;
    let sum = caps["payload"].bytes().fold(0, |sum, byte| sum ^ byte);
    (u8::from_str_radix(&caps["sum"], 16) == Ok(sum)).then_some(Fix {
        time: caps["time"].parse().ok()?,
        latitude: angle(&caps["latitude"]),
        longitude: angle(&caps["longitude"]),
        satellites: caps["satellites"].parse().ok()?,
    })
}

/// Reads degrees and minutes, as in `4722.614,N`.
fn angle(text: &str) -> Option<i32> {
    let (_, [degrees, minutes, thousandths, side]) = regex!(
        r"([0-9]{2,3})([0-5][0-9])\.([0-9]{3})[0-9]*,([NSEW])",
        optimize = size
    )
    .full_captures(text)?
    .extract();
    let [degrees, minutes, thousandths] = [degrees, minutes, thousandths].map(str::parse::<i32>);
    let angle = 1_000_000 * degrees.ok()? + 1000 * (1000 * minutes.ok()? + thousandths.ok()?) / 60;
    Some(if is_negative(side) { -angle } else { angle })
}
