//! Writes cases into a program, runs it, and reads what it measured.

use crate::case::{Case, Fit};
use crate::platform::Platform;
use crate::text::Text;

/// One method on one text.
#[derive(Clone)]
pub struct Reading {
    pub text: Text,
    pub method: String,
    pub answer: u32,
    pub stack: usize,
}

/// What became of a case on a platform.
pub enum Outcome {
    Skipped,
    /// With the compiler's errors.
    Refused(String),
    Stopped,
    Ran(Vec<Reading>),
}

impl Outcome {
    pub fn readings(&self) -> &[Reading] {
        match self {
            Outcome::Ran(readings) => readings,
            _ => &[],
        }
    }
}

/// Cases share a program, unless they may be refused or memory is short.
pub fn run(platform: Platform, cases: &[Case]) -> Vec<Outcome> {
    let shares = |case: &&Case| platform.fit(case) == Fit::Builds && platform != Platform::Msp430;
    let outcomes = |name: &str, cases: &[&Case]| match run_together(platform, name, cases) {
        Ok(all) => all
            .into_iter()
            .map(|readings| readings.map_or(Outcome::Stopped, Outcome::Ran))
            .collect(),
        Err(log) if cases.len() == 1 => vec![Outcome::Refused(log)],
        Err(log) => panic!("the cases do not build on {}:\n{log}", platform.name()),
    };
    let together: Vec<&Case> = cases.iter().filter(shares).collect();
    let mut shared = if together.is_empty() {
        Vec::new()
    } else {
        outcomes("shared", &together)
    }
    .into_iter();
    let outcome = |case: &Case| match platform.fit(case) {
        Fit::Skipped => Outcome::Skipped,
        // Its own texts might not fit either, which would hide whether the pattern is refused.
        Fit::Refused => outcomes(
            &case.name,
            &[&Case {
                texts: vec![Text::new("", "", 0, "")],
                ..case.clone()
            }],
        )
        .remove(0),
        _ if shares(&case) => shared.next().expect("an outcome for each case"),
        _ => outcomes(&case.name, &[case]).remove(0),
    };
    cases.iter().map(outcome).collect()
}

/// The readings of each case on its texts, or `None` from where the program stopped. The error is
/// the compiler's.
fn run_together(
    platform: Platform,
    name: &str,
    cases: &[&Case],
) -> Result<Vec<Option<Vec<Reading>>>, String> {
    let program = platform.build(name, &source(platform, cases))?;
    let printed = platform.run(&program);
    let mut parts = printed
        .split_inclusive("done\n")
        .filter(|part| part.ends_with("done\n"));
    Ok(cases
        .iter()
        .map(|case| Some(readings(case, parts.next()?)))
        .collect())
}

fn source(platform: Platform, cases: &[&Case]) -> String {
    let lengths = cases.iter().flat_map(|case| &case.texts).map(Text::len);
    let mut source = platform.prelude();
    source += &format!(
        "const MEMORY: usize = {};\n",
        2 * lengths.max().unwrap_or(0) + 8
    );
    source += "fn cases(memory: &mut [u8]) {\n";
    for case in cases {
        let texts: Vec<String> = case.texts.iter().map(Text::source).collect();
        let mut depth = 2 * platform.figure(case, "chunked");
        if platform == Platform::Msp430 {
            depth = depth.min(u16::MAX.into());
        }
        source += &format!(
            "probes::run({}, &[{}], {depth}, memory); platform::print(b\"done\\n\");\n",
            case.source(platform.methods(case)),
            texts.join(", ")
        );
    }
    source + "}\n"
}

fn readings(case: &Case, printed: &str) -> Vec<Reading> {
    let lines: Vec<(&str, u32, u32)> = printed
        .lines()
        .filter_map(|line| {
            let mut words = line.split(' ');
            let method = words.next()?;
            let mut number = || u32::from_str_radix(words.next()?, 16).ok();
            Some((method, number()?, number()?))
        })
        .collect();
    let methods = lines.len() / case.texts.len();
    assert!(
        methods > 0 && lines.len() == methods * case.texts.len(),
        "{}: cannot read {printed}",
        case.name
    );
    let reading = |(index, (method, answer, stack)): (usize, (&str, u32, u32))| Reading {
        text: case.texts[index / methods].clone(),
        method: method.into(),
        answer,
        stack: stack as usize,
    };
    lines.into_iter().enumerate().map(reading).collect()
}
