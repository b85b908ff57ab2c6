//! Patterns with look-around, beside fancy-regex and PCRE2's JIT.

#[cfg(feature = "backtrackers")]
mod measure;

use std::process::ExitCode;

#[cfg(feature = "backtrackers")]
pub use measure::measure;

use crate::answer::Method;
use crate::corpus::Corpus;
use crate::haystack;
use crate::options::Options;
use crate::scratch::Scratch;
use crate::subject::Subject;
use crate::texts::{Text, lines};

/// The patterns drawn from the corpus.
const COUNT: usize = 40;

/// Eight characters or more, with a small letter, a capital and a digit.
pub const PASSWORD: &str = "^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9]).{8,}$";

/// How a language model's tokenizer splits text into words.
const SPLITTER: &str = r"'s|'t|'re|'ve|'m|'ll|'d| ?\pL+| ?\pN+| ?[^\s\pL\pN]+|\s+(?!\S)|\s+";

/// A number that is not part of an address, a version or a word.
const NUMBER: &str = r"(?<![0-9A-Za-z.+-])[+-]?(?>[0-9]+(?:\.[0-9]+)?)(?![0-9A-Za-z.])";

pub struct Row {
    pub name: String,
    pub pattern: String,
    pub method: Method,
    pub haystacks: Vec<String>,
    /// Whether it is of the corpus, whose rows count as one.
    pub drawn: bool,
}

fn rows(options: &Options) -> Vec<Row> {
    let named = [
        (
            "splitter/english",
            SPLITTER,
            Method::FindIter,
            vec![Text::Prose.read(options)],
        ),
        (
            "splitter/russian",
            SPLITTER,
            Method::FindIter,
            vec![Text::Russian.read(options)],
        ),
        (
            "password",
            PASSWORD,
            Method::IsMatch,
            lines(&haystack::generate("passwords")),
        ),
        (
            "numbers",
            NUMBER,
            Method::FindIter,
            vec![Text::Log.read(options)],
        ),
    ];
    let mut rows: Vec<Row> = named
        .into_iter()
        .filter(|(name, ..)| options.keeps(name))
        .map(|(name, pattern, method, haystacks)| Row {
            name: name.into(),
            pattern: pattern.into(),
            method,
            haystacks,
            drawn: false,
        })
        .collect();
    if let Some(folder) = options.folder() {
        let draw = Corpus::LookAround
            .draw(folder, options.seed, options.count.unwrap_or(COUNT))
            .filtered(options);
        rows.extend(draw.entries.into_iter().map(|entry| Row {
            name: entry.name,
            pattern: entry.pattern,
            method: Method::Captures,
            haystacks: draw.lines.clone(),
            drawn: true,
        }));
    }
    rows
}

pub fn run(options: &Options) -> ExitCode {
    let engines = rows(options)
        .into_iter()
        .map(|row| Subject::regex(&row.pattern).ours(&[row.method]));
    Scratch {
        features: &["backtrackers"],
        ..Scratch::of(engines)
    }
    .run(options)
}
