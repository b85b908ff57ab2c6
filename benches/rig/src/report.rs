//! Summaries of many rows, and the record of wrong answers.

use std::process::ExitCode;

use crate::timing::geometric_mean;

/// The cell of a row whose engine did not compile.
pub const UNBUILT: &str = "does not build";

/// The most characters of a pattern that a row shows.
const SHOWN: usize = 160;

/// Our time and a peer's, in seconds.
#[derive(Clone, Copy)]
pub struct Times {
    pub ours: f64,
    pub peer: f64,
}

impl Times {
    /// Our speed as a multiple of the peer's.
    pub fn ratio(self) -> f64 {
        self.peer / self.ours
    }
}

/// Counts the answers that differ from a peer's. A command goes on after one, and fails at its end.
#[derive(Default)]
pub struct Verdict {
    wrong: usize,
}

impl Verdict {
    pub fn check(&mut self, row: &str, ours: usize, peer: usize) {
        if ours != peer {
            eprintln!("WRONG ANSWER: {row}");
            self.wrong += 1;
        }
    }

    /// The times of a race between us and a peer.
    pub fn times(&mut self, row: &str, [ours, peer]: [(usize, f64); 2]) -> Times {
        self.check(row, ours.0, peer.0);
        Times {
            ours: ours.1,
            peer: peer.1,
        }
    }

    pub fn exit_code(self) -> ExitCode {
        if self.wrong == 0 {
            return ExitCode::SUCCESS;
        }
        eprintln!("error: {} answers differ from the peer's", self.wrong);
        ExitCode::FAILURE
    }
}

/// Starts a table. Its first column is text, and so is a column named `pattern`.
pub fn heading(columns: &[&str]) {
    let rule = |(index, &column): (usize, &&str)| {
        if index == 0 || column == "pattern" {
            "---|"
        } else {
            "--:|"
        }
    };
    println!(
        "\n| {} |\n|{}",
        columns.join(" | "),
        columns.iter().enumerate().map(rule).collect::<String>()
    );
}

/// A table with the mean and the least of each named list of ratios.
pub fn summary(title: &str, lists: impl IntoIterator<Item = (String, Vec<f64>)>) {
    heading(&[
        title,
        "rows",
        "geometric mean",
        "least",
        "under 1",
        "under 0.9",
    ]);
    for (name, ratios) in lists.into_iter().filter(|(_, ratios)| !ratios.is_empty()) {
        println!(
            "| {name} | {} | {:.2} | {:.3} | {} | {} |",
            ratios.len(),
            geometric_mean(&ratios),
            least(&ratios),
            lost(&ratios),
            ratios.iter().filter(|&&ratio| ratio < 0.9).count()
        );
    }
}

pub fn least(ratios: &[f64]) -> f64 {
    ratios.iter().copied().fold(f64::INFINITY, f64::min)
}

pub fn lost(ratios: &[f64]) -> usize {
    ratios.iter().filter(|&&ratio| ratio < 1.0).count()
}

/// A row that may be among the worst.
pub struct Row {
    pub name: String,
    pub pattern: String,
    pub times: Times,
}

/// A table of the `count` rows with the least ratios.
pub fn worst(peer: &str, mut rows: Vec<Row>, count: usize) {
    if rows.is_empty() {
        return;
    }
    rows.sort_by(|a, b| a.times.ratio().total_cmp(&b.times.ratio()));
    heading(&[
        "worst",
        "ratio",
        "ours, µs",
        &format!("{peer}, µs"),
        "pattern",
    ]);
    for Row {
        name,
        pattern,
        times,
    } in rows.iter().take(count)
    {
        println!(
            "| {name} | {:.3} | {:.2} | {:.2} | `{}` |",
            times.ratio(),
            times.ours * 1e6,
            times.peer * 1e6,
            shortened(pattern)
        );
    }
}

/// The start of `text`, on one line.
pub fn shortened(text: &str) -> String {
    let start: String = text.chars().take(SHOWN).collect();
    let rest = if start.len() < text.len() { "…" } else { "" };
    start.replace('\n', r"\n").replace('\r', r"\r") + rest
}
