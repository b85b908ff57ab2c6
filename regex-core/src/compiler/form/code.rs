//! The shape of each state in a `match` state machine.
//!
//! One byte for each turn of a dispatching loop is no faster than a table. So a state first skips
//! its self-loop in place, then checks a whole chain at once if it can, and only else branches.

use super::chain::Chain;
use super::check::{ChainCheck, Skip};
use super::layout::{self, Place};
use crate::compiler::base::{ByteSet, Haystack, narrow, sort_by};
use crate::compiler::dfa::{Action, DEAD, Dfa, Edge, StateId};
use crate::compiler::expr::{Alphabet, Class, Units};
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// Past this many ranges of bytes, a jump on the class beats comparing with each.
const MAX_COMPARES: usize = 7;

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
}

/// The code of one state.
#[derive(Clone, Debug)]
pub struct Block {
    /// Whether a match becomes certain here, so that a search for any match need not read on.
    pub certain: bool,
    /// Whether the state decodes characters. It then keeps the branch for its run.
    pub decodes: bool,
    /// Whether it decodes, and the letters of other scripts lead on. Text may then be full of them,
    /// which pays for decoding in place.
    pub takes_letters: bool,
    /// What to skip first.
    pub run: Option<Run>,
    /// How to skip it.
    pub skip: Option<Skip>,
    /// What to do then.
    pub body: Body,
    /// Where the code goes.
    pub place: Place,
    /// Whether this code, or code inside it, jumps back to its start.
    pub loops: bool,
    /// The states whose code follows this one's, in order.
    pub joins: Vec<StateId>,
}

/// Bytes to skip.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// Which bytes.
    pub bytes: ByteSet,
    /// At most how many.
    pub limit: Option<usize>,
}

/// How a state picks its edge.
#[derive(Clone, Debug)]
pub enum Body {
    /// It has none left to pick: the run ends in this state.
    Goto(StateId),
    /// It checks several bytes at once.
    Chain(Chain),
    /// It matches on the next symbol. Symbols with no branch end the attempt.
    Match {
        /// Whether it matches on the class, not on the byte.
        by_class: bool,
        /// The live edges.
        branches: Vec<Branch>,
        /// The edge for the end of input.
        end: Edge,
    },
}

/// The symbols that share an edge.
#[derive(Clone, Debug)]
pub struct Branch {
    /// Those that are single bytes, and where nothing needs decoding, the first bytes of the rest.
    pub bytes: ByteSet,
    /// Their classes.
    pub classes: Vec<Class>,
    /// Where they lead.
    pub edge: Edge,
    /// Whether a symbol may be longer than a byte.
    pub wide: bool,
}

impl Block {
    /// The target of each jump, the dead state left out.
    pub fn targets(&self) -> Vec<StateId> {
        match &self.body {
            Body::Goto(next) | Body::Chain(Chain { next, .. }) => [*next].into(),
            Body::Match { branches, .. } => branches
                .iter()
                .map(|branch| branch.edge.next)
                .filter(|&next| next != DEAD)
                .collect(),
        }
    }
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
        let Style { plain, bare } = style;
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
                skip: run.map(|run| Skip::new(run, bare)),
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
            layout::arrange(&mut code);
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

pub(super) struct Shaper<'a> {
    pub dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    plain: bool,
    pub predecessors: Vec<Vec<StateId>>,
}

impl Shaper<'_> {
    fn shape(&self, state: StateId) -> (Option<Run>, Body) {
        let end = self.dfa.row(state)[self.dfa.width - 1];
        let stays = |branch: &Branch| {
            !self.plain
                && branch.edge
                    == Edge {
                        next: state,
                        action: 0,
                    }
        };
        let Some(mut branches) = self.by_byte(state) else {
            let branches = self.by_class(state);
            let run = branches
                .iter()
                .find(|branch| stays(branch) && !branch.bytes.is_empty());
            let run = run.map(|branch| Run {
                bytes: branch.bytes,
                limit: None,
            });
            return (
                run,
                Body::Match {
                    by_class: true,
                    branches,
                    end,
                },
            );
        };
        let run = branches.iter().position(stays).map(|index| Run {
            bytes: branches.remove(index).bytes,
            limit: None,
        });
        if !self.plain {
            if let Some(chain) = self.chain(state, &branches) {
                return (run, Body::Chain(chain));
            }
            if let (None, Some((run, next))) = (run, self.counted_run(state, &branches)) {
                return (Some(run), Body::Goto(next));
            }
        }
        // The branch with the most ranges can be the default one, if no byte is left over.
        let mut compares: Vec<usize> = branches
            .iter()
            .map(|branch| branch.bytes.ranges().len())
            .collect();
        sort_by(&mut compares, Ord::cmp);
        if branches
            .iter()
            .map(|branch| branch.bytes.len())
            .sum::<usize>()
            + run.map_or(0, |run| run.bytes.len())
            == 256
        {
            compares.pop();
        }
        let by_class = compares.iter().sum::<usize>() > MAX_COMPARES
            && branches.len() > 1
            && self.alphabet.decoded.is_empty();
        (
            run,
            Body::Match {
                by_class,
                branches,
                end,
            },
        )
    }

    fn by_class(&self, state: StateId) -> Vec<Branch> {
        let mut branches: Vec<Branch> = Vec::new();
        let (row, bytes): (&[Edge], &[ByteSet]) = (self.dfa.row(state), &self.alphabet.bytes);
        for class in 0..bytes.len() {
            let edge = row[class];
            if edge.next | edge.action == 0 {
                continue;
            }
            match branches.iter_mut().rfind(|branch| branch.edge == edge) {
                Some(branch) => {
                    branch.bytes |= bytes[class];
                    branch.classes.push(narrow::id(class));
                }
                None => branches.push(Branch {
                    bytes: bytes[class],
                    classes: [narrow::id(class)].into(),
                    edge,
                    wide: false,
                }),
            }
        }
        branches
    }

    /// The branches of `state`, if the first byte of a symbol is enough to pick one.
    pub fn by_byte(&self, state: StateId) -> Option<Vec<Branch>> {
        let high = self.high_edge(state)?;
        let mut branches = self.by_class(state);
        if let Some(branch) = branches.iter_mut().find(|branch| branch.edge == high) {
            branch.bytes |= ByteSet::HIGH;
            // A run over all non-ASCII bytes swallows the rest of the character.
            let swallowed = !self.plain
                && self.high_edge(high.next)
                    == Some(Edge {
                        next: high.next,
                        action: 0,
                    });
            branch.wide = self.alphabet.units == Units::Chars && high.next != DEAD && !swallowed;
        }
        Some(branches)
    }

    /// The one edge for all the symbols that would need decoding, if they share one.
    fn high_edge(&self, state: StateId) -> Option<Edge> {
        let row = self.dfa.row(state);
        let Some(&first) = self.alphabet.decoded.first() else {
            return Some(Edge::default());
        };
        let edge = row[first as usize];
        // Only on `str` does the first byte tell how long a character is.
        let measurable =
            self.alphabet.haystack == Haystack::Str || self.alphabet.units == Units::Bytes;
        let shared = self
            .alphabet
            .decoded
            .iter()
            .all(|&class| row[class as usize] == edge);
        (shared && (measurable || edge.next == DEAD)).then_some(edge)
    }

    /// States that differ only in how many more bytes of one set they take, as in `[a-z]{0,32}`,
    /// are one run with a limit. Gives the run and the last of the states.
    fn counted_run(&self, state: StateId, branches: &[Branch]) -> Option<(Run, StateId)> {
        let first = self.dfa.row(state);
        let counting = |branch: &&Branch| !branch.wide && branch.edge.action == 0;
        branches.iter().filter(counting).find_map(|branch| {
            let (mut last, mut next, mut limit) = (state, branch.edge.next, 0);
            let inside = |class: usize| branch.classes.binary_search(&narrow::id(class)).is_ok();
            let ascii = self
                .alphabet
                .decoded
                .first()
                .is_none_or(|&class| !inside(class as usize));
            while ascii && next != DEAD && next != last && limit < self.dfa.len() {
                let row = self.dfa.row(next);
                if !(0..row.len())
                    .rev()
                    .all(|class| row[class] == first[class] || inside(class))
                {
                    break;
                }
                (last, limit) = (next, limit + 1);
                let edge = row[branch.classes[0] as usize];
                if edge.action != 0
                    || branch
                        .classes
                        .iter()
                        .any(|&class| row[class as usize] != edge)
                {
                    break;
                }
                next = edge.next;
            }
            (2..self.dfa.len()).contains(&limit).then_some((
                Run {
                    bytes: branch.bytes,
                    limit: Some(limit),
                },
                last,
            ))
        })
    }
}
