//! Which members of a set match, beside `RegexSet` and Hyperscan.

pub(super) mod rows;

use std::process::ExitCode;

use crate::answer::{Engine, Method::Matches};
use crate::options::Options;
use crate::report::{self, UNBUILT, Verdict};
use crate::scratch::Scratch;
use crate::texts::{borrowed, megabytes};
use crate::timing::{BRISK, race_at};

/// Neighbouring rows with one set share an engine, which is then built once.
pub fn run(options: &Options) -> ExitCode {
    let rows = rows::chosen(options);
    let engines = rows
        .chunk_by(same_set)
        .map(|rows| rows[0].subject.ours(&[Matches]));
    let features: &[&str] = if options.hyperscan {
        &["hyperscan"]
    } else {
        &[]
    };
    Scratch {
        features,
        ..Scratch::of(engines)
    }
    .run(options)
}

fn same_set(a: &rows::Row, b: &rows::Row) -> bool {
    a.subject.patterns == b.subject.patterns
}

pub fn measure(options: &Options, engines: &[Option<Engine>]) -> ExitCode {
    let mut columns = vec![
        "`matches` (members)",
        "ours, MB/s",
        "`RegexSet`",
        "ours over `RegexSet`",
    ];
    columns.extend(options.hyperscan.then_some("Hyperscan over `RegexSet`"));
    report::heading(&columns);
    let (mut verdict, mut ratios) = (Verdict::default(), Vec::new());
    let rows = rows::chosen(options);
    let rows = rows
        .chunk_by(same_set)
        .zip(engines)
        .flat_map(|(rows, ours)| rows.iter().map(move |row| (row, ours)));
    for (row, ours) in rows {
        let Some(ours) = ours else {
            println!("| {} | {UNBUILT} |", row.name);
            continue;
        };
        let (peer, haystacks) = (row.subject.peer(), borrowed(&row.haystacks));
        let peer = || peer(Matches, &haystacks);
        let times = verdict.times(
            &row.name,
            race_at(BRISK, [&|| ours(Matches, &haystacks), &peer]),
        );
        let size = megabytes(&haystacks);
        print!(
            "| {} | {:.1} | {:.1} | {:.3} |",
            row.name,
            size / times.ours,
            size / times.peer,
            times.ratio()
        );
        #[cfg(feature = "hyperscan")]
        print!(" {} |", hyperscan(&row.subject.patterns, &haystacks, &peer));
        println!();
        ratios.push((&row.name, times.ratio()));
    }
    let lists = ["real/", "small/", "generated/", ""].map(|group| {
        let chosen = ratios.iter().filter(|(name, _)| name.starts_with(group));
        (
            format!("{group}*"),
            chosen.map(|(_, ratio)| *ratio).collect(),
        )
    });
    report::summary("over `RegexSet`", lists);
    verdict.exit_code()
}

/// Hyperscan's speed as a multiple of `RegexSet`'s, with a note where it does other work.
#[cfg(feature = "hyperscan")]
fn hyperscan(patterns: &[String], haystacks: &[&str], peer: &dyn Fn() -> usize) -> String {
    let ascii = haystacks.iter().all(|haystack| haystack.is_ascii());
    let Some(set) = crate::peers::hyperscan::Set::new(patterns, ascii) else {
        return "n/a".into();
    };
    let search = || crate::answer::each(haystacks, |haystack| set.matches(haystack));
    let [theirs, peer] = race_at(BRISK, [&search, peer]);
    let note = match set.refused {
        0 if theirs.0 == peer.0 => String::new(),
        0 => " (other answers)".into(),
        refused => format!(" (refuses {refused})"),
    };
    format!("{:.2}{note}", peer.1 / theirs.1)
}
