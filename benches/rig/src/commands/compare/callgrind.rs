//! Counts instructions. The command runs itself under callgrind, and the cache keeps each profile.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use super::Engine;
use super::library::Library;
use super::rows::{self, Row};
use crate::options::Options;
use crate::project::output;

/// The command that runs under callgrind.
pub const COUNTED: &str = "compare-counted";

/// Passes it the engine's folder, unless that is the regex crate's.
const LIBRARY: &str = "COMPARE_LIBRARY";

/// Passes it the numbers of the rows.
const ROWS: &str = "COMPARE_ROWS";

/// A profile shows the functions with at least one part in this many.
const LEAST_SHARE: u64 = 100;

fn profile(engine: &Engine, row: &Row) -> PathBuf {
    engine.folder().join(format!("{}.callgrind", row.key()))
}

/// Makes the profiles that the cache lacks.
pub fn count(engine: &Engine, rows: &[Row]) -> Result<(), String> {
    let is_missing = |row| !profile(engine, row).exists() && !engine.refuses(row);
    let missing: Vec<usize> = (0..rows.len())
        .filter(|&index| is_missing(&rows[index]))
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    eprintln!("counting {} rows for {}", missing.len(), engine.label());
    let dump = engine.folder().join(format!("dump-{}", std::process::id()));
    let numbers: Vec<String> = missing.iter().map(usize::to_string).collect();
    let mut command = Command::new("valgrind");
    command
        .args(["--quiet", "--tool=callgrind", "--compress-strings=no"])
        .args([
            "--toggle-collect=counted_search",
            "--dump-after=counted_search",
        ])
        .arg(format!("--callgrind-out-file={}", dump.display()))
        .arg(std::env::current_exe().expect("the program has a path"))
        .arg(COUNTED)
        .args(std::env::args().skip(2))
        .env(ROWS, numbers.join(" "));
    if let Engine::Ours(_, library) = engine {
        command.env(LIBRARY, &library.folder);
    }
    output(&mut command)?;
    for (part, index) in (1..).zip(missing) {
        fs::rename(
            dump.with_extension(part.to_string()),
            profile(engine, &rows[index]),
        )
        .expect("callgrind wrote each part");
    }
    fs::remove_file(dump).map_err(|error| error.to_string())
}

pub fn instructions(engine: &Engine, row: &Row) -> Option<f64> {
    let text = fs::read_to_string(profile(engine, row)).ok()?;
    text.lines()
        .find_map(|line| line.strip_prefix("totals: ")?.parse().ok())
}

/// Prints the functions with the most instructions of their own.
///
/// `callgrind_annotate` would give them all to `main`, whose call began before the row's part.
pub fn print_profile(engine: &Engine, row: &Row) {
    let Ok(text) = fs::read_to_string(profile(engine, row)) else {
        return;
    };
    let (mut costs, mut function, mut is_call) = (BTreeMap::<&str, u64>::new(), "", false);
    for line in text.lines() {
        if let Some(name) = line.strip_prefix("fn=") {
            function = name;
        } else if !is_call && line.starts_with(|first| matches!(first, '0'..='9' | '+' | '-' | '*'))
        {
            let cost = line.split(' ').nth(1).and_then(|cost| cost.parse().ok());
            *costs.entry(function).or_default() += cost.unwrap_or(0);
        }
        is_call = line.starts_with("calls=");
    }
    let total: u64 = costs.values().sum();
    let mut costs: Vec<_> = costs
        .into_iter()
        .filter(|(_, cost)| cost * LEAST_SHARE >= total)
        .collect();
    costs.sort_by_key(|&(_, cost)| Reverse(cost));
    println!("\n{}, {}", row.workload.name, engine.label());
    for (function, cost) in costs {
        println!("{cost:>12} {:>3}% {function}", cost * 100 / total.max(1));
    }
}

/// Runs each row twice. The first run fills the engine's caches, as it does before a timing.
pub fn counted(options: &Options) -> ExitCode {
    let rows = rows::all(options);
    let library = std::env::var_os(LIBRARY).map(|folder| Library {
        folder: Path::new(&folder).into(),
    });
    for number in std::env::var(ROWS)
        .unwrap_or_default()
        .split(' ')
        .flat_map(str::parse::<usize>)
    {
        let row = &rows[number];
        let counter = match &library {
            Some(library) => library.load(row).expect("the row compiles"),
            None => crate::regex_peer::counter(&row.workload),
        };
        let haystack = row.haystack();
        black_box(counter(&haystack));
        black_box(counted_search(black_box(&|| counter(&haystack))));
    }
    ExitCode::SUCCESS
}

#[unsafe(no_mangle)]
#[inline(never)]
fn counted_search(search: &dyn Fn() -> usize) -> usize {
    black_box(search())
}
