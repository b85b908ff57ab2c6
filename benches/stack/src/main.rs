//! Runs generated code on the host, a Cortex-M0 and a 16-bit processor, and checks its answers and
//! its stack.
//!
//! The release build on the host goes first. It tries many texts, and the other platforms get those
//! that went deepest. Its answers are held to the regex crate's, and theirs to its own.

mod case;
mod cases;
mod faults;
mod figure;
mod oracle;
mod platform;
mod program;
mod tables;
mod text;

use std::cmp::Reverse;
use std::process::ExitCode;

use case::Case;
use platform::Platform;
use program::{Reading, run};
use rig::options::{Options, refuse};

/// How many of its candidates a case takes to the other platforms.
const CHOSEN: usize = 3;

fn main() -> ExitCode {
    let options = Options::parse();
    if let Some(name) = options.on.iter().find(|name| {
        Platform::ALL
            .iter()
            .all(|platform| platform.name() != *name)
    }) {
        refuse(&format!("there is no platform `{name}`"));
    }
    let mut cases = cases::all(&options);
    if cases.is_empty() {
        refuse("no case is left to check");
    }
    let tried: Vec<Case> = cases
        .iter()
        .map(|case| Case {
            texts: [&case.texts[..], &case.candidates].concat(),
            ..case.clone()
        })
        .collect();
    let reference = run(Platform::Release, &tried);
    for (case, outcome) in cases.iter_mut().zip(&reference) {
        choose_texts(case, outcome.readings());
    }
    let others = Platform::ALL[1..].iter().filter(|platform| {
        options.on.is_empty() || options.on.iter().any(|name| name == platform.name())
    });
    let mut outcomes = vec![(Platform::Release, reference)];
    std::thread::scope(|scope| {
        let cases = &cases;
        let threads: Vec<_> = others
            .map(|&platform| scope.spawn(move || (platform, run(platform, cases))))
            .collect();
        outcomes.extend(
            threads
                .into_iter()
                .map(|thread| thread.join().expect("a platform's run ends")),
        );
    });

    tables::stacks(&cases, &outcomes);
    tables::frames(&cases, &outcomes);
    let mut faults = 0;
    for (index, case) in cases.iter().enumerate() {
        for (platform, all) in &outcomes {
            for fault in faults::of(
                case,
                *platform,
                &all[index],
                outcomes[0].1[index].readings(),
            ) {
                eprintln!("error: {} on {}: {fault}", case.name, platform.name());
                faults += 1;
            }
        }
    }
    ExitCode::from(u8::from(faults > 0))
}

/// Adds the candidates that went deepest, and are shortest: first those of each method, since methods differ.
fn choose_texts(case: &mut Case, readings: &[Reading]) {
    let mut readings: Vec<&Reading> = readings.iter().collect();
    readings.sort_by_key(|reading| (Reverse(reading.stack), reading.text.len()));
    let mut methods = std::collections::HashSet::new();
    let (first, rest): (Vec<&Reading>, Vec<&Reading>) = readings
        .into_iter()
        .partition(|reading| methods.insert(&reading.method));
    let most = case.texts.len() + CHOSEN;
    for reading in first.into_iter().chain(rest) {
        if case.texts.len() < most && !case.texts.contains(&reading.text) {
            case.texts.push(reading.text.clone());
        }
    }
}
