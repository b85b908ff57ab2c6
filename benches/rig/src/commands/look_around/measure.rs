//! The race with the two backtrackers.

use std::process::ExitCode;

use super::{Row, rows};
use crate::answer::Engine;
use crate::options::Options;
use crate::peers::backtrackers::{fancy, pcre2};
use crate::report::{self, Times, UNBUILT, Verdict};
use crate::texts::{borrowed, megabytes};
use crate::timing::{BRISK, geometric_mean, race_at};

const PEERS: [&str; 2] = ["fancy-regex", "PCRE2"];

pub fn measure(options: &Options, engines: &[Option<Engine>]) -> ExitCode {
    report::heading(&["row", "ours, MB/s", "over fancy-regex", "over PCRE2"]);
    let mut verdict = Verdict::default();
    let (mut named, mut drawn): ([Vec<f64>; 2], [Vec<report::Row>; 2]) = Default::default();
    for (row, ours) in rows(options).iter().zip(engines) {
        let Some(ours) = ours else {
            println!("| {} | {UNBUILT} |", row.name);
            continue;
        };
        let (seconds, peers) = race(row, *ours, &mut verdict);
        for (peer, times) in peers.into_iter().enumerate() {
            if row.drawn {
                drawn[peer].extend(times.map(|times| report::Row {
                    name: row.name.clone(),
                    pattern: row.pattern.clone(),
                    times,
                }));
            } else {
                named[peer].extend(times.map(Times::ratio));
            }
        }
        if !row.drawn {
            let [fancy, pcre2] = peers
                .map(|times| times.map_or("n/a".into(), |times| format!("{:.2}", times.ratio())));
            println!(
                "| {} | {:.0} | {fancy} | {pcre2} |",
                row.name,
                megabytes(&borrowed(&row.haystacks)) / seconds
            );
        }
    }
    for ((peer, mut named), drawn) in PEERS.into_iter().zip(named).zip(drawn) {
        let ratios: Vec<f64> = drawn.iter().map(|row| row.times.ratio()).collect();
        named.extend((!ratios.is_empty()).then(|| geometric_mean(&ratios)));
        report::summary(
            &format!("over {peer}"),
            [
                ("the draw".into(), ratios),
                ("all, with the draw as one row".into(), named),
            ],
        );
        report::worst(peer, drawn, options.worst);
    }
    verdict.exit_code()
}

/// Our seconds, and the times beside each peer. A peer that gives up or reads the pattern another
/// way sits the row out, but our answer is wrong if it is that of no peer that answers.
fn race(row: &Row, ours: Engine, verdict: &mut Verdict) -> (f64, [Option<Times>; 2]) {
    const NO_ANSWER: usize = usize::MAX;
    let haystacks = borrowed(&row.haystacks);
    let ascii = haystacks.iter().all(|haystack| haystack.is_ascii());
    let (fancy, pcre2) = (
        fancy(&row.pattern, row.method),
        pcre2(&row.pattern, row.method, ascii),
    );
    let [(answer, seconds), peers @ ..] = race_at(
        BRISK,
        [
            &|| ours(row.method, &haystacks),
            &|| fancy(&haystacks).unwrap_or(NO_ANSWER),
            &|| pcre2(&haystacks).unwrap_or(NO_ANSWER),
        ],
    );
    let answers = peers
        .iter()
        .map(|peer| peer.0)
        .filter(|&theirs| theirs != NO_ANSWER);
    if let Some(nearest) = answers.min_by_key(|&theirs| theirs != answer) {
        verdict.check(&format!("{} {}", row.name, row.pattern), answer, nearest);
    }
    (
        seconds,
        peers.map(|(theirs, peer)| {
            (theirs == answer).then_some(Times {
                ours: seconds,
                peer,
            })
        }),
    )
}
