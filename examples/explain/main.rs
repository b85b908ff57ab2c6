//! Shows what the macro makes of a pattern: its derivatives, and the plan chosen for them.
//!
//! `cargo run --example explain -- [--bytes] [--size] [--dot] PATTERN`

mod reasons;

use std::io::{self, Write};
use std::process::ExitCode;

use regex_core::compiler::{self, Explanation, Formula, Haystack, Optimize, Options};

const USAGE: &str = "usage: explain [--bytes] [--size] [--dot] [--] PATTERN";

fn main() -> ExitCode {
    match run() {
        // A closed pipe only means that the reader has seen enough.
        Ok(text) => _ = io::stdout().write_all(text.as_bytes()),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn run() -> Result<String, String> {
    let (mut options, mut dot, mut patterns, mut flags) =
        (Options::default(), false, Vec::new(), true);
    for argument in std::env::args_os().skip(1) {
        let argument = argument
            .into_string()
            .map_err(|_| "the pattern is not UTF-8; write such bytes as (?-u:\\xFF)")?;
        match argument.as_str() {
            "--bytes" if flags => options.haystack = Haystack::Bytes,
            "--size" if flags => options.optimize = Optimize::Size,
            "--dot" if flags => dot = true,
            "--help" if flags => return Ok(format!("{USAGE}\n")),
            "--" if flags => flags = false,
            flag if flags && flag.starts_with("--") => {
                return Err(format!("unknown option {flag}\n{USAGE}"));
            }
            _ => patterns.push(argument),
        }
    }
    let [pattern] = &patterns[..] else {
        return Err(format!("expected one pattern\n{USAGE}"));
    };
    let formula = Formula::Pattern(
        compiler::parse(pattern, options.haystack).map_err(|error| error.to_string())?,
    );
    let plan = compiler::plan(&formula, options).map_err(|error| error.to_string())?;
    let automaton = match (compiler::explain(&formula, options.haystack), dot) {
        (Ok(explanation), true) => return Ok(graph(&explanation)),
        (Ok(explanation), false) => list(&explanation),
        (Err(_), true) => {
            return Err("too many states to draw; without --dot, the plan is still shown".into());
        }
        (Err(_), false) => "too many derivatives to list\n".into(),
    };
    Ok(format!("{automaton}\n{}", reasons::describe(&plan)))
}

fn list(explanation: &Explanation) -> String {
    let mut text = format!(
        "{} derivatives, {} states after minimising\n\n",
        explanation.explored,
        explanation.states.len()
    );
    for (index, state) in explanation.states.iter().enumerate() {
        text += &format!(
            "{:>3}{} {}\n",
            index + 1,
            if state.accepts { '*' } else { ' ' },
            state.derivative
        );
        for (symbols, target) in &state.edges {
            text += &format!("       {symbols} -> {}\n", target + 1);
        }
    }
    text
}

fn graph(explanation: &Explanation) -> String {
    let quoted = |label: &str| format!("\"{}\"", label.replace('\\', "\\\\").replace('"', "\\\""));
    let mut text = String::from(
        "digraph {\n  rankdir=LR\n  node [shape=box style=rounded fontname=monospace]\n  edge [fontname=monospace]\n",
    );
    if !explanation.states.is_empty() {
        text += "  start [shape=point]\n  start -> 1\n";
    }
    for (number, state) in (1..).zip(&explanation.states) {
        let outlines = if state.accepts { 2 } else { 1 };
        text += &format!(
            "  {number} [label={} peripheries={outlines}]\n",
            quoted(&state.derivative)
        );
        for (symbols, target) in &state.edges {
            text += &format!("  {number} -> {} [label={}]\n", target + 1, quoted(symbols));
        }
    }
    text + "}\n"
}
