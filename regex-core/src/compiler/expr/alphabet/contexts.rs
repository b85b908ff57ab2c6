//! Assertions, as truth tables over the *context* behind a position and the class ahead of it.
//!
//! A context is a state of one automaton that reads the whole haystack and remembers all that any
//! assertion asks about the past. For `\b` that is the sort of the last symbol; a look-behind adds
//! the states of its own automaton. Every machine keeps the context as part of its state, so a
//! look-behind costs no second pass.

use super::sets::Class;
use crate::compiler::base::{Interner, narrow};
use crate::compiler::expr::look::{self, Sort};
use crate::compiler::expr::{LookId, SetId, Test};
use alloc::{vec, vec::Vec};

/// A context, or a class that stands for all those that no assertion tells from it ahead.
pub type Kind = u32;

/// The haystack starts in context 0.
#[derive(Clone, Debug, Default)]
pub struct Contexts {
    /// The cells of a row: one for each class, then one for the end of input.
    width: usize,
    /// The next context, in a row for each.
    pub next: Vec<Kind>,
    /// For each assertion, a row for each context. One that is not yet defined has none.
    pub looks: Vec<Vec<bool>>,
    /// The kind of each class when it is ahead.
    pub ahead: Vec<Kind>,
    /// Whether the next context can depend on more than the last symbol.
    pub deep: bool,
    /// If so, how many symbols settle it, unless that is unbounded.
    pub depth: Option<usize>,
    /// Whether each assertion depends on the context.
    remembers: Vec<bool>,
}

impl Contexts {
    /// Defines each of `tests` but the look-behinds.
    pub(super) fn new(
        tests: &[Test],
        sorts: &[[Sort; 2]],
        contains: &dyn Fn(SetId, Class) -> bool,
    ) -> Contexts {
        let count = if tests.is_empty() { 1 } else { look::SORTS };
        let cells = || {
            (0..count).flat_map(|behind| {
                (0..)
                    .zip(sorts)
                    .map(move |(class, sorts)| (behind, class, sorts))
            })
        };
        let mut looks: Vec<Vec<bool>> = Vec::new();
        for test in tests {
            looks.push(match test {
                Test::Builtin(look) => cells()
                    .map(|(behind, _, sorts)| look::holds(*look, behind, sorts[1]))
                    .collect(),
                Test::Next(sets, others, negated) => {
                    let holds = |(cell, (_, class, _)): (usize, (Sort, Class, _))| {
                        let any = sets.iter().any(|&set| contains(set, class))
                            || others.iter().any(|&other| looks[other as usize][cell]);
                        any != *negated
                    };
                    cells().enumerate().map(holds).collect()
                }
                Test::Behind(..) => Vec::new(),
            });
        }
        let next = cells().map(|(_, _, sorts)| sorts[0] % count).collect();
        Contexts::minimal(sorts.len(), next, looks)
    }

    /// The smallest automaton with the same assertions.
    pub fn minimal(width: usize, next: Vec<Kind>, looks: Vec<Vec<bool>>) -> Contexts {
        // Only those that can be reached count, in the order in which they are.
        let (mut order, mut seen) = (vec![0], vec![false; next.len() / width]);
        seen[0] = true;
        let mut done = 0;
        while let Some(&context) = order.get(done) {
            for &target in &next[context * width..][..width - 1] {
                if !core::mem::replace(&mut seen[target as usize], true) {
                    order.push(target as usize);
                }
            }
            done += 1;
        }
        let (mut block_of, mut firsts) = (vec![0; seen.len()], Vec::new());
        for round in 0.. {
            let (mut blocks, mut refined, known) =
                (Interner::default(), block_of.clone(), firsts.len());
            firsts.clear();
            for &context in &order {
                let row = context * width..(context + 1) * width;
                let mut key = vec![block_of[context]];
                if round == 0 {
                    key.extend(
                        looks
                            .iter()
                            .filter_map(|look| look.get(row.clone()))
                            .flatten()
                            .map(|&holds| u32::from(holds)),
                    );
                } else {
                    key.extend(
                        next[row][..width - 1]
                            .iter()
                            .map(|&target| block_of[target as usize]),
                    );
                }
                let (block, new) = blocks.intern(&key);
                refined[context] = block;
                firsts.extend(new.then_some(context));
            }
            block_of = refined;
            if firsts.len() == known {
                break;
            }
        }
        let cells = || {
            firsts
                .iter()
                .flat_map(|&context| context * width..(context + 1) * width)
        };
        let next = cells().map(|cell| {
            if cell % width == width - 1 {
                0
            } else {
                block_of[next[cell] as usize]
            }
        });
        let mut contexts = Contexts {
            width,
            next: next.collect(),
            ..Contexts::default()
        };
        contexts.deep = contexts
            .next
            .chunks(width)
            .any(|row| *row != contexts.next[..width])
            || firsts.len() > 256;
        for look in &looks {
            contexts.push(cells().filter_map(|cell| look.get(cell).copied()).collect());
        }
        contexts.assign_kinds();
        contexts
    }

    /// The assertion with these rows. Call [`Contexts::assign_kinds`] after the last new one.
    pub fn make_look(&mut self, rows: Vec<bool>) -> LookId {
        narrow::id(
            self.looks
                .iter()
                .position(|known| *known == rows)
                .unwrap_or_else(|| {
                    self.push(rows);
                    self.looks.len() - 1
                }),
        )
    }

    pub(super) fn push(&mut self, rows: Vec<bool>) {
        self.remembers.push(
            rows.chunks(self.width)
                .any(|row| *row != rows[..self.width]),
        );
        self.looks.push(rows);
    }

    pub fn assign_kinds(&mut self) {
        let (mut columns, mut firsts) = (Interner::default(), Vec::new());
        let kind = |class: usize| {
            let cells = self
                .looks
                .iter()
                .flat_map(|look| look.iter().skip(class).step_by(self.width));
            let (column, new) =
                columns.intern(&cells.map(|&holds| u32::from(holds)).collect::<Vec<u32>>());
            firsts.extend(new.then_some(narrow::id(class)));
            firsts[column as usize]
        };
        self.ahead = (0..self.width).map(kind).collect();
    }

    /// The number of contexts.
    pub fn count(&self) -> Kind {
        narrow::id(self.next.len() / self.width)
    }

    pub fn after(&self, behind: Kind, class: Class) -> Kind {
        self.next.as_slice()[behind as usize * self.width + class as usize]
    }

    pub fn holds(&self, look: LookId, behind: Kind, ahead: Kind) -> bool {
        self.looks.as_slice()[look as usize].as_slice()
            [behind as usize * self.width + ahead as usize]
    }

    /// Whether the assertion depends on the context.
    pub fn remembers(&self, look: LookId) -> bool {
        self.remembers.as_slice()[look as usize]
    }

    /// Whether some assertion tells one symbol ahead from another.
    pub fn tells_symbols(&self) -> bool {
        self.ahead[..self.width - 1].iter().any(|&kind| kind != 0)
    }

    /// The `kinds` and the `contexts` of the run-time crate's `Alphabet`.
    pub fn tables(&self) -> (Vec<u8>, Vec<u8>) {
        if !self.deep {
            // Zeros at the end go without saying, and a pattern with no assertion has nothing else.
            let kinds = &self.next[..self.width];
            let len = kinds
                .iter()
                .rposition(|&next| next != 0)
                .map_or(0, |last| last + 1);
            let kinds = kinds[..len].iter().map(|&next| narrow::byte(next as usize));
            return (kinds.collect(), Vec::new());
        }
        let resets = (0..narrow::id(self.width - 1)).map(|class| u8::from(self.resets(class)));
        let cells = self
            .next
            .chunks(self.width)
            .flat_map(|row| &row[..self.width - 1]);
        (
            resets.collect(),
            cells
                .flat_map(|&next| narrow::half(next as usize).to_le_bytes())
                .collect(),
        )
    }

    /// Whether the context after `class` is the same whatever came before.
    fn resets(&self, class: Class) -> bool {
        (1..self.count()).all(|behind| self.after(behind, class) == self.after(0, class))
    }

    /// Whether the context at a position can only be had by reading from the start.
    pub fn is_unbounded(&self) -> bool {
        self.deep && self.depth.is_none()
    }
}
