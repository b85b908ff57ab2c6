//! How many real patterns with look-around the compiler accepts.

use generated_tests::cases;
use regex_core::compiler::{self, Formula, Haystack, Options};

const LEAST_PERCENT: usize = 97;

fn refusal(pattern: &str) -> Option<String> {
    match compiler::parse(pattern, Haystack::Str) {
        Ok(parsed) => compiler::plan(&Formula::Pattern(parsed), Options::default())
            .err()
            .map(|error| format!("{error:?}")),
        Err(error) => Some(format!("{error:?}")),
    }
}

#[test]
#[cfg_attr(not(corpora), ignore = "set REGEX_MACRO_CORPORA")]
fn nearly_all_of_the_corpus_builds() {
    static CASES: &[&str] = cases!("whole_corpus");
    assert!(!CASES.is_empty(), "set REGEX_MACRO_CORPORA");
    let refused = CASES
        .iter()
        .filter_map(|pattern| Some(format!("{pattern}\n    {}", refusal(pattern)?)));
    let (refused, total) = (Vec::from_iter(refused), CASES.len());
    let report = format!(
        "{} of {total} are refused:\n{}",
        refused.len(),
        refused.join("\n")
    );
    assert!(
        100 * (total - refused.len()) >= LEAST_PERCENT * total,
        "{report}"
    );
}
