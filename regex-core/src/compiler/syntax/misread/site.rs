//! The ways in which a pattern can build and mean something else, and the places where one does.

use crate::compiler::base::sort_by;
use crate::compiler::syntax::{SyntaxError, extended, foreign};
use alloc::{string::String, vec::Vec};
use core::ops::Range;

/// One way to be misread.
#[derive(PartialEq)]
pub struct Cause {
    pub text: &'static str,
    /// How to get what was probably meant.
    pub meant: Meant,
    /// The label of the rewrite that keeps the meaning, and says so plainly.
    pub kept: &'static str,
}

#[derive(PartialEq)]
pub enum Meant {
    /// By the edits of each site. This is the label of that rewrite.
    Edits(&'static str),
    /// By reading the whole pattern as PCRE does, since its classes end in other places.
    AsInPcre,
    /// By no rewrite, but by this advice.
    Words(&'static str),
}

/// Text to put in place of a range of the pattern.
pub type Edit = (Range<usize>, String);

pub fn edit(range: Range<usize>, text: &str) -> Edit {
    (range, text.into())
}

pub fn insert(at: usize, text: &str) -> Edit {
    edit(at..at, text)
}

pub struct Site {
    pub cause: &'static Cause,
    pub range: Range<usize>,
    pub meant: Vec<Edit>,
    pub kept: Vec<Edit>,
}

impl Site {
    pub fn new(cause: &'static Cause, range: Range<usize>, meant: &[Edit], kept: &[Edit]) -> Site {
        Site {
            cause,
            range,
            meant: meant.into(),
            kept: kept.into(),
        }
    }

    /// A site that either rewrite replaces as a whole.
    pub fn replaced(cause: &'static Cause, range: Range<usize>, meant: &str, kept: &str) -> Site {
        Site::new(
            cause,
            range.clone(),
            &[edit(range.clone(), meant)],
            &[edit(range, kept)],
        )
    }
}

/// `pattern` with the edits that `pick` takes from each of `sites` that has this cause.
pub fn rewrite(
    pattern: &str,
    sites: &[Site],
    cause: &Cause,
    pick: &dyn Fn(&Site) -> &[Edit],
) -> String {
    let mut edits: Vec<&Edit> = Vec::new();
    for site in sites.iter().filter(|site| site.cause == cause) {
        edits.extend(pick(site));
    }
    sort_by(&mut edits, |a, b| a.0.start.cmp(&b.0.start));
    let (mut text, mut copied) = (String::new(), 0);
    for (range, replacement) in edits {
        text += &pattern[copied..range.start.max(copied)];
        text += replacement;
        copied = range.end.max(copied);
    }
    text + &pattern[copied..]
}

/// The message for all `sites` that have the cause of `first`.
pub fn report(pattern: &str, sites: &[Site], first: &Site, text: &str) -> SyntaxError {
    let cause = first.cause;
    let message = SyntaxError::new(text).shown_in(pattern, first.range.clone());
    let (label, meant) = match cause.meant {
        Meant::Edits(label) => (
            label,
            Some(rewrite(pattern, sites, cause, &|site| &site.meant)),
        ),
        Meant::Words(help) => (help, None),
        Meant::AsInPcre => {
            let reading =
                foreign::read(pattern, foreign::PCRE).filter(|reading| reading.is_complete);
            (
                "for plain characters, as in PCRE or Python",
                reading.map(|reading| reading.text),
            )
        }
    };
    let message = match (
        meant.filter(|text| extended::parse(text).is_ok()),
        &cause.meant,
    ) {
        (Some(text), _) => message.rewrite(label, text),
        (None, Meant::Words(_)) => message.help(label),
        (None, _) => message.help(r"for a plain character, put `\` before it"),
    };
    message.rewrite(
        cause.kept,
        rewrite(pattern, sites, cause, &|site| &site.kept),
    )
}
