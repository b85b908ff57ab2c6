//! Writes the macro invocations that the tests include.
//!
//! | variable | meaning |
//! |---|---|
//! | `REGEX_MACRO_SEED` | other random patterns |
//! | `REGEX_MACRO_SCALE` | that many times more of them |
//! | `REGEX_MACRO_CONFORMANCE` | a folder of the regex crate's `*.toml` test data |

mod cases;
mod conformance;
mod families;
mod invoke;
mod random;
mod suites;

use std::{env, fs, path::PathBuf};

fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

fn main() {
    let number = |name: &str| {
        variable(name).map_or(1, |text| {
            text.parse::<usize>()
                .unwrap_or_else(|_| panic!("{name} must be a number"))
        })
    };
    let mut rng = fastrand::Rng::with_seed(number("REGEX_MACRO_SEED") as u64);
    let scale = number("REGEX_MACRO_SCALE");
    let folder = variable("REGEX_MACRO_CONFORMANCE");
    println!("cargo::rustc-check-cfg=cfg(conformance)");
    if folder.is_some() {
        println!("cargo::rustc-cfg=conformance");
    }
    let mut files = vec![
        ("languages", suites::languages(&mut rng, 200 * scale)),
        ("formulas", suites::formulas(&mut rng, 80 * scale)),
        ("spans", suites::spans(&mut rng, 200 * scale, random::rich)),
        (
            "fast_paths",
            suites::spans(&mut rng, 120 * scale, families::any),
        ),
        ("functions", suites::functions(&mut rng, 60 * scale)),
        ("streams", suites::streams(&mut rng, 60 * scale)),
        ("sets", suites::sets(&mut rng, 24 * scale)),
        ("everyday", cases::everyday()),
        ("reported", cases::reported()),
    ];
    files.extend(conformance::files(folder.as_deref()));
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for (name, source) in files {
        fs::write(out.join(format!("{name}.rs")), source).expect("OUT_DIR is writable");
    }
}
