//! The tables. A ratio is the working tree's speed as a multiple of another's, so more is better.

use crate::report::{heading, least, shortened};
use crate::timing::geometric_mean;
use crate::workload::Workload;

/// The costs of a row: that of the working tree, those of the commits, and that of the regex crate.
pub struct Costs(pub Vec<Option<f64>>);

impl Costs {
    fn over_commits(&self) -> Option<f64> {
        let commits = self.0[1..self.0.len() - 1].iter().flatten();
        Some(commits.copied().reduce(f64::min)? / self.0[0]?)
    }

    fn over_regex(&self) -> Option<f64> {
        Some((*self.0.last()?)? / self.0[0]?)
    }
}

pub struct Measured<'w> {
    pub workload: &'w Workload,
    pub seconds: Costs,
    pub instructions: Costs,
}

type Ratio = fn(&Measured<'_>) -> Option<f64>;

const RATIOS: [(&str, Ratio); 4] = [
    ("time, over commits", |row| row.seconds.over_commits()),
    ("instructions, over commits", |row| {
        row.instructions.over_commits()
    }),
    ("time, over regex", |row| row.seconds.over_regex()),
    ("instructions, over regex", |row| {
        row.instructions.over_regex()
    }),
];

pub fn start(labels: &[&str]) {
    let labels = labels.join(" / ");
    let costs = [
        format!("µs: {labels}"),
        format!("thousand instructions: {labels}"),
    ];
    heading(
        &[
            &["row"],
            &RATIOS.map(|ratio| ratio.0)[..],
            &[&costs[0], &costs[1]],
        ]
        .concat(),
    );
}

pub fn row(row: &Measured<'_>) {
    let list = |costs: &Costs, scale: f64| {
        let cells: Vec<String> = costs
            .0
            .iter()
            .map(|cost| number(cost.map(|cost| cost * scale)))
            .collect();
        cells.join(" / ")
    };
    println!(
        "| {} | {} | {} | {} |",
        name(row),
        ratios(row),
        list(&row.seconds, 1e6),
        list(&row.instructions, 1e-3)
    );
}

pub fn means(rows: &[Measured<'_>]) {
    let mut groups: Vec<&str> = Vec::new();
    for row in rows {
        if !groups.contains(&&*row.workload.group) {
            groups.push(&row.workload.group);
        }
    }
    heading(
        &[
            &["geometric mean (least)", "rows"],
            &RATIOS.map(|ratio| ratio.0)[..],
        ]
        .concat(),
    );
    for group in groups.into_iter().map(Some).chain([None]) {
        let members = || {
            rows.iter()
                .filter(|row| group.is_none_or(|group| row.workload.group == group))
        };
        let cells = RATIOS.map(|(_, ratio)| {
            let ratios: Vec<f64> = members().filter_map(ratio).collect();
            if ratios.is_empty() {
                return number(None);
            }
            format!("{:.2} ({:.2})", geometric_mean(&ratios), least(&ratios))
        });
        println!(
            "| {} | {} | {} |",
            group.unwrap_or("all"),
            members().count(),
            cells.join(" | ")
        );
    }
}

/// The rows with the least ratios of time, to the commits and to the regex crate.
pub fn worst(rows: &[Measured<'_>], count: usize) {
    for (title, ratio) in [RATIOS[0], RATIOS[2]] {
        let mut ranked: Vec<_> = rows
            .iter()
            .filter_map(|row| Some((ratio(row)?, row)))
            .collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        heading(
            &[
                &[&*format!("worst by {title}")],
                &RATIOS.map(|ratio| ratio.0)[..],
                &["pattern"],
            ]
            .concat(),
        );
        for (_, row) in ranked.into_iter().take(count) {
            println!(
                "| {} | {} | `{}` |",
                name(row),
                ratios(row),
                shortened(&row.workload.flagged())
            );
        }
    }
}

fn name(row: &Measured<'_>) -> String {
    format!("{:44}", row.workload.name)
}

fn ratios(row: &Measured<'_>) -> String {
    RATIOS
        .map(|(_, ratio)| format!("{:>5}", number(ratio(row))))
        .join(" | ")
}

fn number(value: Option<f64>) -> String {
    match value {
        None => "-".into(),
        Some(value @ ..0.1) => format!("{value:.3}"),
        Some(value @ ..10.0) => format!("{value:.2}"),
        Some(value @ ..100.0) => format!("{value:.1}"),
        Some(value) => format!("{value:.0}"),
    }
}
