//! From the parser's trees to [`Expr`]s over one [`Alphabet`].

use super::alphabet::{Alphabet, Sets, Units};
use super::factor::factor;
use super::look::Test;
use super::neighbours::{Place, simplify};
use super::survey::{Survey, nullable};
use super::tree::{Ahead, Expr, Hint, LookId, Repeat, SetId, Tag};
use crate::compiler::base::{Error, Haystack, MAX_EXPANDED, Options, narrow};
use crate::compiler::syntax::{Around, Formula};
use alloc::{boxed::Box, vec, vec::Vec};
use regex_syntax::hir::{self, Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

/// Past this many classes, tables over bytes are smaller than tables over characters.
const MAX_CHAR_CLASSES: usize = 250;

/// A positive look-around with groups. Passing it records only the position, in its first slot.
#[derive(Clone, Debug)]
pub struct Nested {
    /// Where its slots start and end.
    pub slots: [Tag; 2],
    /// Its body, with tags.
    pub body: Expr,
    pub behind: bool,
}

/// Formulas over one alphabet.
pub struct Lowered {
    pub alphabet: Alphabet,
    pub exprs: Vec<Expr>,
    /// Outer ones first.
    pub nested: Vec<Nested>,
}

impl Lowered {
    /// Lowers `formulas` over the units that suit them. Groups become tags if `tagged`.
    pub fn new(formulas: &[Formula], options: Options, tagged: bool) -> Result<Lowered, Error> {
        let survey = Survey::new(formulas);
        if let Some(units) = survey.forced_units(options.haystack) {
            return Lowered::over(units, formulas, options, tagged);
        }
        if survey.wide_class || survey.looks.contains_word_unicode() {
            let chars = Lowered::over(Units::Chars, formulas, options, tagged)?;
            if chars.alphabet.len() <= MAX_CHAR_CLASSES || survey.looks.contains_word_unicode() {
                return Ok(chars);
            }
            let Ok(mut bytes) = Lowered::over(Units::Bytes, formulas, options, tagged) else {
                return Ok(chars);
            };
            bytes.alphabet.lossy = options.haystack == Haystack::Str;
            return Ok(bytes);
        }
        Lowered::over(Units::Bytes, formulas, options, tagged)
    }

    pub fn over(
        units: Units,
        formulas: &[Formula],
        options: Options,
        tagged: bool,
    ) -> Result<Lowered, Error> {
        let mut lowering = Lowering {
            units,
            sets: Sets::default(),
            tests: Vec::new(),
            nested: Vec::new(),
            has_arounds: false,
            aheads: 0,
            size: 0,
            loops: 0,
            nesting: 0,
        };
        let mut exprs = Vec::new();
        let mut size = 0usize;
        for formula in formulas {
            let expr = match formula {
                Formula::Pattern(_) => lowering.formula(formula, tagged),
                _ => Expr::Longest(Box::new(lowering.formula(formula, false))),
            };
            size = size.saturating_add(expr.expanded_size());
            if size.max(lowering.size) > MAX_EXPANDED {
                return Err(Error::Expanded);
            }
            exprs.push(expr);
        }
        let Lowering {
            sets,
            tests,
            nested,
            ..
        } = lowering;
        let behinds = tests.iter().filter_map(|test| match test {
            Test::Behind(body, _) => Some(body),
            _ => None,
        });
        if behinds.clone().any(Expr::has_conditions) {
            return Err(Error::AheadInBehind);
        }
        let bodies = behinds.chain(nested.iter().map(|nested| &nested.body));
        if bodies.fold(size, |sum, body| sum.saturating_add(body.expanded_size())) > MAX_EXPANDED {
            return Err(Error::Expanded);
        }
        let alphabet = Alphabet::new(sets, tests, units, options);
        Ok(Lowered {
            alphabet,
            exprs,
            nested,
        })
    }
}

struct Lowering {
    units: Units,
    sets: Sets,
    tests: Vec<Test>,
    nested: Vec<Nested>,
    /// Whether the tree being lowered has look-around or atomic groups.
    has_arounds: bool,
    aheads: usize,
    /// The sets made so far. Classes spelled out in bytes could otherwise fill the memory.
    size: usize,
    /// The repeats around the part at hand.
    loops: usize,
    /// The alternations around the tree being lowered.
    nesting: usize,
}

impl Lowering {
    fn formula(&mut self, formula: &Formula, tagged: bool) -> Expr {
        let mut each =
            |operands: &[Formula]| operands.iter().map(|f| self.formula(f, false)).collect();
        match formula {
            Formula::And(operands) => Expr::And(each(operands)),
            Formula::Or(operands) => Expr::Alt(each(operands)),
            Formula::Not(operand) => Expr::Not(Box::new(self.formula(operand, false))),
            Formula::Pattern(tree) => {
                self.has_arounds = tree.has_arounds;
                self.hir(&tree.hir, tagged)
            }
        }
    }

    fn hir(&mut self, hir: &Hir, tagged: bool) -> Expr {
        if self.size > MAX_EXPANDED {
            return Expr::Alt(Vec::new());
        }
        match hir.kind() {
            HirKind::Empty => Expr::Concat(Vec::new()),
            HirKind::Literal(literal) => {
                Expr::Concat(match (self.units, str::from_utf8(&literal.0)) {
                    (Units::Chars, Ok(text)) => text
                        .chars()
                        .map(|c| self.set(&[c.into(), c.into()]))
                        .collect(),
                    _ => literal
                        .0
                        .iter()
                        .map(|&b| self.set(&[b.into(), b.into()]))
                        .collect(),
                })
            }
            HirKind::Class(Class::Bytes(class)) => {
                let bounds = class
                    .iter()
                    .flat_map(|range| [range.start().into(), range.end().into()]);
                self.set(&bounds.collect::<Vec<u32>>())
            }
            HirKind::Class(Class::Unicode(class))
                if self.units == Units::Chars || class.is_ascii() =>
            {
                self.set(&Sets::bounds(class))
            }
            HirKind::Class(Class::Unicode(class)) => self.spell_out(class),
            HirKind::Look(look) => {
                let hint = match look {
                    hir::Look::Start => Hint::Start,
                    hir::Look::End => Hint::End,
                    _ => Hint::None,
                };
                Expr::Look(self.test(Test::Builtin(*look)), hint)
            }
            HirKind::Repetition(repeat) => Expr::Repeat(Box::new(Repeat {
                body: {
                    self.loops += 1;
                    let body = self.hir(&repeat.sub, tagged);
                    self.loops -= 1;
                    body
                },
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
                nullable: nullable(&repeat.sub, self.has_arounds),
            })),
            HirKind::Capture(group) => match Around::of(group) {
                Some(around) => self.around(around, &group.sub, tagged),
                None if tagged => Expr::concat([
                    Expr::Tag(2 * group.index),
                    self.hir(&group.sub, tagged),
                    Expr::Tag(2 * group.index + 1),
                ]),
                None => self.hir(&group.sub, tagged),
            },
            HirKind::Concat(items) => {
                let place = Place {
                    opens: self.size == 0,
                    in_loop: self.loops > 0,
                };
                let items = items.iter().map(|item| self.hir(item, tagged)).collect();
                Expr::concat(simplify(items, &self.sets, place))
            }
            HirKind::Alternation(branches) => {
                self.nesting += 1;
                let branches = branches
                    .iter()
                    .map(|branch| self.hir(branch, tagged))
                    .collect();
                self.nesting -= 1;
                factor(branches, &self.sets, self.nesting)
            }
        }
    }

    fn around(&mut self, around: Around, body: &Hir, tagged: bool) -> Expr {
        let (behind, negated) = match around {
            Around::Atomic => return Expr::Atomic(Box::new(self.hir(body, tagged))),
            Around::Ahead(negated) => (false, negated),
            Around::Behind(negated) => (true, negated),
        };
        let plain = self.hir(body, false);
        let hint = |hint: fn(Box<Expr>) -> Hint| {
            if negated {
                Hint::None
            } else {
                hint(plain.clone().into())
            }
        };
        let (mut sets, mut looks) = (Vec::new(), Vec::new());
        let test = if behind {
            let hint = hint(Hint::After);
            Expr::Look(self.test(Test::Behind(plain, negated)), hint)
        } else if self.one_symbol(&plain, &mut sets, &mut looks) {
            Expr::Look(
                self.test(Test::Next(sets, looks, negated)),
                hint(Hint::Before),
            )
        } else {
            self.aheads += 1;
            Expr::Ahead(Box::new(Ahead {
                id: self.aheads,
                body: plain,
                negated,
            }))
        };
        let Some([first, last]) = groups_in(body).filter(|_| tagged && !negated) else {
            return test;
        };
        let (place, body) = (self.nested.len(), self.hir(body, true));
        let slots = [2 * first, 2 * last + 2];
        self.nested.insert(
            place,
            Nested {
                slots,
                body,
                behind,
            },
        );
        Expr::Concat(vec![Expr::Tag(slots[0]), test])
    }

    /// Whether `expr` is a choice of single symbols and of the regex crate's assertions, which it
    /// then lists.
    fn one_symbol(&self, expr: &Expr, sets: &mut Vec<SetId>, looks: &mut Vec<LookId>) -> bool {
        match expr {
            Expr::Set(set, _) => sets.push(*set),
            Expr::Look(look, _) if matches!(self.tests[*look as usize], Test::Builtin(_)) => {
                looks.push(*look)
            }
            Expr::Concat(items) => {
                return matches!(&items[..], [only] if self.one_symbol(only, sets, looks));
            }
            Expr::Alt(branches) => {
                return branches
                    .iter()
                    .all(|branch| self.one_symbol(branch, sets, looks));
            }
            _ => return false,
        }
        true
    }

    fn test(&mut self, test: Test) -> LookId {
        let same =
            |known: &Test| matches!((known, &test), (Test::Builtin(a), Test::Builtin(b)) if a == b);
        narrow::id(self.tests.iter().position(same).unwrap_or_else(|| {
            self.tests.push(test);
            self.tests.len() - 1
        }))
    }

    /// A class of characters as alternatives of UTF-8 bytes.
    fn spell_out(&mut self, class: &hir::ClassUnicode) -> Expr {
        let (mut ascii, mut branches) = (Vec::new(), vec![]);
        for sequence in class
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        {
            match sequence.as_slice() {
                [only] => ascii.extend([u32::from(only.start), u32::from(only.end)]),
                bytes => branches.push(Expr::Concat(
                    bytes
                        .iter()
                        .map(|byte| self.set(&[byte.start.into(), byte.end.into()]))
                        .collect(),
                )),
            }
        }
        if !ascii.is_empty() {
            branches.insert(0, self.set(&ascii));
        }
        let bytes = factor(branches, &self.sets, 0);
        Expr::Spelled(Sets::bounds(class).into(), Box::new(bytes))
    }

    fn set(&mut self, bounds: &[u32]) -> Expr {
        self.size += 1;
        let width = |symbol: u32| match self.units {
            Units::Bytes => 1,
            Units::Chars => char::from_u32(symbol).map_or(3, |c| narrow::byte(c.len_utf8())),
        };
        match *bounds {
            [low, .., high] => Expr::Set(self.sets.add(bounds), [width(low), width(high)]),
            _ => Expr::Alt(Vec::new()),
        }
    }
}

/// The first and the last of the groups in `hir`.
fn groups_in(hir: &Hir) -> Option<[u32; 2]> {
    let own = match hir.kind() {
        HirKind::Capture(group) if Around::of(group).is_none() => Some([group.index; 2]),
        _ => None,
    };
    let all = hir.kind().subs().iter().filter_map(groups_in).chain(own);
    all.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}
