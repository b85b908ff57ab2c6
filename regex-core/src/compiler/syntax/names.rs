//! Groups may share a name if they are in different branches.

use crate::compiler::base::{Map, key_of};
use alloc::{format, vec::Vec};
use regex_syntax::ast::{Ast, CaptureName, GroupKind};

use super::SyntaxError;

/// Refuses two groups of one name that a match can pass one after the other, with no repeat.
pub fn check(pattern: &str, ast: &Ast) -> Result<(), SyntaxError> {
    visit(ast, &mut Vec::new(), &mut Map::default()).map_err(|name| {
        SyntaxError::new(format!(
            "two groups named `{}` can be in one match",
            name.name
        ))
        .at(pattern, &name.span)
        .help(
            "give each a name of its own: only groups in different branches of a `|` may share one",
        )
    })
}

/// `open` has, for each alternation around `ast`, where it starts and where the branch at hand does.
/// `latest` has where each name was last seen. If each group excludes the one before, all do.
fn visit<'a>(
    ast: &'a Ast,
    open: &mut Vec<[usize; 2]>,
    latest: &mut Map<usize>,
) -> Result<(), &'a CaptureName> {
    match ast {
        Ast::Group(group) => {
            if let GroupKind::CaptureName { name, .. } = &group.kind
                && name.index != 0
            {
                let key = key_of(name.name.as_bytes());
                if let Some(other) = latest.get(&key)
                    && !open
                        .iter()
                        .any(|&[start, branch]| (start..branch).contains(other))
                {
                    return Err(name);
                }
                latest.insert(&key, group.span.start.offset);
            }
            visit(&group.ast, open, latest)?;
        }
        Ast::Repetition(repeat) => visit(&repeat.ast, open, latest)?,
        Ast::Concat(concat) => {
            for item in &concat.asts {
                visit(item, open, latest)?;
            }
        }
        Ast::Alternation(alternation) => {
            for branch in &alternation.asts {
                open.push([alternation.span.start.offset, branch.span().start.offset]);
                visit(branch, open, latest)?;
                open.pop();
            }
        }
        _ => {}
    }
    Ok(())
}
