//! What patterns cost at build time, in scratch projects with Cargo's default profiles. Times are
//! user and system seconds.

use std::path::Path;
use std::process::ExitCode;

use crate::corpus::Corpus;
use crate::options::Options;
use crate::project::{self, Project, Usage, write_if_changed};
use crate::report::heading;
use crate::workload;

/// How many patterns the edited program has.
const COUNT: usize = 100;

const RUNS: usize = 3;

/// A project, and the crate whose `regex!` it calls.
type Side<'p> = (&'p Project, &'static str);

pub fn run(options: &Options) -> ExitCode {
    let ours = Project::new("build-cost-ours", &project::ours());
    let peer = Project::new("build-cost-regex", project::REGEX);
    let sides = [(&ours, "regex_macro"), (&peer, "regex")];
    if options.keeps("clean-debug") || options.keeps("clean-release") {
        everyday(sides, options);
    }
    if let Some(corpora) = options
        .folder_with("pypi.jsonl")
        .filter(|_| options.keeps("edit"))
    {
        edited(sides, corpora, options);
    }
    workloads(&ours, options.folder_with("workloads.jsonl"), options);
    if options.keeps("growth") {
        growth(&ours);
    }
    ExitCode::SUCCESS
}

/// A `main` of `statements`. They can use the program's first argument, `input`.
fn main_of(statements: &str) -> String {
    format!(
        "fn main() {{\nlet input = &std::env::args().nth(1).unwrap_or_default();\n{statements}}}\n"
    )
}

/// Makes `statements` the program.
fn write(project: &Project, statements: &str) {
    project.write(&main_of(statements));
}

/// The least of a few builds on each side, each after `prepare`. The sides take turns.
fn best(sides: [Side<'_>; 2], arguments: &[&str], prepare: impl Fn(&Project, usize)) -> [f64; 2] {
    let mut least = [f64::INFINITY; 2];
    for run in 0..RUNS {
        for (least, (project, _)) in least.iter_mut().zip(sides) {
            prepare(project, run);
            *least = least.min(project.cargo(arguments).cpu);
        }
    }
    least
}

fn print(label: &str, [ours, peer]: [f64; 2]) {
    println!("| {label} | {ours:.2} | {peer:.2} | {:.2} |", ours / peer);
}

fn uses(invocation: &str, input: &str) -> String {
    format!(
        "let re = {invocation};\nprintln!(\"{{}} {{:?}}\", re.is_match({input}), re.captures({input}).map(|caps| caps.iter().flatten().count()));\n"
    )
}

/// A statement for each pattern.
fn statements(krate: &str, patterns: &[String]) -> Vec<String> {
    patterns
        .iter()
        .map(|pattern| uses(&format!("{krate}::regex!({pattern:?})"), "input"))
        .collect()
}

/// Clean builds, and the size that all the patterns add and that one does.
fn everyday(sides: [Side<'_>; 2], options: &Options) {
    let lines = include_str!("../../../../tests/data/everyday.jsonl").lines();
    let cases =
        lines.map(|line| serde_json::from_str::<serde_json::Value>(line).expect("a line of JSON"));
    let patterns: Vec<String> = cases
        .map(|case| case["pattern"].as_str().unwrap_or_default().into())
        .collect();
    for (project, krate) in sides {
        write(project, &statements(krate, &patterns).concat());
    }
    heading(&["everyday patterns", "ours", "regex", "ratio"]);
    let clean = |project: &Project, _| _ = project.cargo(&["clean"]);
    if options.keeps("clean-debug") {
        print("clean debug build, CPU s", best(sides, &["build"], clean));
        // Cargo builds a path dependency incrementally, and one from Git or a registry not.
        let fetched = [
            "build",
            "--config",
            "profile.dev.package.'*'.incremental=false",
        ];
        print(
            "the same, as a Git dependency",
            best(sides, &fetched, clean),
        );
    }
    if options.keeps("clean-release") {
        print(
            "clean release build, CPU s",
            best(sides, &["build", "--release"], clean),
        );
        let [all, one, none] = [patterns.len(), 1, 0].map(|count| {
            sides.map(|(project, krate)| {
                write(
                    project,
                    &(statements(krate, &patterns[..count]).concat() + "println!(\"{input}\");"),
                );
                project.cargo(&["rustc", "--release", "--", "-Cstrip=symbols"]);
                project.size() / 1024.0
            })
        });
        print("KiB added by all", [all[0] - none[0], all[1] - none[1]]);
        print("KiB added by one", [one[0] - none[0], one[1] - none[1]]);
    }
}

/// Rebuilds after an edit to another module of the crate that has the patterns.
fn edited(sides: [Side<'_>; 2], corpora: &Path, options: &Options) {
    let draw = Corpus::Pypi.draw(corpora, options.seed, options.count.unwrap_or(COUNT));
    let patterns: Vec<String> = draw.patterns().map(Into::into).collect();
    for (project, krate) in sides {
        let functions: Vec<String> = statements(krate, &patterns)
            .iter()
            .map(|uses| format!("|input| {{ {uses} }},\n"))
            .collect();
        let source = format!(
            "pub static ALL: &[fn(&str)] = &[\n{}];\n",
            functions.concat()
        );
        write_if_changed(&project.file("src/patterns.rs"), source.as_bytes());
    }
    let edit = |project: &Project, run: usize| {
        let calls = "patterns::ALL.iter().for_each(|call| call(input));";
        let main = main_of(&format!("{calls}\nprintln!(\"edit {run}\");\n"));
        // Declared inside `main`, the module would be part of what is edited.
        project.write(&format!("mod patterns;\n{main}"));
    };
    heading(&[
        &format!("{} patterns, after an edit elsewhere", patterns.len()),
        "ours",
        "regex",
        "ratio",
    ]);
    for command in ["check", "build"] {
        for (project, _) in sides {
            edit(project, RUNS);
            project.cargo(&[command]);
        }
        print(
            &format!("`cargo {command}`, CPU s"),
            best(sides, &[command], edit),
        );
    }
}

fn build_dependencies(project: &Project) {
    write(project, "");
    project.cargo(&["build"]);
}

fn workloads(project: &Project, folder: Option<&Path>, options: &Options) {
    let mut workloads = folder.map_or_else(workload::own, workload::read);
    workloads.retain(|workload| options.keeps(&format!("workload:{}", workload.name)));
    if workloads.is_empty() {
        return;
    }
    build_dependencies(project);
    heading(&["workload", "debug build, CPU s", "peak MB"]);
    for workload in workloads {
        let input = if workload.unicode {
            "input"
        } else {
            "input.as_bytes()"
        };
        write(project, &uses(&workload.invocation(), input));
        let Usage { cpu, memory } = project.cargo(&["build"]);
        println!("| {} | {cpu:.1} | {memory:.0} |", workload.name);
    }
}

fn growth(project: &Project) {
    build_dependencies(project);
    println!(
        "\n| pattern | n | CPU s | peak MB | CPU s at 10n | peak MB at 10n |\n|---|--:|--:|--:|--:|--:|"
    );
    for (shape, size) in [
        ("n words", 2500),
        ("[a-z]{n}", 10_000),
        (r"\w{1,n}", 200),
        ("a.{0,n}b", 100),
        ("[ab]*a[ab]{n}", 200),
        ("n patterns", 30),
    ] {
        let [small, large] = [size, 10 * size].map(|size| {
            let mut rng = fastrand::Rng::with_seed(1);
            let words = std::iter::repeat_with(|| {
                (0..rng.usize(4..12))
                    .map(|_| rng.lowercase())
                    .collect::<String>()
            })
            .take(size);
            let patterns: Vec<String> = match shape {
                "n words" => vec![words.collect::<Vec<String>>().join("|")],
                "n patterns" => words.map(|word| format!(r"{word}=(\w+)")).collect(),
                _ => vec![shape.replace("n}", &format!("{size}}}"))],
            };
            write(project, &statements("regex_macro", &patterns).concat());
            project.cargo(&["build"])
        });
        println!(
            "| `{shape}` | {size} | {:.1} | {:.0} | {:.1} | {:.0} |",
            small.cpu, small.memory, large.cpu, large.memory
        );
    }
}
