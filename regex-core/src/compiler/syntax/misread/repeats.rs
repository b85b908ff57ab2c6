//! A repeat that is followed by `+` or `?`.

use super::site::{Cause, Meant, Site, edit, insert};
use regex_syntax::ast::{Ast, Repetition, RepetitionKind, RepetitionRange};

pub static POSSESSIVE: Cause = Cause {
    text: "a `+` after a repeat is not possessive: it repeats the repeat",
    meant: Meant::Edits("for possessive repeats"),
    kept: "for repeats of repeats",
};

static EXACT_AND_LAZY: Cause = Cause {
    text: "a `?` after an exact count changes nothing: it does not make the repeat optional, as it does in Oniguruma",
    meant: Meant::Edits("for an optional repeat"),
    kept: "for exactly that count",
};

static SPACED_LAZY: Cause = Cause {
    text: "a `?` that stands apart from its repeat makes it optional, and not lazy as in PCRE",
    meant: Meant::Edits("for a lazy repeat"),
    kept: "for an optional one",
};

/// `swapped` is the flag `U`, which a possessive repeat ignores.
pub fn check(repeat: &Repetition, swapped: bool) -> Option<Site> {
    let (start, op, end) = (
        repeat.span.start.offset,
        repeat.op.span.start.offset,
        repeat.span.end.offset,
    );
    let inner = match &*repeat.ast {
        Ast::Repetition(inner) if inner.greedy => Some(inner.span.end.offset),
        _ => None,
    };
    let grouped = |at: usize| [insert(start, "(?:"), insert(at, ")")];
    Some(match (&repeat.op.kind, inner) {
        (RepetitionKind::OneOrMore, Some(inner)) => {
            let close = if swapped { "?)" } else { ")" };
            let atomic = [
                insert(start, "(?>"),
                insert(inner, close),
                edit(op..op + 1, ""),
            ];
            Site::new(&POSSESSIVE, op..op + 1, &atomic, &grouped(inner))
        }
        (RepetitionKind::ZeroOrOne, Some(inner)) if repeat.greedy => Site::new(
            &SPACED_LAZY,
            op..end,
            &[insert(inner, "?"), edit(op..end, "")],
            &grouped(inner),
        ),
        (RepetitionKind::Range(RepetitionRange::Exactly(_)), _) if !repeat.greedy => Site::new(
            &EXACT_AND_LAZY,
            end - 1..end,
            &grouped(end - 1),
            &[edit(end - 1..end, "")],
        ),
        _ => return None,
    })
}
