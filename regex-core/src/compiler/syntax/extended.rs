//! Parses what `regex-syntax` stops at: look-around, atomic groups, and a name used again.
//!
//! Each opening that it reports is overwritten by an ordinary one of the same length, so that all
//! spans stay right, and the pattern is parsed again. In the tree those groups then get their
//! names back, or for look-around, names that no pattern can spell.

use crate::compiler::base::{Map, narrow};
use alloc::{boxed::Box, string::String, vec};
use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind, Span, parse::ParserBuilder};

use super::around::KINDS;
use super::limits::MAX_NESTING;

/// The most bytes to parse, in all rounds but the last.
const MAX_REPARSED: usize = 3 << 20;

pub struct Parsed {
    pub ast: Ast,
    /// Whether it has look-around or atomic groups.
    pub has_arounds: bool,
    /// Whether two groups have one name.
    pub shares_names: bool,
}

pub enum Failure {
    Syntax(Box<ast::Error>),
    /// The rounds passed their limit here.
    Work(Span),
}

pub fn parse(pattern: &str) -> Result<Parsed, Failure> {
    let (mut text, mut parsed) = (String::from(pattern), 0);
    // By the offset of the flags that stand in, and by that of the `|`.
    let (mut arounds, mut names) = (Map::default(), Map::default());
    let mut ast = loop {
        let error = match ParserBuilder::new()
            .nest_limit(MAX_NESTING)
            .build()
            .parse(&text)
        {
            Ok(ast) => break ast,
            Err(error) => error,
        };
        let span = *error.span();
        parsed += span.start.offset;
        if parsed > MAX_REPARSED {
            return Err(Failure::Work(span));
        }
        let before = text.get(..span.end.offset).unwrap_or_default();
        let opening = KINDS.iter().find_map(|&(name, _)| {
            let start = before.strip_suffix(name)?.strip_suffix('?')?.len() + 1;
            Some((start, name))
        });
        match (error.kind(), opening) {
            (
                ErrorKind::UnsupportedLookAround | ErrorKind::FlagUnrecognized,
                Some((start, name)),
            ) => {
                text.replace_range(start..start + name.len(), &"i:"[2 - name.len()..]);
                arounds.insert(&[narrow::id(start)], name);
            }
            // `(?<n>a)` becomes `(___|a)`, which keeps its number.
            (ErrorKind::GroupNameDuplicate { .. }, _) => {
                let (start, end) = (before.rfind('?').unwrap_or(0), span.end.offset);
                text.replace_range(start..=end, &("_".repeat(end - start) + "|"));
                names.insert(&[narrow::id(end)], span);
            }
            _ => return Err(Failure::Syntax(Box::new(error))),
        }
    };
    let (has_arounds, shares_names) = (arounds.len() > 0, names.len() > 0);
    if has_arounds || shares_names {
        restore(pattern, &mut ast, &arounds, &names);
    }
    Ok(Parsed {
        ast,
        has_arounds,
        shares_names,
    })
}

/// Names the groups whose openings were overwritten.
fn restore(pattern: &str, ast: &mut Ast, arounds: &Map<&str>, names: &Map<Span>) {
    let named = |span: Span, name: &str, index: u32| GroupKind::CaptureName {
        starts_with_p: false,
        name: ast::CaptureName {
            span,
            name: name.into(),
            index,
        },
    };
    let mut pending = vec![ast];
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Group(group) => {
                if let GroupKind::NonCapturing(flags) = &group.kind
                    && let Some(name) = arounds.get(&[narrow::id(flags.span.start.offset)])
                {
                    group.kind = named(flags.span, name, 0);
                } else if let (&GroupKind::CaptureIndex(index), Ast::Alternation(body)) =
                    (&group.kind, &mut *group.ast)
                    && let Some(&span) = names.get(&[narrow::id(body.asts[0].span().end.offset)])
                {
                    body.asts.remove(0);
                    if body.asts.len() == 1 {
                        *group.ast = body.asts.remove(0);
                    }
                    group.kind = named(span, &pattern[span.start.offset..span.end.offset], index);
                }
                pending.push(&mut group.ast);
            }
            Ast::Repetition(repeat) => pending.push(&mut repeat.ast),
            Ast::Alternation(alternation) => pending.extend(&mut alternation.asts),
            Ast::Concat(concat) => pending.extend(&mut concat.asts),
            _ => {}
        }
    }
}
