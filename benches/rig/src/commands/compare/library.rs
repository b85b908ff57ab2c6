//! Builds a version's rows into a shared library, and loads them, so that all run in one process.
//!
//! The cache has a folder for each version. In it `ROW.so` is a link to a library that has the row,
//! and `ROW.refused` is the error of a row that does not compile.

use std::collections::BTreeMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::digest;
use super::rows::Row;
use super::version::Version;
use crate::project::{output, write_if_changed};
use crate::regex_peer::Counter;
use crate::report::shortened;

const MODELS: &str = include_str!("../../model.rs");

const LOCK: &str = include_str!("../../../../Cargo.lock");

/// The macros are optimised, to expand sooner. The code that they emit is the same.
const MANIFEST: &str = r#"
edition = "2024"
[workspace]
exclude = ["sources"]
[lib]
crate-type = ["cdylib"]
[dependencies]
regex-macro = { path = "sources/regex-macro" }
[profile.release.build-override]
opt-level = 1
incremental = true
"#;

/// Other users of the run time. With one pattern alone, LLVM would fit shared code to it.
const COMPANY: &str = r#"
#[unsafe(no_mangle)]
pub fn company(text: (&str, &[&str]), bytes: (&[u8], &[&[u8]])) -> usize {
    model!(count, regex_macro::regex!(r"\w+@\w+"), text)
        + model!(grep, regex_macro::regex!(r"(?i)key.{0,40}=\d"), text)
        + model!(grep_captures, regex_macro::regex!(r"(\w+) (.*)x$"), text)
        + model!(count, regex_macro::bytes::regex!(r"(?-u)one|two|[0-9]+"), bytes)
        + model!(count_captures, regex_macro::bytes::regex!(r"(?-u)<(\w+)>(.*?)</"), bytes)
}
"#;

type Function = fn((&str, &[&str]), (&[u8], &[&[u8]])) -> usize;

pub struct Library {
    pub folder: PathBuf,
}

impl Library {
    /// Builds those of the rows that the cache lacks.
    pub fn build(cache: &Path, version: &Version, rows: &[Row]) -> Result<Library, String> {
        let folder =
            cache
                .join("rows")
                .join(digest((&version.fingerprint, MODELS, MANIFEST, COMPANY)));
        fs::create_dir_all(&folder)
            .and_then(|()| fs::create_dir_all(&version.workshop))
            .expect("the cache is writable");
        let library = Library { folder };
        let missing = || -> BTreeMap<String, String> {
            let sources = rows.iter().map(|row| (row.symbol(), row.source()));
            sources
                .filter(|(symbol, _)| {
                    ["so", "refused"]
                        .iter()
                        .all(|kind| !library.file(symbol, kind).exists())
                })
                .collect()
        };
        if missing().is_empty() {
            return Ok(library);
        }
        let turn = File::create(version.workshop.join("turn")).expect("the cache is writable");
        turn.lock().expect("the cache has file locks");
        loop {
            let sources = missing();
            if sources.is_empty() {
                return Ok(library);
            }
            eprintln!("building {} rows for {}", sources.len(), version.label);
            match compile(version, &sources) {
                Ok(built) => library.keep(&built, sources.keys()),
                Err(log) if library.note_refused(&log, &sources) => {}
                Err(log) => return Err(log),
            }
        }
    }

    fn file(&self, symbol: &str, kind: &str) -> PathBuf {
        self.folder.join(format!("{symbol}.{kind}"))
    }

    fn keep<'s>(&self, built: &Path, symbols: impl Iterator<Item = &'s String>) {
        let copy = self.file(&std::process::id().to_string(), "new");
        fs::copy(built, &copy).expect("the library was built");
        for symbol in symbols {
            // Another run may have been quicker, with the same sources.
            _ = fs::hard_link(&copy, self.file(symbol, "so"));
        }
        fs::remove_file(copy).expect("the cache is writable");
    }

    /// Records the rows on which `log` has the macro's own error, and tells whether there were any.
    fn note_refused(&self, log: &str, sources: &BTreeMap<String, String>) -> bool {
        let errors = log.lines().filter_map(|line| {
            let (number, rest) = line.strip_prefix("src/lib.rs:")?.split_once(':')?;
            let symbol = sources
                .keys()
                .nth(number.parse::<usize>().ok()?.checked_sub(1)?)?;
            Some((symbol, rest.split_once(": error: ")?.1))
        });
        let written = errors.map(|(symbol, error)| {
            write_if_changed(&self.file(symbol, "refused"), error.as_bytes())
        });
        written.count() > 0
    }

    /// The row's engine, or why it does not compile.
    pub fn load(&self, row: &Row) -> Result<Counter, String> {
        let symbol = row.symbol();
        if let Ok(error) = fs::read_to_string(self.file(&symbol, "refused")) {
            return Err(shortened(&error));
        }
        // SAFETY: `compile` gave the symbol this type, with the compiler that built this program,
        // and the library is never unloaded.
        let function: Function = unsafe {
            let library =
                libloading::Library::new(self.file(&symbol, "so")).expect("the row was built");
            *Box::leak(Box::new(library))
                .get(symbol.as_bytes())
                .expect("the library has the row")
        };
        Ok(Box::new(move |haystack| {
            function(haystack.text(), haystack.bytes())
        }))
    }
}

/// Row n is on line n of the source.
fn compile(version: &Version, sources: &BTreeMap<String, String>) -> Result<PathBuf, String> {
    // Cargo knows a package by its path in the workspace, and would take one version's for another's.
    let (workshop, target) = (&version.workshop, version.workshop.join("target"));
    let name = format!("rows_{}", digest(workshop));
    let functions = sources.iter().map(|(symbol, source)| {
        format!(
            "mod {symbol} {{ #[unsafe(no_mangle)] #[allow(unused_variables)] \
             pub fn {symbol}(text: (&str, &[&str]), bytes: (&[u8], &[&[u8]])) -> usize {{ {source} }} }}\n"
        )
    });
    version.copy_to(&workshop.join("sources"));
    for (file, content) in [
        (
            "Cargo.toml",
            format!("[package]\nname = \"{name}\"{MANIFEST}"),
        ),
        ("Cargo.lock", LOCK.into()),
        ("src/model.rs", MODELS.into()),
        (
            "src/lib.rs",
            functions.collect::<String>() + "mod model;" + COMPANY,
        ),
    ] {
        write_if_changed(&workshop.join(file), content.as_bytes());
    }
    output(
        Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--release", "--message-format=short"])
            .current_dir(workshop)
            .env("CARGO_TARGET_DIR", &target),
    )?;
    Ok(target.join(format!("release/{DLL_PREFIX}{name}{DLL_SUFFIX}")))
}
