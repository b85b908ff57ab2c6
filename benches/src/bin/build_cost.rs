//! What patterns cost at build time, in scratch projects with Cargo's default profiles.

use std::env;

use rig::project::{self, Project, Usage};
use rig::workload;

/// Makes `statements` the program. They can use its first argument, `input`.
fn write(project: &Project, statements: &str) {
    project.write(&format!(
        "fn main() {{\nlet input = &std::env::args().nth(1).unwrap_or_default();\n{statements}}}\n"
    ));
}

/// The seconds of the best of three builds, each after `prepare`.
fn best(project: &Project, arguments: &[&str], prepare: impl Fn(usize)) -> f64 {
    (0..3)
        .map(|run| {
            prepare(run);
            project.cargo(arguments).seconds
        })
        .fold(f64::INFINITY, f64::min)
}

fn uses(invocation: &str, input: &str) -> String {
    format!(
        "let re = {invocation};\nprintln!(\"{{}} {{:?}}\", re.is_match({input}), re.captures({input}).map(|caps| caps.iter().flatten().count()));\n"
    )
}

/// Clean debug, clean release, rebuild, and the size that all the patterns add and that one does.
fn everyday(project: &Project, krate: &str) -> [f64; 5] {
    let lines = include_str!("../../../tests/data/everyday.jsonl").lines();
    let patterns =
        lines.map(|line| serde_json::from_str::<serde_json::Value>(line).expect("a line of JSON"));
    let statements: Vec<String> = patterns
        .map(|case| {
            uses(
                &format!(
                    "{krate}::regex!({:?})",
                    case["pattern"].as_str().unwrap_or_default()
                ),
                "input",
            )
        })
        .collect();
    let program = statements.concat();
    write(project, &program);
    let clean = |_| _ = project.cargo(&["clean"]);
    let (release, debug) = (
        best(project, &["build", "--release"], clean),
        best(project, &["build"], clean),
    );
    // A new first line moves every pattern, which defeats most of incremental compilation.
    let rebuild = best(project, &["build"], |run| {
        write(
            project,
            &("println!(\"edited\");\n".repeat(run + 1) + &program),
        )
    });
    let [all, one, none] = [&program, &statements[0], "println!(\"{input}\");"].map(|program| {
        write(project, program);
        project.cargo(&["rustc", "--release", "--", "-Cstrip=symbols"]);
        project.size() / 1024.0
    });
    [debug, release, rebuild, all - none, one - none]
}

fn main() {
    let project = Project::new("build-cost-ours", &project::ours());
    if env::var("WORKLOAD_FILTER").unwrap_or_default().is_empty() {
        let ours = everyday(&project, "regex_macro");
        let mut peer = everyday(&Project::new("build-cost-regex", project::REGEX), "regex");
        peer[2] = peer[0];
        let labels = [
            "clean debug build, s",
            "clean release build, s",
            "rebuild after an edit, s (regex: clean)",
            "KiB added by all",
            "KiB added by one",
        ];
        println!("| everyday patterns | ours | regex | ratio |\n|---|--:|--:|--:|");
        for (label, (ours, peer)) in labels.iter().zip(ours.into_iter().zip(peer)) {
            println!("| {label} | {ours:.1} | {peer:.1} | {:.2} |", ours / peer);
        }
    }
    write(&project, "");
    project.cargo(&["build"]);
    let build = |invocation: &str, input: &str| {
        write(&project, &uses(invocation, input));
        project.cargo(&["build"])
    };

    println!("\n| workload | debug build, s | peak MB |\n|---|--:|--:|");
    for workload in workload::load() {
        let Usage {
            seconds, memory, ..
        } = build(
            &workload.invocation(),
            if workload.unicode {
                "input"
            } else {
                "input.as_bytes()"
            },
        );
        println!("| {} | {seconds:.1} | {memory:.0} |", workload.name);
    }

    println!(
        "\n| pattern | n | s | peak MB | s at 10n | peak MB at 10n |\n|---|--:|--:|--:|--:|--:|"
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
            write(
                &project,
                &patterns
                    .iter()
                    .map(|pattern| uses(&format!("regex_macro::regex!({pattern:?})"), "input"))
                    .collect::<String>(),
            );
            project.cargo(&["build"])
        });
        println!(
            "| `{shape}` | {size} | {:.1} | {:.0} | {:.1} | {:.0} |",
            small.seconds, small.memory, large.seconds, large.memory
        );
    }
}
