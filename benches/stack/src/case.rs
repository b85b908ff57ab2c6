//! A pattern or a set, with its options, its texts and what is promised of it.

use regex_core::compiler::Memory;

use crate::text::Text;

/// What a platform's compiler must do with a case.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    /// Build it.
    Builds,
    /// Build it, or refuse it for its stack.
    Either,
    /// Refuse it for its stack.
    Refused,
    /// The case is not for this platform.
    Skipped,
}

#[derive(Clone)]
pub struct Case {
    pub name: String,
    /// More than one make a set.
    pub patterns: Vec<String>,
    pub on_bytes: bool,
    pub for_size: bool,
    /// It is raised to the least that is accepted.
    pub max_stack: Option<usize>,
    /// What the planner says that it takes.
    pub memory: Memory,
    /// Whether the methods are called on a constant, which the optimiser sees through, and not on a
    /// reference to some pattern.
    pub named: bool,
    /// The methods to call. None means all.
    pub methods: &'static [&'static str],
    /// Texts that every platform runs.
    pub texts: Vec<Text>,
    /// Texts that only the first platform runs, to find the worst.
    pub candidates: Vec<Text>,
    /// Whether it is promised the stack of a corpus pattern, and that of a rule with a counted gap.
    pub is_ordinary: bool,
    pub is_rule: bool,
    pub in_dev: Fit,
    pub on_m0: Fit,
    pub on_16_bits: Fit,
}

impl Case {
    pub fn new(name: &str, patterns: &[&str]) -> Case {
        Case {
            name: name.into(),
            patterns: patterns.iter().map(|&pattern| pattern.into()).collect(),
            on_bytes: true,
            for_size: false,
            max_stack: None,
            memory: Memory::default(),
            named: false,
            methods: &[],
            texts: Vec::new(),
            candidates: Vec::new(),
            is_ordinary: false,
            is_rule: false,
            in_dev: Fit::Builds,
            on_m0: Fit::Builds,
            on_16_bits: Fit::Skipped,
        }
    }

    pub fn is_set(&self) -> bool {
        self.patterns.len() > 1
    }

    pub fn invocation(&self) -> String {
        let mut arguments: Vec<String> = self
            .patterns
            .iter()
            .map(|pattern| format!("{pattern:?}"))
            .collect();
        arguments.extend(self.for_size.then(|| "optimize = size".into()));
        arguments.extend(self.max_stack.map(|bytes| format!("max_stack = {bytes}")));
        format!(
            "{}{}!({})",
            if self.on_bytes { "bytes::" } else { "" },
            if self.is_set() { "regex_set" } else { "regex" },
            arguments.join(", ")
        )
    }

    /// A function that measures the `methods`.
    pub fn source(&self, methods: &[&str]) -> String {
        let (view, module) = if self.on_bytes {
            ("bytes", "bytes::")
        } else {
            ("text", "")
        };
        let (invocation, wanted) = (self.invocation(), format!("&{methods:?}"));
        let binding = if self.named {
            format!("const RE: &regex_macro::{module}Regex = regex_macro::{invocation};")
        } else {
            format!("let RE = core::hint::black_box(regex_macro::{invocation});")
        };
        let methods = match (self.is_set(), self.on_bytes) {
            (true, _) => format!("set_methods!(bench, {wanted}, {view}, RE);"),
            (_, false) => format!("regex_methods!(bench, {wanted}, text, RE);"),
            (_, true) => format!(
                "regex_methods!(bench, {wanted}, bytes, RE); bytes_methods!(bench, {wanted}, RE);"
            ),
        };
        format!("|bench| {{ {binding} {methods} }}")
    }
}
