//! The code and the manual name lemmas of `proofs/`. This keeps those names true.
//!
//! A comment cites a lemma as "Lemma: `Name`." or several as "Lemmas: `One`, `Other`."

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The path and the text of each file below `folder` that has this extension.
fn files(folder: &Path, extension: &str) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            let text = fs::read_to_string(&path).unwrap();
            found.push((path, text));
        }
    }
    found
}

fn lemmas() -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for (_, text) in files(&root().join("proofs"), "dfy") {
        let heads = text
            .lines()
            .filter_map(|line| line.trim().strip_prefix("lemma "));
        names.extend(heads.map(|head| head.split(['<', '(']).next().unwrap().to_string()));
    }
    names
}

/// All that stands in backticks.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The lemmas that `source` cites. A citation runs to the end of its sentence.
fn citations(source: &str) -> Vec<&str> {
    let starts = ["Lemma:", "Lemmas:"]
        .into_iter()
        .flat_map(|word| source.match_indices(word));
    let mut names = Vec::new();
    for (start, _) in starts {
        let sentence = source[start..].split('.').next().unwrap();
        assert!(sentence.contains('`'), "no name in backticks: {sentence}");
        names.extend(quoted(sentence));
    }
    names
}

/// The names in the manual's columns of lemmas, each with the heading above it.
fn listed(manual: &str) -> Vec<(&str, &str)> {
    let (mut names, mut heading, mut column) = (Vec::new(), "", None);
    for line in manual.lines() {
        if line.starts_with('#') {
            heading = line.trim_start_matches(['#', ' ']);
        }
        let mut cells = line.split('|').map(str::trim);
        match column {
            _ if !line.starts_with('|') => column = None,
            None => column = cells.position(|cell| cell == "lemma" || cell == "lemmas"),
            Some(column) => {
                names.extend(quoted(cells.nth(column).unwrap()).map(|name| (heading, name)))
            }
        }
    }
    names
}

fn manual() -> String {
    fs::read_to_string(root().join("docs/semantics.md")).unwrap()
}

#[test]
fn a_citation_is_read_to_the_end_of_its_sentence() {
    let source = "/// Skips `at`. Lemma: `A`. Not `B`.\n/// Lemmas: `C`,\n/// `D`.\nfn e() {}";
    assert_eq!(citations(source), ["A", "C", "D"]);
}

#[test]
fn every_lemma_that_the_code_cites_is_proved() {
    let lemmas = lemmas();
    for folder in [
        "regex-core/src",
        "regex-macro/src",
        "regex-macro/codegen/src",
    ] {
        for (path, source) in files(&root().join(folder), "rs") {
            for name in citations(&source) {
                assert!(
                    lemmas.contains(name),
                    "{}: no lemma `{name}`",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn every_lemma_that_the_manual_lists_is_proved() {
    let (lemmas, manual) = (lemmas(), manual());
    let listed = listed(&manual);
    assert!(listed.contains(&("The search", "SearchFindsTheLeftmostMatch")));
    for (_, name) in listed {
        assert!(lemmas.contains(name), "no lemma `{name}`");
    }
}

#[test]
fn every_theorem_on_priority_and_the_search_has_an_example() {
    let proofs = files(&root().join("proofs"), "dfy");
    let examples = proofs
        .iter()
        .filter(|(path, _)| path.to_string_lossy().ends_with("_examples.dfy"));
    let examples: String = examples.map(|(_, text)| text.as_str()).collect();
    for (heading, name) in listed(&manual()) {
        if ["Priority and groups", "The search"].contains(&heading) {
            assert!(
                examples.contains(&format!(" {name}(")),
                "no example applies `{name}`"
            );
        }
    }
}

#[test]
fn every_lemma_on_the_search_is_cited_by_a_step() {
    let engine = files(&root().join("regex-macro/src/engine"), "rs");
    let cited = BTreeSet::from_iter(engine.iter().flat_map(|(_, source)| citations(source)));
    for (heading, name) in listed(&manual()) {
        assert!(
            heading != "The search" || cited.contains(name),
            "no step cites `{name}`"
        );
    }
}
