//! The code to measure.

use regex_automata::dfa::{StartKind, dense};
use rig::commands::look_around::PASSWORD;

/// The body of a function from `text: &str` to a number.
pub struct Probe {
    pub body: String,
    /// What it must give.
    pub expected: Box<dyn Fn(&str) -> usize>,
    /// Whether it is ours, and so must bring no panic, formatting or writable static.
    pub ours: bool,
}

fn oracle(pattern: &str) -> regex::Regex {
    regex::Regex::new(pattern).expect("regex accepts the pattern")
}

/// A pattern that is anchored at both ends, to be run on bytes with `(?-u)`.
pub struct Everyday<'a>(pub &'a str);

impl Everyday<'_> {
    fn flagged(&self) -> String {
        format!("(?-u){}", self.0)
    }

    fn regex(&self, goal: &str) -> String {
        format!(
            "regex_macro::bytes::regex!({:?}, optimize = {goal})",
            self.flagged()
        )
    }

    fn test(&self, ours: bool, body: String) -> Probe {
        let oracle = oracle(self.0);
        Probe {
            body: format!(
                "let bytes = text.as_bytes(); let found = {{ {body} }}; usize::from(found)"
            ),
            expected: Box::new(move |text| oracle.is_match(text).into()),
            ours,
        }
    }

    pub fn is_match(&self, goal: &str) -> Probe {
        self.test(true, format!("{}.is_match(bytes)", self.regex(goal)))
    }

    pub fn captures(&self, goal: &str) -> Probe {
        let oracle = oracle(self.0);
        Probe {
            body: format!(
                "match &{}.captures(text.as_bytes()) {{ Some(caps) => caps.iter().flatten().map(|group| group.start() + group.end()).sum(), None => 0 }}",
                self.regex(goal)
            ),
            expected: Box::new(move |text| {
                oracle.captures(text).map_or(0, |caps| {
                    caps.iter()
                        .flatten()
                        .map(|group| group.start() + group.end())
                        .sum()
                })
            }),
            ours: true,
        }
    }

    pub fn stream(&self) -> Probe {
        self.test(true, format!(
            "let mut stream = {}.stream(); for &byte in bytes {{ stream.feed(&[byte]); }} stream.finish()",
            self.regex("size")
        ))
    }

    pub fn function(&self) -> Probe {
        self.test(true, format!(
            "regex_macro::regex_fn! {{ const fn test(input: &[u8]) -> bool = {:?}, optimize = size; }} test(bytes)",
            self.flagged()
        ))
    }

    pub fn proc_macro_regex(&self) -> Probe {
        // It knows only the older way to name a group.
        let pattern = self.flagged().replace("(?<", "(?P<");
        self.test(
            false,
            format!("proc_macro_regex::regex!(test b{pattern:?}); test(bytes)"),
        )
    }

    /// Its smallest form: anchored, minimised and sparse, and loaded with no validation.
    pub fn regex_automata(&self) -> Probe {
        let dfa = dense::Builder::new()
            .configure(
                dense::Config::new()
                    .minimize(true)
                    .start_kind(StartKind::Anchored),
            )
            .syntax(regex_automata::util::syntax::Config::new().utf8(false))
            .build(&self.flagged())
            .expect("regex-automata accepts the pattern")
            .to_sparse()
            .expect("the automaton is small");
        self.test(false, format!(
            "use regex_automata::{{Anchored, Input, dfa::{{Automaton, sparse}}}};\n\
             let Ok((dfa, _)) = (unsafe {{ sparse::DFA::from_bytes_unchecked(&{:?}) }}) else {{ return 0 }};\n\
             matches!(dfa.try_search_fwd(&Input::new(bytes).anchored(Anchored::Yes).earliest(true)), Ok(Some(_)))",
            dfa.to_bytes_little_endian()
        ))
    }
}

/// A rule with three look-aheads, on bytes. The regex crate tests its four parts one by one.
pub fn password(goal: &str) -> Probe {
    let parts = ["[a-z]", "[A-Z]", "[0-9]", "^.{8,}$"].map(oracle);
    Probe {
        body: format!(
            "usize::from({}.is_match(text.as_bytes()))",
            Everyday(PASSWORD).regex(goal)
        ),
        expected: Box::new(move |text| parts.iter().all(|part| part.is_match(text)).into()),
        ours: true,
    }
}

/// Counts the `patterns` that match.
pub fn any_of(patterns: &[&str], goal: &str) -> Probe {
    let tests = patterns.iter().map(|pattern| {
        format!("usize::from(regex_macro::regex!({pattern:?}, optimize = {goal}).is_match(text))")
    });
    let oracles: Vec<regex::Regex> = patterns.iter().copied().map(oracle).collect();
    Probe {
        body: tests.collect::<Vec<String>>().join(" + "),
        expected: Box::new(move |text| {
            oracles
                .iter()
                .filter(|oracle| oracle.is_match(text))
                .count()
        }),
        ours: true,
    }
}

/// For each way to search and each form, a program that calls every method that cannot panic.
pub fn every_method() -> impl Iterator<Item = Probe> {
    let patterns = [
        r"(?<n>[0-9]+)\.([0-9]{2})",
        r"(?<n>\w+) (\d+)\b",
        "^(?<n>[0-9]+)(?:[.-]([0-9]+))*$",
        "(?<n>[0-9A-F]+)$",
        "(?i)(?<n>csq|gga|kelvin|beta|git)",
        "(?<n>[0-9.]*1[0-9.]{14})",
    ];
    let uses = patterns
        .into_iter()
        .flat_map(|pattern| ["speed", "size"].map(|goal| (pattern, goal)));
    uses.map(|(pattern, goal)| {
        let oracle = oracle(pattern);
        Probe {
            body: include_str!("every_method.rs.in")
                .replace("PATTERN", &format!("{pattern:?}"))
                .replace("GOAL", goal),
            expected: Box::new(move |text| oracle.find_iter(text).map(|found| found.end()).sum()),
            ours: true,
        }
    })
}
