//! Ordered terms. Each is a head and the term that follows it, so the partial derivatives of a
//! pattern are nodes of one graph, which the simulations run as a program.

use crate::compiler::alphabet::{Alphabet, Class};
use crate::compiler::budget::Budget;
use crate::compiler::dfa::{DEAD, Dfa, StateId};
use crate::compiler::error::{Error, MAX_EXPANDED};
use crate::compiler::expr::{Expr, Repeat, SetId, Tag};
use crate::compiler::intern::Interner;
use crate::compiler::language::{self, Direction, Goal, Terms};
use crate::compiler::look::{KINDS, Kind, Look};
use alloc::{vec, vec::Vec};

/// The work for a Boolean formula, which has no simulation to fall back on.
const BOOLEAN_BUDGET: usize = 20_000_000;

pub type NodeId = u32;

#[derive(Clone, Copy, Debug)]
pub enum Node {
    /// A match of the pattern whose index is the number of this node.
    Accept,
    Fail,
    Step(SetId, NodeId),
    /// The first is preferred.
    Choice(NodeId, NodeId),
    Look(Look, NodeId),
    Tag(Tag, NodeId),
}

pub struct Program {
    pub nodes: Vec<Node>,
    pub patterns: usize,
    /// The alternation of the patterns.
    pub anchored: NodeId,
    /// The same after a lazy loop over any symbol.
    pub unanchored: NodeId,
    /// For each node, whether it may meet an assertion before it reads a symbol.
    pub asserts: Vec<bool>,
}

impl Program {
    pub fn new(exprs: &[Expr], alphabet: &Alphabet) -> Result<Program, Error> {
        let mut nodes = vec![Node::Accept; exprs.len()];
        nodes.push(Node::Fail);
        let fail = exprs.len() as NodeId;
        let mut builder = Builder {
            alphabet,
            nodes,
            fail,
            keys: Interner::default(),
            shared: Vec::new(),
            sharing: true,
            budget: Budget::new(BOOLEAN_BUDGET),
        };
        let entries = exprs
            .iter()
            .zip(0..)
            .map(|(expr, accept)| builder.expr(expr, accept));
        let entries = entries.collect::<Result<Vec<NodeId>, Error>>()?;
        let anchored = builder.choices(&entries);
        let unanchored = builder.push(Node::Fail);
        let skip = builder.make(Node::Step(alphabet.any(), unanchored));
        builder.nodes[unanchored as usize] = Node::Choice(anchored, skip);
        let asserts = reach_assertions(&builder.nodes);
        Ok(Program {
            nodes: builder.nodes,
            patterns: exprs.len(),
            anchored,
            unanchored,
            asserts,
        })
    }
}

fn reach_assertions(nodes: &[Node]) -> Vec<bool> {
    let mut reaches = vec![false; nodes.len()];
    let flags: &mut [bool] = &mut reaches;
    // Only loops point to later nodes, so this takes a round for each level of nesting at most.
    let mut changed = true;
    while core::mem::take(&mut changed) {
        for (id, node) in nodes.iter().enumerate() {
            let flag = match *node {
                Node::Look(..) => true,
                Node::Choice(first, second) => flags[first as usize] || flags[second as usize],
                Node::Tag(_, next) => flags[next as usize],
                Node::Accept | Node::Fail | Node::Step(..) => false,
            };
            changed |= flag != flags[id];
            flags[id] = flag;
        }
    }
    reaches
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    nodes: Vec<Node>,
    fail: NodeId,
    keys: Interner,
    /// The node of each key.
    shared: Vec<NodeId>,
    /// False inside a loop whose body can be empty. A path dies there on meeting a node that is
    /// still being expanded, so equal terms are not interchangeable: in `(?:ab*?|b*?|bc)*` the
    /// second `b*?` must be tried before `bc` even while the first is under way.
    sharing: bool,
    budget: Budget,
}

impl Builder<'_> {
    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    fn make(&mut self, node: Node) -> NodeId {
        let key = match node {
            Node::Step(set, next) => [0, set, next, 0],
            Node::Choice(first, second) if self.sharing => [1, first, second, 0],
            Node::Look(look, next) if self.sharing => {
                [2, look.0 as u32, (look.0 >> 32) as u32, next]
            }
            _ => return self.push(node),
        };
        let (id, new) = self.keys.intern(&key);
        if new {
            let node = self.push(node);
            self.shared.push(node);
        }
        self.shared.as_slice()[id as usize]
    }

    fn choices(&mut self, options: &[NodeId]) -> NodeId {
        let Some((&last, rest)) = options.split_last() else {
            return self.fail;
        };
        rest.iter().rfold(last, |second, &first| {
            self.make(Node::Choice(first, second))
        })
    }

    /// The node for `expr` followed by `next`.
    fn expr(&mut self, expr: &Expr, next: NodeId) -> Result<NodeId, Error> {
        Ok(match expr {
            Expr::Set(set, _) => self.make(Node::Step(*set, next)),
            Expr::Look(look) => self.make(Node::Look(*look, next)),
            Expr::Tag(tag) => self.make(Node::Tag(*tag, next)),
            Expr::Concat(items) => items
                .iter()
                .try_rfold(next, |next, item| self.expr(item, next))?,
            Expr::Alt(branches) => {
                let entries = branches.iter().map(|branch| self.expr(branch, next));
                let entries = entries.collect::<Result<Vec<NodeId>, Error>>()?;
                self.choices(&entries)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, next)?,
            Expr::Longest(_) | Expr::And(_) | Expr::Not(_) => self.boolean(expr, next)?,
        })
    }

    /// The textbook `x* = x x* | ε` gives other spans than the regex crate where `x` can be empty.
    /// These forms agree with it: `x*` is then `(?:x+)?`, and counted repeats nest their options.
    fn repeat(&mut self, repeat: &Repeat, next: NodeId) -> Result<NodeId, Error> {
        let again = |body: NodeId| {
            if repeat.greedy {
                Node::Choice(body, next)
            } else {
                Node::Choice(next, body)
            }
        };
        let (mut entry, mut copies) = (next, repeat.min);
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let body = self.expr(&repeat.body, entry)?;
                entry = self.make(again(body));
            }
        } else {
            let head = self.push(Node::Fail);
            let outer = self.sharing;
            self.sharing &= !repeat.nullable;
            let body = self.expr(&repeat.body, head)?;
            self.sharing = outer;
            self.nodes[head as usize] = again(body);
            entry = match (repeat.min, repeat.nullable) {
                (0, false) => head,
                (0, true) => self.push(again(body)),
                _ => body,
            };
            copies = copies.saturating_sub(1);
        }
        (0..copies).try_fold(entry, |next, _| self.expr(&repeat.body, next))
    }

    /// A Boolean formula has no ordered derivatives. Its language automaton stands in: where no two
    /// steps overlap and stopping comes last, the preferred match is the longest.
    fn boolean(&mut self, expr: &Expr, next: NodeId) -> Result<NodeId, Error> {
        let mut terms = Terms::new(self.alphabet, self.budget);
        let explored = language::translate(&mut terms, expr, Terms::ONE, Direction::Forward)
            .and_then(|root| {
                language::explore(&mut terms, root, Goal::Longest, Direction::Forward)
            });
        self.budget = terms.budget;
        let dfa: Dfa = explored.map_err(|_| Error::Work)?.0.minimize().0;
        if dfa.len() == 1 {
            return Err(Error::Empty);
        }
        let first = self.nodes.len() as NodeId;
        self.nodes.resize(self.nodes.len() + dfa.len(), Node::Fail);
        for state in 1..dfa.len() as StateId {
            let (mut options, mut ends) = (Vec::new(), [None; KINDS]);
            for (class, &edge) in dfa.row(state).iter().enumerate() {
                if edge.next != DEAD {
                    options.push(self.make(Node::Step(
                        self.alphabet.only(class as Class),
                        first + edge.next,
                    )));
                }
                ends[self.alphabet.ahead[class] as usize] = Some(dfa.accepts(edge));
            }
            if !ends.contains(&Some(false)) {
                options.push(next);
            } else if ends.contains(&Some(true)) {
                let look = Look::from_fn(|_, ahead| ends[ahead as usize] == Some(true));
                options.push(self.make(Node::Look(look, next)));
            }
            let (preferred, others) = (options[0], self.choices(&options[1..]));
            self.nodes[(first + state) as usize] = Node::Choice(preferred, others);
            if self.nodes.len() > MAX_EXPANDED {
                return Err(Error::Work);
            }
        }
        if dfa.starts == [dfa.starts[0]; KINDS] {
            return Ok(first + dfa.starts[0]);
        }
        let enter = |kind: Kind| {
            self.make(Node::Look(
                Look::from_fn(|behind, _| behind == kind),
                first + dfa.starts[kind as usize],
            ))
        };
        let entries: Vec<NodeId> = (0..KINDS as Kind).map(enter).collect();
        Ok(self.choices(&entries))
    }
}
