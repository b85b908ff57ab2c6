//! The rows to compare: the project's workloads, those of the folders, and a draw of the corpora.

use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use super::digest;
use crate::commands::sets;
use crate::corpus::Corpus;
use crate::haystack::{self, Haystack};
use crate::options::{Options, refuse};
use crate::workload::{self, Workload};

/// The patterns drawn from each corpus.
const COUNT: usize = 15;

/// Drawn patterns take these in turn.
const MODELS: [&str; 3] = ["grep-captures", "grep", "count"];

/// One row in this many is also called through a reference.
const REFERENCES: usize = 6;

/// How the caller is written, which decides what the optimiser can inline.
#[derive(Clone, Copy)]
enum Style {
    /// It names the pattern, and loops with `for`.
    Loop,
    /// It has a reference to some pattern, as a function's argument or from a table.
    Reference,
    /// It chains the matches of all lines with `flat_map`.
    Chain,
}

pub struct Row {
    pub workload: Workload,
    style: Style,
    input: Rc<Input>,
}

struct Input {
    text: String,
    /// The inputs of a corpus, which may have line breaks of their own.
    lines: Option<Vec<String>>,
}

impl Row {
    pub fn haystack(&self) -> Haystack<'_> {
        let Input { text, lines } = &*self.input;
        match lines {
            Some(lines) => Haystack::with_lines(text, crate::texts::borrowed(lines)),
            None => Haystack::new(text),
        }
    }

    /// An expression for the count, given the haystack's `text` and `bytes`.
    pub fn source(&self) -> String {
        let (workload, regex) = (&self.workload, self.workload.invocation());
        let model = workload.model.replace('-', "_");
        let (input, module) = if workload.unicode {
            ("text", "")
        } else {
            ("bytes", "bytes::")
        };
        match self.style {
            Style::Loop => format!("crate::model!({model}, {regex}, {input})"),
            // In 5e36b9e each pattern has a type of its own, unless it is coerced.
            Style::Reference => format!(
                "let re: &regex_macro::{module}Regex<dyn regex_macro::engine::Engine, _> = {regex}; \
                 let re = std::hint::black_box(re); crate::model!({model}, re, {input})"
            ),
            Style::Chain => format!(
                "let re = {regex}; {input}.1.iter().flat_map(|line| re.captures_iter(line))\
                 .map(|groups| groups.iter().flatten().count()).sum()"
            ),
        }
    }

    /// The same search, written another way.
    fn restyled(&self, style: Style, group: &str) -> Row {
        let workload = Workload {
            name: format!("{} ({group})", self.workload.name),
            group: group.into(),
            ..self.workload.clone()
        };
        Row {
            workload,
            style,
            input: self.input.clone(),
        }
    }

    /// Names the row's code.
    pub fn symbol(&self) -> String {
        format!("row_{}", digest(self.source()))
    }

    /// Names the row's code and its haystack.
    pub fn key(&self) -> String {
        format!(
            "{}-{}",
            self.symbol(),
            digest((&self.input.text, &self.input.lines))
        )
    }
}

pub fn all(options: &Options) -> Vec<Row> {
    let (mut rows, mut inputs) = (Vec::new(), HashMap::new());
    let mut add = |workload: Workload, folder: Option<&Path>| {
        let real = workload.real.as_ref().and_then(|name| {
            let mut paths = options
                .folders
                .iter()
                .map(|folder| folder.join("haystacks").join(name));
            paths.find(|path| path.is_file())
        });
        let path = real.or(folder.map(|folder| folder.join("haystacks").join(&workload.haystack)));
        let input = inputs
            .entry((path, workload.haystack.clone()))
            .or_insert_with_key(|(path, name)| {
                let text = path
                    .as_deref()
                    .map_or_else(|| haystack::generate(name), haystack::read_file);
                Rc::new(Input { text, lines: None })
            });
        rows.push(Row {
            workload,
            style: Style::Loop,
            input: input.clone(),
        });
    };
    let mut drawn = Vec::new();
    for folder in &options.folders {
        if folder.join("workloads.jsonl").is_file() {
            let workloads = workload::read(folder).into_iter();
            workloads.for_each(|workload| add(workload, Some(folder)));
        } else if folder.join("pypi.jsonl").is_file() {
            drawn.extend(
                [Corpus::Pypi, Corpus::UserAgents]
                    .into_iter()
                    .flat_map(|corpus| draw(corpus, folder, options)),
            );
        } else {
            refuse(&format!(
                "{} has neither workloads nor corpora",
                folder.display()
            ));
        }
    }
    let kinds = workload::parse(include_str!("../../../../data/kinds.jsonl"));
    let own = workload::own().into_iter().map(|workload| Workload {
        group: "own".into(),
        ..workload
    });
    own.chain(kinds).for_each(|workload| add(workload, None));
    rows.extend(drawn);
    let chains = rows
        .iter()
        .filter(|row| row.workload.model == "grep-captures");
    let mut restyled: Vec<Row> = chains
        .map(|row| row.restyled(Style::Chain, "chained"))
        .collect();
    let references = rows.iter().step_by(REFERENCES);
    restyled.extend(references.map(|row| row.restyled(Style::Reference, "by-reference")));
    rows.extend(restyled);
    rows.extend(sets::rows::all(options).into_iter().flat_map(of_set));
    rows.retain(|Row { workload, .. }| {
        options.keeps(&format!("{}:{}", workload.group, workload.name))
    });
    rows
}

/// Which members match, and whether any does.
fn of_set(
    sets::rows::Row {
        name,
        subject,
        haystacks,
    }: sets::rows::Row,
) -> [Row; 2] {
    let input = Rc::new(Input {
        text: String::new(),
        lines: Some(haystacks),
    });
    ["grep-members", "grep"].map(|model| Row {
        workload: Workload {
            name: format!("{name}:{model}"),
            group: "sets".into(),
            model: model.into(),
            members: subject.patterns.clone(),
            unicode: !subject.on_bytes,
            ..Workload::default()
        },
        style: Style::Loop,
        input: input.clone(),
    })
}

fn draw(corpus: Corpus, folder: &Path, options: &Options) -> Vec<Row> {
    let draw = corpus.draw(folder, options.seed, options.count.unwrap_or(COUNT));
    let input = Rc::new(Input {
        text: draw.lines.join("\n"),
        lines: Some(draw.lines),
    });
    let entries = draw.entries.into_iter().zip(MODELS.into_iter().cycle());
    entries
        .map(|(entry, model)| Row {
            workload: Workload {
                name: entry.name + model,
                group: corpus.name().into(),
                model: model.into(),
                pattern: entry.pattern,
                unicode: true,
                ..Workload::default()
            },
            style: Style::Loop,
            input: input.clone(),
        })
        .collect()
}
