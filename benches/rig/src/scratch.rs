//! Builds and runs the program that holds a command's patterns.
//!
//! A macro needs its patterns at build time, so a command runs twice: first to write a program with
//! one of our engines for each row, and then inside that program, as the command's `measure`.

use std::process::{Command, ExitCode};

use crate::options::{Options, refuse};
use crate::project::{self, Project, ROOT};
use crate::report::shortened;

#[derive(Default)]
pub struct Scratch {
    /// The source of each engine, on one line.
    pub engines: Vec<String>,
    /// Items that the engines use.
    pub items: String,
    /// The features of this crate that `measure` needs.
    pub features: &'static [&'static str],
}

impl Scratch {
    pub fn of(engines: impl IntoIterator<Item = String>) -> Scratch {
        Scratch {
            engines: engines.into_iter().collect(),
            ..Scratch::default()
        }
    }

    /// An engine that does not build has its error printed, and reaches `measure` as `None`.
    pub fn run(self, options: &Options) -> ExitCode {
        if self.engines.is_empty() {
            refuse("no row is left to measure");
        }
        let dependencies = format!(
            "{}\nrig = {{ path = \"{ROOT}/benches/rig\", features = {:?} }}",
            project::ours(),
            self.features
        );
        let project = Project::new(&format!("scratch-{}", options.command), &dependencies)
            .sharing_dependencies();
        let mut lines: Vec<String> = self
            .engines
            .iter()
            .map(|engine| format!("Some({engine}),"))
            .collect();
        loop {
            project.write(&format!(
                "static OURS: &[Option<rig::answer::Engine>] = &[\n{}\n];\n{}\n\
                 fn main() -> std::process::ExitCode {{\n\
                 rig::commands::{}::measure(&rig::options::Options::parse(), OURS)\n}}\n",
                lines.join("\n"),
                self.items,
                options.command
            ));
            match project.try_cargo(&["build", "--release", "--message-format=short"]) {
                Ok(usage) => {
                    eprintln!("built in {:.1} s of CPU", usage.cpu);
                    break;
                }
                Err(log) => assert!(leave_out_refused(&mut lines, &log), "{log}"),
            }
        }
        let status = Command::new(project.binary())
            .args(std::env::args().skip(1))
            .status();
        let status = status.expect("the program was built");
        if status.code().is_none() {
            eprintln!("error: {status}");
        }
        ExitCode::from(u8::from(!status.success()))
    }
}

/// Empties the lines on which `log` has an error, and tells whether there were any.
fn leave_out_refused(lines: &mut [String], log: &str) -> bool {
    const LEFT_OUT: &str = "None,";
    const FIRST_LINE: usize = 2;
    let errors = log.lines().filter_map(|line| {
        let (number, rest) = line.strip_prefix("src/main.rs:")?.split_once(':')?;
        let index = number.parse::<usize>().ok()?.checked_sub(FIRST_LINE)?;
        Some((index, rest.split_once(": error")?.1))
    });
    let mut any = false;
    for (index, error) in errors {
        if let Some(line) = lines.get_mut(index).filter(|line| *line != LEFT_OUT) {
            let invocation = &line[line.find("regex_macro").unwrap_or(0)..];
            eprintln!(
                "error{}\n    in {}",
                shortened(error),
                shortened(invocation)
            );
            *line = LEFT_OUT.into();
            any = true;
        }
    }
    any
}
