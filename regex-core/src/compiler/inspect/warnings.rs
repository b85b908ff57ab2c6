//! The warnings for a pattern: those of the parser, and that it can never match.

use crate::compiler::base::{Budget, Interner, Options};
use crate::compiler::derivatives::define_within;
use crate::compiler::derivatives::ordered::{Node, Program};
use crate::compiler::expr::{Alphabet, Lowered, nullable};
use crate::compiler::syntax::{Around, Formula, SyntaxError, Tree, as_verbose, parse};
use alloc::{format, string::String, vec, vec::Vec};
use regex_syntax::hir::{Hir, HirKind, Look};

/// The work for each stage of the proof, and the most terms and bytes. Past any, nothing is said.
const BUDGET: usize = 60_000;
const MAX_TERMS: usize = 2_000;
const MAX_BYTES: usize = 8 << 10;

/// The most anchors that are tried as plain characters, one by one.
const MAX_TRIED: usize = 8;

/// What is suspect in `pattern`, of which `tree` is the parse. There is one warning for each cause.
pub fn warnings(pattern: &str, tree: &Tree) -> Vec<SyntaxError> {
    let mut warnings = tree.warnings.clone();
    if pattern.len() > MAX_BYTES || !never_matches(tree) {
        return warnings;
    }
    let can_match = |text: &str| parse(text, tree.haystack).is_ok_and(|tree| !never_matches(&tree));
    for warning in &mut warnings {
        if warning.rewrites().iter().any(|(_, text)| can_match(text)) {
            return warnings;
        }
    }
    let warning = explain(pattern, &can_match).rewrite("to match nothing", r"[^\s\S]".into());
    warnings.push(warning);
    warnings
}

/// Why `pattern` can never match, going by the small changes after which it can.
fn explain(pattern: &str, can_match: &dyn Fn(&str) -> bool) -> SyntaxError {
    let never = |why: &str| SyntaxError::new(format!("this pattern can never match{why}"));
    if pattern.starts_with(char::is_whitespace) || pattern.contains("\n ") {
        let verbose = as_verbose(pattern).filter(|text| can_match(text));
        if let Some(text) = verbose {
            return never(": with no flag `x`, its spaces and newlines are matched as text")
                .rewrite("to ignore them", text);
        }
    }
    // The anchors that have text on their outer side. A `^` after `[` negates a class.
    let mut anchors = Vec::new();
    for (at, anchor) in pattern.match_indices(['^', '$']) {
        let is_outermost = if anchor == "^" {
            at == 0
        } else {
            at + 1 == pattern.len()
        };
        if !is_outermost && !pattern[..at].ends_with(['\\', '[']) && anchors.len() < MAX_TRIED {
            anchors.push(at);
        }
    }
    let escaped = |chosen: &[usize]| {
        let mut text = String::from(pattern);
        chosen.iter().rev().for_each(|&at| text.insert(at, '\\'));
        text
    };
    let chosen = anchors
        .chunks(1)
        .chain([&anchors[..]])
        .find(|chosen| can_match(&escaped(chosen)));
    let lines = Some(format!("(?m){pattern}")).filter(|text| can_match(text));
    let (Some(&at), true) = (
        chosen.unwrap_or(&anchors).first(),
        chosen.is_some() || lines.is_some(),
    ) else {
        return never("")
            .help("an assertion, a look-around or an atomic group rules out the text beside it");
    };
    let (anchor, edge) = if pattern[at..].starts_with('^') {
        ('^', "start")
    } else {
        ('$', "end")
    };
    let mut warning = never(&format!(": `{anchor}` is the very {edge} of the text"))
        .shown_in(pattern, at..at + 1);
    if let Some(text) = lines {
        warning = warning.rewrite(&format!("for the {edge} of a line"), text);
    }
    match chosen {
        Some(chosen) => warning.rewrite("for the character", escaped(chosen)),
        None => warning,
    }
}

/// Whether it is sure that `tree` has no match in any text, and that it does not say so plainly.
fn never_matches(tree: &Tree) -> bool {
    let hir = &tree.hir;
    let has_text = !nullable(hir, tree.has_arounds) || hir.properties().maximum_len() != Some(0);
    if (has_text && is_unhindered(hir, true, true)) || says_never(hir) {
        return false;
    }
    let options = Options {
        haystack: tree.haystack,
        ..Options::default()
    };
    let Ok(Lowered {
        mut alphabet,
        exprs,
        ..
    }) = Lowered::new(&[Formula::Pattern(tree.clone())], options, false)
    else {
        return false;
    };
    exprs[0].expanded_size() <= MAX_TERMS
        && define_within(&mut alphabet, Budget::new(BUDGET)).is_ok()
        && Program::within(&exprs, &[], &mut alphabet, false, Budget::new(BUDGET))
            .is_ok_and(|program| is_stuck(&program, &alphabet))
}

/// Whether some way through `hir` has assertions only where they face out of the pattern, if `hir`
/// comes `first` or `last` in that. Nearly all patterns have one, and need no proof.
fn is_unhindered(hir: &Hir, first: bool, last: bool) -> bool {
    match hir.kind() {
        HirKind::Look(Look::Start | Look::StartLF | Look::StartCRLF) => first,
        HirKind::Look(Look::End | Look::EndLF | Look::EndCRLF) => last,
        HirKind::Look(Look::WordAscii | Look::WordUnicode) => first || last,
        HirKind::Look(_) => false,
        HirKind::Capture(group) => match Around::of(group) {
            None => is_unhindered(&group.sub, first, last),
            Some(Around::Atomic) => last && is_unhindered(&group.sub, first, last),
            Some(around) => {
                let faces_out = if matches!(around, Around::Ahead(_)) {
                    last
                } else {
                    first
                };
                faces_out && !nullable(&group.sub, true) && is_unhindered(&group.sub, false, false)
            }
        },
        HirKind::Repetition(repeat) => {
            let once = repeat.min == 1;
            repeat.min == 0 || is_unhindered(&repeat.sub, first && once, last && once)
        }
        HirKind::Alternation(branches) => branches
            .iter()
            .any(|branch| is_unhindered(branch, first, last)),
        HirKind::Concat(items) => (0..items.len()).all(|index| {
            is_unhindered(
                &items[index],
                first && index == 0,
                last && index + 1 == items.len(),
            )
        }),
        _ => true,
    }
}

/// Whether `hir` has an empty class or a `(?!)`, which are how people say that nothing matches.
fn says_never(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(class) => class.is_empty(),
        HirKind::Capture(group) if *group.sub.kind() == HirKind::Empty => {
            Around::of(group).is_some_and(Around::is_negated)
        }
        kind => kind.subs().iter().any(says_never),
    }
}

/// Whether no text leads `program` to a match. A state is a node, the context behind it and the
/// kind of the symbol ahead.
fn is_stuck(program: &Program, alphabet: &Alphabet) -> bool {
    let contexts = &alphabet.contexts;
    let kinds: Vec<u32> = (0..)
        .zip(&contexts.ahead)
        .filter(|(class, kind)| class == *kind)
        .map(|(class, _)| class)
        .collect();
    let (mut seen, mut pending, mut budget) = (Interner::default(), vec![], Budget::new(BUDGET));
    for behind in 0..contexts.count() {
        pending.extend(kinds.iter().map(|&ahead| [program.anchored, behind, ahead]));
    }
    while let Some(state @ [node, behind, ahead]) = pending.pop() {
        if budget.spend(1).is_err() {
            return false;
        } else if !seen.intern(&state).1 {
            continue;
        }
        match program.nodes[node as usize] {
            Node::Accept => return false,
            Node::Look(look, _) if !contexts.holds(look, behind, ahead) => {}
            Node::Step(set, next) => {
                let mut latest = None;
                for &class in alphabet.members(set) {
                    let after = contexts.after(behind, class);
                    if contexts.ahead[class as usize] == ahead
                        && latest.replace(after) != Some(after)
                    {
                        pending.extend(kinds.iter().map(|&ahead| [next, after, ahead]));
                    }
                }
            }
            other => pending.extend(other.successors().map(|next| [next, behind, ahead])),
        }
    }
    true
}
