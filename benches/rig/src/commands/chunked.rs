//! `chunked` beside `captures_iter` on the whole slice.

use std::process::ExitCode;

use crate::answer::Method::{CapturesIter, Chunked};
use crate::answer::{BUFFER_FULL, CHUNK, Engine};
use crate::haystack;
use crate::options::Options;
use crate::report::{self, Row, UNBUILT, Verdict};
use crate::scratch::Scratch;
use crate::subject::Subject;
use crate::texts::megabytes;
use crate::timing::{BRISK, race_at};
use crate::workload::{self, Workload};

/// A shorter haystack is repeated, line after line, until it has this many chunks.
const LEAST_CHUNKS: usize = 4;

/// The workloads that search their haystack whole.
fn workloads(options: &Options) -> impl Iterator<Item = Workload> {
    workload::read(options.needed_folder())
        .into_iter()
        .filter(|workload| workload.model.starts_with("count") && options.keeps(&workload.name))
        .take(options.count.unwrap_or(usize::MAX))
}

fn subject(workload: &Workload) -> Subject {
    Subject::regex(&workload.flagged()).on_bytes()
}

pub fn run(options: &Options) -> ExitCode {
    Scratch::of(
        workloads(options).map(|workload| subject(&workload).ours(&[Chunked, CapturesIter])),
    )
    .run(options)
}

pub fn measure(options: &Options, engines: &[Option<Engine>]) -> ExitCode {
    report::heading(&["workload", "`chunked`, MB/s", "whole", "ratio"]);
    let (mut verdict, mut rows) = (Verdict::default(), Vec::new());
    for (workload, ours) in workloads(options).zip(engines) {
        let name = workload.name.clone();
        let Some(ours) = ours else {
            println!("| {name} | {UNBUILT} |");
            continue;
        };
        let text = haystack::read_in(options.needed_folder(), &workload.haystack);
        let text = vec![&*text; (LEAST_CHUNKS * CHUNK).div_ceil(text.len().max(1))].join("\n");
        let haystacks = [&*text];
        let [chunked, whole] = race_at(
            BRISK,
            [&|| ours(Chunked, &haystacks), &|| {
                ours(CapturesIter, &haystacks)
            }],
        );
        verdict.check(
            &format!("{name}, whole"),
            whole.0,
            subject(&workload).peer()(CapturesIter, &haystacks),
        );
        if chunked.0 == BUFFER_FULL {
            println!("| {name} | outgrows the buffer |");
            continue;
        }
        let (times, size) = (
            verdict.times(&name, [chunked, whole]),
            megabytes(&haystacks),
        );
        println!(
            "| {name} | {:.0} | {:.0} | {:.2} |",
            size / times.ours,
            size / times.peer,
            times.ratio()
        );
        rows.push(Row {
            name,
            pattern: workload.flagged(),
            times,
        });
    }
    report::summary(
        "over the whole slice",
        [(
            "all".into(),
            rows.iter().map(|row| row.times.ratio()).collect(),
        )],
    );
    report::worst("whole", rows, options.worst);
    verdict.exit_code()
}
