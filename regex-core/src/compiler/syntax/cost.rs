//! Refuses a pattern that `regex-syntax` would take too long to translate.
//!
//! Translation cannot be interrupted, runs unoptimised, and is not linear in the pattern. Each `\w`
//! is a copy of some 800 ranges, each union sorts both its operands, and `(?i)[\s\S]` visits every
//! code point. So the work is estimated first, from above, on the syntax tree.

use crate::compiler::base::{Map, key_of};
use regex_syntax::{
    ast::{Ast, ClassBracketed, ClassSet, ClassSetItem, Flag, Flags, Span},
    hir::{Class, HirKind},
};

use super::SyntaxError;

// Prices, in about a nanosecond each of an unoptimised build.
const BUDGET: u64 = 5_000_000_000;
/// To copy a range from a Unicode table. This also bounds memory.
const COPY: u64 = 150;
/// To sort a range, in a union.
const SORT: u64 = 300;
/// To fold the case of a code point.
const FOLD: u64 = 110;
/// To move a node out of one group that encloses it.
const LIFT: u64 = 800;
/// To make a class of a character and its other cases.
const FOLD_LITERAL: u64 = 5_000;

const ALL_POINTS: u64 = 0x11_0000;
/// The most ranges that folding can add.
const CASED_POINTS: u64 = 3_000;

/// Checks the pattern against the budget.
pub(super) fn check(pattern: &str, ast: &Ast) -> Result<(), SyntaxError> {
    let mut meter = Meter {
        pattern,
        spent: 0,
        fold: false,
        unicode: true,
        named: Map::default(),
    };
    match meter.node(ast, 0) {
        Ok(_) => Ok(()),
        Err(span) => Err(
            SyntaxError::new("pattern is over the work limit for parsing")
                .at(pattern, &span)
                .help(
                    "use fewer large classes, above all under `(?i)`, or ASCII ones with `(?-u)`",
                ),
        ),
    }
}

/// Upper bounds on the size of a class.
#[derive(Clone, Copy, Default)]
struct Size {
    ranges: u64,
    points: u64,
}

impl Size {
    fn range(points: u64) -> Size {
        Size { ranges: 1, points }
    }

    fn union(self, other: Size) -> Size {
        let points = ALL_POINTS.min(self.points + other.points);
        Size {
            ranges: self.ranges + other.ranges,
            points,
        }
    }
}

/// An error is the place where the budget ran out. The parser has bounded the recursion.
struct Meter<'p> {
    pattern: &'p str,
    spent: u64,
    fold: bool,
    unicode: bool,
    named: Map<Size>,
}

impl Meter<'_> {
    fn charge(&mut self, price: u64, span: &Span) -> Result<(), Span> {
        self.spent += price;
        if self.spent > BUDGET {
            Err(*span)
        } else {
            Ok(())
        }
    }

    fn set(&mut self, flags: &Flags) {
        self.fold = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.fold);
        self.unicode = flags.flag_state(Flag::Unicode).unwrap_or(self.unicode);
    }

    /// Charges for a node, and gives its size if it may become a class.
    fn node(&mut self, ast: &Ast, depth: u64) -> Result<Option<Size>, Span> {
        // A run of literals is one node by the time it is moved.
        if matches!(ast, Ast::Literal(_)) && !self.fold {
            return Ok(None);
        }
        self.charge(LIFT * depth, ast.span())?;
        Ok(match ast {
            Ast::Empty(_) | Ast::Assertion(_) => None,
            Ast::Dot(_) => Some(Size::range(1)),
            Ast::Literal(literal) => {
                self.charge(FOLD_LITERAL, &literal.span)?;
                Some(Size::range(1))
            }
            Ast::Flags(set) => {
                self.set(&set.flags);
                None
            }
            Ast::ClassPerl(class) => Some(self.named(&class.span)?),
            Ast::ClassUnicode(class) => Some(self.property(&class.span, class.is_negated())?),
            Ast::ClassBracketed(class) => Some(self.bracketed(class)?),
            Ast::Repetition(repetition) => self.node(&repetition.ast, depth)?,
            Ast::Group(group) => {
                let outer = (self.fold, self.unicode);
                if let Some(flags) = group.flags() {
                    self.set(flags);
                }
                let size = self.node(&group.ast, depth + 1)?;
                (self.fold, self.unicode) = outer;
                size.filter(|_| !group.is_capturing())
            }
            Ast::Concat(concat) => {
                let (mut parts, mut last) = (0, None);
                for part in &concat.asts {
                    let size = self.node(part, depth)?;
                    if !matches!(part, Ast::Flags(_)) {
                        (parts, last) = (parts + 1, size);
                    }
                }
                last.filter(|_| parts == 1)
            }
            Ast::Alternation(alternation) => {
                // Branches are merged into one class for as long as each is a class.
                let mut merged = Some(Size::default());
                for branch in &alternation.asts {
                    merged = match (merged, self.node(branch, depth)?) {
                        (Some(all), Some(one)) => Some(self.union(all, one, branch.span())?),
                        _ => None,
                    };
                }
                merged
            }
        })
    }

    fn union(&mut self, left: Size, right: Size, span: &Span) -> Result<Size, Span> {
        let size = left.union(right);
        self.charge(SORT * size.ranges, span)?;
        Ok(size)
    }

    /// A character or a range is put in its place without a sort, which only shifts the rest.
    fn insert(&mut self, class: Size, points: u64, span: &Span) -> Result<Size, Span> {
        self.charge(class.ranges / 3, span)?;
        Ok(class.union(Size::range(points)))
    }

    fn bracketed(&mut self, class: &ClassBracketed) -> Result<Size, Span> {
        let size = self.class_set(&class.kind)?;
        let size = self.folded(size, &class.span)?;
        Ok(if class.negated {
            size.union(Size::range(ALL_POINTS))
        } else {
            size
        })
    }

    fn class_set(&mut self, set: &ClassSet) -> Result<Size, Span> {
        match set {
            ClassSet::Item(item) => self.add_item(Size::default(), item),
            ClassSet::BinaryOp(op) => {
                let (left, right) = (self.class_set(&op.lhs)?, self.class_set(&op.rhs)?);
                let (left, right) = (self.folded(left, &op.span)?, self.folded(right, &op.span)?);
                self.union(left, right, &op.span)
            }
        }
    }

    fn add_item(&mut self, class: Size, item: &ClassSetItem) -> Result<Size, Span> {
        let size = match item {
            ClassSetItem::Empty(_) => return Ok(class),
            ClassSetItem::Literal(_) => return self.insert(class, 1, item.span()),
            ClassSetItem::Range(range) => {
                let points = u64::from(range.end.c).abs_diff(u64::from(range.start.c)) + 1;
                return self.insert(class, points, item.span());
            }
            ClassSetItem::Union(union) => {
                return union
                    .items
                    .iter()
                    .try_fold(class, |class, item| self.add_item(class, item));
            }
            ClassSetItem::Ascii(ascii) => Size::range(if ascii.negated { ALL_POINTS } else { 128 }),
            ClassSetItem::Perl(perl) => self.named(&perl.span)?,
            ClassSetItem::Unicode(unicode) => self.property(&unicode.span, unicode.is_negated())?,
            ClassSetItem::Bracketed(inner) => self.bracketed(inner)?,
        };
        self.union(class, size, item.span())
    }

    /// Charges for `\p{..}`, which is folded before it is negated.
    fn property(&mut self, span: &Span, negated: bool) -> Result<Size, Span> {
        let size = self.named(span)?;
        let points = if negated {
            ALL_POINTS - size.points
        } else {
            size.points
        };
        let folded = self.folded(Size { points, ..size }, span)?;
        Ok(Size {
            ranges: folded.ranges,
            ..size
        })
    }

    fn folded(&mut self, size: Size, span: &Span) -> Result<Size, Span> {
        if !(self.fold && self.unicode) {
            return Ok(size);
        }
        let added = size.points.min(CASED_POINTS);
        self.charge(FOLD * size.points + SORT * (size.ranges + added), span)?;
        Ok(Size {
            ranges: size.ranges + added.min(size.ranges),
            ..size
        })
    }

    /// Charges for a class such as `\w` or `\pL`, whose size is found by translating it alone.
    fn named(&mut self, span: &Span) -> Result<Size, Span> {
        if !self.unicode {
            return Ok(Size::range(256));
        }
        let text = &self.pattern[span.start.offset..span.end.offset];
        let size = *self
            .named
            .get_or(&key_of(text.as_bytes()), || measure(text));
        // An age is the union of the tables of all the versions up to it.
        let is_age = text.contains(['=', ':']) && text.contains(|c: char| c.is_ascii_digit());
        self.charge(size.ranges * if is_age { 30 * SORT } else { COPY }, span)?;
        Ok(size)
    }
}

/// A class that does not translate counts as small: the real translation will stop at it.
fn measure(class: &str) -> Size {
    // The class may come from a pattern in which white space is ignored.
    let parsed = regex_syntax::ParserBuilder::new()
        .ignore_whitespace(true)
        .build()
        .parse(class);
    match parsed.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => Size {
            ranges: class.ranges().len() as u64,
            points: class.iter().map(|range| range.len() as u64).sum(),
        },
        _ => Size::range(1),
    }
}
