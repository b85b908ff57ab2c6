//! Escapes that have another meaning elsewhere.

use super::classes::range;
use super::site::{Cause, Meant, Site};
use crate::compiler::syntax::foreign::vertical_space;
use alloc::{format, string::String, vec::Vec};
use regex_syntax::ast::{
    AssertionKind, Ast, HexLiteralKind, Literal, LiteralKind, SpecialLiteralKind,
};

pub static ANGLE: Cause = Cause {
    text: r"`\<` and `\>` are word boundaries, and not the characters `<` and `>`",
    meant: Meant::Edits("for the characters, as in other engines"),
    kept: "for word boundaries",
};

pub static VERTICAL_TAB: Cause = Cause {
    text: r"`\v` is a vertical tab alone, and not any vertical space as in PCRE",
    meant: Meant::Edits("for any vertical space"),
    kept: "for a vertical tab",
};

static UTF8_BYTES: Cause = Cause {
    text: "these escapes spell the UTF-8 of one character, but each is a character of its own",
    meant: Meant::Edits("for that character, as in an engine that reads bytes"),
    kept: "for separate characters",
};

/// The site of `ast`, if it is `\<` or `\>`.
pub fn angle(ast: &Ast) -> Option<Site> {
    let (character, boundary) = match starts_word(ast)? {
        true => ("<", r"\b{start}"),
        false => (">", r"\b{end}"),
    };
    Some(Site::replaced(
        &ANGLE,
        range(ast.span()),
        character,
        boundary,
    ))
}

fn starts_word(ast: &Ast) -> Option<bool> {
    match ast {
        Ast::Assertion(assertion) => match assertion.kind {
            AssertionKind::WordBoundaryStartAngle => Some(true),
            AssertionKind::WordBoundaryEndAngle => Some(false),
            _ => None,
        },
        _ => None,
    }
}

/// Whether `items[index]` is a `\<` or `\>` with a word on its inner side, and none on the other.
pub fn bounds_a_word(items: &[Ast], index: usize) -> bool {
    let Some(starts) = starts_word(&items[index]) else {
        return false;
    };
    let before = items[..index]
        .last()
        .is_some_and(|item| is_word(item, false));
    let after = items.get(index + 1).is_some_and(|item| is_word(item, true));
    (before, after) == (!starts, starts)
}

/// Whether the front or the back of `ast` is written as part of a word.
fn is_word(ast: &Ast, front: bool) -> bool {
    match ast {
        Ast::Literal(literal) => literal.c.is_alphanumeric() || literal.c == '_',
        Ast::ClassPerl(class) => {
            !class.negated && class.kind != regex_syntax::ast::ClassPerlKind::Space
        }
        Ast::ClassUnicode(class) => !class.is_negated(),
        Ast::ClassBracketed(class) => !class.negated,
        Ast::Repetition(repeat) => is_word(&repeat.ast, front),
        Ast::Group(group) => is_word(&group.ast, front),
        Ast::Alternation(alternation) => {
            alternation.asts.iter().all(|branch| is_word(branch, front))
        }
        Ast::Concat(concat) => {
            let mut items = concat
                .asts
                .iter()
                .filter(|item| !matches!(item, Ast::Flags(_)));
            let edge = if front {
                items.next()
            } else {
                items.next_back()
            };
            edge.is_some_and(|item| is_word(item, front))
        }
        _ => false,
    }
}

/// The site of `literal`, if it is `\v`.
pub fn vertical_tab(literal: &Literal, in_class: bool, unicode: bool) -> Option<Site> {
    (literal.kind == LiteralKind::Special(SpecialLiteralKind::VerticalTab)).then(|| {
        let members = vertical_space(unicode);
        let meant = if in_class {
            members.into()
        } else {
            format!("[{members}]")
        };
        Site::replaced(&VERTICAL_TAB, range(&literal.span), &meant, r"\x0B")
    })
}

/// The site of the `\xC3\xA9` that `items` start with, where Unicode is on.
pub fn utf8_bytes(items: &[Ast]) -> Option<Site> {
    let byte = |item: &Ast| match item {
        Ast::Literal(literal) if literal.kind == LiteralKind::HexFixed(HexLiteralKind::X) => {
            u8::try_from(literal.c).ok()
        }
        _ => None,
    };
    let len = byte(items.first()?)?.leading_ones() as usize;
    let (mut bytes, mut kept) = (Vec::new(), String::new());
    for item in items.get(..len)? {
        bytes.push(byte(item)?);
        kept += &format!(r"\u{:04X}", byte(item)?);
    }
    let character = u32::from(str::from_utf8(&bytes).ok()?.chars().next()?);
    let whole = items[0].span().start.offset..items[len - 1].span().end.offset;
    Some(Site::replaced(
        &UTF8_BYTES,
        whole,
        &format!(r"\x{{{character:X}}}"),
        &kept,
    ))
}
