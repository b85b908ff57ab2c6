//! What is known about the capture groups of a pattern.

use super::{Around, Formula};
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
    /// The names for which some group does.
    sure_names: Vec<String>,
}

impl Groups {
    /// The groups of `formula`. A Boolean combination has only group 0.
    pub fn new(formula: &Formula) -> Groups {
        let mut groups = Groups {
            names: vec![None],
            static_len: Some(1),
            always: vec![true],
            sure_names: Vec::new(),
        };
        if let Formula::Pattern(tree) = formula {
            let explicit = match tree.has_arounds {
                true => static_len(&tree.hir),
                false => tree.hir.properties().static_explicit_captures_len(),
            };
            groups.static_len = explicit.map(|len| len + 1);
            groups.collect(&tree.hir, true);
            groups.sure_names = sure_names(&tree.hir);
        }
        groups
    }

    /// Whether every match has a group of this name, which several branches may share.
    pub fn always_named(&self, name: &str) -> bool {
        self.sure_names.iter().any(|sure| sure == name)
    }

    fn collect(&mut self, hir: &Hir, mut always: bool) {
        match hir.kind() {
            HirKind::Capture(group) if Around::of(group).is_some() => {
                always &= !Around::of(group).is_some_and(Around::is_negated);
            }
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

/// How many groups take part in a match of `hir`, if that never varies.
fn static_len(hir: &Hir) -> Option<usize> {
    let mut parts = hir.kind().subs().iter().map(static_len);
    match hir.kind() {
        HirKind::Capture(group) => match Around::of(group) {
            Some(around) if around.is_negated() => Some(0),
            around => Some(parts.next()?? + usize::from(around.is_none())),
        },
        HirKind::Repetition(repeat) => parts.next()?.filter(|&len| len == 0 || repeat.min > 0),
        HirKind::Alternation(_) => {
            let first = parts.next()?;
            first.filter(|_| parts.all(|other| other == first))
        }
        _ => parts.sum(),
    }
}

/// The names that every match of `hir` has a group for.
fn sure_names(hir: &Hir) -> Vec<String> {
    let mut names = Vec::new();
    match hir.kind() {
        HirKind::Capture(group) => match Around::of(group) {
            Some(around) if around.is_negated() => return names,
            Some(_) => {}
            None => names.extend(group.name.as_deref().map(String::from)),
        },
        HirKind::Repetition(repeat) if repeat.min == 0 => return names,
        HirKind::Alternation(branches) => {
            names = sure_names(&branches[0]);
            for branch in &branches[1..] {
                if !names.is_empty() {
                    let others = sure_names(branch);
                    names.retain(|name| others.contains(name));
                }
            }
            return names;
        }
        _ => {}
    }
    for sub in hir.kind().subs() {
        names.append(&mut sure_names(sub));
    }
    names
}
