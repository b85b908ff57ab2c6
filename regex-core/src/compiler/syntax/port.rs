//! Explains an error that another engine's syntax caused, and rewrites the whole pattern.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;
use regex_syntax::ast::{Ast, ErrorKind};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::foreign::{self, Construct, ENGINES, Engines, JAVASCRIPT, KEEP, Reading};
use super::{SyntaxError, cost, extended, misread};

/// A longer pattern is not read again, which takes a pass for each engine.
const MAX_READ: usize = 128 << 10;

/// A longer pattern is not rewritten. Nobody would copy it from a message.
const MAX_REWRITTEN: usize = 32 << 10;

/// The error to show for the parser's at `place`, if a construct of another engine is to blame.
pub fn explain(
    pattern: &str,
    place: Range<usize>,
    kind: Option<&ErrorKind>,
) -> Option<SyntaxError> {
    if pattern.len() > MAX_READ {
        return None;
    }
    let mut readings = Vec::new();
    for (engine, _) in ENGINES {
        readings.extend(foreign::read(pattern, engine).map(|reading| (engine, reading)));
    }
    // The other engines would take this for the start of a longer class.
    if kind == Some(&ErrorKind::ClassUnclosed)
        && (pattern.contains("[^]*") || pattern.contains("[^]+"))
    {
        readings.retain(|(engine, _)| *engine == JAVASCRIPT);
    }
    let (start, construct) = readings
        .iter()
        .find_map(|(_, reading)| blame(reading, &place, kind))?;
    let mut error = SyntaxError::new(&construct.cause)
        .shown_in(pattern, *start..start + construct.len)
        .help(&*construct.advice());

    let mut wholes: Vec<(Engines, String)> = Vec::new();
    for (engine, reading) in &readings {
        let Some(whole) = finish(reading, *engine) else {
            continue;
        };
        match wholes.iter_mut().find(|known| known.1 == whole) {
            Some(known) => known.0 |= engine,
            None => wholes.push((*engine, whole)),
        }
    }
    let is_agreed = wholes.len() == 1;
    for (engines, whole) in wholes {
        let label = match is_agreed {
            true => "for the whole pattern".into(),
            false => format!(
                "for the whole pattern, if it is from {}",
                foreign::names(engines)
            ),
        };
        if !whole.contains(KEEP) {
            error = error.rewrite(&label, whole);
        } else if let Some((grouped, behind)) = without_keep(&whole) {
            error = error.rewrite(&format!("{label}, with the match in group `kept`"), grouped);
            if let Some(behind) = behind {
                error = error.rewrite(&format!("{label}, with a look-behind"), behind);
            }
        }
    }
    Some(error)
}

/// The construct that caused the error at `place`.
fn blame<'r>(
    reading: &'r Reading,
    place: &Range<usize>,
    kind: Option<&ErrorKind>,
) -> Option<&'r (usize, Construct)> {
    // These errors stand just after their cause.
    let reach = usize::from(matches!(
        kind,
        Some(
            ErrorKind::RepetitionMissing
                | ErrorKind::EscapeUnexpectedEof
                | ErrorKind::EscapeHexInvalidDigit
                | ErrorKind::RepetitionCountDecimalEmpty
        )
    ));
    let (mut before, mut after) = (None, None);
    for found @ (start, construct) in &reading.found {
        let end = start + construct.len;
        if !construct.is_misread {
            if *start < place.end.max(place.start + 1) && place.start < end + reach {
                return Some(found);
            }
        } else if end < place.start {
            before = Some(found);
        } else if after.is_none()
            && (*start <= place.end || kind == Some(&ErrorKind::ClassUnclosed))
        {
            after = Some(found);
        }
    }
    // What was misread can cause an error anywhere. It did, if the error goes with it.
    let is_in_class = matches!(
        kind?,
        ErrorKind::ClassUnclosed | ErrorKind::ClassRangeLiteral
    );
    let is_cured = || extended::parse(&reading.text).is_ok();
    match after {
        Some(_) if is_in_class => after,
        _ => {
            let first = || reading.found.iter().find(|found| found.1.is_misread);
            after.or(before).or_else(first).filter(|_| is_cured())
        }
    }
}

/// The whole pattern in our syntax, if it has a spelling that parses.
fn finish(reading: &Reading, engine: Engines) -> Option<String> {
    let text = &reading.text;
    if !reading.is_complete || text.len() > MAX_REWRITTEN {
        return None;
    }
    let parsed = extended::parse(text).ok()?;
    super::names::check(text, &parsed.ast).ok()?;
    cost::check(text, &parsed.ast).ok()?;
    TranslatorBuilder::new()
        .utf8(false)
        .build()
        .translate(text, &parsed.ast)
        .ok()?;
    Some(misread::spell_possessives(text, &parsed, engine))
}

/// For a pattern whose `\K` is in no group or branch: the same with a group for what follows, and
/// if what precedes has a fixed length, with a look-behind for that.
fn without_keep(text: &str) -> Option<(String, Option<String>)> {
    let parsed = extended::parse(text).ok()?;
    let Ast::Concat(concat) = &parsed.ast else {
        return None;
    };
    let at = text.find(KEEP)?;
    let is_keep = |item: &Ast| matches!(item, Ast::Group(group) if group.span.start.offset == at);
    let before = &concat.asts[..concat.asts.iter().position(is_keep)?];
    let end = concat.asts[concat.asts.len() - 1].span().end.offset;
    let (rest, comment) = text[at + KEEP.len()..].split_at(end - at - KEEP.len());
    // Flags in the group would end with it, before the comment that they allow.
    if !comment.is_empty()
        && concat.asts[before.len()..]
            .iter()
            .any(|item| matches!(item, Ast::Flags(_)))
    {
        return None;
    }
    let grouped = format!("{}(?<kept>{rest}){comment}", &text[..at]);

    let flags = before
        .iter()
        .take_while(|item| matches!(item, Ast::Flags(_)))
        .count();
    let is_single = |item: &Ast| {
        matches!(
            item,
            Ast::Literal(_)
                | Ast::Dot(_)
                | Ast::Assertion(_)
                | Ast::ClassPerl(_)
                | Ast::ClassUnicode(_)
                | Ast::ClassBracketed(_)
        )
    };
    let start = before
        .get(flags)
        .filter(|_| before[flags..].iter().all(is_single));
    let behind = start.map(|item| {
        let (flags, prefix) = text[..at].split_at(item.span().start.offset);
        format!("{flags}(?<={prefix}){rest}{comment}")
    });
    Some((grouped, behind))
}
