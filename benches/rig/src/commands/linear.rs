//! How time grows on the inputs that make other engines quadratic.

use std::process::ExitCode;

use crate::answer::{Engine, Method};
use crate::options::Options;
use crate::report::{self, UNBUILT, Verdict};
use crate::scratch::Scratch;
use crate::subject::Subject;
use crate::timing::{BRISK, race_at};

/// The bytes of the shorter haystack.
const COUNT: usize = 2000;

/// Each search reads to the end of a run of letters before it settles for one.
const LETTERS: [&str; 2] = ["([a-z]+)[0-9]", "[a-z]"];

/// Each `/*` reads to the end in search of its `*/`.
const COMMENTS: [&str; 3] = [r"/\*((?s).*?)\*/", "[/*]", " "];

/// What comes before a run, what the run repeats, and what comes after.
type Shape = [&'static str; 3];

struct Row {
    name: String,
    subject: Subject,
    method: Method,
    shape: Shape,
    /// A pattern on which the regex crate gives the same answer for this shape.
    oracle: String,
}

fn rows(options: &Options) -> Vec<Row> {
    use Method::*;
    let mut rows = Vec::new();
    let mut add =
        |name: &str, subject: &Subject, methods: &[Method], shape: Shape, oracle: &str| {
            rows.extend(methods.iter().map(|&method| Row {
                name: format!("{name}/{method:?}"),
                subject: subject.clone(),
                method,
                shape,
                oracle: oracle.into(),
            }));
        };
    for (name, members, run) in [
        ("letters", &LETTERS[..], "q"),
        ("comments", &COMMENTS, "/* "),
    ] {
        let (pattern, shape) = (members.join("|"), ["", run, ""]);
        let regex = Subject::regex(&pattern);
        add(
            name,
            &regex,
            &[FindIter, CapturesIter, Split, ReplaceAll],
            shape,
            &pattern,
        );
        add(
            name,
            &Subject::set(members.iter().copied()),
            &[SetFindIter, Tokens],
            shape,
            &pattern,
        );
        add(name, &regex.on_bytes(), &[Bytewise], shape, &pattern);
    }
    let long = LETTERS[0];
    add(
        "one-long-match",
        &Subject::regex(long).on_bytes(),
        &[Bytewise],
        ["", "q", "1"],
        long,
    );
    for (name, pattern, shape, oracle) in [
        ("ahead-fails", "a(?=.*b)", ["", "a", ""], "b"),
        ("ahead-holds", "a(?=.*b)", ["", "a", "b"], "a"),
        ("behind-fails", "(?<=b.*)a", ["", "a", ""], "b"),
        ("behind-holds", "(?<=b.*)a", ["b", "a", ""], "a"),
    ] {
        add(
            name,
            &Subject::regex(pattern),
            &[Find, FindIter],
            shape,
            oracle,
        );
    }
    rows.retain(|row| options.keeps(&row.name));
    rows
}

pub fn run(options: &Options) -> ExitCode {
    Scratch::of(
        rows(options)
            .iter()
            .map(|row| row.subject.ours(&[row.method])),
    )
    .run(options)
}

pub fn measure(options: &Options, engines: &[Option<Engine>]) -> ExitCode {
    let size = options.count.unwrap_or(COUNT);
    report::heading(&[
        &format!("n = {size}"),
        "µs at n",
        "µs at 10n",
        "growth",
        "pattern",
    ]);
    let (mut verdict, mut most) = (Verdict::default(), 0f64);
    for (row, ours) in rows(options).iter().zip(engines) {
        let Some(ours) = ours else {
            println!("| {} | {UNBUILT} |", row.name);
            continue;
        };
        let [before, run, after] = row.shape;
        let haystacks = [1, 10]
            .map(|times| [before, &run.repeat(times * size.div_ceil(run.len())), after].concat());
        let [short, long] = haystacks
            .each_ref()
            .map(|haystack| move || ours(row.method, &[haystack]));
        let [(answer, short), (_, long)] = race_at(BRISK, [&short, &long]);
        // The regex crate is quadratic here, so it is asked only about the shorter haystack.
        verdict.check(
            &row.name,
            answer,
            Subject::regex(&row.oracle).peer()(like(row.method), &[&haystacks[0]]),
        );
        let patterns = row.subject.patterns.join("` `");
        println!(
            "| {} | {:.1} | {:.1} | {:.1} | `{patterns}` |",
            row.name,
            short * 1e6,
            long * 1e6,
            long / short
        );
        most = most.max(long / short);
    }
    println!("\nThe most growth is {most:.1}. Linear is 10, and quadratic is 100.");
    verdict.exit_code()
}

/// The regex crate's method that gives the same answer on these rows.
fn like(method: Method) -> Method {
    match method {
        Method::SetFindIter | Method::Tokens => Method::FindIter,
        Method::Bytewise => Method::CapturesIter,
        method => method,
    }
}
