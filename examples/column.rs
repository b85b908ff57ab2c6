//! Shows where in a line something is wrong.

use std::fmt::{self, Display};

/// The most characters to show on each side of the place.
const SHOWN: usize = 50;

/// Prints `line`, and under it a caret at the byte `offset`.
pub fn point(line: &str, offset: usize) -> impl Display {
    Pointer(line.split_at(offset))
}

struct Pointer<'a>((&'a str, &'a str));

impl Display for Pointer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) = self.0;
        let hidden = before.chars().count().saturating_sub(SHOWN);
        let before = before.chars().skip(hidden);
        f.write_str("    ")?;
        for c in before.clone().chain(after.chars().take(SHOWN)) {
            write!(f, "{}", if c.is_control() { ' ' } else { c })?;
        }
        write!(f, "\n    {:1$}^", "", before.count())
    }
}
