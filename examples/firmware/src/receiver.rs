//! The GGA sentences of a satellite receiver: a chunked search finds them and their fields.

use regex_macro::{bytes, regex, regex_fn};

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

/// NMEA 0183 allows 82 bytes in a sentence, and the search keeps a few more around it.
const ROOM: usize = 82 + 16;

/// Reports a fix for each sound GGA sentence, and counts those that are too long to be one.
pub fn read(wire: impl Iterator<Item = u8>, mut report: impl FnMut(Fix)) -> usize {
    // Any other sentence fails by its sixth byte, and is not kept from there on.
    let sentence = bytes::regex!(
        r"(?x-u) \$ (?<payload> G[A-Z]GGA , (?<time>[0-9]{6}) [.0-9]* ,
          (?<latitude>[0-9.]*,[NS]?) , (?<longitude>[0-9.]*,[EW]?) ,
          [0-8] , (?<satellites>[0-9]+) , [-.,0-9A-Z]* ) \* (?<sum>[0-9A-F]{2})",
        optimize = size
    );
    let mut found = |_: u64, captures: &bytes::Captures<'_>| {
        if let Some(fix) = parse(captures) {
            report(fix);
        }
    };
    let (mut buffer, mut too_long) = ([0; ROOM], 0);
    let mut search = sentence.chunked(&mut buffer);
    for byte in wire {
        // A byte that the search had no room for is offered again.
        let before = search.position();
        while search.position() == before {
            too_long += usize::from(search.feed(&[byte], &mut found).is_err());
        }
    }
    too_long + usize::from(search.finish(found).is_err())
}

fn parse(captures: &bytes::Captures<'_>) -> Option<Fix> {
    let field = |name| str::from_utf8(captures.name(name)?.as_bytes()).ok();
    let sum = field("payload")?.bytes().fold(0, |sum, byte| sum ^ byte);
    (u8::from_str_radix(field("sum")?, 16) == Ok(sum)).then_some(Fix {
        time: field("time")?.parse().ok()?,
        latitude: angle(field("latitude")?),
        longitude: angle(field("longitude")?),
        satellites: field("satellites")?.parse().ok()?,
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
