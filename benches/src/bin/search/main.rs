//! Throughput on each workload, beside `regex` and PCRE2's JIT.

mod chart;
mod pcre2_peer;

use rig::haystack::{self, Haystack};
use rig::timing::{geometric_mean, race};
use rig::{regex_peer, workload};

const OURS: &[fn(&Haystack<'_>) -> usize] = include!(concat!(env!("OUT_DIR"), "/searches.rs"));

/// Our throughput as a multiple of a peer's.
struct Row {
    name: String,
    group: String,
    over_regex: f64,
    over_faster: f64,
}

fn main() {
    println!(
        "| workload | ours, MB/s | regex | PCRE2 | over regex | over the faster | time at 10x |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let mut rows = Vec::new();
    for (workload, ours) in workload::load().into_iter().zip(OURS) {
        let text = haystack::read(&workload.haystack);
        let tenfold = text.repeat(10);
        let (haystack, tenfold) = (Haystack::new(&text), Haystack::new(&tenfold));
        let (regex, pcre2) = (
            regex_peer::counter(&workload),
            pcre2_peer::counter(&workload),
        );
        let [(count, time), regex, pcre2, tenfold] = race([
            &|| ours(&haystack),
            &|| regex(&haystack),
            &|| pcre2(&haystack).unwrap_or(usize::MAX),
            &|| ours(&tenfold),
        ]);
        let expected = workload.count.unwrap_or(regex.0);
        assert_eq!(
            [count, regex.0],
            [expected; 2],
            "{}: our count and that of regex",
            workload.name
        );
        // PCRE2 may hit a limit, or read the pattern another way. It then sits the row out.
        let pcre2 = (pcre2.0 == expected).then_some(pcre2.1);
        let speed = |time: f64| format!("{:.0}", text.len() as f64 / time / 1e6);
        let (over_regex, over_faster) = (
            regex.1 / time,
            pcre2.map_or(regex.1, |pcre2| pcre2.min(regex.1)) / time,
        );
        println!(
            "| {} | {} | {} | {} | {over_regex:.2} | {over_faster:.2} | {:.1} |",
            workload.name,
            speed(time),
            speed(regex.1),
            pcre2.map_or("n/a".into(), speed),
            tenfold.1 / time
        );
        rows.push(Row {
            name: workload.name,
            group: workload.group,
            over_regex,
            over_faster,
        });
    }
    summarize(&rows);
    if let Some(path) = std::env::var("CHART").ok().filter(|path| !path.is_empty()) {
        std::fs::write(&path, chart::draw(&rows))
            .unwrap_or_else(|error| panic!("cannot write {path}: {error}"));
    }
}

fn summarize(rows: &[Row]) {
    println!(
        "\n| rows | over regex: geometric mean | least | over the faster: geometric mean | least |\n|---|--:|--:|--:|--:|"
    );
    let mut parts: Vec<&str> = rows.iter().map(|row| &*row.group).collect();
    parts.dedup();
    for part in parts.into_iter().chain(["literal/", "words/", "all"]) {
        let chosen = || {
            rows.iter().filter(|row| {
                part == "all"
                    || row.group == part
                    || (part.ends_with('/') && row.name.starts_with(part))
            })
        };
        let columns = |ratio: fn(&Row) -> f64| {
            let ratios: Vec<f64> = chosen().map(ratio).collect();
            format!(
                "{:.2} | {:.2}",
                geometric_mean(&ratios),
                ratios.iter().copied().fold(f64::INFINITY, f64::min)
            )
        };
        if chosen().count() > 0 {
            println!(
                "| {part} ({}) | {} | {} |",
                chosen().count(),
                columns(|row| row.over_regex),
                columns(|row| row.over_faster)
            );
        }
    }
}
