//! From `regex-syntax` trees to [`Expr`]s over one [`Alphabet`].

use super::alphabet::{Alphabet, Sets, Units};
use super::error::{Error, MAX_EXPANDED};
use super::expr::{Expr, Repeat};
use super::factor::factor;
use super::look::Look;
use super::request::{Formula, Haystack, Options};
use alloc::{boxed::Box, vec, vec::Vec};
use regex_syntax::hir::{self, Class, Hir, HirKind, LookSet};
use regex_syntax::utf8::Utf8Sequences;

/// Past this many classes, tables over bytes are smaller than tables over characters.
const MAX_CHAR_CLASSES: usize = 250;

/// A class with no more non-ASCII members than this, such as a letter in either case, is cheaper
/// to spell out in bytes than to decode.
const MAX_SPELLED_OUT: usize = 4;

/// Formulas over one alphabet.
pub struct Lowered {
    pub alphabet: Alphabet,
    pub exprs: Vec<Expr>,
}

impl Lowered {
    /// Lowers `formulas` over the units that suit them. Groups become tags if `tagged`.
    pub fn new(formulas: &[Formula], options: Options, tagged: bool) -> Result<Lowered, Error> {
        let survey = Survey::new(formulas);
        // `(?-u:\B)` and its like can match the empty string inside a character. That must be
        // reported on bytes and must not be on `str`.
        let splits_chars = survey.nullable
            && [
                hir::Look::WordAsciiNegate,
                hir::Look::WordStartHalfAscii,
                hir::Look::WordEndHalfAscii,
            ]
            .iter()
            .any(|&look| survey.looks.contains(look));
        let forced = match options.haystack {
            Haystack::Str => (splits_chars || survey.negated).then_some(Units::Chars),
            Haystack::Bytes => {
                (splits_chars || survey.negated || survey.raw_bytes).then_some(Units::Bytes)
            }
        };
        if let Some(units) = forced {
            return Lowered::over(units, formulas, options, tagged);
        }
        if survey.wide_class || survey.looks.contains_word_unicode() {
            let chars = Lowered::over(Units::Chars, formulas, options, tagged)?;
            if chars.alphabet.len() <= MAX_CHAR_CLASSES || survey.looks.contains_word_unicode() {
                return Ok(chars);
            }
            return Lowered::over(Units::Bytes, formulas, options, tagged).or(Ok(chars));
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
            looks: LookSet::empty(),
            size: 0,
            nesting: 0,
        };
        let mut exprs = Vec::new();
        let mut size = 0usize;
        for formula in formulas {
            let expr = match formula {
                Formula::Pattern(hir) => lowering.hir(hir, tagged),
                _ => Expr::Longest(Box::new(lowering.formula(formula))),
            };
            size = size.saturating_add(expr.expanded_size());
            if size.max(lowering.size) > MAX_EXPANDED {
                return Err(Error::Expanded);
            }
            exprs.push(expr);
        }
        let alphabet = Alphabet::new(lowering.sets, lowering.looks, units, options);
        Ok(Lowered { alphabet, exprs })
    }
}

/// What the choice of units depends on.
#[derive(Default)]
struct Survey {
    looks: LookSet,
    nullable: bool,
    negated: bool,
    raw_bytes: bool,
    wide_class: bool,
}

impl Survey {
    fn new(formulas: &[Formula]) -> Survey {
        let mut survey = Survey::default();
        formulas.iter().for_each(|formula| survey.formula(formula));
        survey
    }

    fn formula(&mut self, formula: &Formula) {
        match formula {
            Formula::Pattern(hir) => {
                self.looks.set_union(hir.properties().look_set());
                self.nullable |= nullable(hir);
                self.hir(hir);
            }
            Formula::Not(operand) => {
                self.negated = true;
                self.formula(operand);
            }
            Formula::And(operands) | Formula::Or(operands) => {
                operands.iter().for_each(|operand| self.formula(operand));
            }
        }
    }

    fn hir(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Literal(literal) => self.raw_bytes |= str::from_utf8(&literal.0).is_err(),
            HirKind::Class(Class::Bytes(class)) => self.raw_bytes |= !class.is_ascii(),
            HirKind::Class(Class::Unicode(class)) if !self.wide_class => {
                let mut wide = class
                    .iter()
                    .flat_map(|range| range.start().max('\u{80}')..=range.end());
                self.wide_class = wide.nth(MAX_SPELLED_OUT).is_some();
            }
            _ => {}
        }
        // A stream reads invalid UTF-8 as U+FFFD, which takes a decoder if the pattern names it.
        self.wide_class |= match hir.kind() {
            HirKind::Literal(literal) => str::from_utf8(&literal.0)
                .is_ok_and(|text| !text.is_ascii() && text.contains('\u{FFFD}')),
            HirKind::Class(Class::Unicode(class)) if !self.wide_class => class
                .iter()
                .any(|range| (range.start()..=range.end()).contains(&'\u{FFFD}')),
            _ => false,
        };
        hir.kind().subs().iter().for_each(|sub| self.hir(sub));
    }
}

/// Whether `hir` might match the empty string. `regex-syntax` gives no least length where some
/// branch can never match, and the regex crate then takes the pattern to be nullable.
fn nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len().is_none_or(|len| len == 0)
}

struct Lowering {
    units: Units,
    sets: Sets,
    looks: LookSet,
    /// The sets made so far. Classes spelled out in bytes could otherwise fill the memory.
    size: usize,
    /// The alternations around the tree being lowered.
    nesting: usize,
}

impl Lowering {
    fn formula(&mut self, formula: &Formula) -> Expr {
        match formula {
            Formula::Pattern(hir) => self.hir(hir, false),
            Formula::Not(operand) => Expr::Not(Box::new(self.formula(operand))),
            Formula::And(operands) => Expr::And(operands.iter().map(|f| self.formula(f)).collect()),
            Formula::Or(operands) => Expr::Alt(operands.iter().map(|f| self.formula(f)).collect()),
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
                self.looks.set_insert(*look);
                Expr::Look(Look::new(*look))
            }
            HirKind::Repetition(repeat) => Expr::Repeat(Box::new(Repeat {
                body: self.hir(&repeat.sub, tagged),
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
                nullable: nullable(&repeat.sub),
            })),
            HirKind::Capture(group) if tagged => {
                let body = self.hir(&group.sub, tagged);
                Expr::concat([
                    Expr::Tag(2 * group.index),
                    body,
                    Expr::Tag(2 * group.index + 1),
                ])
            }
            HirKind::Capture(group) => self.hir(&group.sub, tagged),
            HirKind::Concat(items) => Expr::concat(items.iter().map(|item| self.hir(item, tagged))),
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
        factor(branches, &self.sets, 0)
    }

    fn set(&mut self, bounds: &[u32]) -> Expr {
        self.size += 1;
        let width = |symbol: u32| match self.units {
            Units::Bytes => 1,
            Units::Chars => char::from_u32(symbol).map_or(3, |c| c.len_utf8() as u8),
        };
        match *bounds {
            [low, .., high] => {
                let len = (width(low) == width(high)).then_some(width(low));
                Expr::Set(self.sets.add(bounds), len)
            }
            _ => Expr::Alt(Vec::new()),
        }
    }
}
