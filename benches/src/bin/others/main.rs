//! The comparisons that are not searches of a workload beside `regex` and PCRE2.

mod derived;
mod lexer;
mod record;

use std::hint::black_box;
use std::time::Instant;

use regex_macro::regex;
use rig::haystack::{self, Haystack};
use rig::timing::{agreed, geometric_mean};
use rig::workload;

type Validator = fn(&[&str]) -> usize;

/// Ours and proc-macro-regex's, where it builds, for each `validate` workload.
const VALIDATORS: &[(Validator, Option<Validator>)] =
    include!(concat!(env!("OUT_DIR"), "/validators.rs"));

fn main() {
    start_up();
    validators();
    println!("\n| job | ours, MB/s | peer | peer, MB/s | ratio |\n|---|--:|---|--:|--:|");
    let code = haystack::generate("code");
    report(
        "lexer",
        "logos",
        &code,
        [&|| lexer::ours(black_box(&code)), &|| {
            lexer::logos(black_box(&code))
        }],
    );
    report(
        "lexer, through `map` and `sum`",
        "logos",
        &code,
        [&|| lexer::ours_adapted(black_box(&code)), &|| {
            lexer::logos_adapted(black_box(&code))
        }],
    );
    report(
        "lexer, as a loop over `longest_prefix`",
        "our `tokens`",
        &code,
        [&|| lexer::ours_by_prefix(black_box(&code)), &|| {
            lexer::ours(black_box(&code))
        }],
    );
    let records = record::text();
    report(
        "a nested record",
        "parse-display",
        &records,
        [&|| record::ours::parse(black_box(&records)), &|| {
            record::peer::parse(black_box(&records))
        }],
    );
    derived::compare();
}

fn report(job: &str, peer: &str, text: &str, engines: [&dyn Fn() -> usize; 2]) {
    let [ours, theirs] = agreed(job, engines).map(|time| text.len() as f64 / time / 1e6);
    println!(
        "| {job} | {ours:.0} | {peer} | {theirs:.0} | {:.2} |",
        ours / theirs
    );
}

/// The first search of a process, which for `regex` includes compiling the pattern.
fn start_up() {
    let line = black_box("write to ops@example.com today");
    let time = |first_search: &dyn Fn() -> bool| {
        let start = Instant::now();
        assert!(first_search());
        start.elapsed()
    };
    let ours = regex!(r"[\w.+-]+@[\w-]+\.[\w.]+");
    let times = [
        time(&|| ours.is_match(line)),
        time(&|| regex::Regex::new(ours.as_str()).is_ok_and(|peer| peer.is_match(line))),
    ];
    println!(
        "first search for `{ours}`: ours {:.1?}, regex {:.1?}",
        times[0], times[1]
    );
}

fn validators() {
    println!("\n| workload | over regex-lite | over proc-macro-regex |\n|---|--:|--:|");
    let mut ratios: [Vec<f64>; 2] = Default::default();
    for (workload, (ours, peer)) in workload::load()
        .iter()
        .filter(|workload| workload.group == "validate")
        .zip(VALIDATORS)
    {
        let text = haystack::read(&workload.haystack);
        let haystack = Haystack::new(&text);
        let lite =
            regex_lite::Regex::new(&workload.flagged()).expect("regex-lite accepts the pattern");
        let lite = || rig::model!(grep, lite, haystack.text());
        let lines = haystack.text().1;
        let [ours, lite, theirs] = agreed(
            &workload.name,
            [&|| ours(lines), &lite, &|| peer.unwrap_or(*ours)(lines)],
        );
        let over_peer = peer.map(|_| theirs / ours);
        println!(
            "| {} | {:.1} | {} |",
            workload.name,
            lite / ours,
            over_peer.map_or("does not build".into(), |ratio| format!("{ratio:.2}"))
        );
        ratios[0].push(lite / ours);
        ratios[1].extend(over_peer);
    }
    println!(
        "| geometric mean | {:.1} | {:.2} |",
        geometric_mean(&ratios[0]),
        geometric_mean(&ratios[1])
    );
}
