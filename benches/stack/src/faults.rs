//! Holds what was measured to the planner's figures and the manual's promises.

use crate::case::{Case, Fit};
use crate::oracle;
use crate::platform::Platform;
use crate::program::{Outcome, Reading};

/// The most stack that a corpus pattern takes in release.
const CORPUS_STACK: usize = 16 << 10;

/// The most that one search for a rule with groups and a counted gap takes on the Cortex-M0.
const RULE_STACK: usize = 3 << 10;

/// The methods that make more than one search.
const ITERATES: [&str; 5] = [
    "find_iter",
    "captures_iter",
    "split",
    "replace_all_to",
    "chunked",
];

/// The most for any pattern: three quarters of a thread that `std` starts.
const THREAD_STACK: usize = 3 << 19;

/// `reference` is what the release build on the host gave.
pub fn of(
    case: &Case,
    platform: Platform,
    outcome: &Outcome,
    reference: &[Reading],
) -> Vec<String> {
    let readings = match (outcome, platform.fit(case)) {
        (Outcome::Skipped, _) => return Vec::new(),
        (Outcome::Refused(log), Fit::Either | Fit::Refused) if log.contains("needs more stack") => {
            return Vec::new();
        }
        (Outcome::Refused(log), _) => return vec![format!("it does not build:\n{log}")],
        (_, Fit::Refused) => return vec!["it builds, but cannot run there".into()],
        (Outcome::Stopped, _) => {
            return vec!["the program crashed or hung, here or in a case before".into()];
        }
        (Outcome::Ran(readings), _) => readings,
    };
    let place = |reading: &Reading| format!("`{}` on {}", reading.method, reading.text.source());
    let wrong = if platform == Platform::Release {
        let chosen: Vec<&Reading> = readings
            .iter()
            .filter(|reading| case.texts.contains(&reading.text))
            .collect();
        oracle::first_wrong(case, &chosen)
    } else {
        readings.iter().find(|ours| {
            reference.iter().any(|host| {
                host.method == ours.method && host.text == ours.text && host.answer != ours.answer
            })
        })
    };
    let mut faults =
        Vec::from_iter(wrong.map(|reading| format!("a wrong answer from {}", place(reading))));
    let mut check = |what: &str, limit: &dyn Fn(&str) -> Option<usize>| {
        let over = readings.iter().filter_map(|reading| {
            Some((
                reading,
                limit(&reading.method).filter(|&limit| reading.stack > limit)?,
            ))
        });
        if let Some((reading, limit)) = over.max_by_key(|(reading, limit)| reading.stack - limit) {
            faults.push(format!(
                "{} bytes pass {what} of {limit}: {}",
                reading.stack,
                place(reading)
            ));
        }
    };
    check("its figure", &|method| Some(platform.figure(case, method)));
    if case.is_ordinary && platform == Platform::Release {
        check("the promise", &|_| Some(CORPUS_STACK));
    }
    if case.is_rule && platform == Platform::M0 {
        check("the promise", &|method| {
            (!ITERATES.contains(&method)).then_some(RULE_STACK)
        });
    }
    let (figure, promise) = match platform {
        Platform::Release if case.is_ordinary => (platform.figure(case, "find"), CORPUS_STACK),
        _ => (platform.figure(case, "chunked"), THREAD_STACK),
    };
    if figure > promise {
        faults.push(format!(
            "its figure of {figure} bytes passes the promise of {promise}"
        ));
    }
    let memory = case.memory.bytes(platform.target());
    if let Some(limit) = case.max_stack.filter(|&limit| memory > limit) {
        faults.push(format!(
            "{memory} bytes of working memory pass `max_stack = {limit}`"
        ));
    }
    faults
}
