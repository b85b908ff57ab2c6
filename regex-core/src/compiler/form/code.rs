//! An automaton as a `match` state machine.
//!
//! One byte for each turn of a dispatching loop is no faster than a table. So a state first skips
//! its self-loop in place, then checks a whole chain at once if it can, and only else branches.

use super::block::{Block, Body, ChainCheck, Place, Skip};
use super::layout;
use super::shape::Shaper;
use crate::compiler::base::{ByteSet, narrow};
use crate::compiler::dfa::{Action, DEAD, Dfa, StateId};
use crate::compiler::expr::{Alphabet, Class};
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// A letter that takes two bytes.
const SOME_LETTER: char = 'я';

/// An automaton, shaped for emitting as code.
#[derive(Clone, Debug)]
pub struct Code {
    /// The states that have code of their own.
    pub blocks: BTreeMap<StateId, Block>,
    /// The first state for each context.
    pub starts: Vec<StateId>,
    /// How it is written.
    pub style: Style,
    /// Whether a match can be followed by more reading, or end before it, so that its end has to
    /// be remembered.
    pub remembers: bool,
    /// Whether it needs the alphabet.
    pub reads_classes: bool,
    /// What the edges refer to.
    pub actions: Vec<Action>,
    /// How many registers the actions use.
    pub registers: usize,
    /// The class of the end of input.
    pub end_class: Class,
}

/// How code is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// It has no shortcuts, and every jump goes through the dispatcher.
    pub plain: bool,
    /// It is `const` and names only `core`.
    pub bare: bool,
    /// It is that of a derived lexer, whose tokens are short and come one after the other.
    pub tokens: bool,
}

/// A skip, and the reading of a class, each take as much machine code as this many statements.
const SKIP_STATEMENTS: usize = 12;
const DECODING_STATEMENTS: usize = 8;

impl Code {
    /// Shapes `dfa`, unless that takes more than `limit` statements.
    pub(crate) fn new(
        dfa: &Dfa,
        certain: &[bool],
        alphabet: &Alphabet,
        style: Style,
        limit: usize,
    ) -> Option<Code> {
        let Style { plain, bare, .. } = style;
        let shaper = Shaper {
            dfa,
            alphabet,
            plain,
            predecessors: dfa.predecessors(),
        };
        let letter = alphabet.class_of(SOME_LETTER);
        let (mut blocks, mut cost) = (BTreeMap::new(), 0);
        let mut pending = dfa.starts.to_vec();
        while let Some(state) = pending.pop() {
            if blocks.contains_key(&state) {
                continue;
            }
            let (run, mut body) = shaper.shape(state);
            let statements = |action: u32| {
                let action = &dfa.actions[action as usize];
                2 + action.writes.len() + action.moves.len()
            };
            cost += 2 + match &body {
                Body::Goto(_) => 0,
                Body::Chain(chain) => {
                    chain.sets.len().min(8) / 2
                        + chain
                            .actions
                            .iter()
                            .map(|&(_, action)| statements(action))
                            .sum::<usize>()
                }
                Body::Match { branches, end, .. } => {
                    statements(end.action)
                        + branches
                            .iter()
                            .map(|branch| statements(branch.edge.action))
                            .sum::<usize>()
                }
            };
            let by_class = matches!(body, Body::Match { by_class: true, .. });
            cost += SKIP_STATEMENTS * usize::from(run.is_some())
                + DECODING_STATEMENTS * usize::from(by_class);
            if cost > limit {
                return None;
            }
            if let Body::Chain(chain) = &mut body {
                chain.checks = ChainCheck::all(chain, bare);
            }
            let certain = certain[state as usize];
            let block = Block {
                certain,
                takes_letters: !bare
                    && shaper.high_edge(state).is_none()
                    && letter.is_some_and(|class| dfa.row(state)[class].next != DEAD),
                decodes: shaper.high_edge(state).is_none(),
                run,
                skip: run.map(|run| Skip::new(run, bare, dfa.starts.contains(&state))),
                body,
                place: Place::Arm,
                loops: false,
                joins: Vec::new(),
            };
            pending.extend(block.targets());
            blocks.insert(state, block);
        }
        let uncertain = blocks.values().filter(|block| !block.certain);
        let mut entered = vec![false; dfa.len()];
        for state in uncertain
            .flat_map(Block::targets)
            .chain(dfa.starts.iter().copied())
        {
            entered[state as usize] = true;
        }
        for (state, block) in &mut blocks {
            block.certain &=
                entered[*state as usize] && (block.run.is_some() || !block.targets().is_empty());
        }
        let reads_on = |block: &Block| match &block.body {
            Body::Match { branches, .. } => branches
                .iter()
                .any(|branch| branch.edge.next != DEAD && dfa.accepts(branch.edge)),
            _ => false,
        };
        let ends_early = dfa
            .actions
            .iter()
            .flat_map(|action| &action.writes)
            .any(|&(slot, _)| slot == Action::END);
        let mut code = Code {
            remembers: ends_early || blocks.values().any(reads_on),
            reads_classes: dfa.starts.iter().any(|&start| start != dfa.starts[0])
                || blocks
                    .values()
                    .any(|block| matches!(block.body, Body::Match { by_class: true, .. })),
            blocks,
            starts: dfa.starts.clone(),
            style,
            actions: dfa.actions.clone(),
            registers: dfa.registers,
            end_class: narrow::id(alphabet.len()),
        };
        if !plain {
            layout::arrange(&mut code.blocks, &code.starts);
        }
        Some(code)
    }

    /// About the bytes of machine code and constants on a Cortex-M. There is no estimate for code
    /// that skips or reads classes, whose routines alone outweigh a table's interpreter.
    pub(crate) fn size(&self) -> Option<usize> {
        let action = |action: u32| {
            let action = &self.actions[action as usize];
            4 * (usize::from(action.accepts) + action.writes.len() + action.moves.len())
        };
        let test = |set: &ByteSet| 8 * set.ranges().len();
        let size = |block: &Block| match &block.body {
            _ if block.run.is_some() => None,
            Body::Goto(_) | Body::Match { by_class: true, .. } => None,
            Body::Chain(chain) => {
                // A long chain is a loop over its bounds.
                let (each, looped) = (chain.sets.iter().map(test).sum(), 80 + 6 * chain.sets.len());
                let forks = chain
                    .forks
                    .iter()
                    .flat_map(|fork| fork.paths.iter().flatten());
                let actions = chain.actions.iter().map(|&(_, index)| action(index));
                Some(12 + looped.min(each) + forks.map(test).chain(actions).sum::<usize>())
            }
            Body::Match { branches, end, .. } => {
                let branches = branches.iter();
                let arms =
                    branches.map(|branch| 4 + test(&branch.bytes) + action(branch.edge.action));
                Some(12 + action(end.action) + arms.sum::<usize>())
            }
        };
        self.blocks.values().map(size).sum()
    }

    /// The most bytes that are checked at once.
    pub(crate) fn longest_chain(&self) -> usize {
        let len = |block: &Block| match &block.body {
            Body::Chain(chain) => chain.sets.len(),
            _ => 0,
        };
        self.blocks.values().map(len).fold(0, usize::max)
    }

    /// How many states choose between live edges, by a branch that may be mispredicted.
    pub(crate) fn decisions(&self) -> usize {
        let decides = |block: &&Block| match &block.body {
            Body::Match { branches, end, .. } => branches.len() + usize::from(end.action != 0) > 1,
            _ => false,
        };
        self.blocks.values().filter(decides).count()
    }
}
