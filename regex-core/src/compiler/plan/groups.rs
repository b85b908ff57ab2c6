//! What is known about the capture groups of a pattern.

use crate::compiler::request::Formula;
use alloc::{string::String, vec, vec::Vec};
use regex_syntax::hir::{Hir, HirKind};

/// The groups of a pattern, group 0 included.
#[derive(Clone, Debug)]
pub struct Groups {
    /// The name of each.
    pub names: Vec<Option<String>>,
    /// How many take part in a match, if that never varies.
    pub static_len: Option<usize>,
    /// Whether each takes part in every match.
    pub always: Vec<bool>,
}

impl Groups {
    pub(super) fn new(formula: &Formula) -> Groups {
        let mut groups = Groups {
            names: vec![None],
            static_len: Some(1),
            always: vec![true],
        };
        if let Formula::Pattern(hir) = formula {
            groups.static_len = hir
                .properties()
                .static_explicit_captures_len()
                .map(|len| len + 1);
            groups.collect(hir, true);
        }
        groups
    }

    fn collect(&mut self, hir: &Hir, mut always: bool) {
        match hir.kind() {
            HirKind::Capture(group) => {
                let index = group.index as usize;
                self.names.resize(self.names.len().max(index + 1), None);
                self.always.resize(self.names.len(), false);
                self.names[index] = group.name.as_deref().map(String::from);
                self.always[index] = always;
            }
            HirKind::Repetition(repeat) => always &= repeat.min > 0,
            HirKind::Alternation(_) => always = false,
            _ => {}
        }
        hir.kind()
            .subs()
            .iter()
            .for_each(|sub| self.collect(sub, always));
    }
}
