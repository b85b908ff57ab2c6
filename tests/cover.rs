//! The inputs that cover an automaton, on which the suites of generated code rely.

use regex_core::compiler::{self, Formula, Haystack};

fn cover(pattern: &str, haystack: Haystack, limit: usize) -> Vec<Vec<u8>> {
    let formula = Formula::Pattern(compiler::parse(pattern, haystack).unwrap());
    compiler::cover(&formula, haystack, limit).unwrap()
}

#[test]
fn each_end_of_a_range_is_tried_from_both_sides_inside_a_match() {
    for haystack in [Haystack::Str, Haystack::Bytes] {
        let inputs = cover("<[c-f]>", haystack, 1000);
        for input in ["<b>", "<c>", "<f>", "<g>", "<c=", "<c?", "<c>>"] {
            assert!(inputs.contains(&input.into()), "{input}");
        }
    }
}

#[test]
fn inputs_for_str_are_text() {
    let inputs = cover(r"\b\w+é", Haystack::Str, 1000);
    assert!(inputs.iter().any(|input| !input.is_ascii()));
    assert!(inputs.iter().all(|input| str::from_utf8(input).is_ok()));
}

#[test]
fn a_huge_automaton_is_sampled() {
    let inputs = cover("[ab]*a[ab]{30}", Haystack::Str, 100);
    assert!((50..=100).contains(&inputs.len()), "{}", inputs.len());
}
