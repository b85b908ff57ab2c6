//! Boolean formulas, and their right answers by trying every span.

use std::ops::Range;

use regex_core::compiler::Formula;

use crate::dice::Dice;
use crate::oracle::{Answers, Oracle};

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

    /// A formula prefers its longest match.
    pub fn answer(&self, oracles: &mut [Oracle<'_>], haystack: Vec<u8>) -> Answers {
        let starts = oracles[0].boundaries(&haystack);
        let mut matches = vec![None; haystack.len() + 1];
        for (nth, &start) in starts.iter().enumerate() {
            let mut ends = starts[nth..].to_vec();
            ends.retain(|&end| self.holds(oracles, &haystack, start..end));
            let extremes = ends.first().zip(ends.last());
            matches[start] = extremes.map(|(&first, &last)| (vec![start, last], first));
        }
        let whole = self.holds(oracles, &haystack, 0..haystack.len());
        Answers {
            slots: 2,
            whole: whole.then(|| vec![0, haystack.len()]),
            haystack,
            starts,
            matches,
        }
    }

    fn holds(&self, oracles: &mut [Oracle<'_>], haystack: &[u8], span: Range<usize>) -> bool {
        let mut holds = |shape: &Shape| shape.holds(oracles, haystack, span.clone());
        match self {
            Shape::Not(operand) => !holds(operand),
            Shape::And(operands) => operands.iter().all(holds),
            Shape::Or(operands) => operands.iter().any(holds),
            Shape::Pattern(index) => {
                oracles[*index].longest(haystack, span.clone()) == Some(span.end)
            }
        }
    }
}
