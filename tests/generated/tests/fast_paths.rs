//! Patterns that get shortcuts, with and without them, against the regex crate.

use generated_tests::{Subject, Variants, cases, spans};

#[test]
fn shortcuts_change_no_answer() {
    static CASES: &[Variants<dyn Subject>] = cases!("fast_paths");
    CASES.iter().copied().for_each(spans::check);
}
