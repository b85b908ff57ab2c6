//! Compiles look-ahead and atomic groups away.
//!
//! Each node is paired with a [condition](super::conditions), of which every step takes the
//! derivative. A thread that matches while its condition is open records the end, and reads on as a
//! *tail* in its place in the list until the condition is decided. The result is an ordinary
//! program with the same preferences, so every form runs it in one pass.

use super::bdd::{Bdd, FALSE, TRUE};
use super::conditions::{Conditions, Rows};
use super::graph::{Graph, Node, NodeId};
use crate::compiler::base::{Budget, Exhausted, Interner, Map};
use crate::compiler::dfa::Action;
use crate::compiler::expr::{Alphabet, Class, SetId};
use alloc::vec::Vec;

/// What a node costs, for the stages that follow.
const NODE_COST: usize = 60;

/// What a node of the product stands for, beside its condition.
#[derive(Clone, Copy)]
enum Place {
    /// A node of the graph.
    Node,
    /// The rest of a Boolean formula, before the node that accepts for its pattern.
    Formula,
    /// A tail, before that node.
    Tail,
}

/// `graph` must be acyclic.
pub fn resolve(graph: &Graph, alphabet: &mut Alphabet, budget: Budget) -> Result<Graph, Exhausted> {
    let mut product = Product {
        graph,
        alphabet,
        conditions: Conditions::new(graph, budget),
        result: Graph::new(graph.patterns),
        keys: Interner::default(),
        numbers: Vec::new(),
        pending: Vec::new(),
    };
    for &root in &graph.roots {
        let root = product.pair(Place::Node, root, TRUE)?;
        product.result.roots.push(root);
    }
    while let Some((number, place, node, condition)) = product.pending.pop() {
        product.result.nodes[number as usize] = product.expand(place, node, condition)?;
    }
    Ok(product.result)
}

struct Product<'a> {
    graph: &'a Graph,
    alphabet: &'a mut Alphabet,
    conditions: Conditions<'a>,
    result: Graph,
    keys: Interner,
    /// The node of each key.
    numbers: Vec<NodeId>,
    pending: Vec<(NodeId, Place, NodeId, Bdd)>,
}

impl Product<'_> {
    fn push(&mut self, node: Node) -> Result<NodeId, Exhausted> {
        self.conditions.bdds.budget.spend(NODE_COST)?;
        Ok(self.result.push(node))
    }

    /// The node for a place with a condition.
    fn pair(
        &mut self,
        mut place: Place,
        mut node: NodeId,
        mut condition: Bdd,
    ) -> Result<NodeId, Exhausted> {
        while let (Place::Node, 1..) = (place, condition) {
            let conditions = &mut self.conditions;
            (node, condition) = match self.graph.nodes[node as usize] {
                Node::Commit(_, next) => (next, condition),
                Node::Ahead(body, negated, next) => {
                    match (conditions.claim(body, Graph::AHEAD), negated) {
                        (claim, true) => (next, conditions.bdds.unless(claim, condition)?),
                        (claim, false) => (next, conditions.bdds.and(claim, condition)?),
                    }
                }
                Node::Formula(index, accept) => {
                    place = Place::Formula;
                    (
                        accept,
                        conditions.formula(&self.graph.formulas[index as usize])?,
                    )
                }
                Node::Fail => (node, FALSE),
                _ => break,
            };
        }
        match (place, condition) {
            (_, FALSE) => return Ok(self.result.fail()),
            (Place::Tail, TRUE) => return Ok(node),
            _ => {}
        }
        let (key, new) = self.keys.intern(&[place as u32, node, condition]);
        if new {
            let number = self.push(Node::Fail)?;
            self.numbers.push(number);
            self.pending.push((number, place, node, condition));
        }
        Ok(self.numbers[key as usize])
    }

    fn expand(&mut self, place: Place, node: NodeId, condition: Bdd) -> Result<Node, Exhausted> {
        let pair = |this: &mut Self, node: NodeId| this.pair(Place::Node, node, condition);
        let options = match (place, self.graph.nodes[node as usize]) {
            (Place::Tail, _) => {
                let rows = self.conditions.rows(self.alphabet, condition, false)?;
                self.tail(&rows, node)?
            }
            (Place::Formula, _) => {
                let [going, ending] = [false, true]
                    .map(|ending| self.conditions.rows(self.alphabet, condition, ending));
                let mut options = self.steps(&going?, self.alphabet.any(), Place::Formula, node)?;
                let tail = self.tail(&ending?, node)?;
                let tail = self.choice(tail)?;
                options.push(Node::Tag(Action::END, self.push(tail)?));
                options
            }
            (_, Node::Accept) => [Node::Tag(
                Action::END,
                self.pair(Place::Tail, node, condition)?,
            )]
            .into(),
            (_, Node::Step(set, next)) if condition == TRUE => {
                [Node::Step(set, pair(self, next)?)].into()
            }
            (_, Node::Step(set, next)) => {
                let rows = self.conditions.step_rows(self.alphabet, condition)?;
                self.steps(&rows, set, Place::Node, next)?
            }
            (_, Node::Choice(first, second)) => {
                [Node::Choice(pair(self, first)?, pair(self, second)?)].into()
            }
            (_, Node::Exclusive(first, second, group)) => {
                let taken = self.conditions.claim(first, group);
                let otherwise = self.conditions.bdds.unless(taken, condition)?;
                [Node::Choice(
                    pair(self, first)?,
                    self.pair(Place::Node, second, otherwise)?,
                )]
                .into()
            }
            (_, Node::Look(look, next)) => [Node::Look(look, pair(self, next)?)].into(),
            (_, Node::Tag(tag, next)) => [Node::Tag(tag, pair(self, next)?)].into(),
            _ => Vec::new(),
        };
        self.choice(options)
    }

    /// One node for `options`, in order.
    fn choice(&mut self, mut options: Vec<Node>) -> Result<Node, Exhausted> {
        let mut rest = options.pop().unwrap_or(Node::Fail);
        while let Some(first) = options.pop() {
            rest = Node::Choice(self.push(first)?, self.push(rest)?);
        }
        Ok(rest)
    }

    /// The ways on for a tail whose condition has these derivatives.
    fn tail(&mut self, rows: &Rows, accept: NodeId) -> Result<Vec<Node>, Exhausted> {
        let mut options = self.steps(rows, self.alphabet.any(), Place::Tail, accept)?;
        if rows.iter().any(|row| row.contains(&TRUE)) {
            options.insert(
                0,
                self.guard(accept, |behind, class| {
                    rows[behind % rows.len()][class] == TRUE
                }),
            );
        }
        Ok(options)
    }

    /// The steps on the classes of `set`, grouped by the condition that they leave.
    fn steps(
        &mut self,
        rows: &Rows,
        set: SetId,
        place: Place,
        next: NodeId,
    ) -> Result<Vec<Node>, Exhausted> {
        let (mut options, mut seen) = (Vec::new(), Vec::new());
        for row in rows.iter() {
            self.conditions.bdds.budget.spend(row.len() + seen.len())?;
            if seen.contains(&row) {
                continue;
            }
            seen.push(row);
            let mut groups: Map<(Bdd, Vec<Class>)> = Map::default();
            for &class in self.alphabet.members(set) {
                match (row[class as usize], place) {
                    (FALSE, _) | (TRUE, Place::Tail) => {}
                    (left, _) => groups.get_or(&[left], || (left, Vec::new())).1.push(class),
                }
            }
            for (left, classes) in groups.into_values() {
                let mut step = Node::Step(
                    self.alphabet.make_set(classes),
                    self.pair(place, next, left)?,
                );
                if rows.iter().any(|other| other != row) {
                    let guarded = self.push(step)?;
                    step = self.guard(guarded, |behind, _| rows[behind] == *row);
                }
                options.push(step);
            }
        }
        Ok(options)
    }

    /// An assertion before `next` that `holds` for a context and a class.
    fn guard(&mut self, next: NodeId, holds: impl Fn(usize, usize) -> bool) -> Node {
        let (width, contexts) = (self.alphabet.len() + 1, &mut self.alphabet.contexts);
        let cells = width * contexts.count() as usize;
        self.conditions
            .bdds
            .budget
            .note(cells + contexts.looks.len());
        let rows = (0..cells).map(|cell| holds(cell / width, cell % width));
        Node::Look(contexts.make_look(rows.collect()), next)
    }
}
