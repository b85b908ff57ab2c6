//! Looks for cliffs: corpus patterns and sets, on each kind of text, by each search method.

use std::process::ExitCode;

use crate::answer::{Engine, Method};
use crate::corpus::Corpus;
use crate::near_miss;
use crate::options::Options;
use crate::report::{self, Row, Times, UNBUILT, Verdict};
use crate::scratch::Scratch;
use crate::subject::{Peer, Subject};
use crate::texts::Text;
use crate::timing::{BRISK, GLANCE, Pace, race_at};

/// The patterns drawn from each corpus.
const COUNT: usize = 30;

/// A draw is also cut into sets of these sizes, for as long as it lasts.
const SET_SIZES: [usize; 5] = [2, 3, 5, 15, 40];

/// The bytes of each text.
const SIZE: usize = 24_000;

const METHODS: [Method; 6] = [
    Method::IsMatch,
    Method::Find,
    Method::FindIter,
    Method::Captures,
    Method::CapturesIter,
    Method::ShortestMatch,
];
const SET_METHODS: [Method; 2] = [Method::IsMatch, Method::Matches];

struct Quarry {
    name: String,
    subject: Subject,
}

/// One method on one text.
struct Cell {
    method: String,
    text: String,
    times: Times,
}

fn methods(subject: &Subject) -> &'static [Method] {
    if subject.is_set {
        &SET_METHODS
    } else {
        &METHODS
    }
}

fn quarries(options: &Options) -> Vec<Quarry> {
    let corpora = Corpus::chosen(options)
        .map_or(vec![Corpus::Pypi, Corpus::UserAgents], |corpus| {
            vec![corpus]
        });
    let mut quarries = Vec::new();
    for corpus in corpora {
        let draw = corpus.draw(
            options.needed_folder(),
            options.seed,
            options.count.unwrap_or(COUNT),
        );
        let mut rest = &draw.entries[..];
        for size in SET_SIZES.into_iter().cycle() {
            let Some(members) = rest.split_off(..size) else {
                break;
            };
            let names: Vec<&str> = members
                .iter()
                .map(|entry| {
                    entry
                        .name
                        .trim_start_matches(corpus.name())
                        .trim_matches(':')
                })
                .collect();
            quarries.push(Quarry {
                name: format!("set/{}/{}", corpus.name(), names.join("+")),
                subject: Subject::set(members.iter().map(|entry| &entry.pattern)),
            });
        }
        quarries.retain(|quarry| !quarry.subject.is_set || options.keeps(&quarry.name));
        let entries = draw.filtered(options).entries.into_iter();
        quarries.extend(entries.map(|entry| Quarry {
            subject: Subject::regex(&entry.pattern),
            name: entry.name,
        }));
    }
    quarries
}

/// The patterns go through plain `&Regex`, so that the loops around them are compiled once.
pub fn run(options: &Options) -> ExitCode {
    let engines = quarries(options).into_iter().map(|Quarry { subject, .. }| {
        if subject.is_set {
            subject.ours(&SET_METHODS)
        } else {
            format!(
                "|method, haystacks| plain({}, method, haystacks)",
                subject.invocation()
            )
        }
    });
    let items = format!(
        "#[inline(never)]\n\
         fn plain(re: &regex_macro::Regex, method: rig::answer::Method, haystacks: &[&str]) -> usize {{\n\
         rig::engine!(re, std::convert::identity, {METHODS:?}, method, haystacks)\n}}"
    );
    Scratch {
        items,
        ..Scratch::of(engines)
    }
    .run(options)
}

pub fn measure(options: &Options, engines: &[Option<Engine>]) -> ExitCode {
    let common = [
        ("prose", Text::Prose),
        ("source", Text::Source),
        ("log", Text::Log),
        ("non-ASCII", Text::Russian),
    ]
    .map(|(name, text)| (name, text.read(options)));
    let (mut verdict, mut cells, mut worst) = (Verdict::default(), Vec::new(), Vec::new());
    for (quarry, ours) in quarries(options).iter().zip(engines) {
        let Some(ours) = ours else {
            println!("{} {UNBUILT}", quarry.name);
            continue;
        };
        let misses = (
            "near misses",
            near_miss::text(&quarry.subject.patterns, options.seed, SIZE),
        );
        let mut found = search(quarry, *ours, common.iter().chain([&misses]), &mut verdict);
        found.sort_by(|a, b| a.times.ratio().total_cmp(&b.times.ratio()));
        let shown = if options.filters.is_empty() {
            1
        } else {
            found.len()
        };
        worst.extend(found.iter().take(shown).map(|cell| Row {
            name: format!("{} {}, {}", quarry.name, cell.method, cell.text),
            pattern: quarry.subject.patterns.join("` `"),
            times: cell.times,
        }));
        cells.extend(found);
    }
    summarize("over regex, by method", &cells, |cell| &cell.method);
    summarize("over regex, by text", &cells, |cell| &cell.text);
    summarize("over regex", &cells, |_| "all");
    report::worst("regex", worst, options.worst);
    verdict.exit_code()
}

/// Times each method on each text, whole and line by line.
fn search<'t>(
    quarry: &Quarry,
    ours: Engine,
    texts: impl Iterator<Item = &'t (&'t str, String)>,
    verdict: &mut Verdict,
) -> Vec<Cell> {
    let (peer, mut cells) = (quarry.subject.peer(), Vec::new());
    let kind = if quarry.subject.is_set { "set " } else { "" };
    for (name, text) in texts {
        let end = (SIZE..text.len()).find(|&end| text.is_char_boundary(end));
        let text = &text[..end.unwrap_or(text.len())];
        for (cut, haystacks) in [("whole", vec![text]), ("lines", text.lines().collect())] {
            for &method in methods(&quarry.subject) {
                let results = race(ours, &peer, method, &haystacks);
                let (method, text) = (format!("{kind}{method:?}"), format!("{name} ({cut})"));
                let times = verdict.times(&format!("{} {method}, {text}", quarry.name), results);
                cells.push(Cell {
                    method,
                    text,
                    times,
                });
            }
        }
    }
    cells
}

/// A loss is timed again for longer, since among thousands of glances some are unlucky.
fn race(ours: Engine, peer: &Peer, method: Method, haystacks: &[&str]) -> [(usize, f64); 2] {
    let at = |pace: Pace| {
        race_at(
            pace,
            [&|| ours(method, haystacks), &|| peer(method, haystacks)],
        )
    };
    let results = at(GLANCE);
    if results[0].1 > results[1].1 {
        at(BRISK)
    } else {
        results
    }
}

fn summarize(title: &str, cells: &[Cell], key: fn(&Cell) -> &str) {
    let mut lists = std::collections::BTreeMap::<String, Vec<f64>>::new();
    for cell in cells {
        lists
            .entry(key(cell).into())
            .or_default()
            .push(cell.times.ratio());
    }
    report::summary(title, lists);
}
