//! Many threads that search with one pattern: what a search costs each, beside a thread alone.

use std::convert::identity;
use std::hint::black_box;
use std::process::ExitCode;
use std::sync::Barrier;
use std::time::Duration;

use crate::answer::{Engine, Method};
use crate::options::Options;
use crate::report::{self, UNBUILT, Verdict};
use crate::scratch::Scratch;
use crate::subject::Subject;
use crate::timing::thread_time;
use crate::{engine, near_miss};

/// The last is more than there are caches to share.
const THREADS: [usize; 3] = [1, 8, 64];

/// A thread's processor time: enough that the system stops it in the middle of searches.
const TURN: Duration = Duration::from_millis(15);

const ROUNDS: usize = 3;

/// The bytes of near misses that are searched.
const SIZE: usize = 24_000;

/// The first has an automaton. The others learn their states as they search.
const PATTERNS: [(&str, &str); 4] = [
    ("automaton", r"[\w.+-]+@[\w-]+\.[a-z]{2,}"),
    ("gap", r"Mozilla.{1,200}(DuckDuckGo)/(\d+)"),
    (
        "lazy-gap",
        r"; {0,2}(Nimbus [^;/]{1,100}?)(?: Build|\) AppleWebKit)",
    ),
    ("many-states", "[ab]*a[ab]{12}[cd]"),
];

struct Row {
    name: String,
    pattern: &'static str,
    method: Method,
}

fn rows(options: &Options) -> Vec<Row> {
    let ways = [("whole", Method::FindIter), ("lines", Method::Captures)];
    let rows = PATTERNS.into_iter().flat_map(|(name, pattern)| {
        ways.map(|(way, method)| Row {
            name: format!("{name}/{way}"),
            pattern,
            method,
        })
    });
    rows.filter(|row| options.keeps(&row.name)).collect()
}

pub fn run(options: &Options) -> ExitCode {
    Scratch::of(
        rows(options)
            .iter()
            .map(|row| Subject::regex(row.pattern).ours(&[row.method])),
    )
    .run(options)
}

pub fn measure(options: &Options, engines: &[Option<Engine>]) -> ExitCode {
    let [_, some, many] = THREADS.map(|threads| format!("cost with {threads} threads"));
    report::heading(&["ours / regex", "µs alone", &some, &many, "pattern"]);
    let mut verdict = Verdict::default();
    for (
        Row {
            name,
            pattern,
            method,
        },
        ours,
    ) in rows(options).into_iter().zip(engines)
    {
        let Some(ours) = ours else {
            println!("| {name} | {UNBUILT} |");
            continue;
        };
        let text = near_miss::text(&[pattern.into()], options.seed, SIZE);
        let haystacks: &[&str] = &match method {
            Method::FindIter => vec![&*text],
            _ => text.lines().collect(),
        };
        let regex = regex::Regex::new(pattern).expect("regex accepts the pattern");
        let peer = || engine!(&regex, identity, [FindIter, Captures], method, haystacks);
        let expected = peer();
        let [ours, peer] = [
            &(|| ours(method, haystacks)) as &(dyn Fn() -> usize + Sync),
            &peer,
        ]
        .map(|search| {
            THREADS.map(|threads| {
                let rounds = (0..ROUNDS).map(|_| together(threads, search, expected));
                let (seconds, answers): (Vec<f64>, Vec<usize>) = rounds.unzip();
                answers
                    .into_iter()
                    .for_each(|answer| verdict.check(&name, answer, expected));
                report::least(&seconds)
            })
        });
        let growth = |index: usize| {
            format!(
                "{:.2} / {:.2}",
                ours[index] / ours[0],
                peer[index] / peer[0]
            )
        };
        println!(
            "| {name} | {:.1} / {:.1} | {} | {} | `{pattern}` |",
            ours[0] * 1e6,
            peer[0] * 1e6,
            growth(1),
            growth(2)
        );
    }
    verdict.exit_code()
}

/// The processor seconds of a search, over all threads, and an answer that was not `expected` if any was.
fn together(threads: usize, search: &(dyn Fn() -> usize + Sync), expected: usize) -> (f64, usize) {
    let barrier = Barrier::new(threads);
    let work = || {
        let (mut searches, mut answer) = (0, search());
        barrier.wait();
        let start = thread_time();
        while answer == expected && thread_time() - start < TURN {
            answer = black_box(search());
            searches += 1;
        }
        (thread_time() - start, searches, answer)
    };
    let results: Vec<(Duration, u32, usize)> = std::thread::scope(|scope| {
        let handles: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        handles
            .into_iter()
            .map(|handle| handle.join().expect("no search panics"))
            .collect()
    });
    let time: Duration = results.iter().map(|result| result.0).sum();
    let searches: u32 = results.iter().map(|result| result.1).sum();
    let wrong = results
        .iter()
        .map(|result| result.2)
        .find(|&answer| answer != expected);
    (
        time.as_secs_f64() / f64::from(searches),
        wrong.unwrap_or(expected),
    )
}
