//! What a macro asks of the compiler.

/// The type of text to be searched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8.
    #[default]
    Str,
    /// Any bytes.
    Bytes,
}

/// What the generated code is tuned for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    /// Throughput.
    #[default]
    Speed,
    /// Bytes of flash.
    Size,
}

/// A way to run an automaton. Users never choose one; tests force each in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A `match` state machine.
    Code,
    /// A constant transition table.
    Table,
    /// Such a table of only the first few states, after which it backtracks.
    Partial,
    /// Steps with no branch, for a pattern that is anchored at both ends.
    BranchFree,
    /// The partial derivatives, one at a time.
    Depth,
    /// The partial derivatives, all at once, with each step cached.
    Lazy,
    /// The partial derivatives, all at once.
    Simulation,
}

/// Everything but the pattern that decides the generated code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The type of text to be searched.
    pub haystack: Haystack,
    /// What to tune for.
    pub optimize: Optimize,
    /// The most bytes of working memory that a method may take.
    pub max_stack: Option<usize>,
    /// For tests: the form to use wherever it is possible.
    pub form: Option<Form>,
    /// For tests: no scans and no shortcuts, only the plain machines.
    pub plain: bool,
}

/// A claim about two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Both accept the same inputs.
    Equivalent,
    /// The right accepts all that the left does.
    Subset,
    /// No input is accepted by both.
    Disjoint,
}

impl Relation {
    /// Whether an input breaks the claim, given whether the left and the right accept it.
    pub(crate) fn is_refuted_by(self, accepted: [bool; 2]) -> bool {
        match self {
            Relation::Equivalent => accepted[0] != accepted[1],
            Relation::Subset => accepted == [true, false],
            Relation::Disjoint => accepted == [true, true],
        }
    }
}
