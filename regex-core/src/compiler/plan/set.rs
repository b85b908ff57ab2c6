//! Plans every method of a `RegexSet`.
//!
//! States multiply across patterns, so one table finds them all only for a mild set. Any other is
//! taken apart: patterns with a literal are searched for where it is found, some of the rest share
//! tables, and those left over are searched for one by one.

use super::planner::{Needs, Planner, Rank, Subject};
use super::tuning::*;
use super::{AnyMember, Captures, Find, Lazy, Machine, Marks, Purpose, Role, Search, SetPlan};
use crate::compiler::base::{Error, Optimize, Options, sort_by};
use crate::compiler::derivatives::language::{Direction, Goal};
use crate::compiler::derivatives::ordered::Query;
use crate::compiler::form::Table;
use crate::compiler::scan::{Filter, Grams, Keys, Scan, Scans};
use crate::compiler::syntax::Formula;
use alloc::{vec, vec::Vec};
use core::slice;

/// Plans every method of a `RegexSet`.
pub fn plan_set(formulas: &[Formula], options: Options) -> Result<SetPlan, Error> {
    let mut planner = Planner::new(formulas, options, Subject::Set)?;
    planner.add_scans(!planner.starts_anchored);
    let (rank, explored) = (planner.main_rank(), planner.prefix());
    let explorable = explored.as_ref().is_some_and(|dfa| dfa.unknown.is_none());
    let machine = explored
        .clone()
        .and_then(|dfa| planner.machine(dfa, Role::Prefix, MAX_CODE, rank));
    let prefix = explored.filter(|_| machine.is_some());
    let complete = planner.add(Role::Prefix, machine.unwrap_or(Machine::Ordered));
    let (search, find) = planner.find(prefix.as_ref(), complete, false);
    let (longest, token) = planner.lexer(explorable || rank != Rank::Main);
    planner.add_memory(Needs {
        // With no machine for them, tokens are simulated.
        simulates: find == Find::Simulation || !planner.is_huge() || token.is_none(),
        searches: true,
        set_words: planner.words(),
        slots: formulas.len().div_ceil(32),
    })?;

    let matches = planner.marks(&search, explorable);
    let apart = matches
        .iter()
        .any(|marks| matches!(marks, Marks::Each(_) | Marks::Keyed(..)));
    let is_match = match matches[..] {
        _ if formulas.len() <= SMALL_SET && search.scans.hits < RARE_HITS => AnyMember::Find(find),
        [Marks::Table { .. }] if find == Find::Search => AnyMember::Marks,
        _ if !apart || complete => AnyMember::Find(find),
        _ => AnyMember::Sampled,
    };
    Ok(SetPlan {
        search,
        is_match,
        matches,
        find: match find {
            Find::Search => Captures::Search,
            Find::AtStart(..) => Captures::Direct(find),
            _ => Captures::Retraced(find, Role::Prefix),
        },
        longest,
        token,
        own_type: options.optimize == Optimize::Size,
        parts: planner.parts,
    })
}

impl Planner {
    /// The machines for `longest_prefix` and for `tokens`. Without lazy repeats they are mostly one.
    fn lexer(&mut self, explores: bool) -> (Role, Option<Role>) {
        let (rank, late) = (self.main_rank(), self.program.is_late());
        let explores = explores && !late;
        let longest = explores
            .then(|| self.unordered(Goal::Longest, Direction::Forward, rank))
            .flatten();
        let starts_afresh = !self.parts.alphabet.contexts.is_unbounded() && !self.starts_anchored;
        let token = (explores && starts_afresh)
            .then(|| {
                self.ordered(
                    Query {
                        each: true,
                        ..self.query()
                    },
                    rank,
                )
            })
            .flatten();
        let same = token
            .as_ref()
            .zip(longest.as_ref())
            .is_some_and(|(token, longest)| token.same_as(longest));

        let machine = longest.and_then(|dfa| self.machine(dfa, Role::Longest, MAX_CODE, rank));
        let program = if late {
            Machine::Waiting
        } else {
            Machine::Unordered(self.words())
        };
        if self.add(Role::Longest, machine.unwrap_or(program)) && same {
            return (Role::Longest, Some(Role::Longest));
        }
        let machine = token.and_then(|dfa| self.machine(dfa, Role::Token, MAX_CODE, rank));
        (
            Role::Longest,
            machine
                .map(|machine| self.add(Role::Token, machine))
                .map(|_| Role::Token),
        )
    }

    fn marks(&mut self, search: &Search, explorable: bool) -> Vec<Marks> {
        let all: Vec<usize> = (0..self.exprs.len()).collect();
        let (rank, contexts) = (self.main_rank(), &self.parts.alphabet.contexts);
        // A scan that hashes every position is hardly faster than a sweep, even before it hits.
        let outruns = |scan: &Scan| {
            all.len() > Table::MAX_MASKED
                || !matches!(scan.filter, Filter::Grams(Grams { stride: 1, .. }))
        };
        let scans = search.scans.choices.first().is_some_and(outruns) && !contexts.deep;
        let searches = self.scans.is_some() && !self.is_huge();
        if (explorable || !searches)
            && let Some(table) = self.add_marks(&all, rank, scans)
        {
            return vec![table];
        } else if !searches {
            let (tables, left) = self.halve(all, Rank::Side, SET_TABLES[1]);
            if !left.is_empty() {
                self.parts
                    .sweeps
                    .retain(|sweep| !matches!(sweep.purpose, Purpose::All(_)));
                return vec![Marks::Unordered(self.words())];
            }
            return tables;
        }
        let keys = Keys::new(&self.exprs, &self.parts.alphabet);
        let keyed = keys
            .as_ref()
            .map_or(Vec::new(), |keys| keys.patterns.clone());
        let loose = all
            .into_iter()
            .filter(|pattern| keyed.binary_search(pattern).is_err())
            .collect();
        let (mut marks, mut left) =
            self.halve(loose, Rank::Tiny(SET_TABLE_BYTES / 4), SET_TABLES[0]);
        match keys {
            Some(keys) if keyed.len() > FEW_MEMBERS => {
                marks.push(Marks::Keyed(keys, self.members(&keyed)))
            }
            _ => left.extend(keyed),
        }
        marks.extend((!left.is_empty()).then(|| Marks::Each(self.members(&left))));
        marks
    }

    /// At most `most` tables for some of `patterns`, and the patterns left over.
    fn halve(&mut self, patterns: Vec<usize>, rank: Rank, most: usize) -> (Vec<Marks>, Vec<usize>) {
        let tunes = self.tunes();
        // A pattern that explodes by itself would spoil every half that it is in.
        let is_mild = |&pattern: &usize| {
            let alone = || {
                self.language(
                    &[(pattern, 0)],
                    true,
                    Goal::All,
                    Direction::Forward,
                    Rank::Tiny(MILD_STATES * self.parts.alphabet.len()),
                )
            };
            !self.exprs[pattern].has_conditions()
                && (!tunes || alone().is_some_and(|dfa| dfa.len() <= MILD_STATES))
        };
        let (mut mild, mut left): (Vec<usize>, Vec<usize>) =
            patterns.into_iter().partition(is_mild);
        // The shortest are the likeliest to end an `is_match`, so they go in the first table.
        sort_by(&mut mild, |&a, &b| {
            self.exprs[a].min_len().cmp(&self.exprs[b].min_len())
        });
        let (mut tables, mut pending) = (Vec::new(), vec![&mild[..]]);
        while let Some(part) = pending.pop() {
            let alone = |&pattern: &usize| self.scans_of(pattern).hits < RARE_HITS;
            let few = tunes && part.len() <= FEW_MEMBERS && part.iter().all(alone);
            let worth = tables.len() < most && !part.is_empty() && !few;
            match worth.then(|| self.add_marks(part, rank, false)).flatten() {
                Some(table) => tables.push(table),
                None if worth && part.len() > 1 && (tunes || left.is_empty()) => {
                    let (first, second) = part.split_at(part.len() / 2);
                    pending.extend([second, first]);
                }
                None => left.extend(part),
            }
        }
        (tables, left)
    }

    /// Adds a table that reports each of `patterns`, if it is worth it.
    fn add_marks(&mut self, patterns: &[usize], rank: Rank, scans: bool) -> Option<Marks> {
        let masks = self.tunes() && patterns.len() <= Table::MAX_MASKED;
        let marks = patterns
            .iter()
            .enumerate()
            .map(|(nth, &pattern)| (pattern, if masks { nth } else { pattern }));
        let dfa = self.language(
            &marks.collect::<Vec<(usize, usize)>>(),
            true,
            Goal::All,
            Direction::Forward,
            rank,
        )?;
        let table = if masks {
            Table::with_masks(&dfa, &self.parts.alphabet)
        } else {
            self.table(&dfa, rank)?
        };
        let purpose = Purpose::All(self.parts.sweeps.len());
        self.add_table(purpose, Some(table), false);
        Some(Marks::Table {
            purpose,
            scans,
            patterns: masks.then(|| patterns.to_vec()),
            // A sweep goes to the end, where anchored patterns would have stopped early.
            sweeps: masks
                && !patterns
                    .iter()
                    .all(|&pattern| self.exprs[pattern].starts_anchored()),
        })
    }

    fn scans_of(&self, pattern: usize) -> Scans {
        Scans::new(
            slice::from_ref(&self.exprs[pattern]),
            &self.parts.alphabet,
            true,
        )
    }

    /// A search for each of `patterns`, by backtracking in the program that they all share.
    fn members(&self, patterns: &[usize]) -> Vec<(usize, Search)> {
        let member = |&pattern: &usize| {
            let expr = &self.exprs[pattern];
            let search = Search {
                root: self.parts.image.roots[pattern],
                fallback: true,
                anchored: expr.starts_anchored(),
                min_len: expr.min_len(),
                scans: self.scans_of(pattern),
                // The members share one wide alphabet, so their automata would soon fill a cache.
                lazy: Lazy::Later,
                ..Search::default()
            };
            (pattern, search)
        };
        patterns.iter().map(member).collect()
    }
}
