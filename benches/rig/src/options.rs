//! The command line. A scratch program is given the same one, and so makes the same choices.

use std::path::{Path, PathBuf};
use std::str::FromStr;

const USAGE: &str = "usage: benches/run (compare | table | hunt | sets | linear | look_around | chunked | threads | build_cost | stack)
    [FOLDER]... [--filter TEXT]... [--seed N] [--count N] [--worst N]
    compare: [--against COMMIT]... [--cache FOLDER] [--time-only] [--profile]
    stack: [--on release|dev|m0|msp430]...
    table, hunt: [--corpus pypi|user-agents]    table: [--draws N] [--speed-only]    sets: [--hyperscan]";

#[derive(Default)]
pub struct Options {
    pub command: String,
    pub folders: Vec<PathBuf>,
    pub filters: Vec<String>,
    pub seed: u64,
    pub count: Option<usize>,
    /// How many of the worst rows to print.
    pub worst: usize,
    pub corpus: Option<String>,
    pub draws: u64,
    pub speed_only: bool,
    pub hyperscan: bool,
    /// The commits to compare with.
    pub against: Vec<String>,
    pub cache: Option<PathBuf>,
    pub time_only: bool,
    pub profile: bool,
    /// The platforms to check the stack on.
    pub on: Vec<String>,
}

impl Options {
    pub fn parse() -> Options {
        let mut arguments = std::env::args().skip(1);
        let mut options = Options {
            command: arguments.next().unwrap_or_default(),
            seed: 1,
            worst: 10,
            draws: 1,
            ..Options::default()
        };
        while let Some(argument) = arguments.next() {
            let rest = &mut arguments;
            match &*argument {
                "--filter" => options.filters.push(value(&argument, rest)),
                "--seed" => options.seed = value(&argument, rest),
                "--count" => options.count = Some(value(&argument, rest)),
                "--worst" => options.worst = value(&argument, rest),
                "--corpus" => options.corpus = Some(value(&argument, rest)),
                "--draws" => options.draws = value(&argument, rest),
                "--speed-only" => options.speed_only = true,
                "--hyperscan" => options.hyperscan = true,
                "--against" => options.against.push(value(&argument, rest)),
                "--on" => options.on.push(value(&argument, rest)),
                "--cache" => options.cache = Some(value(&argument, rest)),
                "--time-only" => options.time_only = true,
                "--profile" => options.profile = true,
                folder if Path::new(folder).is_dir() => options.folders.push(folder.into()),
                _ => refuse(&format!("`{argument}` is not an option or a folder")),
            }
        }
        if options.count == Some(0) || options.draws == 0 {
            refuse("--count and --draws are at least 1");
        }
        options
    }

    /// The folder, for a command that takes one.
    pub fn folder(&self) -> Option<&Path> {
        if self.folders.len() > 1 {
            refuse(&format!("`{}` takes one folder", self.command));
        }
        self.folders.first().map(PathBuf::as_path)
    }

    /// The folder, for a command that cannot do without one.
    pub fn needed_folder(&self) -> &Path {
        self.folder()
            .unwrap_or_else(|| refuse(&format!("`{}` needs a folder", self.command)))
    }

    /// The first of the folders that has `file`.
    pub fn folder_with(&self, file: &str) -> Option<&Path> {
        let mut folders = self.folders.iter().map(PathBuf::as_path);
        folders.find(|folder| folder.join(file).is_file())
    }

    /// The folder of workloads that lies beside the corpora, if there is one.
    pub fn workloads(&self) -> Option<PathBuf> {
        Some(self.folder_with("pypi.jsonl")?.join("../bench")).filter(|folder| folder.is_dir())
    }

    /// Whether a filter keeps the row of this name.
    pub fn keeps(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}

fn value<T: FromStr>(option: &str, rest: &mut impl Iterator<Item = String>) -> T {
    rest.next()
        .and_then(|value| value.parse().ok())
        .unwrap_or_else(|| refuse(&format!("{option} lacks a valid value")))
}

/// Ends the process on a mistake in the command line.
pub fn refuse(mistake: &str) -> ! {
    eprintln!("error: {mistake}\n{USAGE}");
    std::process::exit(2)
}
