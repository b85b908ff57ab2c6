//! What patterns cost at build time, in scratch projects with Cargo's default profiles.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use benches::workload;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

struct Project(PathBuf);

impl Project {
    fn new(name: &str, dependency: &str) -> Project {
        let folder = Path::new(ROOT).join("benches/target/build-cost").join(name);
        fs::create_dir_all(folder.join("src")).expect("the target folder is writable");
        let manifest = format!(
            "[workspace]\n[package]\nname = \"program\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).expect("the target folder is writable");
        let project = Project(folder);
        project.write("");
        project.cargo(&["fetch"]);
        project
    }

    /// Makes `statements` the program. They can use its first argument, `input`.
    fn write(&self, statements: &str) {
        let source = format!(
            "fn main() {{\nlet input = &std::env::args().nth(1).unwrap_or_default();\n{statements}}}\n"
        );
        fs::write(self.0.join("src/main.rs"), source).expect("the target folder is writable");
    }

    /// The seconds that Cargo takes, and the peak memory in MB of its largest process.
    fn cargo(&self, arguments: &[&str]) -> (f64, f64) {
        let mut command = Command::new("time");
        command
            .args(["-f", "%e %M", env!("CARGO"), "--quiet"])
            .args(arguments)
            .current_dir(&self.0)
            .env_remove("CARGO_TARGET_DIR");
        let output = command.output().expect("GNU time is installed");
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        let mut numbers = log
            .split_whitespace()
            .rev()
            .map_while(|number| number.parse::<f64>().ok());
        let (memory, seconds) = numbers
            .next()
            .zip(numbers.next())
            .expect("GNU time prints two numbers");
        (seconds, memory / 1024.0)
    }

    /// The best of three builds, each after `prepare`.
    fn best(&self, arguments: &[&str], prepare: impl Fn(usize)) -> f64 {
        (0..3)
            .map(|run| {
                prepare(run);
                self.cargo(arguments).0
            })
            .fold(f64::INFINITY, f64::min)
    }

    /// The KiB of the release binary, stripped.
    fn size(&self) -> f64 {
        self.cargo(&["rustc", "--release", "--", "-Cstrip=symbols"]);
        fs::metadata(self.0.join("target/release/program"))
            .expect("the program was built")
            .len() as f64
            / 1024.0
    }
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
    project.write(&program);
    let clean = |_| _ = project.cargo(&["clean"]);
    let (release, debug) = (
        project.best(&["build", "--release"], clean),
        project.best(&["build"], clean),
    );
    // A new first line moves every pattern, which defeats most of incremental compilation.
    let rebuild = project.best(&["build"], |run| {
        project.write(&("println!(\"edited\");\n".repeat(run + 1) + &program))
    });
    let [all, one, none] = [&program, &statements[0], "println!(\"{input}\");"].map(|program| {
        project.write(program);
        project.size()
    });
    [debug, release, rebuild, all - none, one - none]
}

fn main() {
    let project = Project::new(
        "ours",
        &format!("regex-macro = {{ path = \"{ROOT}/regex-macro\" }}"),
    );
    if env::var("WORKLOAD_FILTER").unwrap_or_default().is_empty() {
        let ours = everyday(&project, "regex_macro");
        let mut peer = everyday(&Project::new("regex", "regex = \"1.13.2\""), "regex");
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
    project.write("");
    project.cargo(&["build"]);
    let build = |invocation: &str, input: &str| {
        project.write(&uses(invocation, input));
        project.cargo(&["build"])
    };

    println!("\n| workload | debug build, s | peak MB |\n|---|--:|--:|");
    for workload in workload::load() {
        let (seconds, memory) = build(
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
            project.write(
                &patterns
                    .iter()
                    .map(|pattern| uses(&format!("regex_macro::regex!({pattern:?})"), "input"))
                    .collect::<String>(),
            );
            project.cargo(&["build"])
        });
        println!(
            "| `{shape}` | {size} | {:.1} | {:.0} | {:.1} | {:.0} |",
            small.0, small.1, large.0, large.1
        );
    }
}
