//! The cases: patterns that once broke a promise, and a draw of the corpora.

use fastrand::Rng;
use rig::corpus::Corpus;
use rig::options::Options;

use crate::case::{Case, Fit};
use crate::figure;
use crate::text::{self, Text};

/// The patterns drawn from each corpus.
const COUNT: usize = 6;

/// The texts that are tried for each.
const CANDIDATES: usize = 60;

/// Of a draw's patterns, this many also make a set.
const MEMBERS: usize = 5;

pub fn all(options: &Options) -> Vec<Case> {
    let mut cases = known();
    for case in cases.iter_mut().filter(|case| case.methods.is_empty()) {
        let inputs: Vec<String> = case.texts.iter().map(Text::whole).collect();
        case.candidates = text::pumped(
            &case.patterns,
            &inputs,
            CANDIDATES,
            &mut Rng::with_seed(options.seed),
        );
    }
    for corpus in [Corpus::Pypi, Corpus::UserAgents, Corpus::LookAround] {
        cases.extend(drawn(corpus, options));
    }
    cases.retain(|case| options.keeps(&case.name));
    cases.iter_mut().for_each(figure::settle);
    cases
}

fn drawn(corpus: Corpus, options: &Options) -> Vec<Case> {
    let draw = corpus.draw(
        options.needed_folder(),
        options.seed,
        options.count.unwrap_or(COUNT),
    );
    let (mut cases, mut rng) = (Vec::new(), Rng::with_seed(options.seed));
    for (index, entry) in draw.entries.iter().enumerate() {
        let inputs: Vec<String> = entry.inputs().cloned().collect();
        let case = Case::new(&entry.name, &[&entry.pattern]);
        cases.push(Case {
            on_bytes: index % 2 == 0,
            for_size: index % 3 == 2,
            max_stack: (index % 4 == 3).then_some(0),
            named: index % 3 == 1 && corpus != Corpus::LookAround,
            candidates: text::pumped(&case.patterns, &inputs, CANDIDATES, &mut rng),
            is_ordinary: true,
            ..case
        });
    }
    let members: Vec<&str> = draw.patterns().take(MEMBERS).collect();
    let set = Case::new(&format!("{}:set", corpus.name()), &members);
    let candidates = cases
        .iter()
        .take(MEMBERS)
        .flat_map(|case| &case.candidates)
        .step_by(MEMBERS);
    cases.push(Case {
        candidates: candidates.cloned().collect(),
        ..set
    });
    cases
}

fn known() -> Vec<Case> {
    let case = |name: &str, pattern: &str, text: Text| Case {
        texts: vec![text],
        ..Case::new(name, &[pattern])
    };
    let rule = |name, pattern, text| Case {
        is_ordinary: true,
        is_rule: true,
        on_16_bits: Fit::Builds,
        ..case(name, pattern, text)
    };
    let narrow = |name, pattern, text| Case {
        on_16_bits: Fit::Builds,
        ..case(name, pattern, text)
    };
    let lexer = [
        "if",
        "[a-z]+",
        "[0-9]+",
        r#"(?-u)".*?""#,
        r"(?s-u)/\*.*?\*/",
        "[/* ]",
    ];
    let both_ways = [
        rule(
            "gap",
            r"(?-u)(MSIE) (\d+)\.(\d+).{0,100}XBLWP7",
            Text::new("MSIE 9.", "0", 100, "XBLWP7"),
        ),
        rule(
            "lazy",
            r"(?-u); ([^;/]{1,100}?)(?: Build|\) Apple)",
            Text::new("; ", "a ", 49, " Build"),
        ),
        Case {
            is_ordinary: true,
            is_rule: true,
            ..narrow("spaces", "[ ]{1,4}[a-z]", Text::new("", " ", 2000, "z"))
        },
        // Depth first, this is exponential unless its fuel runs out.
        narrow(
            "fuel",
            r"(?-u)^(?:\w+ ?)+:.{0,100}x.{30}",
            Text::new("", "a", 40, &format!("  :x{}", "a".repeat(56))),
        ),
        narrow(
            "look-around",
            r"(?-u)(?<=([0-9]+))px(?!.{0,20}em)",
            Text::new("", "12px ", 100, "em"),
        ),
        Case {
            texts: vec![Text::new("if \"a\" 1", "/* ", 300, "")],
            on_16_bits: Fit::Builds,
            ..Case::new("lexer", &lexer)
        },
        Case {
            methods: &["find", "shortest_match", "stream"],
            on_16_bits: Fit::Either,
            ..case("threads", "[ab]*a[ab]{700}", Text::new("", "a", 710, ""))
        },
    ];
    let mut cases = Vec::new();
    for case in both_ways {
        if ["gap", "look-around", "lexer"].contains(&&*case.name) {
            cases.push(Case {
                name: format!("{}/least", case.name),
                max_stack: Some(0),
                on_16_bits: Fit::Skipped,
                ..case.clone()
            });
        }
        cases.push(Case {
            name: format!("{}/size", case.name),
            for_size: true,
            ..case.clone()
        });
        cases.push(Case {
            name: format!("{}/speed", case.name),
            ..case
        });
    }
    // These have large frames: many groups, and a machine with many states.
    cases.push(case(
        "many-groups",
        &format!("{}.{{0,30}}!", "([a-c]+),".repeat(40)),
        Text::new("", "ab,", 45, "!"),
    ));
    let number = "(0|[1-9][0-9]*)";
    let part = "(?:0|[1-9][0-9]*|[0-9]*[A-Za-z-][0-9A-Za-z-]*)";
    let version =
        format!(r"{number}\.{number}\.{number}(?:-({part}(?:\.{part})*))?(?:\+(\w+(?:\.\w+)*))?");
    cases.push(Case {
        named: true,
        ..case(
            "long-code",
            &version,
            Text::new("1.2.3-", "a.0.", 50, "b+é"),
        )
    });
    cases.push(Case {
        methods: &["find"],
        in_dev: Fit::Skipped,
        on_m0: Fit::Skipped,
        on_16_bits: Fit::Refused,
        ..case(
            "many-threads",
            "[ab]*a[ab]{25000}",
            Text::new(&"a".repeat(2500), "b", 22_490, "caaaaaaaaaaaaaaaa"),
        )
    });
    cases
}
