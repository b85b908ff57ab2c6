//! Literal rules that are left out of the automaton, since other rules match their text too.
//!
//! A name is then read in one vector skip, and not letter by letter for as long as it starts like
//! some keyword. Those are branches that no processor can predict, and most of a lexer's time. If
//! the text turns out to be that of a keyword, the token becomes one.

use super::rules::{BUDGET, Rules, accepted, after};
use crate::compiler::base::narrow;
use crate::compiler::dfa::DEAD;
use crate::compiler::expr::{Alphabet, Expr};
use crate::compiler::syntax::Formula;
use alloc::{string::String, vec, vec::Vec};
use regex_syntax::hir::HirKind;

/// A slot has a byte.
const MAX_KEYWORDS: usize = 255;

/// The multipliers to try before a table of twice the size, and the bits of the largest.
const TRIES: usize = 200;
const MAX_BITS: u32 = 14;

/// The run-time crate's `Keywords` documents the table.
#[derive(Clone, Debug, Default)]
pub struct Keywords {
    /// In the order of their rules.
    pub list: Vec<Keyword>,
    /// What a key is multiplied by.
    pub multiplier: u64,
    /// An index into the list for each.
    pub slots: Vec<u8>,
}

/// One of those rules.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// Its index.
    pub rule: usize,
    /// Its text.
    pub text: String,
    /// The key of that.
    pub key: u64,
    /// The later rules that can win with just that text in its absence.
    pub hosts: Vec<usize>,
}

impl Keywords {
    /// The `late` rules have no part in the automaton, so each may be a host.
    pub(super) fn new(
        formulas: &[Formula],
        exprs: &[Expr],
        alphabet: &Alphabet,
        late: &[usize],
    ) -> Option<Keywords> {
        let texts: Vec<Option<&str>> = formulas.iter().map(literal).collect();
        texts.iter().flatten().next()?;
        let is_other = |rule: &usize| texts[*rule].is_none() && !late.contains(rule);
        let others: Vec<usize> = (0..texts.len()).filter(is_other).collect();
        let members: Vec<Expr> = others.iter().map(|&rule| exprs[rule].clone()).collect();
        let rest = Rules::new(&members, alphabet, BUDGET / 4)?;
        let keys: Vec<Option<u64>> = texts.iter().map(|text| text.map(key)).collect();
        let keyword = |rule: usize| {
            let (text, key) = (texts[rule]?, keys[rule]?);
            let mut hosts: Vec<usize> = late.iter().copied().filter(|&host| host > rule).collect();
            for &start in &rest.dfa.starts {
                let row = rest.dfa.row(after(&rest.dfa, &rest.alphabet, start, text)?);
                // A rule for any one character would take every operator, and gain nothing by it.
                row.iter().find(|edge| edge.next != DEAD)?;
                // Whatever follows the text, another rule must match at least that much.
                for &edge in row {
                    let host = others[accepted(&rest.dfa, edge)?];
                    if host > rule && !hosts.contains(&host) {
                        hosts.push(host);
                    }
                }
            }
            let is_alone = keys.iter().filter(|&&other| other == Some(key)).count() == 1;
            let text = text.into();
            is_alone.then_some(Keyword {
                rule,
                text,
                key,
                hosts,
            })
        };
        Keywords::hashed(
            (0..texts.len())
                .filter_map(keyword)
                .take(MAX_KEYWORDS)
                .collect(),
        )
    }

    fn hashed(list: Vec<Keyword>) -> Option<Keywords> {
        let mut multiplier = 1u64;
        for bits in list.len().checked_ilog2()? + 2..=MAX_BITS {
            // The last try that took each slot.
            let mut taken = vec![usize::MAX; 1 << bits];
            for attempt in 0..TRIES {
                multiplier = multiplier.wrapping_mul(0x9E37_79B9_7F4A_7C15);
                let slot = |keyword: &Keyword| {
                    usize::try_from(keyword.key.wrapping_mul(multiplier) >> (64 - bits))
                        .unwrap_or(0)
                };
                if list.iter().all(|keyword| {
                    core::mem::replace(&mut taken[slot(keyword)], attempt) != attempt
                }) {
                    let mut slots = vec![0; 1 << bits];
                    for (index, keyword) in list.iter().enumerate() {
                        slots[slot(keyword)] = narrow::byte(index);
                    }
                    return Some(Keywords {
                        list,
                        multiplier,
                        slots,
                    });
                }
            }
        }
        None
    }

    pub(super) fn has(&self, rule: usize) -> bool {
        self.list
            .binary_search_by_key(&rule, |keyword| keyword.rule)
            .is_ok()
    }
}

fn key(text: &str) -> u64 {
    let head = text.bytes().take(8).rev();
    head.fold(0, |head: u64, byte| head << 8 | u64::from(byte))
        .wrapping_add(text.len() as u64)
}

fn literal(formula: &Formula) -> Option<&str> {
    match formula {
        Formula::Pattern(tree) => match tree.hir.kind() {
            HirKind::Literal(literal) => str::from_utf8(&literal.0).ok(),
            _ => None,
        },
        _ => None,
    }
}
