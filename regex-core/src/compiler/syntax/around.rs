//! Look-around and atomic groups. In the parser's trees they are groups with reserved names.

use regex_syntax::hir;

/// A kind of group. A look-around says whether it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Around {
    Ahead(bool),
    Behind(bool),
    Atomic,
}

/// What follows `(?`, which is also the reserved name.
pub(super) const KINDS: [(&str, Around); 5] = [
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
