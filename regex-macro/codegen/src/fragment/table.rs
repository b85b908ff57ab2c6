//! The fragments that a pattern may use, and the check that expanding them ends.

use std::{collections::BTreeMap, rc::Rc};

use regex_core::compiler::{CALL_ADVICE, MAX_NESTING};

use super::{Source, nearest::nearest, references::Reference};
use crate::error::{Error, Result};

/// How many names an error lists.
const MAX_LISTED: usize = 8;

#[derive(Default)]
pub struct Table {
    fragments: BTreeMap<String, Rc<Source>>,
}

impl Table {
    pub fn is_empty(&self) -> bool {
        self.fragments.is_empty()
    }

    /// Adds a fragment, and tells whether its name was free.
    pub fn add(&mut self, fragment: Rc<Source>) -> bool {
        let name = fragment.name.clone().unwrap_or_default();
        self.fragments.insert(name, fragment).is_none()
    }

    /// Checks that every name that `sources` reach is defined, and that none leads back to itself.
    pub fn check(&self, sources: &[Rc<Source>]) -> Result<()> {
        let mut walk = Walk::new(self, true);
        sources
            .iter()
            .try_for_each(|source| walk.height(source).map(drop))
    }

    /// The same for a library, which may leave names for its users to define.
    pub fn check_library(&self, sources: &[Rc<Source>]) -> Result<()> {
        let mut walk = Walk::new(self, false);
        sources
            .iter()
            .try_for_each(|source| walk.height(source).map(drop))
    }

    /// The fragment that `reference` in `source` stands for.
    pub(super) fn resolve(&self, source: &Source, reference: &Reference) -> Result<&Rc<Source>> {
        let name = source.name_in(reference)?;
        self.fragments.get(name).ok_or_else(|| {
            if [
                format!("?<{name}>"),
                format!("?P<{name}>"),
                format!("?'{name}'"),
            ]
            .iter()
            .any(|head| source.text.contains(head))
            {
                let cause =
                    format!("`(?&{name})` names a fragment, and cannot call the group `{name}`");
                return source.error_at(reference, &cause, CALL_ADVICE);
            }
            let cause = format!("unknown fragment `{name}`");
            source.error_at(reference, &cause, &self.advice(name))
        })
    }

    fn advice(&self, unknown: &str) -> String {
        let names = || self.fragments.keys().map(String::as_str);
        if let Some(name) = nearest(unknown, names()) {
            return format!("did you mean `{name}`?");
        }
        let mut advice = format!(
            "after the pattern, write `{unknown} = \"...\"` or `use` a library that has it"
        );
        if (1..=MAX_LISTED).contains(&self.fragments.len()) {
            advice += &format!("; defined here: `{}`", Vec::from_iter(names()).join("`, `"));
        }
        advice
    }
}

/// A depth-first walk that visits each fragment once.
struct Walk<'a> {
    table: &'a Table,
    needs_every_name: bool,
    /// The fragments being visited, from the outermost.
    path: Vec<&'a str>,
    heights: BTreeMap<&'a str, usize>,
}

impl<'a> Walk<'a> {
    fn new(table: &'a Table, needs_every_name: bool) -> Self {
        Walk {
            table,
            needs_every_name,
            path: Vec::new(),
            heights: BTreeMap::new(),
        }
    }

    /// The length of the longest chain of references from `source`.
    fn height(&mut self, source: &'a Source) -> Result<usize> {
        let own_name = source.name.as_deref().unwrap_or_default();
        self.path.push(own_name);
        let mut height = 0;
        for reference in &source.outline.references {
            let name = source.name_in(reference)?;
            if !self.needs_every_name && !self.table.fragments.contains_key(name) {
                continue;
            }
            let known = self.heights.get(name).copied();
            if self.path.len() + known.unwrap_or(0) > MAX_NESTING as usize {
                let cause = format!("fragments are over the nesting limit of {MAX_NESTING}");
                return Err(source.error_at(reference, &cause, "write some of them out"));
            }
            let below = match known {
                Some(below) => below,
                None => {
                    if let Some(start) = self.path.iter().position(|&outer| outer == name) {
                        return Err(cycle(source, reference, &self.path[start..]));
                    }
                    self.height(self.table.resolve(source, reference)?)?
                }
            };
            height = height.max(below + 1);
        }
        self.path.pop();
        if source.name.is_some() {
            self.heights.insert(own_name, height);
        }
        Ok(height)
    }
}

/// The error for a `reference` from the last fragment of `path` to the first.
fn cycle(source: &Source, reference: &Reference, path: &[&str]) -> Error {
    let mut cause = format!("`{}` refers to itself", path[0]);
    if path.len() > 1 {
        cause += &format!(" through `{}`", path[1..].join("`, `"));
    }
    let help = "a pattern cannot recurse: repeat with `*` or `+`, or write out each level";
    source.error_at(reference, &cause, help)
}
