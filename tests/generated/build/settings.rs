//! What the environment asks for.
//!
//! | variable | meaning |
//! |---|---|
//! | `REGEX_MACRO_SUITES` | the suites to write, with spaces between them; all by default |
//! | `REGEX_MACRO_PERCENT` | how many cases each has: 100 by default, and 0 leaves one |
//! | `REGEX_MACRO_SEED` | other random patterns and samples |
//! | `REGEX_MACRO_CONFORMANCE` | a folder of the regex crate's `*.toml` test data |
//! | `REGEX_MACRO_CORPORA` | a folder of real patterns, in the files that `corpora.rs` names |

use std::{env, path::PathBuf};

fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok().filter(|text| !text.is_empty())
}

pub fn number(name: &str, default: usize) -> usize {
    variable(name).map_or(default, |text| {
        text.parse()
            .unwrap_or_else(|_| panic!("{name} must be a number"))
    })
}

pub fn folder(name: &str) -> Option<PathBuf> {
    let folder = PathBuf::from(variable(name)?);
    assert!(folder.is_dir(), "{name}: {folder:?} is not a folder");
    println!("cargo::rerun-if-changed={}", folder.display());
    Some(folder)
}

pub fn wants(suite: &str) -> bool {
    variable("REGEX_MACRO_SUITES").is_none_or(|names| names.split(' ').any(|name| name == suite))
}
