//! The cause and the fix for each error of `regex-syntax`.

use alloc::{format, string::ToString};
use regex_syntax::{ast, hir};

use super::extended::{self, Failure};
use super::foreign::as_verbose;
use super::{SyntaxError, port};

/// Explains a pattern that is not well formed.
pub(super) fn explain_syntax(pattern: &str, failure: &Failure) -> SyntaxError {
    let error =
        match failure {
            Failure::Syntax(error) => error,
            Failure::Work(span) => {
                return SyntaxError::new("pattern is over the work limit for parsing")
                .at(pattern, span)
                .help("use fewer look-arounds and shared names, or split it into several patterns");
            }
        };
    let (kind, span) = (error.kind(), error.span());
    if let ast::ErrorKind::NestLimitExceeded(limit) = kind {
        return SyntaxError::new(format!("pattern is over the nesting limit of {limit}"))
            .at(pattern, span)
            .help("remove groups that only wrap other groups");
    }
    // A mistake after a `#` on its line is probably in a comment, and the flag was given outside.
    let line = pattern[..span.start.offset]
        .rsplit('\n')
        .next()
        .unwrap_or_default();
    let verbose = (pattern.contains('\n') && line.contains("# ")).then(|| as_verbose(pattern));
    let error = SyntaxError::new(kind.to_string()).at(pattern, span);
    match verbose
        .flatten()
        .filter(|text| extended::parse(text).is_ok() && !pattern.starts_with("(?x"))
    {
        Some(text) => error.rewrite("if this is in a comment", text),
        None => port::explain(pattern, span.start.offset..span.end.offset, Some(kind))
            .unwrap_or(error.help(fix(kind))),
    }
}

fn fix(kind: &ast::ErrorKind) -> Option<&'static str> {
    use ast::ErrorKind::*;

    Some(match kind {
        ClassEscapeInvalid => "an assertion cannot be in a class: move it out of the brackets",
        ClassRangeInvalid => r"put the lower end first, or write `\-` for the character",
        ClassRangeLiteral => r"write `\-` for the character `-`",
        ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        DecimalInvalid => "a count must fit in 32 bits",
        EscapeHexEmpty | EscapeHexInvalidDigit => {
            r"write two digits as `\x7F`, or any as `\x{20AC}`"
        }
        EscapeUnexpectedEof => r"finish the escape, or write `\\` for a backslash",
        FlagUnexpectedEof => "close the flags with `)`",
        EscapeHexInvalid => {
            "a character is at most `10FFFF`, and none is a surrogate, from `D800` to `DFFF`"
        }
        FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        GroupNameEmpty | GroupNameInvalid => {
            "a name is a letter or `_`, then letters, digits, `_`, `.`, `[` or `]`"
        }
        GroupNameUnexpectedEof => "close the name with `>`",
        GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        GroupUnopened => r"write `\)` for the character",
        RepetitionCountInvalid => "put the smaller count first",
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            r"write `{n}`, `{n,}` or `{n,m}`, or `\{` for the character"
        }
        SpecialWordBoundaryUnclosed | SpecialWordOrRepetitionUnexpectedEof => {
            r"write `\b{start}` or `\b{end}`, or `\{` for the character"
        }
        RepetitionMissing => r"put what repeats before it, or `\` for the character",
        _ => return None,
    })
}

/// Explains a well-formed pattern that has no meaning.
pub(super) fn explain_meaning(error: &hir::Error) -> SyntaxError {
    use hir::ErrorKind::*;

    let explained = match error.kind() {
        InvalidUtf8 => SyntaxError::new("pattern can match invalid UTF-8")
            .help("use `bytes::regex!` to search bytes, or leave the `u` flag on here"),
        UnicodeNotAllowed => SyntaxError::new("this needs Unicode, but the `u` flag is off")
            .help("wrap it, or the class it is in, in `(?u:...)`"),
        UnicodePropertyNotFound | UnicodePropertyValueNotFound => {
            let place = error.span().start.offset..error.span().end.offset;
            if let Some(explained) = port::explain(error.pattern(), place, None) {
                return explained;
            }
            SyntaxError::new("unknown Unicode class")
                .help(r"name a category, script or property, as in `\p{Lu}` or `\p{Greek}`")
        }
        kind => SyntaxError::new(kind.to_string()),
    };
    explained.at(error.pattern(), error.span())
}
