//! Seeded draws from the corpora of real patterns.

use std::path::Path;

use fastrand::Rng;
use serde::Deserialize;

use crate::haystack::read_file;
use crate::options::{Options, refuse};

/// The groups of plain `&Regex`, group 0 included.
const PLAIN_GROUPS: usize = 17;

#[derive(Clone, Copy, PartialEq)]
pub enum Corpus {
    Pypi,
    UserAgents,
    LookAround,
}

#[derive(Deserialize)]
pub struct Entry {
    /// The corpus and the line, as in `pypi:12:`.
    #[serde(skip)]
    pub name: String,
    pub pattern: String,
    #[serde(default)]
    inputs: Vec<String>,
    #[serde(default)]
    cases: Vec<Case>,
}

impl Entry {
    pub fn inputs(&self) -> impl Iterator<Item = &String> {
        let cases = self.cases.iter().map(|case| &case.input);
        self.inputs.iter().chain(cases)
    }
}

#[derive(Deserialize)]
struct Case {
    input: String,
}

pub struct Draw {
    pub entries: Vec<Entry>,
    /// The short haystacks that go with the entries.
    pub lines: Vec<String>,
}

impl Draw {
    /// Drops the entries that the filter does not keep. The lines stay, so a row is as it was.
    pub fn filtered(mut self, options: &Options) -> Draw {
        self.entries
            .retain(|entry| options.keeps(&entry.name) || options.keeps(&entry.pattern));
        self
    }

    pub fn patterns(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| &*entry.pattern)
    }
}

impl Corpus {
    /// The corpus that `--corpus` names, if any.
    pub fn chosen(options: &Options) -> Option<Corpus> {
        let name = options.corpus.as_ref()?;
        let corpus = [Corpus::Pypi, Corpus::UserAgents]
            .into_iter()
            .find(|corpus| corpus.name() == name);
        corpus.or_else(|| refuse(&format!("there is no corpus `{name}`")))
    }

    pub fn name(self) -> &'static str {
        match self {
            Corpus::Pypi => "pypi",
            Corpus::UserAgents => "user-agents",
            Corpus::LookAround => "look-around",
        }
    }

    /// With one seed, a smaller draw is the start of a larger one.
    pub fn draw(self, folder: &Path, seed: u64, count: usize) -> Draw {
        let file = match self {
            Corpus::UserAgents => "user-agent-rules",
            _ => self.name(),
        };
        let text = read_file(&folder.join(format!("{file}.jsonl")));
        let mut lines: Vec<(usize, &str)> = (1..).zip(text.lines()).collect();
        Rng::with_seed(seed).shuffle(&mut lines);
        let entries: Vec<Entry> = lines
            .into_iter()
            .map(|(number, line)| Entry {
                name: format!("{}:{number}:", self.name()),
                ..serde_json::from_str(line).expect("a pattern on each line")
            })
            .filter(|entry| self == Corpus::LookAround || is_plain(&entry.pattern))
            .take(count)
            .collect();
        let lines = match self {
            Corpus::UserAgents => read_file(&folder.join("user-agents.txt"))
                .lines()
                .map(Into::into)
                .collect(),
            _ => entries.iter().flat_map(Entry::inputs).cloned().collect(),
        };
        Draw { entries, lines }
    }
}

/// Whether the regex crate accepts the pattern, and plain `&Regex` holds its groups.
fn is_plain(pattern: &str) -> bool {
    regex::Regex::new(pattern).is_ok_and(|regex| regex.captures_len() <= PLAIN_GROUPS)
}
