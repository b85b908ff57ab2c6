//! Parses the NMEA 0183 sentences of a satellite receiver into an enum, with no heap.
//!
//! ```sh
//! cargo run --example nmea
//! ```

use std::str::FromStr;

use regex_macro::{FromRegex, FromRegexError, regex};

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

/// This lets an `Angle` be a field of a `Sentence`.
impl FromStr for Angle {
    type Err = FromRegexError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::from_regex(text)
    }
}

/// What lies between `$` and `*`, if its checksum is right.
fn payload(line: &str) -> Option<&str> {
    let (_, [payload, sum]) = regex!(r"\$([^*]+)\*([0-9A-F]{2})")
        .full_captures(line)?
        .extract();
    let computed = payload.bytes().fold(0, |sum, byte| sum ^ byte);
    (u8::from_str_radix(sum, 16) == Ok(computed)).then_some(payload)
}

fn main() {
    for line in RECEIVED.lines() {
        match payload(line).map(Sentence::from_regex) {
            Some(Ok(Sentence::Fix {
                time,
                latitude,
                longitude,
                satellites,
                altitude,
            })) => {
                let (north, east) = (latitude.decimal(), longitude.decimal());
                print!("{time}: {north:.5}, {east:.5} from {satellites} satellites");
                match altitude {
                    Some(metres) => println!(", {metres} m up"),
                    None => println!(),
                }
            }
            Some(Ok(Sentence::NoFix)) => println!("no fix yet"),
            Some(Ok(Sentence::Motion { course, speed })) => match course {
                Some(course) => println!("{speed} km/h on course {course}°"),
                None => println!("{speed} km/h"),
            },
            Some(Ok(Sentence::Other(kind))) => println!("ignored {kind}"),
            Some(Err(error)) => println!("refused: {error}"),
            None => println!("refused: bad frame or checksum"),
        }
    }
}
