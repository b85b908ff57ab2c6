//! Flags that are missing, or that affect nothing where they stand and so were meant otherwise.

use super::classes::range;
use super::site::{Cause, Meant, Site, edit, insert};
use crate::compiler::syntax::foreign::{NO_RECURSION, as_verbose, flag_letters};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;
use regex_syntax::ast::Ast;

static RECURSION: Cause = Cause {
    text: r"`(?R)` is not recursion: it is the flag for `\r\n` line ends",
    meant: Meant::Words(NO_RECURSION),
    kept: "for what it matches now",
};

static DOT_ALL: Cause = Cause {
    text: "`m` affects only `^` and `$`, and there is none here: it does not let `.` match a newline, as it does in Oniguruma",
    meant: Meant::Edits("for a `.` that matches a newline"),
    kept: "for one that does not",
};

static TRAILING: Cause = Cause {
    text: "flags affect only what follows them, and not the whole pattern as they did in Python",
    meant: Meant::Edits("for the whole pattern"),
    kept: "without them",
};

static DELIMITERS: Cause = Cause {
    text: "the slashes around this pattern, and any flags after them, are matched as text",
    meant: Meant::Edits("if they only delimit it, as in JavaScript or PHP"),
    kept: "for text",
};

static NOT_VERBOSE: Cause = Cause {
    text: "this is laid out for the flag `x`, which is off here: its spaces, newlines and comments are matched as text",
    meant: Meant::Edits("to ignore them, as with Python's `re.VERBOSE`"),
    kept: "to match them",
};

/// The `(?R)` at `whole`. If it `matters`, it has to stay.
pub fn recursion(whole: Range<usize>, matters: bool) -> Site {
    Site::replaced(&RECURSION, whole, "", if matters { "(?Ru)" } else { "" })
}

/// The flag `m` among the `letters` of a group.
pub fn dot_all(pattern: &str, letters: Range<usize>) -> Site {
    let at = letters.start + pattern[letters.clone()].find('m').unwrap_or(0);
    let is_alone = pattern[letters.start..].starts_with("m)") && pattern[..at].ends_with("(?");
    let removed = if is_alone { at - 2..at + 2 } else { at..at + 1 };
    Site::new(
        &DOT_ALL,
        at..at + 1,
        &[edit(at..at + 1, "s")],
        &[edit(removed, "")],
    )
}

/// Adds the flags that are turned on at the very end of the pattern.
pub fn trailing(pattern: &str, ast: &Ast, sites: &mut Vec<Site>) {
    let last = match ast {
        Ast::Alternation(alternation) => &alternation.asts[alternation.asts.len() - 1],
        _ => ast,
    };
    let Ast::Concat(concat) = last else { return };
    let Some(end) = concat
        .asts
        .iter()
        .rposition(|item| !matches!(item, Ast::Flags(_)))
    else {
        return;
    };
    let mut flags = String::new();
    for item in &concat.asts[end + 1..] {
        flags += &pattern[range(item.span())];
    }
    if flags.contains(['i', 'm', 's', 'x']) && !flags.contains('-') {
        let whole = concat.asts[end + 1].span().start.offset..pattern.len();
        let removed = [edit(whole.clone(), "")];
        sites.push(Site::new(
            &TRAILING,
            whole,
            &[insert(0, &flags), removed[0].clone()],
            &removed,
        ));
    }
}

/// A pattern such as `/^a+$/` or `/\d+/g`, which is hardly a path.
pub fn delimiters(pattern: &str) -> Option<Site> {
    let (body, letters) = pattern.strip_prefix('/')?.rsplit_once('/')?;
    let is_anchored = body.starts_with('^') || (body.ends_with('$') && !body.ends_with(r"\$"));
    let is_flagged = ["g", "i", "gi", "ig", "gm", "gim", "gu", "giu", "iu"].contains(&letters)
        && body.contains(['\\', '[', '(', '*', '+'])
        && body.matches('/').count() == body.matches(r"\/").count();
    if !(is_anchored || is_flagged)
        || body.ends_with('\\')
        || letters.contains(|c| !"gimsux".contains(c))
    {
        return None;
    }
    let flags = match letters.replace(['g', 'u'], "") {
        none if none.is_empty() => none,
        some => format!("(?{some})"),
    };
    let meant = [edit(0..1, &flags), edit(1 + body.len()..pattern.len(), "")];
    Some(Site::new(&DELIMITERS, 0..1, &meant, &[edit(0..1, "[/]")]))
}

/// A pattern with comments at the ends of its lines and no `(?x)`, or with a newline before that.
pub fn not_verbose(pattern: &str) -> Option<Site> {
    let mut flags = pattern
        .match_indices("(?")
        .filter_map(|(at, _)| Some((at, flag_letters(&pattern[at..])?)));
    let place = match flags.find(|(_, letters)| letters.contains('x')) {
        Some((at, letters)) => {
            let is_late = pattern[..at].contains('\n') && pattern[..at].trim().is_empty();
            (is_late
                && !letters.contains('-')
                && pattern[at + 2 + letters.len()..].starts_with(')'))
            .then_some(0..at)?
        }
        None => {
            let is_commented = |line: &&str| line.trim_start().contains("  # ");
            pattern.lines().filter(is_commented).nth(1)?;
            pattern.find("  # ").map(|at| at + 2..at + 3)?
        }
    };
    let meant = [edit(0..pattern.len(), &as_verbose(pattern)?)];
    Some(Site::new(
        &NOT_VERBOSE,
        place,
        &meant,
        &[insert(0, "(?-x)")],
    ))
}
