//! Conditions on the input still to come, and their derivatives.
//!
//! A condition is a Boolean function of claims that a node reaches the end of a group. Passing
//! `(?=r)` claims that of the node for `r`. Taking the second branch of a choice in an atomic group
//! denies it of the first. A claim about an operand of a Boolean formula says instead that it
//! reaches its end just where the match does.

use super::bdd::{Bdd, Bdds, FALSE, MAX_DEPTH, TRUE};
use super::graph::{Formula, Graph, Node, NodeId};
use crate::compiler::base::{Budget, Exhausted, Interner, Map, narrow};
use crate::compiler::expr::{Alphabet, Class, Kind};
use alloc::{rc::Rc, vec, vec::Vec};

/// The derivatives of a condition by each class and by the end of input: a row for each context,
/// or one for them all.
pub type Rows = Rc<[Vec<Bdd>]>;

/// What a derivative is taken by.
#[derive(Clone, Copy)]
struct By {
    behind: Kind,
    class: Class,
    /// The match ends here, so each operand has to.
    ending: bool,
}

pub struct Conditions<'a> {
    graph: &'a Graph,
    pub bdds: Bdds,
    /// The node and the group of each variable.
    claims: Interner,
    /// The derivatives of claims, and whether each depended on the context.
    questions: Interner,
    answers: Vec<(Bdd, bool)>,
    sure: Map<bool>,
    rows: Map<Rows>,
}

impl<'a> Conditions<'a> {
    /// `graph` must be acyclic.
    pub fn new(graph: &'a Graph, budget: Budget) -> Conditions<'a> {
        Conditions {
            graph,
            bdds: Bdds::new(budget),
            claims: Interner::default(),
            questions: Interner::default(),
            answers: Vec::new(),
            sure: Map::default(),
            rows: Map::default(),
        }
    }

    /// That `node` reaches the end of `group`.
    pub fn claim(&mut self, node: NodeId, group: u32) -> Bdd {
        if node == self.graph.fail() {
            FALSE
        } else if group != Graph::OPERAND && self.is_sure(node, group, 0) {
            TRUE
        } else {
            self.bdds.variable(self.claims.intern(&[node, group]).0)
        }
    }

    /// That the rest of the match satisfies `formula`.
    pub fn formula(&mut self, formula: &Formula) -> Result<Bdd, Exhausted> {
        match formula {
            Formula::Operand(index) => Ok(self.claim(self.graph.operands[*index], Graph::OPERAND)),
            Formula::Not(operand) => self
                .formula(operand)
                .and_then(|operand| self.bdds.unless(operand, TRUE)),
            Formula::And(operands) => operands.iter().try_fold(TRUE, |all, operand| {
                self.formula(operand)
                    .and_then(|operand| self.bdds.and(all, operand))
            }),
            Formula::Or(operands) => operands.iter().try_fold(FALSE, |any, operand| {
                self.formula(operand)
                    .and_then(|operand| self.bdds.or(any, operand))
            }),
        }
    }

    /// Whether `node` reaches the end of `group` with no test and no symbol. A thread then need not
    /// wait a step to find that out.
    fn is_sure(&mut self, node: NodeId, group: u32, depth: usize) -> bool {
        if let Some(&known) = self.sure.get(&[node, group]) {
            return known;
        }
        let (graph, mut sure) = (self.graph, |next: NodeId| {
            self.is_sure(next, group, depth + 1)
        });
        let sure = match graph.nodes[node as usize] {
            _ if depth > MAX_DEPTH => false,
            Node::Commit(ended, next) => ended == group || sure(next),
            Node::Choice(first, second) => sure(second) || sure(first),
            Node::Exclusive(first, second, own) => (own == group && sure(second)) || sure(first),
            Node::Tag(_, next) => sure(next),
            _ => false,
        };
        self.sure.insert(&[node, group], sure);
        sure
    }

    /// The derivatives of `condition`. If `ending`, the match ends before the symbol.
    pub fn rows(
        &mut self,
        alphabet: &Alphabet,
        condition: Bdd,
        ending: bool,
    ) -> Result<Rows, Exhausted> {
        if let Some(rows) = self.rows.get(&[condition, ending.into()]) {
            return Ok(rows.clone());
        }
        let variables = self.bdds.variables(condition);
        let mut rows: Vec<Vec<Bdd>> = Vec::new();
        // The classes whose derivative may depend on the context. The first row tells.
        let mut open: Vec<Class> = (0..=narrow::id(alphabet.len())).collect();
        for behind in 0..alphabet.contexts.count() {
            let mut row = rows.first().cloned().unwrap_or(vec![FALSE; open.len()]);
            let mut asking = Vec::new();
            self.bdds.budget.note(row.len() - open.len());
            for &class in &open {
                self.bdds.budget.spend(8 + 8 * variables.len())?;
                let (mut values, mut contextual) = (Map::default(), false);
                for &variable in &variables {
                    let (claim, by) = (
                        self.claims.get(variable),
                        By {
                            behind,
                            class,
                            ending,
                        },
                    );
                    let (value, asked) = self.derive(alphabet, claim[0], claim[1], by, 0)?;
                    values.insert(&[variable], value);
                    contextual |= asked;
                }
                row[class as usize] = self.bdds.compose(condition, &values)?;
                asking.extend(contextual.then_some(class));
            }
            rows.push(row);
            open = asking;
            if open.is_empty() {
                break;
            }
        }
        let rows: Rows = rows.into();
        self.rows.insert(&[condition, ending.into()], rows.clone());
        Ok(rows)
    }

    /// The same for a step, which never reads the end of input. Where only that depends on the
    /// context, one row serves.
    pub fn step_rows(&mut self, alphabet: &Alphabet, condition: Bdd) -> Result<Rows, Exhausted> {
        if let Some(rows) = self.rows.get(&[condition]) {
            return Ok(rows.clone());
        }
        let (mut rows, symbols) = (self.rows(alphabet, condition, false)?, alphabet.len());
        if rows.iter().all(|row| row[..symbols] == rows[0][..symbols]) {
            rows = rows[..1].into();
        }
        self.rows.insert(&[condition], rows.clone());
        Ok(rows)
    }

    /// The derivative of a claim, and whether it asked about the context.
    fn derive(
        &mut self,
        alphabet: &Alphabet,
        node: NodeId,
        group: u32,
        by: By,
        depth: usize,
    ) -> Result<(Bdd, bool), Exhausted> {
        let ending = by.ending && group == Graph::OPERAND;
        let (question, new) =
            self.questions
                .intern(&[node, group, by.behind, by.class, ending.into()]);
        if !new {
            return Ok(self.answers[question as usize]);
        } else if depth > MAX_DEPTH {
            return Err(Exhausted);
        }
        self.answers.push((FALSE, false));
        self.bdds.budget.spend(10)?;
        let mut asked = false;
        let mut derive = |this: &mut Self, node: NodeId, group: u32| {
            let (value, contextual) = this.derive(alphabet, node, group, by, depth + 1)?;
            asked |= contextual;
            Ok::<Bdd, Exhausted>(value)
        };
        let own = self.graph.nodes[node as usize];
        let value = match own {
            Node::Step(set, next) if !ending && alphabet.contains(set, by.class) => {
                self.claim(next, group)
            }
            Node::Commit(ended, _) if ended == group => {
                Bdd::from(ending || group != Graph::OPERAND)
            }
            Node::Commit(_, next) | Node::Tag(_, next) => derive(self, next, group)?,
            Node::Look(look, next) if alphabet.contexts.holds(look, by.behind, by.class) => {
                derive(self, next, group)?
            }
            Node::Choice(first, second) | Node::Exclusive(first, second, _) => {
                let (preferred, mut other) =
                    (derive(self, first, group)?, derive(self, second, group)?);
                if let Node::Exclusive(.., atomic) = own {
                    let taken = derive(self, first, atomic)?;
                    other = self.bdds.unless(taken, other)?;
                }
                self.bdds.or(preferred, other)?
            }
            Node::Ahead(body, negated, next) => {
                let body = derive(self, body, Graph::AHEAD)?;
                if body == Bdd::from(negated) {
                    FALSE
                } else {
                    let next = derive(self, next, group)?;
                    match negated {
                        true => self.bdds.unless(body, next)?,
                        false => self.bdds.and(body, next)?,
                    }
                }
            }
            _ => FALSE,
        };
        asked |= matches!(own, Node::Look(look, _) if alphabet.contexts.remembers(look));
        self.answers[question as usize] = (value, asked);
        Ok((value, asked))
    }
}
