//! A pattern with look-around, as a small tree.
//!
//! `regex-syntax` reads the pattern, with each look-around and atomic group disguised as a named
//! group. So classes, flags and its rewriting of alternatives are those of the regex crate.

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::haystacks;

/// A group that is matched by a search of its own.
#[derive(Clone, Copy, PartialEq)]
pub enum Inner {
    Ahead,
    NotAhead,
    Behind,
    NotBehind,
    Atomic,
}

const OPENINGS: [(&str, Inner); 5] = [
    ("(?=", Inner::Ahead),
    ("(?!", Inner::NotAhead),
    ("(?<=", Inner::Behind),
    ("(?<!", Inner::NotBehind),
    ("(?>", Inner::Atomic),
];

pub enum Tree {
    Literal(Vec<u8>),
    Class(Class),
    Look(Look),
    Concat(Vec<Tree>),
    Either(Vec<Tree>),
    Repeat {
        body: Box<Tree>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    Group(usize, Box<Tree>),
    Inner(Inner, Box<Tree>),
}

impl Tree {
    /// The tree of `pattern`, inside group 0, and the number of groups.
    pub fn parse(pattern: &str, is_str: bool) -> (Tree, usize) {
        let mut groups = 1;
        let tree = Tree::new(&haystacks::parse(&disguise(pattern), is_str), &mut groups);
        (Tree::Group(0, tree.into()), groups)
    }

    fn new(hir: &Hir, groups: &mut usize) -> Tree {
        let mut each = |hirs: &[Hir]| hirs.iter().map(|hir| Tree::new(hir, groups)).collect();
        match hir.kind() {
            HirKind::Empty => Tree::Concat(Vec::new()),
            HirKind::Literal(literal) => Tree::Literal(literal.0.to_vec()),
            HirKind::Class(class) => Tree::Class(class.clone()),
            HirKind::Look(look) => Tree::Look(*look),
            HirKind::Concat(items) => Tree::Concat(each(items)),
            HirKind::Alternation(branches) => Tree::Either(each(branches)),
            HirKind::Repetition(repeat) => Tree::Repeat {
                body: Tree::new(&repeat.sub, groups).into(),
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
            },
            HirKind::Capture(group) => {
                let name = group.name.as_deref().unwrap_or_default();
                if let Some(rest) = name.strip_prefix(DISGUISE) {
                    let (_, inner) = OPENINGS[rest[..1].parse::<usize>().unwrap()];
                    return Tree::Inner(inner, Tree::new(&group.sub, groups).into());
                }
                *groups += 1;
                Tree::Group(*groups - 1, Tree::new(&group.sub, groups).into())
            }
        }
    }

    pub fn can_be_empty(&self) -> bool {
        match self {
            Tree::Literal(_) | Tree::Class(_) => false,
            Tree::Concat(items) => items.iter().all(Tree::can_be_empty),
            Tree::Either(branches) => branches.iter().any(Tree::can_be_empty),
            Tree::Repeat { body, min, .. } => *min == 0 || body.can_be_empty(),
            Tree::Group(_, body) | Tree::Inner(Inner::Atomic, body) => body.can_be_empty(),
            Tree::Look(_) | Tree::Inner(..) => true,
        }
    }
}

const DISGUISE: &str = "__inner";

/// Rewrites the group at which the parser stops, until it stops no more.
fn disguise(pattern: &str) -> String {
    let mut pattern = pattern.to_string();
    while let Err(error) = ast::parse::Parser::new().parse(&pattern) {
        let at = match error.kind() {
            ErrorKind::UnsupportedLookAround => error.span().start.offset,
            ErrorKind::FlagUnrecognized => error.span().start.offset - "(?".len(),
            _ => panic!("{error}"),
        };
        let mut openings = OPENINGS.iter();
        let kind = openings.position(|(text, _)| pattern[at..].starts_with(text));
        let kind = kind.unwrap_or_else(|| panic!("{error}"));
        let named = format!("(?<{DISGUISE}{kind}_{at}>");
        pattern.replace_range(at..at + OPENINGS[kind].0.len(), &named);
    }
    pattern
}

/// The length of the first symbol of `rest`, if `class` holds it.
pub fn member_len(class: &Class, rest: &[u8]) -> Option<usize> {
    match class {
        Class::Bytes(class) => {
            let byte = rest.first()?;
            class
                .iter()
                .any(|range| (range.start()..=range.end()).contains(byte))
                .then_some(1)
        }
        Class::Unicode(class) => {
            let c = rest[..rest.len().min(4)]
                .utf8_chunks()
                .next()?
                .valid()
                .chars()
                .next()?;
            let range = class
                .ranges()
                .get(class.ranges().partition_point(|range| range.end() < c))?;
            (range.start() <= c).then_some(c.len_utf8())
        }
    }
}
