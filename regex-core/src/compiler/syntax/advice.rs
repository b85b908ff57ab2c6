//! The cause and the fix for each error of `regex-syntax`.

use alloc::{format, string::ToString};
use regex_syntax::{ast, hir};

use super::SyntaxError;

/// Explains a pattern that is not well formed.
pub(super) fn explain_syntax(pattern: &str, error: &ast::Error) -> SyntaxError {
    use ast::ErrorKind::*;

    let rest = pattern.get(error.span().start.offset..).unwrap_or_default();
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    let back_reference = || {
        SyntaxError::new("back-references are not supported")
            .help("capture both parts, and compare them in Rust")
    };
    let explained = match error.kind() {
        UnsupportedBackreference if starts(&[r"\0"]) => {
            SyntaxError::new("octal escapes are not supported")
                .help(r"write the character in hexadecimal, as in `\x00`")
        }
        UnsupportedBackreference => back_reference(),
        EscapeUnrecognized if starts(&[r"\k", r"\g"]) => back_reference(),
        FlagUnrecognized if starts(&["P="]) => back_reference(),
        FlagUnrecognized if starts(&["#"]) => SyntaxError::new("comment groups are not supported")
            .help("after `(?x)`, a `#` starts a comment"),
        NestLimitExceeded(limit) => {
            SyntaxError::new(format!("pattern is over the nesting limit of {limit}"))
                .help("remove groups that only wrap other groups")
        }
        EscapeUnrecognized => SyntaxError::new("unknown escape").help(fix_escape(rest)),
        kind => SyntaxError::new(kind.to_string()).help(fix(kind)),
    };
    explained.at(pattern, error.span())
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
        FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        GroupNameDuplicate { .. } => "give each group a name of its own",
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
        RepetitionMissing => r"put what repeats before it, or `\` for the character",
        _ => return None,
    })
}

/// What to write for an escape of another dialect.
fn fix_escape(escape: &str) -> &'static str {
    match escape.get(..2) {
        Some(r"\Z") => r"write `\z` for the end of the text, or `\n?\z` to allow a last newline",
        Some(r"\h") => r"write `[ \t]` for a blank, or `[[:xdigit:]]` for a hexadecimal digit",
        Some(r"\R") => r"write `(?:\r\n|\n|\r)` for a line break",
        Some(r"\e") => r"write `\x1B` for the escape character",
        Some(r"\Q" | r"\E") => r"put `\` before each special character",
        _ => r"remove the backslash, or write `\\` to match one",
    }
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
            SyntaxError::new("unknown Unicode class")
                .help(r"name a category, script or property, as in `\p{Lu}` or `\p{Greek}`")
        }
        kind => SyntaxError::new(kind.to_string()),
    };
    explained.at(error.pattern(), error.span())
}
