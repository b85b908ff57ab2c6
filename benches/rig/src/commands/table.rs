//! A program with a table of patterns, beside the same program on the regex crate: its build, its
//! size and its speed.

use std::fs;
use std::process::{Command, ExitCode};

use crate::corpus::{Corpus, Draw};
use crate::options::{Options, refuse};
use crate::project::{self, Project};
use crate::report::{self, Row, Verdict};
use crate::subject::Subject;
use crate::timing::geometric_mean;

const COUNT: usize = 150;

/// How often the two programs take turns.
const RUNS: usize = 5;

/// It parts the lines in their file, since they may hold any character.
const SEPARATOR: u8 = 0xFF;

/// The program on one of the two crates.
struct Program {
    project: Project,
    /// The statements that make `patterns`.
    declare: fn(&[&str]) -> String,
    /// The CPU seconds of a clean build of its dependencies, if they were measured.
    dependencies: Option<f64>,
}

/// CPU seconds of the program's own crate, and bytes of its binary.
#[derive(Clone, Copy)]
struct Cost {
    cpu: f64,
    size: f64,
}

impl Program {
    fn new(
        name: &str,
        dependency: &str,
        declare: fn(&[&str]) -> String,
        options: &Options,
    ) -> Program {
        let project = Project::new(
            name,
            &format!("{dependency}\n[profile.release]\nstrip = true"),
        );
        if !options.speed_only {
            project.cargo(&["clean"]);
        }
        project.write("fn main() {}");
        let cpu = project.cargo(&["build", "--release"]).cpu;
        Program {
            project,
            declare,
            dependencies: (!options.speed_only).then_some(cpu),
        }
    }

    fn build(&self, patterns: &[&str]) -> Cost {
        let source = include_str!("table.rs.in")
            .replace("SEPARATOR", &SEPARATOR.to_string())
            .replace("RIG", concat!(env!("CARGO_MANIFEST_DIR"), "/src"))
            .replace("DECLARATION", &(self.declare)(patterns));
        self.project.write(&source);
        Cost {
            cpu: self.project.cargo(&["build", "--release"]).cpu,
            size: self.project.size(),
        }
    }

    /// The cost with all the patterns, and that of each after the first.
    fn weigh(&self, patterns: &[&str]) -> (Cost, Option<Cost>) {
        let first = (patterns.len() > 1).then(|| self.build(&patterns[..1]));
        let (all, others) = (self.build(patterns), (patterns.len() - 1) as f64);
        let each = first.map(|first| Cost {
            cpu: (all.cpu - first.cpu) / others,
            size: (all.size - first.size) / others,
        });
        (all, each)
    }

    /// The answer and the seconds of each pattern.
    fn search(&self, lines: &[String]) -> Vec<(usize, f64)> {
        let file = self.project.file("lines");
        let lines: Vec<&[u8]> = lines.iter().map(String::as_bytes).collect();
        fs::write(&file, lines.join(&SEPARATOR)).expect("the target folder is writable");
        let output = Command::new(self.project.binary())
            .arg(file)
            .output()
            .expect("the program was built");
        assert!(
            output.status.success(),
            "{}: {}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        );
        let numbers: Vec<usize> = String::from_utf8_lossy(&output.stdout)
            .split_whitespace()
            .flat_map(str::parse)
            .collect();
        numbers
            .chunks(2)
            .map(|pair| (pair[0], pair[1] as f64 / 1e9))
            .collect()
    }
}

fn declare_ours(patterns: &[&str]) -> String {
    let invocations: Vec<String> = patterns
        .iter()
        .map(|pattern| Subject::regex(pattern).invocation())
        .collect();
    format!(
        "static PATTERNS: &[&regex_macro::Regex] = &[\n{}\n];\nlet patterns = PATTERNS;",
        invocations.join(",\n")
    )
}

fn declare_peer(patterns: &[&str]) -> String {
    format!(
        "static PATTERNS: &[&str] = &{patterns:?};\n\
         let patterns: Vec<_> = PATTERNS.iter().map(|pattern| regex::Regex::new(pattern).unwrap()).collect();"
    )
}

pub fn run(options: &Options) -> ExitCode {
    let corpus = Corpus::chosen(options).unwrap_or(Corpus::Pypi);
    let seeds = options.seed..options.seed + options.draws;
    let draws: Vec<(u64, Draw)> = seeds
        .map(|seed| {
            (
                seed,
                corpus
                    .draw(
                        options.needed_folder(),
                        seed,
                        options.count.unwrap_or(COUNT),
                    )
                    .filtered(options),
            )
        })
        .filter(|(_, draw)| !draw.entries.is_empty())
        .collect();
    if draws.is_empty() {
        refuse("no row is left to measure");
    }
    let programs = [
        Program::new("table-ours", &project::ours(), declare_ours, options),
        Program::new("table-regex", project::REGEX, declare_peer, options),
    ];
    let mut verdict = Verdict::default();
    for (seed, draw) in draws {
        let title = format!(
            "{} of {}, seed {seed}, {} lines",
            draw.entries.len(),
            corpus.name(),
            draw.lines.len()
        );
        report::heading(&[&title, "ours", "regex", "ratio"]);
        costs(&programs, &draw);
        let rows = race(&programs, &draw, &mut verdict);
        speeds(&rows);
        report::worst("regex", rows, options.worst);
    }
    verdict.exit_code()
}

fn costs(programs: &[Program; 2], draw: &Draw) {
    let patterns: Vec<&str> = draw.patterns().collect();
    let [(ours, our_each), (peer, peer_each)] =
        programs.each_ref().map(|program| program.weigh(&patterns));
    if let [Some(our_base), Some(peer_base)] =
        programs.each_ref().map(|program| program.dependencies)
    {
        let [ours, peer] = [our_base + ours.cpu, peer_base + peer.cpu];
        println!(
            "| CPU of a clean release build, s | {ours:.1} | {peer:.1} | {:.2} |",
            ours / peer
        );
    }
    println!(
        "| CPU of the program's own crate, s | {:.1} | {:.1} | |",
        ours.cpu, peer.cpu
    );
    println!(
        "| stripped binary, bytes | {} | {} | {:.2} |",
        ours.size,
        peer.size,
        ours.size / peer.size
    );
    if let Some((ours, peer)) = our_each.zip(peer_each) {
        println!(
            "| one more pattern, s | {:.3} | {:.3} | |",
            ours.cpu,
            peer.cpu.max(0.0)
        );
        println!(
            "| one more pattern, bytes | {:.0} | {:.0} | |",
            ours.size, peer.size
        );
    }
}

fn race(programs: &[Program; 2], draw: &Draw, verdict: &mut Verdict) -> Vec<Row> {
    let runs = [(); RUNS].map(|()| {
        programs
            .each_ref()
            .map(|program| program.search(&draw.lines))
    });
    let best = |side: usize, index: usize| {
        let results = runs.iter().map(|run| run[side][index]);
        results
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("there was a run")
    };
    let rows = draw.entries.iter().enumerate().map(|(index, entry)| Row {
        name: entry.name.clone(),
        pattern: entry.pattern.clone(),
        times: verdict.times(
            &format!("{} {}", entry.name, entry.pattern),
            [best(0, index), best(1, index)],
        ),
    });
    rows.collect()
}

fn speeds(rows: &[Row]) {
    let ours: f64 = rows.iter().map(|row| row.times.ours * 1e3).sum();
    let peer: f64 = rows.iter().map(|row| row.times.peer * 1e3).sum();
    let ratios: Vec<f64> = rows.iter().map(|row| row.times.ratio()).collect();
    println!(
        "| speed over all patterns (times in ms) | {ours:.2} | {peer:.2} | {:.2} |",
        peer / ours
    );
    println!(
        "| speed, geometric mean | | | {:.2} |",
        geometric_mean(&ratios)
    );
    println!("| slowest pattern | | | {:.2} |", report::least(&ratios));
    println!("| patterns that lose | {} | | |", report::lost(&ratios));
}
