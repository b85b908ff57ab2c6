//! Prints what was measured.

use std::collections::BTreeMap;

use rig::report::{heading, shortened};

use crate::case::Case;
use crate::platform::Platform;
use crate::program::Outcome;

fn start(title: &str, outcomes: &[(Platform, Vec<Outcome>)], last: Option<&str>) {
    let names = outcomes.iter().map(|(platform, _)| platform.name());
    heading(&Vec::from_iter(
        [title].into_iter().chain(names).chain(last),
    ));
}

/// The most that each case took, by any method but `chunked`.
pub fn stacks(cases: &[Case], outcomes: &[(Platform, Vec<Outcome>)]) {
    start("bytes measured / figure", outcomes, Some("pattern"));
    for (index, case) in cases.iter().enumerate() {
        let cell = |(platform, all): &(Platform, Vec<Outcome>)| match &all[index] {
            Outcome::Skipped => String::new(),
            Outcome::Refused(_) => "refused".into(),
            Outcome::Stopped => "stopped".into(),
            Outcome::Ran(readings) => {
                let stacks = readings
                    .iter()
                    .filter(|reading| reading.method != "chunked")
                    .map(|reading| reading.stack);
                format!(
                    "{} / {}",
                    stacks.max().unwrap_or(0),
                    platform.figure(case, "find")
                )
            }
        };
        let cells: Vec<String> = outcomes.iter().map(cell).collect();
        println!(
            "| {} | {} | `{}` |",
            case.name,
            cells.join(" | "),
            shortened(&case.invocation())
        );
    }
}

/// What each method took beyond its case's working memory, which the planner's allowances must cover.
pub fn frames(cases: &[Case], outcomes: &[(Platform, Vec<Outcome>)]) {
    let mut methods = BTreeMap::<&str, Vec<(usize, &str)>>::new();
    for (column, (platform, all)) in outcomes.iter().enumerate() {
        for (case, outcome) in cases.iter().zip(all) {
            for reading in outcome.readings() {
                let frames = reading
                    .stack
                    .saturating_sub(case.memory.bytes(platform.target()));
                let most = &mut methods
                    .entry(&reading.method)
                    .or_insert_with(|| vec![(0, ""); outcomes.len()])[column];
                *most = (frames, &*case.name).max(*most);
            }
        }
    }
    start("most beyond working memory", outcomes, None);
    for (method, cells) in methods {
        let cells: Vec<String> = cells
            .iter()
            .map(|(bytes, case)| format!("{bytes} ({case})"))
            .collect();
        println!("| `{method}` | {} |", cells.join(" | "));
    }
}
