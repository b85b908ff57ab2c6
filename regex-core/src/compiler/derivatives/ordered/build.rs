//! From an [`Expr`] to ordered terms.

use super::graph::{Formula, Graph, Node, NodeId};
use crate::compiler::base::{Budget, Error, Interner, MAX_EXPANDED, Map, narrow};
use crate::compiler::derivatives::language::{self, Direction, Goal, Terms};
use crate::compiler::dfa::{DEAD, Dfa};
use crate::compiler::expr::{Alphabet, Expr, Repeat};
use alloc::{boxed::Box, vec, vec::Vec};

/// The options of one level of a long alternation.
const FAN_OUT: usize = 4;

/// The work for a Boolean formula, which has no simulation to fall back on.
const BOOLEAN_BUDGET: usize = 20_000_000;

/// The graph of `patterns`, and then of `others`, which accept as the first pattern does. Also
/// gives, for each node, whether it lies in a loop whose body can be empty.
pub fn build(
    patterns: &[Expr],
    others: &[&Expr],
    alphabet: &mut Alphabet,
) -> Result<(Graph, Vec<bool>), Error> {
    let mut builder = Builder {
        alphabet,
        graph: Graph::new(patterns.len()),
        cyclic: vec![false; patterns.len() + 1],
        keys: Interner::default(),
        shared: Vec::new(),
        sharing: true,
        group: Graph::AHEAD,
        groups: Graph::OPERAND,
        aheads: Map::default(),
        budget: Budget::new(BOOLEAN_BUDGET),
    };
    for (expr, accept) in patterns
        .iter()
        .zip(0..)
        .chain(others.iter().map(|&expr| (expr, 0)))
    {
        let root = builder.expr(expr, accept)?;
        builder.graph.roots.push(root);
    }
    Ok((builder.graph, builder.cyclic))
}

struct Builder<'a> {
    alphabet: &'a mut Alphabet,
    graph: Graph,
    cyclic: Vec<bool>,
    keys: Interner,
    /// The node of each key.
    shared: Vec<NodeId>,
    /// False inside a loop whose body can be empty. A path dies there on meeting a node that is
    /// still being expanded, so equal terms are not interchangeable: in `(?:ab*?|b*?|bc)*` the
    /// second `b*?` must be tried before `bc` even while the first is under way.
    sharing: bool,
    /// The innermost atomic group, if it is inside the innermost look-ahead, and the last so far.
    group: u32,
    groups: u32,
    /// The body of each look-ahead. Its copies in a counted repeat share one.
    aheads: Map<NodeId>,
    budget: Budget,
}

impl Builder<'_> {
    fn push(&mut self, node: Node) -> NodeId {
        self.cyclic.push(!self.sharing);
        self.graph.push(node)
    }

    fn make(&mut self, node: Node) -> NodeId {
        let key = match node {
            Node::Step(set, next) => [0, set, next],
            Node::Choice(first, second) if self.sharing => [1, first, second],
            Node::Look(look, next) if self.sharing => [2, look, next],
            _ => return self.push(node),
        };
        let (id, new) = self.keys.intern(&key);
        if new {
            let node = self.push(node);
            self.shared.push(node);
        }
        self.shared.as_slice()[id as usize]
    }

    fn choice(&self, first: NodeId, second: NodeId) -> Node {
        match self.group {
            Graph::AHEAD => Node::Choice(first, second),
            group => Node::Exclusive(first, second, group),
        }
    }

    /// The node for `expr` up to the end of `group`, after which comes `next`.
    fn enclosed(&mut self, expr: &Expr, group: u32, next: NodeId) -> Result<NodeId, Error> {
        let inside = if group == Graph::OPERAND {
            Graph::AHEAD
        } else {
            group
        };
        let (end, outer) = (
            self.push(Node::Commit(group, next)),
            core::mem::replace(&mut self.group, inside),
        );
        let entry = self.expr(expr, end);
        self.group = outer;
        entry
    }

    fn choices(&mut self, options: &[NodeId]) -> NodeId {
        let Some((&last, rest)) = options.split_last() else {
            return self.graph.fail();
        };
        rest.iter()
            .rfold(last, |second, &first| self.make(self.choice(first, second)))
    }

    /// The same in few levels, so that a guard rules out many options at once.
    fn tree(&mut self, mut options: Vec<NodeId>) -> NodeId {
        while options.len() > 2 * FAN_OUT && self.group == Graph::AHEAD {
            let parts = options.chunks(FAN_OUT);
            options = parts.map(|part| self.choices(part)).collect();
        }
        self.choices(&options)
    }

    /// The node for `expr` followed by `next`.
    fn expr(&mut self, expr: &Expr, next: NodeId) -> Result<NodeId, Error> {
        Ok(match expr {
            Expr::Set(set, _) => self.make(Node::Step(*set, next)),
            Expr::Spelled(_, bytes) => {
                // No two of its branches can both match.
                let outer = core::mem::replace(&mut self.group, Graph::AHEAD);
                let entry = self.expr(bytes, next);
                self.group = outer;
                entry?
            }
            Expr::Look(look, _) => self.make(Node::Look(*look, next)),
            Expr::Ahead(ahead) => {
                let body = match self.aheads.get(&[narrow::id(ahead.id)]) {
                    Some(&body) => body,
                    None => self.enclosed(&ahead.body, Graph::AHEAD, self.graph.fail())?,
                };
                self.aheads.insert(&[narrow::id(ahead.id)], body);
                self.push(Node::Ahead(body, ahead.negated, next))
            }
            Expr::Atomic(body) => {
                self.groups += 1;
                self.enclosed(body, self.groups, next)?
            }
            Expr::Tag(tag) => self.make(Node::Tag(*tag, next)),
            Expr::Concat(items) => items
                .iter()
                .try_rfold(next, |next, item| self.expr(item, next))?,
            Expr::Alt(branches) => {
                let entries = branches.iter().map(|branch| self.expr(branch, next));
                let entries = entries.collect::<Result<Vec<NodeId>, Error>>()?;
                self.tree(entries)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, next)?,
            Expr::Longest(inner) if inner.has_conditions() => {
                let formula = self.formula(inner)?;
                self.graph.formulas.push(formula);
                self.push(Node::Formula(
                    narrow::id(self.graph.formulas.len() - 1),
                    next,
                ))
            }
            Expr::Longest(_) | Expr::And(_) | Expr::Not(_) => self.boolean(expr, next)?,
        })
    }

    /// The textbook `x* = x x* | ε` gives other spans than the regex crate where `x` can be empty.
    /// These forms agree with it: `x*` is then `(?:x+)?`, and counted repeats nest their options.
    fn repeat(&mut self, repeat: &Repeat, next: NodeId) -> Result<NodeId, Error> {
        let (group, greedy) = (self.group, repeat.greedy);
        let again = |body: NodeId| match (if greedy { (body, next) } else { (next, body) }, group) {
            ((first, second), Graph::AHEAD) => Node::Choice(first, second),
            ((first, second), group) => Node::Exclusive(first, second, group),
        };
        let (mut entry, mut copies) = (next, repeat.min);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let body = self.expr(&repeat.body, entry)?;
                entry = self.make(again(body));
            }
        } else {
            let outer = self.sharing;
            self.sharing &= !repeat.nullable;
            let head = self.push(Node::Fail);
            let body = self.expr(&repeat.body, head)?;
            self.sharing = outer;
            self.graph.nodes[head as usize] = again(body);
            entry = match (repeat.min, repeat.nullable) {
                (0, false) => head,
                (0, true) => self.push(again(body)),
                _ => body,
            };
            copies = copies.saturating_sub(1);
        }
        (0..copies).try_fold(entry, |next, _| self.expr(&repeat.body, next))
    }

    fn formula(&mut self, expr: &Expr) -> Result<Formula, Error> {
        let mut each = |operands: &[Expr]| {
            operands
                .iter()
                .map(|operand| self.formula(operand))
                .collect::<Result<Vec<Formula>, Error>>()
        };
        Ok(match expr {
            Expr::And(operands) => Formula::And(each(operands)?),
            Expr::Alt(operands) => Formula::Or(each(operands)?),
            Expr::Not(operand) => Formula::Not(Box::new(self.formula(operand)?)),
            _ => {
                let operand = self.enclosed(expr, Graph::OPERAND, self.graph.fail())?;
                self.graph.operands.push(operand);
                Formula::Operand(self.graph.operands.len() - 1)
            }
        })
    }

    /// A Boolean formula has no ordered derivatives. Its language automaton stands in: where no two
    /// steps overlap and stopping comes last, the preferred match is the longest.
    fn boolean(&mut self, expr: &Expr, next: NodeId) -> Result<NodeId, Error> {
        let mut terms = Terms::new(self.alphabet, Direction::Forward, self.budget);
        let explored = language::translate(&mut terms, expr, Terms::ONE)
            .and_then(|root| language::explore(&mut terms, root, Goal::Longest));
        self.budget = terms.budget;
        let dfa: Dfa = explored.map_err(|_| Error::Work)?.0.minimize().0;
        if dfa.len() == 1 {
            return Err(Error::Empty);
        }
        let (first, contexts) = (
            narrow::id(self.graph.nodes.len()),
            self.alphabet.contexts.count(),
        );
        (0..dfa.len()).for_each(|_| _ = self.push(Node::Fail));
        for state in 1..narrow::id(dfa.len()) {
            let mut targets: Map<(NodeId, Vec<u32>)> = Map::default();
            for (class, edge) in (0..)
                .zip(dfa.row(state))
                .filter(|(_, edge)| edge.next != DEAD)
            {
                let group = targets.get_or(&[edge.next], || (first + edge.next, Vec::new()));
                group.1.push(class);
            }
            let mut options = Vec::new();
            for (target, classes) in targets.into_values() {
                let set = self.alphabet.make_set(classes);
                options.push(self.make(Node::Step(set, target)));
            }
            let ends: Vec<bool> = dfa
                .row(state)
                .iter()
                .map(|&edge| dfa.accepts(edge))
                .collect();
            if !ends.contains(&false) {
                options.push(next);
            } else if ends.contains(&true) {
                let look = self
                    .alphabet
                    .contexts
                    .make_look(ends.repeat(contexts as usize));
                options.push(self.make(Node::Look(look, next)));
            }
            let (preferred, others) = (options[0], self.choices(&options[1..]));
            self.graph.nodes[(first + state) as usize] = Node::Choice(preferred, others);
            if self.graph.nodes.len() > MAX_EXPANDED {
                return Err(Error::Work);
            }
        }
        let mut starts = dfa.starts.clone();
        starts.sort_unstable();
        starts.dedup();
        if let [only] = starts[..] {
            return Ok(first + only);
        }
        let enter = |start: u32| {
            let rows = dfa
                .starts
                .iter()
                .flat_map(|&other| vec![other == start; dfa.width]);
            let look = self.alphabet.contexts.make_look(rows.collect());
            self.make(Node::Look(look, first + start))
        };
        let entries: Vec<NodeId> = starts.into_iter().map(enter).collect();
        Ok(self.choices(&entries))
    }
}
