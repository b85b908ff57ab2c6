//! Picks a form for an automaton, by what it would cost and how often it will run.

use super::planner::{Planner, Rank, Subject};
use super::tuning::*;
use super::{Machine, Parts, Role};
use crate::compiler::base::{Form, Optimize};
use crate::compiler::dfa::Dfa;
use crate::compiler::expr::Expr;
use crate::compiler::form::{Code, Stride, Style, Table};
use crate::compiler::scan::Scans;

impl Planner {
    /// Whether attempts are expected to be rare.
    pub fn is_cold(&self) -> bool {
        let rare = |scans: &Scans| {
            scans.choices.first().is_some_and(|scan| !scan.zero)
                && scans.hits < COLD_HITS
                && scans.worded
        };
        self.subject == Subject::Regex
            && self.main_rank() == Rank::Main
            && !self.starts_anchored
            && self.scans.as_ref().is_some_and(rare)
    }

    /// The most statements for a machine that makes attempts.
    pub fn code_limit(&self) -> usize {
        let [base, each] = if self.is_cold() { COLD_CODE } else { HOT_CODE };
        let written: usize = self.exprs.iter().map(Expr::size).sum();
        let records = self.parts.image.ops.min(COPIES * written);
        match self.main_rank() {
            Rank::Main => MAX_CODE.min(base + each * records),
            _ => MAX_CODE,
        }
    }

    pub fn table_allowance(&self) -> usize {
        BASE_TABLE_BYTES + TABLE_BYTES_PER_RECORD * self.breadth()
    }

    /// The records that earn a table its bytes. Long literals go as quickly by backtracking.
    pub fn breadth(&self) -> usize {
        let image = &self.parts.image;
        image.ops.min(RECORDS_PER_CHOICE * (image.choices + 1))
    }

    /// `dfa` as a table, unless the program is the better bargain.
    pub fn table(&self, dfa: &Dfa, rank: Rank) -> Option<Table> {
        let Parts {
            alphabet, image, ..
        } = &self.parts;
        let table = Table::new(dfa, alphabet, self.options.optimize);
        let most = match rank {
            _ if self.is_huge() || table.partial => usize::MAX,
            _ if self.shrinks() => image.size() + alphabet.byte_class.len() + SIMULATION_CODE,
            Rank::Main if self.is_cold() && self.breadth() < COLD_TABLE_RECORDS => {
                COLD_TABLE_BYTES * image.gaps.clamp(1, 3)
            }
            Rank::Main => self.table_allowance(),
            _ => usize::MAX,
        };
        (table.size() <= most).then_some(table)
    }

    /// Picks a form for an automaton, if one suits. Its code may have `limit` statements.
    pub fn machine(&self, mut dfa: Dfa, role: Role, limit: usize, rank: Rank) -> Option<Machine> {
        let writes = dfa.actions.iter().any(|action| !action.writes.is_empty());
        let limit = match (self.options.form, self.options.optimize) {
            (Some(Form::Code), _) => FORCED_CODE,
            (Some(_), _) => 0,
            (_, Optimize::Size) => SMALL_CODE,
            _ => limit,
        };
        let (plain, certain) = (dfa.clone(), dfa.certain());
        if !self.options.plain {
            dfa.defer_accepts(&certain);
        }
        if writes && self.subject != Subject::Set {
            dfa.unset_stale_slots();
        }
        let style = Style {
            plain: self.options.plain,
            bare: self.subject == Subject::Bare,
            tokens: false,
        };
        let fits = dfa.unknown.is_none() && dfa.len() <= STATES_PER_STATEMENT * limit;
        let code = fits
            .then(|| Code::new(&dfa, &certain, &self.parts.alphabet, style, limit))
            .flatten();
        // Such an automaton starts at 0, and accepts only at the end.
        let verdict = role == Role::Whole
            || (role == Role::Prefix && self.starts_anchored && self.ends_anchored);
        if verdict
            && !writes
            && !style.bare
            && dfa.unknown.is_none()
            && self.tunes()
            && matches!(self.options.form, None | Some(Form::BranchFree))
            && code.as_ref().is_none_or(branches_often)
            && let Some(stride) = Stride::new(&plain, &self.parts.alphabet)
        {
            return Some(Machine::Stride(stride));
        }
        if !self.shrinks() && code.is_some() {
            return code.map(Machine::Code);
        } else if role == Role::Tagged && rank == Rank::Main {
            // Backtracking records groups as quickly as a table's script does.
            return None;
        }
        let table = self.table(if writes { &dfa } else { &plain }, rank)?;
        let table_size = table.size() + TABLE_CODE[usize::from(writes)];
        Some(match code {
            Some(code) if code.size().is_some_and(|size| size < table_size) => Machine::Code(code),
            _ => Machine::Table(table),
        })
    }
}

/// Whether branch-free steps are likely to beat `code`. They lose to vector skips over wide loops.
fn branches_often(code: &Code) -> bool {
    let skips_far = code
        .blocks
        .values()
        .any(|block| block.run.is_some_and(|run| run.bytes.len() > WIDE_RUN));
    code.decisions() > MAX_DECISIONS && !skips_far
}
