//! Counted work. A clock would make the generated code depend on the machine that built it.

/// The work ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

/// The work left for one job. A unit is about one visit to a term or to a table cell.
#[derive(Clone, Copy, Debug)]
pub struct Budget(usize);

impl Budget {
    pub const UNLIMITED: Budget = Budget(usize::MAX);

    pub fn new(units: usize) -> Budget {
        Budget(units)
    }

    pub fn times(self, factor: usize) -> Budget {
        Budget(self.0.saturating_mul(factor))
    }

    /// Counts work that cannot stop half-way. The next [`Budget::spend`] reports an overdraft.
    pub fn note(&mut self, units: usize) {
        self.0 = self.0.saturating_sub(units);
    }

    pub fn spend(&mut self, units: usize) -> Result<(), Exhausted> {
        self.note(units);
        if self.0 == 0 { Err(Exhausted) } else { Ok(()) }
    }
}
