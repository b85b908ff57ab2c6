//! Look-around and atomic groups, which `regex-syntax` stops at.
//!
//! Each that it reports is overwritten by an ordinary group opening of the same length, so that all
//! spans stay right, and the pattern is parsed again. In the tree those groups then get names that
//! no pattern can spell.

use crate::compiler::base::{Map, narrow};
use alloc::{string::String, vec};
use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind, RepetitionKind, parse::ParserBuilder};
use regex_syntax::hir;

use super::{MAX_NESTING, SyntaxError, advice};

/// The most bytes to parse, in all rounds after the first.
const MAX_REPARSED: usize = 3 << 20;

const POSSESSIVE: &str =
    "write `(?>a+)` for a possessive `a++`, or `(?:a+)+` for a repeat of a repeat";

/// A kind of group. A look-around says whether it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Around {
    Ahead(bool),
    Behind(bool),
    Atomic,
}

/// What follows `(?`, which is also the reserved name.
const KINDS: [(&str, Around); 5] = [
    ("=", Around::Ahead(false)),
    ("!", Around::Ahead(true)),
    ("<=", Around::Behind(false)),
    ("<!", Around::Behind(true)),
    (">", Around::Atomic),
];

impl Around {
    pub fn of(group: &hir::Capture) -> Option<Around> {
        let name = group.name.as_deref()?;
        KINDS.iter().find(|kind| kind.0 == name).map(|kind| kind.1)
    }

    pub fn is_negated(self) -> bool {
        matches!(self, Around::Ahead(true) | Around::Behind(true))
    }
}

/// The tree of `pattern`, and whether it has any such group.
pub(super) fn parse(pattern: &str) -> Result<(Ast, bool), SyntaxError> {
    let (mut text, mut found) = (String::from(pattern), Map::default());
    let mut ast = loop {
        let error = match ParserBuilder::new()
            .nest_limit(MAX_NESTING)
            .build()
            .parse(&text)
        {
            Ok(ast) => break ast,
            Err(error) => error,
        };
        let before = text.get(..error.span().end.offset).unwrap_or_default();
        let opening = KINDS.iter().find_map(|&(name, _)| {
            let start = before.strip_suffix(name)?.strip_suffix('?')?.len() + 1;
            Some((start, name))
        });
        let (Some((start, name)), ErrorKind::UnsupportedLookAround | ErrorKind::FlagUnrecognized) =
            (opening, error.kind())
        else {
            return Err(advice::explain_syntax(pattern, &error));
        };
        if (found.len() + 1) * start > MAX_REPARSED {
            let error = SyntaxError::new("pattern is over the work limit for parsing")
                .at(pattern, error.span());
            return Err(error.help("use fewer look-arounds, or split it into several patterns"));
        }
        text.replace_range(start..start + name.len(), &"i:"[2 - name.len()..]);
        found.insert(&[narrow::id(start)], name);
    };
    if found.len() > 0 {
        restore(pattern, &mut ast, &found)?;
    }
    Ok((ast, found.len() > 0))
}

/// Names the groups whose flags start at an offset in `found`.
fn restore(pattern: &str, ast: &mut Ast, found: &Map<&str>) -> Result<(), SyntaxError> {
    let mut pending = vec![ast];
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Group(group) => {
                if let GroupKind::NonCapturing(flags) = &group.kind
                    && let Some(&name) = found.get(&[narrow::id(flags.span.start.offset)])
                {
                    let (span, name) = (flags.span, name.into());
                    group.kind = GroupKind::CaptureName {
                        starts_with_p: false,
                        name: ast::CaptureName {
                            span,
                            name,
                            index: 0,
                        },
                    };
                }
                pending.push(&mut group.ast);
            }
            // The regex crate reads `a++` as `(?:a+)+`. Whoever writes look-around means otherwise.
            Ast::Repetition(repeat)
                if repeat.op.kind == RepetitionKind::OneOrMore
                    && matches!(*repeat.ast, Ast::Repetition(_)) =>
            {
                let error = SyntaxError::new(
                    "a `+` after a repeat is ambiguous in a pattern with look-around or atomic groups",
                );
                return Err(error.at(pattern, &repeat.op.span).help(POSSESSIVE));
            }
            Ast::Repetition(repeat) => pending.push(&mut repeat.ast),
            Ast::Alternation(alternation) => pending.extend(alternation.asts.iter_mut().rev()),
            Ast::Concat(concat) => pending.extend(concat.asts.iter_mut().rev()),
            _ => {}
        }
    }
    Ok(())
}
