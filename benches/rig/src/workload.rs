//! The workloads to run. The build script reads them too.

use std::path::Path;

use serde::Deserialize;

#[derive(Clone, Debug, Default, Deserialize)]
pub struct Workload {
    pub name: String,
    pub group: String,
    pub model: String,
    pub pattern: String,
    /// If there are any, the workload is a set of these.
    #[serde(skip)]
    pub members: Vec<String>,
    pub haystack: String,
    /// A file that replaces a generated `haystack`, if a folder has it.
    pub real: Option<String>,
    pub unicode: bool,
    #[serde(default)]
    pub case_insensitive: bool,
    pub count: Option<usize>,
}

impl Workload {
    /// The pattern with its flags.
    pub fn flagged(&self) -> String {
        let flags = [
            if self.unicode { "" } else { "(?-u)" },
            if self.case_insensitive { "(?i)" } else { "" },
        ];
        flags.concat() + &self.pattern
    }

    /// An invocation of our macro for it.
    pub fn invocation(&self) -> String {
        let module = if self.unicode { "" } else { "bytes::" };
        match &self.members[..] {
            [] => format!("regex_macro::{module}regex!({:?})", self.flagged()),
            members => format!("regex_macro::{module}regex_set!{members:?}"),
        }
    }
}

/// The folder that was asked for, if any.
pub fn folder() -> Option<String> {
    std::env::var("WORKLOAD_FOLDER")
        .ok()
        .filter(|folder| !folder.is_empty())
}

/// The workloads that were asked for.
pub fn load() -> Vec<Workload> {
    let mut workloads = match folder() {
        Some(folder) => read(Path::new(&folder)),
        None => own(),
    };
    let filter = std::env::var("WORKLOAD_FILTER").unwrap_or_default();
    workloads.retain(|workload| workload.name.contains(&filter));
    workloads
}

/// The workloads that need no folder.
pub fn own() -> Vec<Workload> {
    parse(include_str!("../../data/workloads.jsonl"))
}

/// All the workloads of a folder.
pub fn read(folder: &Path) -> Vec<Workload> {
    let text = std::fs::read_to_string(folder.join("workloads.jsonl"));
    parse(&text.expect("the folder has a workloads.jsonl"))
}

pub fn parse(text: &str) -> Vec<Workload> {
    text.lines()
        .map(|line| serde_json::from_str(line).expect("a workload on each line"))
        .collect()
}
