//! A first look at the parser's trees, to choose between bytes and characters.

use super::alphabet::Units;
use crate::compiler::base::Haystack;
use crate::compiler::syntax::{Around, Formula};
use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet};

/// A class with no more non-ASCII members than this, such as a letter in either case, is cheaper
/// to spell out in bytes than to decode.
const MAX_SPELLED_OUT: usize = 4;

/// What the choice of units depends on.
#[derive(Default)]
pub struct Survey {
    pub looks: LookSet,
    has_arounds: bool,
    nullable: bool,
    negated: bool,
    raw_bytes: bool,
    pub wide_class: bool,
}

impl Survey {
    pub fn new(formulas: &[Formula]) -> Survey {
        let mut survey = Survey::default();
        formulas.iter().for_each(|formula| survey.formula(formula));
        survey
    }

    /// The units without which some answer would be wrong.
    pub fn forced_units(&self, haystack: Haystack) -> Option<Units> {
        // These, and look-around, can match the empty string inside a character. That must be
        // reported on bytes and must not be on `str`.
        let inside = [
            Look::WordAsciiNegate,
            Look::WordStartHalfAscii,
            Look::WordEndHalfAscii,
        ];
        let splits_chars = self.nullable
            && (self.has_arounds || inside.iter().any(|&look| self.looks.contains(look)));
        match haystack {
            Haystack::Str => (splits_chars || self.negated).then_some(Units::Chars),
            Haystack::Bytes => {
                (splits_chars || self.negated || self.raw_bytes).then_some(Units::Bytes)
            }
        }
    }

    fn formula(&mut self, formula: &Formula) {
        match formula {
            Formula::Pattern(tree) => {
                self.looks.set_union(tree.hir.properties().look_set());
                self.nullable |= nullable(&tree.hir, tree.has_arounds);
                self.has_arounds |= tree.has_arounds;
                self.hir(&tree.hir);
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
pub fn nullable(hir: &Hir, has_arounds: bool) -> bool {
    let mut parts = hir.kind().subs().iter().map(|sub| nullable(sub, true));
    hir.properties().minimum_len().is_none_or(|len| len == 0)
        || has_arounds
            && match hir.kind() {
                HirKind::Capture(group)
                    if Around::of(group).is_some_and(|around| around != Around::Atomic) =>
                {
                    true
                }
                HirKind::Concat(_) => parts.all(|nullable| nullable),
                _ => parts.any(|nullable| nullable),
            }
}
