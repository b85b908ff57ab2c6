//! Holds the plan for a set against the right answers for each of its patterns.

use std::cmp::Reverse;
use std::slice;

use regex_core::compiler::{Formula, Options, plan_set};

use crate::check;
use crate::context::Context;
use crate::machine::{Role, Runner};
use crate::oracle::{self, Oracle};
use crate::store::Store;

/// What a set does on one haystack.
pub struct Answers {
    members: Vec<oracle::Answers>,
    /// The matches of the patterns as alternatives.
    union: oracle::Answers,
    /// The first pattern with the longest match at 0, and its end.
    longest: Option<(usize, usize)>,
}

impl Answers {
    pub fn new(oracles: &mut [Oracle<'_>], haystack: &[u8]) -> Answers {
        let members: Vec<oracle::Answers> = oracles
            .iter_mut()
            .map(|oracle| oracle.answer(haystack.to_vec()))
            .collect();
        let mut union = members[0].clone();
        for (at, found) in union.matches.iter_mut().enumerate() {
            *found = members.iter().find_map(|member| member.matches[at].clone());
        }
        let ends = oracles
            .iter_mut()
            .enumerate()
            .filter_map(|(index, oracle)| {
                Some((index, oracle.longest(haystack, 0..haystack.len())?))
            });
        Answers {
            longest: ends.min_by_key(|&(_, end)| Reverse(end)),
            members,
            union,
        }
    }
}

pub fn check(formulas: &[Formula], options: Options, all: &[Answers]) {
    let _case = Context::new(format_args!("as a set, {options:?}"));
    // SAFETY: all that comes from the store is dropped before this function returns.
    let store = unsafe { Store::new() };
    let plan = plan_set(formulas, options).expect("the patterns are within the limits");
    let Some(runner) = Runner::new(&plan.basis, &store) else {
        return;
    };
    let unions: Vec<oracle::Answers> = all.iter().map(|answers| answers.union.clone()).collect();
    check::prefix(&plan.prefix, &plan.search, &runner, &unions);
    check::search(&plan.search, &runner, &unions);

    let prefix = runner.machine(&plan.prefix, Role::Prefix { earliest: false });
    let longest = runner.machine(&plan.longest, Role::Longest);
    let matched = runner.matched(plan.all.as_deref());
    for answers in all {
        check::each(slice::from_ref(&answers.union), |union| {
            let (haystack, index) = (&union.haystack, &mut [0]);
            let found = longest(haystack, 0, index).ok().map(|end| (index[0], end));
            assert_eq!(found, answers.longest, "the longest prefix");
            for &at in check::starts(&runner, union) {
                let (members, index) = (|| answers.members.iter(), &mut [0]);
                let found = prefix(haystack, at, index).ok().map(|_| index[0]);
                let first = members().position(|member| member.prefix(at).is_some());
                assert_eq!(found, first, "the pattern at {at}");
                let bits = members().rfold(0, |bits, member| {
                    bits << 1 | u32::from(member.find(at).is_some())
                });
                assert_eq!(matched(haystack, at), bits, "the patterns from {at}");
            }
        });
    }
}
