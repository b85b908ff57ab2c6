//! The regex crate's answers.

use crate::case::Case;
use crate::program::Reading;

include!("../harness/digest.rs");

/// Unoptimised, the regex crate would take minutes on the largest pattern and its text.
const LONGEST: usize = 10_000;

/// The first reading that differs, among the patterns and methods that the regex crate has.
pub fn first_wrong<'r>(case: &Case, readings: &[&'r Reading]) -> Option<&'r Reading> {
    let readings = readings
        .iter()
        .copied()
        .filter(|reading| reading.text.len() <= LONGEST);
    let readings: Vec<&Reading> = readings.collect();
    readings.first()?;
    let set = regex::bytes::RegexSet::new(&case.patterns).ok()?;
    let regex = regex::bytes::Regex::new(&case.patterns[0]).ok()?;
    // Only on `str` are empty matches kept to the edges of characters.
    let on_text = regex::Regex::new(&case.patterns[0])
        .ok()
        .filter(|_| !case.on_bytes);
    readings.iter().copied().find(|reading| {
        let text = reading.text.whole();
        macro_rules! single {
            ($re:expr, $text:expr) => {
                match &*reading.method {
                    "find" => digest!(find, $re, $text),
                    "captures" => digest!(captures, $re, $text),
                    "find_iter" => digest!(find_iter, $re, $text),
                    "captures_iter" | "chunked" => digest!(captures_iter, $re, $text),
                    _ => return false,
                }
            };
        }
        let expected = match (&*reading.method, &on_text) {
            ("is_match" | "stream", _) => digest!(is_match, set, text.as_bytes()),
            ("matches", _) => digest!(matches, set, text.as_bytes()),
            _ if case.is_set() => return false,
            (_, Some(regex)) => single!(regex, &text),
            (_, None) => single!(regex, text.as_bytes()),
        };
        expected.0 != reading.answer
    })
}
