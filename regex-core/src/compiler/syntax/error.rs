//! A mistake in a pattern, and how it is shown.
//!
//! Stable Rust cannot point inside a string literal, so the message draws its own caret.

use alloc::{format, string::String, vec::Vec};
use core::{fmt, ops::Range};
use regex_syntax::ast::Span;

/// How many characters of the pattern are shown before the mistake, and how many from it on.
const CONTEXT: usize = 36;

/// Why a pattern does not parse, or as a warning, why it is suspect. `Display` gives the cause, the
/// place and any fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    cause: String,
    range: Option<Range<usize>>,
    excerpt: Option<String>,
    help: Option<String>,
    /// Whole patterns to write instead, each after what it is for.
    rewrites: Vec<(String, String)>,
}

impl SyntaxError {
    /// An error with no place and no fix.
    pub fn new(cause: impl Into<String>) -> Self {
        SyntaxError {
            cause: cause.into(),
            range: None,
            excerpt: None,
            help: None,
            rewrites: Vec::new(),
        }
    }

    pub(super) fn at(self, pattern: &str, span: &Span) -> Self {
        self.shown_in(pattern, span.start.offset..span.end.offset)
    }

    /// The bytes of the pattern that are at fault, unless it is the whole.
    pub fn range(&self) -> Option<Range<usize>> {
        self.range.clone()
    }

    /// The same error, with its carets under `range` of `text`.
    pub fn shown_in(self, text: &str, range: Range<usize>) -> Self {
        SyntaxError {
            excerpt: Some(excerpt(text, &range)),
            range: Some(range),
            ..self
        }
    }

    pub(crate) fn help<'a>(self, help: impl Into<Option<&'a str>>) -> Self {
        SyntaxError {
            help: help.into().map(String::from),
            ..self
        }
    }

    /// Offers `pattern` in place of the whole. The label reads as in "for a repeat".
    pub(crate) fn rewrite(mut self, label: &str, pattern: String) -> Self {
        self.rewrites.push((label.into(), pattern));
        self
    }

    /// The whole patterns that it offers, each after its label.
    pub fn rewrites(&mut self) -> &mut Vec<(String, String)> {
        &mut self.rewrites
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        if let Some(excerpt) = &self.excerpt {
            write!(f, "\n{excerpt}")?;
        }
        if let Some(help) = &self.help {
            write!(f, "\nhelp: {help}")?;
        }
        for (label, pattern) in &self.rewrites {
            write!(f, "\nhelp: {label}, write\n    {}", literal(pattern))?;
        }
        Ok(())
    }
}

impl core::error::Error for SyntaxError {}

/// `pattern` as a Rust literal that can be copied from a message. rustc indents the lines of one
/// and changes its tabs, which only `(?x)` ignores.
fn literal(pattern: &str) -> String {
    let is_verbose = pattern.starts_with("(?x)")
        && !["-x", "\\\n", "\\\t"]
            .iter()
            .any(|kept| pattern.contains(kept));
    if pattern.contains(|c: char| c.is_control() && !(is_verbose && c.is_whitespace())) {
        return format!("{pattern:?}");
    }
    let mut hashes = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{pattern}\"{hashes}")
}

/// The line on which `range` starts, cut to a window, over a line of carets.
fn excerpt(pattern: &str, range: &Range<usize>) -> String {
    let (before, after) = pattern
        .split_at_checked(range.start)
        .unwrap_or((pattern, ""));
    let line = 1 + before.matches('\n').count();
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.lines().next().unwrap_or_default();

    let mut left = String::from("    ");
    if pattern.contains('\n') {
        left += &format!("line {line}: ");
    }
    match before.char_indices().rev().nth(CONTEXT) {
        Some((at, c)) => left += &format!("...{}", visible(&before[at + c.len_utf8()..])),
        None => left += &visible(before),
    }
    let (right, ellipsis) = match after.char_indices().nth(CONTEXT) {
        Some((at, _)) => (&after[..at], "..."),
        None => (after, ""),
    };
    let marked = right.get(..range.len()).unwrap_or(right);
    let indent = " ".repeat(columns(&left));
    let carets = "^".repeat(columns(&visible(marked)).max(1));
    format!("{left}{}{ellipsis}\n{indent}{carets}", visible(right))
}

/// Escapes control characters, which would move the text away from its carets.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if c.is_control() {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The width in a terminal, as far as the main blocks of accents, East Asian text and emoji go.
fn columns(text: &str) -> usize {
    let width = |c| match u32::from(c) {
        0x300..=0x36F | 0x200B..=0x200F | 0xFE00..=0xFE0F => 0,
        0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF01..=0xFF60 | 0x1F300..=0x1FAFF => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
