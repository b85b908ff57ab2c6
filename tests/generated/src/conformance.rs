//! Runs the regex crate's test data.

use std::io::Write;

use crate::{Groups, SetSubject, Span, Subject, Variants, agree};

pub struct Suite {
    pub cases: &'static [(Compiled, &'static [Case])],
    /// Each reason why the API cannot express a case, and for how many it holds.
    pub skipped: &'static [(&'static str, usize)],
}

pub enum Compiled {
    One(Variants<dyn Subject>),
    Set(Variants<dyn SetSubject>),
}

pub struct Case {
    pub name: &'static str,
    pub haystack: &'static [u8],
    pub start: usize,
    pub anchored: bool,
    /// Then only which patterns match is checked, as in the regex crate's own suite.
    pub overlapping: bool,
    pub limit: Option<usize>,
    /// The pattern of each match, and its span or those of all its groups.
    pub matches: &'static [(usize, &'static [Option<Span>])],
}

impl Suite {
    pub fn run(&self) {
        let mut ran = 0;
        for (compiled, cases) in self.cases {
            for case in *cases {
                match compiled {
                    Compiled::One(variants) => variants
                        .iter()
                        .for_each(|(options, ours)| case.check(*ours, options)),
                    Compiled::Set(variants) => variants
                        .iter()
                        .for_each(|(options, ours)| case.check_set(*ours, options)),
                }
                ran += 1;
            }
        }
        assert!(
            ran > 0,
            "REGEX_MACRO_CONFORMANCE names a folder without these cases"
        );
        let skipped: String = self
            .skipped
            .iter()
            .map(|(reason, count)| format!("  {count} cannot run: {reason}\n"))
            .collect();
        let report = format!("\nconformance: {ran} cases ran, in each form\n{skipped}\n");
        // The test harness would swallow `println!`.
        std::io::stdout().write_all(report.as_bytes()).unwrap();
    }
}

impl Case {
    fn check(&self, ours: &dyn Subject, options: &str) {
        let (h, limit) = (self.haystack, self.limit.unwrap_or(usize::MAX));
        let want: Vec<Groups> = self
            .matches
            .iter()
            .map(|(_, groups)| groups.to_vec())
            .collect();
        let cut = |mut found: Vec<Groups>| {
            found.truncate(limit);
            found
                .iter_mut()
                .zip(&want)
                .filter(|(_, want)| want.len() == 1)
                .for_each(|(groups, _)| groups.truncate(1));
            found
        };
        agree!(cut(self.step_through(ours)), want, self.name, options, h);
        if self.start == 0 && self.anchored {
            agree!(
                ours.find_prefix(h),
                want.first().and_then(|groups| Some(groups[0]?[1])),
                self.name,
                options,
                h
            );
        } else if self.start == 0 {
            agree!(cut(ours.captures_iter(h)), want, self.name, options, h);
            let spans: Vec<Span> = want.iter().filter_map(|groups| groups[0]).collect();
            agree!(
                Vec::from_iter(ours.find_iter(h).into_iter().take(limit)),
                spans,
                self.name,
                options,
                h
            );
            agree!(
                ours.is_match_at(h, 0),
                !want.is_empty(),
                self.name,
                options,
                h
            );
        }
    }

    /// Iterates from `start`. An anchored search is one whose match starts where it was asked to.
    fn step_through(&self, ours: &dyn Subject) -> Vec<Groups> {
        let (mut found, mut at, mut last_end) = (Vec::new(), self.start, None);
        while let Some(groups) = ours.captures_at(self.haystack, at) {
            let [start, end] = groups[0].unwrap();
            if self.anchored && start != at {
                break;
            } else if last_end == Some(end) {
                at += 1;
            } else {
                (at, last_end) = (end, Some(end));
                found.push(groups);
            }
        }
        found
    }

    fn check_set(&self, ours: &dyn SetSubject, options: &str) {
        let h = self.haystack;
        agree!(
            ours.is_match_at(h, self.start),
            !self.matches.is_empty(),
            self.name,
            options,
            h
        );
        if self.overlapping {
            let patterns = std::collections::BTreeSet::from_iter(
                self.matches.iter().map(|&(pattern, _)| pattern),
            );
            agree!(
                ours.matches_at(h, self.start),
                Vec::from_iter(patterns),
                self.name,
                options,
                h
            );
        } else {
            let want: Vec<(usize, Span)> = self
                .matches
                .iter()
                .map(|&(pattern, groups)| (pattern, groups[0].unwrap()))
                .collect();
            agree!(ours.find_iter(h), want, self.name, options, h);
        }
    }
}
