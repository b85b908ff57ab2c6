//! What the emitted code looks like. What it does is tested from outside, on compiled expansions.

use regex_core::compiler::{self, Formula, Haystack, Options};

fn formula(pattern: &str) -> Formula {
    Formula::Pattern(compiler::parse(pattern, Haystack::Str).unwrap())
}

fn expansion(pattern: &str) -> String {
    super::regex(
        &compiler::plan(&formula(pattern), Options::default()).unwrap(),
        pattern,
    )
}

const PATTERNS: [&str; 5] = [
    r"^(?<y>\d{4})-(0[1-9]|1[0-2])$",
    r"(?i)\b(?:holmes|watson|lestrade)\b",
    r"(\w+)@(\w+)\.com",
    r"([ab]*)a([ab]{20})",
    r#""(?:[^"\\]|\\.)*""#,
];

#[test]
fn the_readme_shows_the_real_expansion() {
    let mut file = syn::parse_file(&expansion("0x[0-9a-f]+h?")).unwrap();
    file.items
        .retain(|item| matches!(item, syn::Item::Fn(item) if item.sig.ident == "prefix"));
    let code = prettyplease::unparse(&file);
    let readme =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../README.md")).unwrap();
    assert!(
        readme.replace("\r\n", "\n").contains(&code),
        "README.md should show:\n{code}"
    );
}

#[test]
fn expansions_repeat() {
    for pattern in PATTERNS {
        assert_eq!(expansion(pattern), expansion(pattern));
    }
}

#[test]
fn expansions_have_no_unsafe_no_static_and_no_heap() {
    for pattern in PATTERNS {
        let code = expansion(pattern).replace("'static", "");
        for word in ["unsafe", "static ", "alloc", "std::"] {
            assert!(!code.contains(word), "{pattern} expands to `{word}`");
        }
    }
}

#[test]
fn a_bare_function_does_not_name_the_run_time() {
    for pattern in PATTERNS {
        let plan = compiler::plan_test(&formula(pattern), Options::default()).unwrap();
        assert!(!super::test(&plan).items.contains("rt::"), "{pattern}");
    }
}
