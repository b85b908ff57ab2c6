//! Every workload and a draw of the corpora: the working tree beside earlier commits and the regex
//! crate, in time and in instructions.

mod callgrind;
mod library;
mod rows;
mod tables;
mod version;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

pub use callgrind::{COUNTED, counted};
use library::Library;
use rows::Row;
use tables::{Costs, Measured};
use version::Version;

use crate::options::{Options, refuse};
use crate::project::{ROOT, output};
use crate::regex_peer::{self, Counter};
use crate::report::Verdict;
use crate::timing::{BRISK, race_all};

/// The commits to compare with, unless others are named.
const RELEASES: [&str; 2] = ["5e36b9e", "a615534"];

enum Engine {
    Ours(String, Library),
    /// With its folder in the cache.
    Regex(PathBuf),
}

impl Engine {
    fn label(&self) -> &str {
        match self {
            Engine::Ours(label, _) => label,
            Engine::Regex(_) => "regex",
        }
    }

    fn folder(&self) -> &Path {
        match self {
            Engine::Ours(_, Library { folder }) | Engine::Regex(folder) => folder,
        }
    }

    fn counter(&self, row: &Row) -> Result<Counter, String> {
        match self {
            Engine::Ours(_, library) => library.load(row),
            Engine::Regex(_) => Ok(regex_peer::counter(&row.workload)),
        }
    }

    fn refuses(&self, row: &Row) -> bool {
        matches!(self, Engine::Ours(_, library) if library.load(row).is_err())
    }
}

pub fn run(options: &Options) -> ExitCode {
    let rows = rows::all(options);
    if rows.is_empty() {
        refuse("no row is left to measure");
    }
    let engines = match engines(options, &rows) {
        Ok(engines) => engines,
        Err(log) => {
            eprintln!("{log}");
            return ExitCode::FAILURE;
        }
    };
    tables::start(&engines.iter().map(Engine::label).collect::<Vec<_>>());
    let mut verdict = Verdict::default();
    let measured: Vec<Measured<'_>> = rows
        .iter()
        .map(|row| measure(row, &engines, &mut verdict))
        .inspect(tables::row)
        .collect();
    tables::means(&measured);
    if rows.len() > options.worst {
        tables::worst(&measured, options.worst);
    }
    for row in rows.iter().filter(|_| options.profile) {
        engines
            .iter()
            .for_each(|engine| callgrind::print_profile(engine, row));
    }
    verdict.exit_code()
}

/// The working tree, the commits and the regex crate, each with its rows built and counted.
fn engines(options: &Options, rows: &[Row]) -> Result<Vec<Engine>, String> {
    let cache = cache(options)?;
    let mut commits: Vec<&str> = options.against.iter().map(String::as_str).collect();
    if commits.is_empty() {
        commits.extend(RELEASES);
    }
    let mut versions = vec![Version::tree(&cache)];
    versions.extend(commits.iter().map(|name| Version::commit(&cache, name)));
    let mut engines = Vec::new();
    for version in versions {
        let library = Library::build(&cache, &version, rows)?;
        engines.push(Engine::Ours(version.label, library));
    }
    let peer = [
        include_str!("../../regex_peer.rs"),
        include_str!("../../model.rs"),
        locked_regex(),
    ];
    let folder = cache.join("rows").join(digest(peer));
    std::fs::create_dir_all(&folder).map_err(|error| error.to_string())?;
    engines.push(Engine::Regex(folder));
    for engine in engines.iter().filter(|_| !options.time_only) {
        callgrind::count(engine, rows)?;
    }
    Ok(engines)
}

/// The lock file's entries for the regex crate and its engine.
fn locked_regex() -> &'static str {
    let lock = include_str!("../../../../Cargo.lock");
    let entries = lock
        .split_once("name = \"regex\"")
        .map_or(lock, |(_, rest)| rest);
    entries
        .split_once("name = \"regex-core\"")
        .map_or(entries, |(entries, _)| entries)
}

/// The cache has a folder for each compiler and its flags.
fn cache(options: &Options) -> Result<PathBuf, String> {
    let chosen = options
        .cache
        .clone()
        .or(std::env::var_os("COMPARE_CACHE").map(PathBuf::from));
    let root = chosen.unwrap_or_else(|| Path::new(ROOT).join("benches/target/compare"));
    let compiler = output(Command::new("rustc").arg("-vV"))?;
    let folder = root.join(digest((compiler, std::env::var_os("RUSTFLAGS"))));
    std::fs::create_dir_all(&folder)
        .and_then(|()| folder.canonicalize())
        .map_err(|error| format!("error: cannot use {}: {error}", root.display()))
}

/// A commit sits out a row that it refuses or gets wrong. In the working tree either is a failure.
fn measure<'r>(row: &'r Row, engines: &[Engine], verdict: &mut Verdict) -> Measured<'r> {
    let (name, haystack) = (&row.workload.name, &row.haystack());
    let mut searches = Vec::new();
    for (index, engine) in engines.iter().enumerate() {
        match engine.counter(row) {
            Ok(counter) => searches.push((index, move || counter(haystack))),
            Err(error) => eprintln!("{name} does not build for {}: {error}", engine.label()),
        }
    }
    let racers: Vec<&dyn Fn() -> usize> = searches.iter().map(|(_, search)| search as _).collect();
    let mut results = vec![None; engines.len()];
    for ((index, _), result) in searches.iter().zip(race_all(BRISK, &racers)) {
        results[*index] = Some(result);
    }
    let (peer, _) = results[engines.len() - 1].expect("regex has every row");
    let expected = row.workload.count.unwrap_or(peer);
    verdict.check(&format!("{name}, regex"), peer, expected);
    verdict.check(
        name,
        results[0].map_or(usize::MAX, |(count, _)| count),
        expected,
    );
    let (mut seconds, mut instructions) = (Vec::new(), Vec::new());
    for (engine, result) in engines.iter().zip(results) {
        if let Some((count, _)) = result.filter(|&(count, _)| count != expected) {
            eprintln!("{name}: {} counts {count}, not {expected}", engine.label());
        }
        let right = result.filter(|&(count, _)| count == expected);
        seconds.push(right.map(|(_, time)| time));
        instructions.push(right.and_then(|_| callgrind::instructions(engine, row)));
    }
    Measured {
        workload: &row.workload,
        seconds: Costs(seconds),
        instructions: Costs(instructions),
    }
}

/// A name for a file of the cache.
fn digest(value: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}
