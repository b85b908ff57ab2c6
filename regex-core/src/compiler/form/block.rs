//! What the code of one state consists of.

use crate::compiler::base::{ByteSet, Ranges};
use crate::compiler::dfa::{DEAD, Edge, StateId};
use crate::compiler::expr::Class;
use alloc::vec::Vec;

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

/// A fixed number of bytes, on which the automaton either dies or reaches one state.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    /// The bytes allowed at each offset.
    pub sets: Vec<ByteSet>,
    /// Further conditions.
    pub forks: Vec<Fork>,
    /// How all that is checked.
    pub checks: Vec<ChainCheck>,
    /// The actions taken on the way, each after the offset where it happens. None accepts.
    pub actions: Vec<(usize, u32)>,
    /// The state at the end.
    pub next: StateId,
}

/// Paths of one length that part and meet again, as in `0[1-9]|1[0-2]`.
#[derive(Clone, Debug)]
pub struct Fork {
    /// Where in the chain they start.
    pub offset: usize,
    /// The bytes must fit one of these.
    pub paths: Vec<Vec<ByteSet>>,
}

/// Where the code of a state goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// In an arm of the dispatching `match`.
    Arm,
    /// At the one jump to it.
    Inline,
    /// After a labelled block that holds all jumps to it.
    Join,
}

/// Whether a byte is in a set.
#[derive(Clone, Debug)]
pub enum ByteCheck {
    /// It is in one inclusive range.
    Range(u8, u8),
    /// It fits a `match` pattern.
    Pattern(ByteSet),
    /// It passes a few comparisons, with no branch.
    Ranges(Ranges),
    /// Its bit is set.
    Bits(ByteSet),
}

/// How to skip a run.
#[derive(Clone, Debug)]
pub enum Skip {
    /// It takes all that is left.
    Rest,
    /// With vectors, up to a limit.
    Vector(Ranges, Option<usize>),
    /// Byte by byte, up to a limit.
    Bytewise(ByteCheck, Option<usize>),
}

/// One of the conditions that a window must meet to fit a chain.
#[derive(Clone, Debug)]
pub enum ChainCheck {
    /// It is these bytes.
    Literal(Vec<u8>),
    /// Each byte lies between the same bytes of one of these pairs.
    Vector(Vec<[Vec<u8>; 2]>),
    /// One of these lists holds: of checks, each at an offset.
    Any(Vec<Vec<(usize, ByteCheck)>>),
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
