//! Classes. Here they nest, have operators, and are subject to `(?x)`.

use super::site::{Cause, Meant, Site, edit, insert};
use crate::compiler::syntax::foreign::hexadecimal;
use alloc::{format, vec::Vec};
use core::ops::Range;
use regex_syntax::ast::{
    ClassAsciiKind, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem,
    LiteralKind, Span,
};

/// The most marks or spaces of one class that are looked for among all its members.
const MAX_COMPARED: usize = 16;

pub static DROPPED_SPACE: Cause = Cause {
    text: "under `(?x)`, a space is dropped even in a class",
    meant: Meant::Edits("to match it, as other engines do"),
    kept: "to leave it out",
};

static COMMENT: Cause = Cause {
    text: "under `(?x)`, a `#` starts a comment even in a class, and this one hides a `]`",
    meant: Meant::AsInPcre,
    kept: "without the comment",
};

static NESTED: Cause = Cause {
    text: "a `[` in a class opens a nested class, so the outer one goes on past the next `]`",
    meant: Meant::AsInPcre,
    kept: "for a nested class",
};

static OPERATOR: Cause = Cause {
    text: "`&&`, `--` and `~~` in a class are operations on sets",
    meant: Meant::AsInPcre,
    kept: "for the operation",
};

static LEADING_RANGE: Cause = Cause {
    text: "a `-` or `]` that comes first in a class starts no range",
    meant: Meant::Edits("for a range, as in PCRE or Python"),
    kept: "for single characters",
};

static BARE_POSIX: Cause = Cause {
    text: "a POSIX class needs two pairs of brackets: this is a class of the letters of its name",
    meant: Meant::Edits("for the POSIX class"),
    kept: "for those letters",
};

static UNKNOWN_POSIX: Cause = Cause {
    text: "this is no POSIX class that is known here, so it is a nested class of these characters",
    meant: Meant::Words(
        "the names are `alnum`, `alpha`, `ascii`, `blank`, `cntrl`, `digit`, `graph`, `lower`, \
         `print`, `punct`, `space`, `upper`, `word` and `xdigit`; there is no `[.a.]` or `[=a=]`",
    ),
    kept: "for those characters",
};

static POSIX_BOUNDARY: Cause = Cause {
    text: "`[[:<:]]` and `[[:>:]]` are classes of two characters, and not word boundaries",
    meant: Meant::Edits("for a word boundary, as in PCRE"),
    kept: "for those characters",
};

pub fn range(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// One outermost class.
struct Class<'a, 's> {
    pattern: &'a str,
    sites: &'s mut Vec<Site>,
    /// Its members at any depth, in order, but for nested classes and unions.
    members: Vec<&'a ClassSetItem>,
}

/// Adds the sites in `class`, and gives its members, and whether its spaces are plainly layout.
pub fn check<'a>(
    pattern: &'a str,
    class: &'a ClassBracketed,
    verbose: bool,
    sites: &mut Vec<Site>,
) -> (Vec<&'a ClassSetItem>, bool) {
    let whole = range(&class.span);
    let text = &pattern[whole.clone()];
    let body = text[1..text.len() - 1]
        .strip_prefix('^')
        .unwrap_or(&text[1..text.len() - 1]);
    let first = whole.end - 1 - body.len();
    if let "[[:<:]]" | "[[:>:]]" = text {
        let boundary = if text.contains('<') {
            r"\b{start}"
        } else {
            r"\b{end}"
        };
        sites.push(Site::replaced(
            &POSIX_BOUNDARY,
            whole,
            boundary,
            &text[1..6].replacen(':', "", 1),
        ));
        return (Vec::new(), false);
    }
    let name = body
        .strip_prefix(':')
        .and_then(|name| name.strip_suffix(':'));
    if name.is_some_and(|name| ClassAsciiKind::from_name(name.trim_start_matches('^')).is_some()) {
        let meant = [insert(first, "["), insert(whole.end, "]")];
        sites.push(Site::new(
            &BARE_POSIX,
            whole.clone(),
            &meant,
            &[insert(first, r"\")],
        ));
    }
    if let [low @ (b'-' | b']'), b'-', high, ..] = *body.as_bytes()
        && high > low + 1
        && !b"\\[".contains(&high)
    {
        let escape = insert(first, r"\");
        sites.push(Site::new(
            &LEADING_RANGE,
            first..first + 2,
            core::slice::from_ref(&escape),
            &[escape.clone(), insert(first + 1, r"\")],
        ));
    }
    let known = sites.len();
    let mut checked = Class {
        pattern,
        sites,
        members: Vec::new(),
    };
    checked.set(&class.kind);
    let is_laid_out = verbose && checked.gaps(whole, known);
    (checked.members, is_laid_out)
}

impl<'a> Class<'a, '_> {
    fn set(&mut self, set: &'a ClassSet) {
        match set {
            ClassSet::Item(item) => self.item(item, None),
            ClassSet::BinaryOp(op) => {
                let first = self.members.len();
                self.set(&op.lhs);
                let middle = self.members.len();
                self.set(&op.rhs);
                self.operator(op, first, middle);
            }
        }
    }

    fn item(&mut self, item: &'a ClassSetItem, next: Option<&ClassSetItem>) {
        match item {
            ClassSetItem::Empty(_) => {}
            ClassSetItem::Union(union) => {
                for (index, item) in union.items.iter().enumerate() {
                    self.item(item, union.items.get(index + 1));
                }
            }
            ClassSetItem::Bracketed(inner) => {
                self.nested(inner, next);
                self.set(&inner.kind);
            }
            _ => self.members.push(item),
        }
    }

    /// A nested class is suspect if it starts with `]`, or if what follows it reads like a pattern.
    fn nested(&mut self, inner: &ClassBracketed, next: Option<&ClassSetItem>) {
        let whole = range(&inner.span);
        let (start, escape) = (whole.start, |at: usize| [insert(at, r"\")]);
        let site = match (self.pattern[whole.clone()].as_bytes(), next) {
            ([_, open @ (b':' | b'.' | b'='), _, .., close, _], _) if open == close => {
                Site::new(&UNKNOWN_POSIX, whole, &[], &escape(start + 1))
            }
            ([_, b']', ..], _) => Site::new(&NESTED, start..start + 1, &[], &escape(start + 1)),
            (_, Some(ClassSetItem::Literal(next)))
                if !inner.negated
                    && next.kind == LiteralKind::Verbatim
                    && "*+?{()|".contains(next.c) =>
            {
                Site::new(
                    &NESTED,
                    start..start + 1,
                    &[],
                    &escape(next.span.start.offset),
                )
            }
            _ => return,
        };
        self.sites.push(site);
    }

    /// An operation is suspect if an operand is missing, or is punctuation that it makes no sense for.
    /// The members of its operands start at `first` and at `middle`.
    fn operator(&mut self, op: &ClassSetBinaryOp, first: usize, middle: usize) {
        let (left, right) = self.members[first..].split_at(middle - first);
        let is_mark = |item: &&ClassSetItem| matches!(item, ClassSetItem::Literal(mark) if mark.c.is_ascii_punctuation());
        let is_suspect = match (op.kind, &*op.rhs) {
            _ if left.is_empty() || right.is_empty() => true,
            (_, ClassSet::Item(ClassSetItem::Bracketed(_))) => false,
            (ClassSetBinaryOpKind::Difference, _) => {
                right.iter().take(MAX_COMPARED).any(|item| match item {
                    ClassSetItem::Literal(mark) => is_mark(item) && !may_hold(left, mark.c),
                    _ => false,
                })
            }
            _ => left.last().is_some_and(is_mark) || right.first().is_some_and(is_mark),
        };
        if is_suspect {
            let (lhs, rhs) = (range(op.lhs.span()), range(op.rhs.span()));
            let Some(at) = self.pattern[lhs.end..]
                .find(['&', '-', '~'])
                .map(|gap| lhs.end + gap)
            else {
                return;
            };
            let mut kept = Vec::from_iter(left.is_empty().then(|| insert(at, r"[^\s\S]")));
            match &self.pattern[rhs.clone()] {
                _ if right.is_empty() => kept.push(insert(at + 2, r"[^\s\S]")),
                text if text.starts_with(['^', ':', '.', '=']) => {
                    kept.push(edit(rhs, &format!(r"[\{text}]")))
                }
                text => kept.push(edit(rhs, &format!("[{text}]"))),
            }
            self.sites
                .push(Site::new(&OPERATOR, at..at + 2, &[], &kept));
        }
    }

    /// Checks what `(?x)` drops from the class, and tells whether that is layout.
    /// Sites from `known` on were found in it.
    fn gaps(&mut self, whole: Range<usize>, known: usize) -> bool {
        let (mut spaces, mut at) = (Vec::new(), whole.start);
        while let Some(c) = self.pattern[at..whole.end].chars().next() {
            let rest = &self.pattern[at..whole.end];
            let len = match c {
                '\\' if rest[1..].starts_with(['p', 'P', 'x', 'u'])
                    && rest[2..].starts_with('{') =>
                {
                    rest.find('}').unwrap_or(2)
                }
                '\\' => 1 + rest[1..].chars().next().map_or(0, char::len_utf8),
                '#' => rest.find('\n').unwrap_or(rest.len()),
                _ => c.len_utf8(),
            };
            if c == '#'
                && rest[..len]
                    .split('[')
                    .next()
                    .is_some_and(|text| text.contains(']'))
            {
                // Whatever else looks wrong in this class follows from that.
                self.sites.truncate(known);
                self.sites.push(Site::new(
                    &COMMENT,
                    at..at + 1,
                    &[],
                    &[edit(at..at + len, "")],
                ));
                return false;
            } else if c.is_whitespace() {
                spaces.push((at, c));
            }
            at += len;
        }
        // Nobody lists a space twice, so several are layout, and so are several lines.
        let plain_spaces = spaces.iter().filter(|(_, space)| *space == ' ').count();
        for &(at, space) in spaces.iter().take(MAX_COMPARED) {
            if !self
                .members
                .iter()
                .any(|member| holds(member, space) == Some(true))
            {
                self.sites.push(Site::replaced(
                    &DROPPED_SPACE,
                    at..at + space.len_utf8(),
                    &hexadecimal(space.into()),
                    "",
                ));
            }
        }
        plain_spaces > 1 || self.pattern[whole].contains('\n')
    }
}

fn may_hold(members: &[&ClassSetItem], c: char) -> bool {
    members.iter().any(|member| holds(member, c) != Some(false))
}

/// Whether `member` holds a space or a punctuation mark, if that takes no table to tell.
fn holds(member: &ClassSetItem, c: char) -> Option<bool> {
    use regex_syntax::ast::ClassPerlKind::*;
    match member {
        ClassSetItem::Literal(literal) => Some(literal.c == c),
        ClassSetItem::Range(range) => Some((range.start.c..=range.end.c).contains(&c)),
        ClassSetItem::Perl(class) => Some(
            class.negated
                != match class.kind {
                    Digit => false,
                    Space => c.is_whitespace(),
                    Word => c == '_',
                },
        ),
        ClassSetItem::Ascii(class) if c == ' ' => {
            use ClassAsciiKind::*;
            Some(class.negated != matches!(class.kind, Ascii | Blank | Print | Space))
        }
        _ => None,
    }
}
