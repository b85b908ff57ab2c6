//! Explores ordered derivatives to an automaton, with registers if groups are wanted.
//!
//! A state holds its terms unexpanded. They are expanded once the next symbol is known, so
//! assertions can be decided, and a tag is written only for the threads that survive that symbol.

use super::graph::{Node, NodeId};
use super::program::Program;
use super::registers::{Registers, passed_tags};
use crate::compiler::base::{Budget, Exhausted, Interner, chance, narrow};
use crate::compiler::dfa::{Action, Actions, DEAD, Dfa, Edge, Source, StateId};
use crate::compiler::expr::{Alphabet, Class, Kind, SetId, Splitter, Tag};
use alloc::{collections::BinaryHeap, vec, vec::Vec};

/// The most registers. They are all on the stack at match time.
const MAX_REGISTERS: usize = 1024;

/// What an ordered automaton finds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Query {
    /// The node to start from.
    pub root: NodeId,
    /// The automaton stops at the first match that is certain.
    pub earliest: bool,
    /// A match ends only the threads of its own pattern.
    pub each: bool,
    /// Matches must end with the input.
    pub whole: bool,
    /// Matches write their tags.
    pub groups: bool,
    /// Matches write the index of their pattern to slot 0.
    pub index: bool,
    /// If the budget runs out, keep this many of the likeliest states.
    pub partial: Option<usize>,
    /// Stop at that many in any case.
    pub cut_short: bool,
}

impl Query {
    /// Whether it matters which match is preferred. If not, a state is a set of terms.
    fn is_ordered(&self) -> bool {
        self.groups || !(self.whole || self.earliest)
    }
}

/// A way through the terms of a state that reads no symbol.
#[derive(Clone, Copy)]
struct Path {
    node: NodeId,
    /// Where the thread that it came from stands in the state's key.
    thread: usize,
    /// The last tag passed, as an index into [`Explorer::trail`].
    trail: usize,
}

pub fn explore(
    program: &Program,
    alphabet: &Alphabet,
    query: Query,
    mut budget: Budget,
) -> Result<Dfa, Exhausted> {
    let passed = if query.groups || (program.is_late() && query.is_ordered()) {
        passed_tags(program, query.groups, &mut budget)?
    } else {
        Vec::new()
    };
    let mut explorer = Explorer {
        program,
        alphabet,
        query,
        budget,
        passed: &passed,
        splitter: Splitter::new(alphabet, &alphabet.contexts.ahead),
        states: Interner::default(),
        actions: Actions::default(),
        registers: Registers::default(),
        visits: vec![0; program.nodes.len()],
        round: 0,
        trail: Vec::new(),
        owners: if query.each {
            program.owners()
        } else {
            Vec::new()
        },
        cuts: false,
    };
    explorer.states.intern(&[0]);
    let mut key = vec![0, query.root];
    key.resize(2 + explorer.tags(query.root).len(), 0);
    let remembers = program.remembers[query.root as usize];
    let start = |kind: Kind| explorer.state(&mut key, if remembers { kind } else { 0 });
    let mut dfa = Dfa::new(
        alphabet.len() + 1,
        (0..alphabet.contexts.count()).map(start).collect(),
    );

    // Likely states go first, so that those kept of a partial automaton are the useful ones.
    let chances: Vec<f32> = alphabet
        .bytes
        .iter()
        .map(|&bytes| chance(bytes).max(0.001))
        .collect();
    let mut queue: BinaryHeap<(u32, StateId)> = (1..narrow::id(explorer.states.len()))
        .map(|state| (1f32.to_bits(), state))
        .collect();
    let (mut order, mut row) = (Vec::new(), vec![Edge::default(); dfa.width]);
    while let Some((bits, state)) = queue.pop() {
        let known = explorer.states.len();
        let filled = explorer.fill(state, &mut row);
        while dfa.len() < explorer.states.len() {
            explorer.budget.note(Dfa::CELL_COST * dfa.width);
            dfa.add_state();
        }
        if filled.is_err() || (query.cut_short && Some(order.len()) == query.partial) {
            order.truncate(query.partial.ok_or(Exhausted)?);
            keep_only(&mut dfa, &order);
            // Only an edge can tell a table that it has left what is known.
            if dfa.starts.iter().any(|&start| Some(start) == dfa.unknown) {
                return Err(Exhausted);
            }
            break;
        }
        let mut reached = vec![0.0; dfa.len() - known];
        if !reached.is_empty() {
            for (edge, chance) in row
                .iter()
                .zip(&chances)
                .filter(|(edge, _)| edge.next as usize >= known)
            {
                reached[edge.next as usize - known] += chance * f32::from_bits(bits);
            }
        }
        queue.extend(
            reached
                .into_iter()
                .map(f32::to_bits)
                .zip(narrow::id(known)..),
        );
        dfa.edges[state as usize * row.len()..][..row.len()].copy_from_slice(&row);
        order.push(state);
    }
    dfa.actions = explorer.actions.into_list();
    (dfa.registers, dfa.cuts) = (explorer.registers.len, explorer.cuts);
    Ok(dfa)
}

/// Replaces all states but `kept` and the dead one by one unknown state.
fn keep_only(dfa: &mut Dfa, kept: &[StateId]) {
    let unknown = narrow::id(kept.len()) + 1;
    let mut numbers = vec![unknown; dfa.len()];
    let mut edges = Vec::new();
    for (number, &state) in (0..).zip([DEAD].iter().chain(kept)) {
        numbers[state as usize] = number;
        edges.extend_from_slice(dfa.row(state));
    }
    let states = edges
        .iter_mut()
        .map(|edge| &mut edge.next)
        .chain(&mut dfa.starts);
    states.for_each(|state| *state = numbers[*state as usize]);
    (dfa.edges, dfa.unknown) = (edges, Some(unknown));
    dfa.add_state();
}

struct Explorer<'a> {
    program: &'a Program,
    alphabet: &'a Alphabet,
    query: Query,
    budget: Budget,
    /// Empty if no tags are wanted.
    passed: &'a [Vec<Tag>],
    splitter: Splitter<'a>,
    /// A key is the context, then each thread: its node and a version of each of
    /// the node's tags.
    states: Interner,
    actions: Actions,
    registers: Registers,
    /// The last round that visited each node.
    visits: Vec<usize>,
    round: usize,
    /// Tags passed in this expansion, each with the index of the one before. 0 is the end.
    trail: Vec<(Tag, usize)>,
    /// The pattern of each node, if the query needs it.
    owners: Vec<u32>,
    cuts: bool,
}

impl<'a> Explorer<'a> {
    fn tags(&self, node: NodeId) -> &'a [Tag] {
        if self.passed.is_empty() {
            &[]
        } else {
            &self.passed[node as usize]
        }
    }

    fn state(&mut self, key: &mut [u32], behind: Kind) -> StateId {
        key[0] = behind;
        self.budget.note(4 + key.len() / 2);
        self.states.intern(key).0
    }

    /// Computes the edges of `state`.
    fn fill(&mut self, state: StateId, row: &mut [Edge]) -> Result<(), Exhausted> {
        self.budget.spend(Dfa::STATE_COST)?;
        let key = self.states.get(state).to_vec();
        let (mut threads, mut thread, mut asserts) = (Vec::new(), 1, false);
        while thread < key.len() {
            threads.push(Path {
                node: key[thread],
                thread,
                trail: 0,
            });
            asserts |= self.program.asserts.as_slice()[key[thread] as usize];
            thread += 1 + self.tags(key[thread]).len();
        }
        threads.reverse();
        let contexts = &self.alphabet.contexts;
        for ahead in self.splitter.aheads(asserts) {
            let (steps, accepted) = self.expand(threads.clone(), key[0], ahead.unwrap_or(0))?;
            let writes = accepted
                .map(|path| self.writes(&key, path))
                .unwrap_or_default();
            let accepts = accepted.is_some() && !self.query.whole;
            for group in self.splitter.split(ahead, &steps, &mut self.budget).iter() {
                let stops = accepts && self.query.earliest;
                let (mut next_key, remembers) =
                    self.successor(&key, if stops { &[] } else { &steps }, group[0])?;
                let writes = if accepts { writes.clone() } else { Vec::new() };
                let action = self.actions.add(Action {
                    accepts,
                    writes,
                    moves: self.registers.finish_edge(),
                });
                let mut latest = (Kind::MAX, DEAD);
                for &class in group {
                    let kind = if remembers {
                        contexts.after(key[0], class)
                    } else {
                        0
                    };
                    if next_key.len() > 1 && kind != latest.0 {
                        latest = (kind, self.state(&mut next_key, kind));
                    }
                    row[class as usize] = Edge {
                        next: latest.1,
                        action,
                    };
                }
            }
            let end = row.len() - 1;
            if accepted.is_some() && ahead.is_none_or(|ahead| ahead == contexts.ahead[end]) {
                row[end].action = self.actions.add(Action {
                    accepts: true,
                    writes,
                    moves: Vec::new(),
                });
            }
        }
        if self.registers.len > MAX_REGISTERS {
            Err(Exhausted)
        } else {
            Ok(())
        }
    }

    /// Expands `stack` from the top, depth first, down to steps and the first accept.
    #[expect(
        clippy::type_complexity,
        reason = "a name would not make the pair clearer"
    )]
    fn expand(
        &mut self,
        mut stack: Vec<Path>,
        behind: Kind,
        ahead: Kind,
    ) -> Result<(Vec<(SetId, Path)>, Option<Path>), Exhausted> {
        self.round += 1;
        self.trail.clear();
        self.trail.push((0, 0));
        let (nodes, visits): (&[Node], &mut [usize]) = (&self.program.nodes, &mut self.visits);
        let (mut steps, mut accepted, mut work) = (Vec::new(), None, 0);
        let (contexts, query) = (&self.alphabet.contexts, self.query);
        let at_end = ahead == contexts.ahead[self.alphabet.len()];
        'threads: while let Some(mut path) = stack.pop() {
            // A path that meets a visited term dies. It does not go on to leave the loop.
            while visits[path.node as usize] != self.round {
                visits[path.node as usize] = self.round;
                work += 2;
                match nodes[path.node as usize] {
                    Node::Step(set, node) => steps.push((set, Path { node, ..path })),
                    Node::Choice(first, second) => {
                        stack.push(Path {
                            node: second,
                            ..path
                        });
                        path.node = first;
                    }
                    Node::Look(look, next) if contexts.holds(look, behind, ahead) => {
                        path.node = next
                    }
                    Node::Tag(Action::END, _) if query.whole && !at_end => {}
                    Node::Tag(tag, next) => {
                        self.trail.push((tag, path.trail));
                        path = Path {
                            node: next,
                            trail: self.trail.len() - 1,
                            ..path
                        };
                    }
                    Node::Accept => {
                        accepted = accepted.or(Some(path));
                        if query.each {
                            stack.retain(|other| self.owners[other.node as usize] != path.node);
                        } else if !query.whole {
                            self.cuts |= !stack.is_empty();
                            break 'threads;
                        }
                    }
                    _ => {}
                }
            }
        }
        self.budget.spend(work + stack.len())?;
        Ok((steps, accepted))
    }

    /// The key of the state after `class`, but for its context, and whether that matters.
    fn successor(
        &mut self,
        key: &[u32],
        steps: &[(SetId, Path)],
        class: Class,
    ) -> Result<(Vec<u32>, bool), Exhausted> {
        self.budget.spend(8 + steps.len())?;
        self.round += 1;
        let (mut next, mut remembers) = (vec![0], false);
        for &(set, path) in steps {
            let node = path.node as usize;
            if self.alphabet.contains(set, class) && self.visits.as_slice()[node] != self.round {
                self.visits.as_mut_slice()[node] = self.round;
                remembers |= self.program.remembers.as_slice()[node];
                next.push(path.node);
                if !self.passed.is_empty() {
                    self.budget.spend(1)?;
                    for (tag, value) in self.values(key, path) {
                        next.push(self.registers.version(tag, value, &mut self.budget));
                    }
                }
            }
        }
        if !self.query.is_ordered() {
            next[1..].sort_unstable();
        }
        Ok((next, remembers))
    }

    /// What the match at the end of `path` reports.
    fn writes(&mut self, key: &[u32], path: Path) -> Vec<(u32, Source)> {
        let mut writes = self.values(key, path);
        writes.retain(|&(_, value)| value != Source::Unset);
        writes.extend(self.query.index.then_some((0, Source::Index(path.node))));
        writes
    }

    /// The value of each tag at the end of `path`.
    fn values(&mut self, key: &[u32], path: Path) -> Vec<(Tag, Source)> {
        let (before, after) = (self.tags(key[path.thread]), self.tags(path.node));
        let mut values = Vec::with_capacity(after.len());
        let mut old = 0;
        for &tag in after {
            let mut value = Source::Unset;
            if old < before.len() && before[old] == tag {
                old += 1;
                value = Source::Register(self.registers.get(tag, key[path.thread + old]));
            }
            values.push((tag, value));
        }
        let mut link = if self.passed.is_empty() {
            0
        } else {
            path.trail
        };
        while link != 0 {
            let (tag, previous) = self.trail[link];
            if let Ok(index) = after.binary_search(&tag) {
                values[index].1 = Source::Position;
            }
            self.budget.note(4);
            link = previous;
        }
        self.budget.note(2 * after.len());
        values
    }
}
