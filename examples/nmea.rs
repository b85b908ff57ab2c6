//! Parses the NMEA 0183 sentences of a satellite receiver into an enum, with no heap.
//!
//! ```sh
//! cargo run --example nmea
//! ```

mod column;

use regex_macro::{FromRegex, FromRegexError};

/// Invented sentences. The last three are each wrong in a different way.
const RECEIVED: &str = "\
$GPGGA,091240.00,,,,,0,00,99.9,,,,,,*51
$GNGGA,091245.00,4722.614,N,00832.502,E,1,09,0.9,408.3,M,47.3,M,,*78
$GNVTG,231.8,T,,M,6.5,N,12.0,K,A*2B
$GPGSV,1,1,01,07,63,112,44*48
$GNGGA,091246.00,4772.614,N,00832.502,E,1,09,0.9,408.3,M,47.3,M,,*7E
$hello*62
$GNVTG,231.8,T,,M,6.5,N,92.0,K,A*2B
";

#[derive(FromRegex)]
enum Sentence<'h> {
    #[pattern(
        r"(?x) G[A-Z]GGA, (?<time>[0-9]{6}) (?:\.[0-9]+)? ,
        (?<latitude>[0-9.]+,[NS]) , (?<longitude>[0-9.]+,[EW]) , [1-8] ,
        (?<satellites>[0-9]+) , [0-9.]* , (?<altitude>-?[0-9.]+)? , .*"
    )]
    Fix {
        time: &'h str,
        latitude: Angle,
        longitude: Angle,
        satellites: u8,
        altitude: Option<f32>,
    },
    #[pattern("G[A-Z]GGA,(?:[^,]*,){5}0,.*")]
    NoFix,
    #[pattern("G[A-Z]VTG,(?<course>[0-9.]+)?,T,[^,]*,M,[^,]*,N,(?<speed>[0-9.]+),K.*")]
    Motion { course: Option<f32>, speed: f32 },
    #[pattern("([A-Z]{5}),.*")]
    Other(&'h str),
}

/// A latitude or a longitude, as in `4722.614,N`.
#[derive(FromRegex)]
#[pattern(r"(?<degrees>[0-9]{2,3})(?<minutes>[0-5][0-9]\.[0-9]+),(?<side>[NSEW])")]
struct Angle {
    degrees: u8,
    minutes: f64,
    side: char,
}

impl Angle {
    fn decimal(&self) -> f64 {
        let sign = if matches!(self.side, 'S' | 'W') {
            -1.0
        } else {
            1.0
        };
        sign * (f64::from(self.degrees) + self.minutes / 60.0)
    }
}

/// What lies between `$` and `*`, and its checksum.
#[derive(FromRegex)]
#[pattern(r"\$(?<payload>[^*]+)\*(?<sum>[0-9A-F]{2})")]
struct Frame<'h> {
    payload: &'h str,
    #[pattern(radix = 16)]
    sum: u8,
}

/// Parses `text`, or prints where it goes wrong.
fn parse<'h, T: FromRegex<'h>>(text: &'h str) -> Option<T> {
    match T::from_regex(text) {
        Ok(value) => return Some(value),
        Err(FromRegexError::Field { name, span }) => {
            println!("refused: bad {name}\n{}", column::point(text, span.start));
        }
        Err(FromRegexError::NoMatch) => {
            let why = T::mismatch(text)?;
            println!("refused: {why}\n{}", column::point(text, why.offset()));
        }
    }
    None
}

fn main() {
    for line in RECEIVED.lines() {
        let Some(Frame { payload, sum }) = parse(line) else {
            continue;
        };
        if payload.bytes().fold(0, |sum, byte| sum ^ byte) != sum {
            println!("refused: bad checksum");
            continue;
        }
        match parse(payload) {
            Some(Sentence::Fix {
                time,
                latitude,
                longitude,
                satellites,
                altitude,
            }) => {
                let (north, east) = (latitude.decimal(), longitude.decimal());
                print!("{time}: {north:.5}, {east:.5} from {satellites} satellites");
                match altitude {
                    Some(metres) => println!(", {metres} m up"),
                    None => println!(),
                }
            }
            Some(Sentence::NoFix) => println!("no fix yet"),
            Some(Sentence::Motion { course, speed }) => match course {
                Some(course) => println!("{speed} km/h on course {course}°"),
                None => println!("{speed} km/h"),
            },
            Some(Sentence::Other(kind)) => println!("ignored {kind}"),
            None => {}
        }
    }
}
