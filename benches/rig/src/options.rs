//! The command line. A scratch program is given the same one, and so makes the same choices.

use std::path::{Path, PathBuf};
use std::str::FromStr;

const USAGE: &str = "usage: benches/run (table | hunt | sets | linear | look_around | chunked) [FOLDER]
    [--filter TEXT] [--seed N] [--count N] [--worst N]
    table, hunt: [--corpus pypi|user-agents]    table: [--draws N] [--speed-only]    sets: [--hyperscan]";

#[derive(Default)]
pub struct Options {
    pub command: String,
    pub folder: Option<PathBuf>,
    pub filter: String,
    pub seed: u64,
    pub count: Option<usize>,
    /// How many of the worst rows to print.
    pub worst: usize,
    pub corpus: Option<String>,
    pub draws: u64,
    pub speed_only: bool,
    pub hyperscan: bool,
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
                "--filter" => options.filter = value(&argument, rest),
                "--seed" => options.seed = value(&argument, rest),
                "--count" => options.count = Some(value(&argument, rest)),
                "--worst" => options.worst = value(&argument, rest),
                "--corpus" => options.corpus = Some(value(&argument, rest)),
                "--draws" => options.draws = value(&argument, rest),
                "--speed-only" => options.speed_only = true,
                "--hyperscan" => options.hyperscan = true,
                folder if Path::new(folder).is_dir() => options.folder = Some(folder.into()),
                _ => refuse(&format!("`{argument}` is not an option or a folder")),
            }
        }
        if options.count == Some(0) || options.draws == 0 {
            refuse("--count and --draws are at least 1");
        }
        options
    }

    /// The folder, for a command that cannot do without one.
    pub fn needed_folder(&self) -> &Path {
        self.folder
            .as_deref()
            .unwrap_or_else(|| refuse(&format!("`{}` needs a folder", self.command)))
    }

    /// The folder of workloads that lies beside the corpora, if there is one.
    pub fn workloads(&self) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join("../bench")).filter(|folder| folder.is_dir())
    }

    /// Whether the filter keeps the row of this name.
    pub fn keeps(&self, name: &str) -> bool {
        name.contains(&self.filter)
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
