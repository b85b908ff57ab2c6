//! Boolean functions as ordered decision diagrams, so that equal conditions have equal numbers.

use crate::compiler::base::{Budget, Exhausted, Interner, Map};
use alloc::vec::Vec;

/// The most variables on a path. The operations recurse along one.
pub const MAX_DEPTH: usize = 1000;

pub type Bdd = u32;

pub const FALSE: Bdd = 0;
pub const TRUE: Bdd = 1;

pub struct Bdds {
    pub budget: Budget,
    /// Each is a variable, the function where it is false, and the one where it is true.
    nodes: Interner,
    questions: Interner,
    answers: Vec<Bdd>,
}

impl Bdds {
    pub fn new(budget: Budget) -> Bdds {
        let mut nodes = Interner::default();
        nodes.intern(&[u32::MAX, FALSE, FALSE]);
        nodes.intern(&[u32::MAX, TRUE, TRUE]);
        Bdds {
            budget,
            nodes,
            questions: Interner::default(),
            answers: Vec::new(),
        }
    }

    pub fn variable(&mut self, variable: u32) -> Bdd {
        self.nodes.intern(&[variable, FALSE, TRUE]).0
    }

    pub fn and(&mut self, a: Bdd, b: Bdd) -> Result<Bdd, Exhausted> {
        self.choose([a, b, FALSE], 0)
    }

    pub fn or(&mut self, a: Bdd, b: Bdd) -> Result<Bdd, Exhausted> {
        self.choose([a, TRUE, b], 0)
    }

    /// `b` and not `a`.
    pub fn unless(&mut self, a: Bdd, b: Bdd) -> Result<Bdd, Exhausted> {
        self.choose([a, FALSE, b], 0)
    }

    /// The variables of `function`.
    pub fn variables(&self, function: Bdd) -> Vec<u32> {
        let (mut found, mut pending) = (Map::default(), Vec::from([function]));
        while let Some(function) = pending.pop() {
            let node = self.nodes.get(function);
            if function > TRUE && found.get(&[function]).is_none() {
                found.insert(&[function], node[0]);
                pending.extend_from_slice(&node[1..]);
            }
        }
        found.into_values()
    }

    /// `function` with each variable replaced by its value in `values`.
    pub fn compose(&mut self, function: Bdd, values: &Map<Bdd>) -> Result<Bdd, Exhausted> {
        self.replace(function, values, &mut Map::default(), 0)
    }

    fn replace(
        &mut self,
        function: Bdd,
        values: &Map<Bdd>,
        done: &mut Map<Bdd>,
        depth: usize,
    ) -> Result<Bdd, Exhausted> {
        if function <= TRUE {
            return Ok(function);
        } else if let Some(&known) = done.get(&[function]) {
            return Ok(known);
        }
        self.descend(depth)?;
        let [variable, low, high] = self.node(function);
        let mut branch = |function: Bdd| self.replace(function, values, done, depth + 1);
        let result = match *values.get(&[variable]).expect("each variable has a value") {
            FALSE => branch(low)?,
            TRUE => branch(high)?,
            value => {
                let operands = [value, branch(high)?, branch(low)?];
                self.choose(operands, 0)?
            }
        };
        done.insert(&[function], result);
        Ok(result)
    }

    fn node(&self, function: Bdd) -> [u32; 3] {
        let node = self.nodes.get(function);
        [node[0], node[1], node[2]]
    }

    fn descend(&mut self, depth: usize) -> Result<(), Exhausted> {
        if depth > MAX_DEPTH {
            Err(Exhausted)
        } else {
            self.budget.spend(10)
        }
    }

    /// If the first, then the second, or else the third.
    fn choose(&mut self, operands: [Bdd; 3], depth: usize) -> Result<Bdd, Exhausted> {
        match operands {
            [TRUE, then, _] | [FALSE, _, then] | [then, TRUE, FALSE] => return Ok(then),
            [_, then, otherwise] if then == otherwise => return Ok(then),
            _ => self.descend(depth)?,
        }
        let (question, new) = self.questions.intern(&operands);
        if !new {
            return Ok(self.answers[question as usize]);
        }
        self.answers.push(FALSE);
        let nodes = operands.map(|operand| (operand, self.node(operand)));
        let variable = nodes[0].1[0].min(nodes[1].1[0]).min(nodes[2].1[0]);
        let side = |side: usize| {
            nodes.map(|(operand, node)| {
                if node[0] == variable {
                    node[side]
                } else {
                    operand
                }
            })
        };
        let (low, high) = (
            self.choose(side(1), depth + 1)?,
            self.choose(side(2), depth + 1)?,
        );
        let result = if low == high {
            low
        } else {
            self.nodes.intern(&[variable, low, high]).0
        };
        self.answers[question as usize] = result;
        Ok(result)
    }
}
