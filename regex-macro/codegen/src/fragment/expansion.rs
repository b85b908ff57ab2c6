//! A pattern with its fragments written out, which remembers where each piece came from.

use std::{ops::Range, rc::Rc};

use regex_core::compiler::{self, Haystack, SyntaxError};

use super::{MAX_LENGTH, Source, Table};
use crate::error::{Error, Extent, Result};

/// The most references that are put back into a rewrite. Each is a pass over it.
const MAX_FOLDED: usize = 200;

pub struct Expansion {
    pub text: String,
    pattern: Rc<Source>,
    pieces: Vec<Piece>,
}

/// The part of the expansion from `start` to the next piece.
struct Piece {
    start: usize,
    source: Rc<Source>,
    range: Range<usize>,
    /// Whether it is a copy of `range`, and not a bracket that stands for the reference there.
    is_copy: bool,
}

impl Expansion {
    /// Expands `text`, unless it refers to no fragment.
    pub fn of(text: &str, extent: Extent, table: &Table) -> Result<Option<Self>> {
        // With no fragment in sight, the parser has the last word on what is plain text.
        if !text.contains("?&")
            || table.is_empty() && compiler::parse(text, Haystack::Bytes).is_ok()
        {
            return Ok(None);
        }
        let pattern = Rc::new(Source::new(None, text.to_owned(), extent));
        if pattern.outline.references.is_empty() {
            return Ok(None);
        }
        table.check(std::slice::from_ref(&pattern))?;
        let mut expansion = Expansion {
            text: String::new(),
            pattern: pattern.clone(),
            pieces: Vec::new(),
        };
        expansion.write(&pattern, table)?;
        Ok(Some(expansion))
    }

    /// Every reference adds brackets, so the length limit bounds the work too.
    fn write(&mut self, source: &Rc<Source>, table: &Table) -> Result<()> {
        let mut copied = 0;
        for reference in &source.outline.references {
            let fragment = table.resolve(source, reference)?;
            // The caller's `x` would turn the fragment's spaces and `#` into nothing.
            let open = if reference.verbose { "(?-x:" } else { "(?:" };
            let close = if fragment.outline.ends_in_comment {
                "\n)"
            } else {
                ")"
            };
            self.push(source, copied..reference.whole.start, None)?;
            self.push(source, reference.whole.clone(), Some(open))?;
            self.write(fragment, table)?;
            self.push(source, reference.whole.clone(), Some(close))?;
            copied = reference.whole.end;
        }
        self.push(source, copied..source.text.len(), None)
    }

    /// Appends `range` of `source`, or a bracket in its place.
    fn push(
        &mut self,
        source: &Rc<Source>,
        range: Range<usize>,
        bracket: Option<&str>,
    ) -> Result<()> {
        let text = bracket.unwrap_or(&source.text[range.clone()]);
        if self.text.len() + text.len() > MAX_LENGTH {
            return Err(self.pattern.error(
                "with its fragments written out, the pattern is over the length limit of 1 MiB\n\
                 help: each use of a fragment is a copy; repeat one with a count, as in `(?&name){2}`",
            ));
        }
        if !text.is_empty() {
            self.pieces.push(Piece {
                start: self.text.len(),
                source: source.clone(),
                range,
                is_copy: bracket.is_none(),
            });
            self.text.push_str(text);
        }
        Ok(())
    }

    /// Puts the pattern's references back into a rewrite of its expansion, where that left their
    /// fragments as they were.
    fn fold(&self, rewrite: &mut String) {
        let is_bracket =
            |piece: &&Piece| !piece.is_copy && Rc::ptr_eq(&piece.source, &self.pattern);
        let mut brackets = self.pieces.iter().filter(is_bracket).take(2 * MAX_FOLDED);
        while let (Some(open), Some(close)) = (brackets.next(), brackets.next()) {
            let end = close.start + self.text[close.start..].find(')').unwrap_or(0);
            *rewrite = rewrite.replace(
                &self.text[open.start..=end],
                &self.pattern.text[open.range.clone()],
            );
        }
    }

    /// Shows an error of the expanded text in the pattern or the fragment that holds the mistake.
    pub fn blame(&self, mut error: SyntaxError) -> Error {
        for (_, rewrite) in error.rewrites() {
            self.fold(rewrite);
        }
        let place = error.range().and_then(|range| {
            let piece = self
                .pieces
                .iter()
                .rfind(|piece| piece.start <= range.start)?;
            Some((piece, range))
        });
        let Some((piece, range)) = place else {
            return self.pattern.error(error);
        };
        let written = if piece.is_copy {
            let moved = |at: usize| piece.range.end.min(piece.range.start + (at - piece.start));
            moved(range.start)..moved(range.end)
        } else {
            piece.range.clone()
        };
        let source = &piece.source;
        let shown = error.shown_in(&source.text, written);
        let is_repeat = self.pieces.iter().any(|other| {
            other.start < piece.start
                && other.range == piece.range
                && Rc::ptr_eq(&other.source, source)
        });
        if piece.is_copy && is_repeat {
            source.error(format!(
                "{shown}\nnote: the pattern uses this fragment more than once"
            ))
        } else {
            source.error(shown)
        }
    }
}
