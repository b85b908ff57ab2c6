use super::{Hidden, LexerPlan, plan_lexer};
use crate::compiler::base::{Haystack, Options};
use crate::compiler::syntax::{Formula, parse};
use alloc::vec::Vec;

fn plan(skips: usize, patterns: &[&str]) -> Result<LexerPlan, Hidden> {
    let formula = |pattern: &&str| Formula::Pattern(parse(pattern, Haystack::Str).unwrap());
    let formulas: Vec<Formula> = patterns.iter().map(formula).collect();
    plan_lexer(&formulas, skips, Options::default()).unwrap()
}

#[test]
fn only_a_lexer_that_can_reread_keeps_notes() {
    let keeps_notes = |pattern: &str| plan(0, &[pattern, "!"]).unwrap().keeps_notes;
    for linear in [
        "[a-z]+",
        r#""[^"]*""#,
        r"[0-9]+(?:\.[0-9]+)?",
        "a{0,40}b",
        "<[a-z]*>",
    ] {
        assert!(!keeps_notes(linear), "{linear}");
    }
    for quadratic in [
        r"/\*.*?\*/",
        r#""(?:[^"\\]|\\.)*""#,
        "(?:aa)*b",
        "<[^>]*>",
        "a(?=.*b)",
    ] {
        assert!(keeps_notes(quadratic), "{quadratic}");
    }
    assert!(plan(0, &["a(?=a*z)|a+"]).unwrap().keeps_notes);
}

#[test]
fn keywords_leave_the_automaton_if_a_name_can_stand_in() {
    let plan = plan(
        1,
        &[" +", "if", "a-b", "<=", r"\w+(?=\()", "else", r"\w+", "."],
    )
    .unwrap();
    let keywords = plan.keywords.list.iter();
    let keywords = Vec::from_iter(keywords.map(|keyword| (keyword.rule, keyword.hosts.len())));
    assert_eq!(keywords, [(1, 2), (5, 1)]);
    assert!(plan.skips_space);
}

#[test]
fn a_long_look_ahead_has_a_machine_of_its_own() {
    let plan = plan(0, &["[0-9]+", r"[a-z]+(?= *\()", "[a-z]+"]).unwrap();
    let teams = Vec::from_iter(plan.teams.iter().map(|team| &team.patterns[..]));
    assert_eq!(teams, [&[0, 2][..], &[1]]);
}
