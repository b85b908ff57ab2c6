//! Writes the macro invocations that the tests include. `settings` says which, and how many.

mod cases;
mod conformance;
mod corpora;
mod draw;
mod families;
mod invoke;
mod long;
mod look_around;
mod random;
mod settings;
mod suites;

use std::{env, fs, path::PathBuf};

use draw::Draw;

/// The suite that includes a list, the name of the list, and what writes it.
type List = (&'static str, &'static str, fn(&mut Draw) -> String);

#[rustfmt::skip]
const LISTS: &[List] = &[
    ("cases", "everyday", cases::everyday),
    ("cases", "reported", cases::reported),
    ("conformance", "conformance", |draw| conformance::half(draw, false)),
    ("conformance_fowler", "conformance_fowler", |draw| conformance::half(draw, true)),
    ("corpora", "packages", |draw| corpora::packages(draw, 100)),
    ("corpora", "user_agent_rules", |draw| corpora::user_agent_rules(draw, 25)),
    ("definition", "plain_patterns", |draw| look_around::plain_patterns(draw, 300)),
    ("definition", "recorded", corpora::recorded_matches),
    ("fast_paths", "fast_paths", |draw| suites::spans(draw, 90, families::any)),
    ("functions", "functions", |draw| suites::functions(draw, 45)),
    ("languages", "formulas", |draw| suites::formulas(draw, 60)),
    ("languages", "languages", |draw| suites::languages(draw, 120)),
    ("long", "long_patterns", long::patterns),
    ("long", "long_sets", long::sets),
    ("look_around", "look_around", |draw| look_around::patterns(draw, 120)),
    ("look_around_corpus", "look_around_corpus", |draw| corpora::look_around(draw, 86)),
    ("look_around_macros", "look_around_formulas", |draw| look_around::formulas(draw, 20)),
    ("look_around_macros", "look_around_functions", |draw| look_around::functions(draw, 20)),
    ("look_around_macros", "look_around_sets", |draw| look_around::sets(draw, 15)),
    ("look_around_share", "whole_corpus", |_| corpora::look_around_patterns()),
    ("sets", "sets", |draw| suites::sets(draw, 24)),
    ("spans", "spans", |draw| suites::spans(draw, 150, random::rich)),
    ("streams", "streams", |draw| suites::streams(draw, 60)),
];

fn main() {
    for (cfg, variable) in [
        ("conformance", "REGEX_MACRO_CONFORMANCE"),
        ("corpora", "REGEX_MACRO_CORPORA"),
    ] {
        println!("cargo::rustc-check-cfg=cfg({cfg})");
        if settings::folder(variable).is_some() {
            println!("cargo::rustc-cfg={cfg}");
        }
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for (suite, name, write) in LISTS {
        let source = if settings::wants(suite) {
            write(&mut Draw::new(name))
        } else {
            format!("compile_error!(\"REGEX_MACRO_SUITES lacks `{suite}`\")")
        };
        fs::write(out.join(format!("{name}.rs")), source).expect("OUT_DIR is writable");
    }
}
