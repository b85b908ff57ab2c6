//! Boolean formulas, and their right answers by trying every span.

use std::ops::Range;

use checks::definition::Definition;
use checks::{Subject, Variants, agree, chunked, iterate, spans};
use fastrand::Rng;
use regex_core::compiler::Formula;

use crate::dice::Dice;

/// A formula over numbered patterns.
#[derive(Debug)]
pub enum Shape {
    Pattern(usize),
    Not(Box<Shape>),
    And(Box<[Shape; 2]>),
    Or(Box<[Shape; 2]>),
}

impl Shape {
    /// A formula that names each of `patterns` once.
    pub fn generate(dice: &mut Dice<'_>, patterns: Range<usize>) -> Shape {
        let shape = if patterns.len() == 1 {
            Shape::Pattern(patterns.start)
        } else {
            let middle = patterns.start + 1;
            let halves = [patterns.start..middle, middle..patterns.end];
            let operands = Box::new(halves.map(|half| Shape::generate(dice, half)));
            match dice.below(2) {
                0 => Shape::Or(operands),
                _ => Shape::And(operands),
            }
        };
        match dice.below(3) {
            2 => Shape::Not(Box::new(shape)),
            _ => shape,
        }
    }

    pub fn formula(&self, patterns: &[Formula]) -> Formula {
        let both = |pair: &[Shape; 2]| pair.iter().map(|shape| shape.formula(patterns)).collect();
        match self {
            Shape::Pattern(index) => patterns[*index].clone(),
            Shape::Not(operand) => Formula::Not(Box::new(operand.formula(patterns))),
            Shape::And(operands) => Formula::And(both(operands)),
            Shape::Or(operands) => Formula::Or(both(operands)),
        }
    }

    /// Whether the formula holds of a span, given whether each pattern does.
    fn holds(&self, pattern: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Shape::Pattern(index) => pattern(*index),
            Shape::Not(operand) => !operand.holds(pattern),
            Shape::And(operands) => operands.iter().all(|shape| shape.holds(pattern)),
            Shape::Or(operands) => operands.iter().any(|shape| shape.holds(pattern)),
        }
    }

    /// A formula prefers its longest match.
    pub fn check(
        &self,
        rng: &mut Rng,
        variants: Variants<dyn Subject>,
        operands: &[Definition],
        h: &[u8],
    ) {
        let (pattern, is_str) = (variants[0].1.pattern(), variants[0].1.is_str());
        let starts = |from: usize| iterate::starts(h, from, is_str);
        let mut ends = vec![Vec::new(); h.len() + 1];
        for start in starts(0) {
            let each = Vec::from_iter(operands.iter().map(|operand| operand.ends(h, start)));
            let holds = |end: &usize| self.holds(&|index| each[index].contains(end));
            ends[start] = starts(start).filter(holds).collect();
        }
        let find = |from| starts(from).find_map(|start| Some([start, *ends[start].last()?]));
        let search = |from| Some(vec![Some(find(from)?)]);
        let (at, all) = (spans::start(rng, h, is_str), iterate::matches(h, 0, search));
        let (prefix, shortest) = (
            ends[0].last().copied(),
            ends[at..].iter().flatten().min().copied(),
        );
        for (options, ours) in variants {
            let options = &format!("{options}; at = {at}");
            agree!(ours.captures_iter(h), all, pattern, options, h);
            agree!(ours.find_at(h, at), find(at), pattern, options, h);
            agree!(
                ours.is_match_at(h, at),
                find(at).is_some(),
                pattern,
                options,
                h
            );
            agree!(ours.shortest_match_at(h, at), shortest, pattern, options, h);
            agree!(ours.find_prefix(h), prefix, pattern, options, h);
            agree!(
                ours.is_full_match(h),
                prefix == Some(h.len()),
                pattern,
                options,
                h
            );
            spans::check_stream(rng, *ours, options, h, !all.is_empty());
        }
        chunked::check(rng, variants, h, search);
    }
}
