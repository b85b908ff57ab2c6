//! A plan in words: each choice, and why it was made.

use regex_core::compiler::{
    Body, Code, Filter, Linear, Machine, Optimize, Plan, Scan, Search, Stride, Table, Units,
};

pub fn describe(plan: &Plan) -> String {
    let basis = &plan.basis;
    let small = basis.optimize == Optimize::Size;
    let units = match basis.alphabet.units {
        Units::Bytes => "bytes, since nothing in the pattern is worth decoding",
        Units::Chars => {
            "characters, since its Unicode classes or assertions would multiply the states over bytes"
        }
    };
    let mut lines = vec![(
        "reads",
        format!("{} classes of {units}", basis.alphabet.len()),
    )];
    match &plan.search {
        Search::Start => lines.push((
            "search",
            "one attempt at 0, since every match starts there".into(),
        )),
        Search::End(_) => lines.push((
            "search",
            "backwards from the end, since every match ends there".into(),
        )),
        Search::Linear(how) => lines.push((
            "search",
            format!("{}, since a scan would add code", linear(how)),
        )),
        Search::Attempts {
            scan: how,
            resumable,
            fallback,
        } => {
            lines.push(("search", scan(how)));
            lines.push((
                "failure",
                match (resumable, fallback) {
                    (true, _) => {
                        "resumes where the attempt died, since no match can start in what it read"
                            .into()
                    }
                    (_, None) => {
                        "tries the next position, since a failed attempt has a bounded length"
                            .into()
                    }
                    (_, Some(how)) => format!(
                        "attempts may be long; if they waste too much, it turns to {}",
                        linear(how)
                    ),
                },
            ));
        }
    }
    lines.push(("match", machine(&plan.prefix, small)));
    lines.extend(
        plan.whole
            .iter()
            .map(|whole| ("whole", machine(whole, small))),
    );
    lines.extend(
        plan.tagged
            .iter()
            .map(|tagged| ("groups", machine(tagged, small))),
    );
    if !basis.derived.is_empty() {
        lines.push((
            "tags",
            format!(
                "{} need no register, since each is at a fixed distance from another",
                basis.derived.len()
            ),
        ));
    }
    lines.push((
        "stream",
        plan.earliest
            .as_ref()
            .map_or_else(|| machine(&Machine::Simulation, small), table),
    ));
    lines
        .iter()
        .map(|(topic, line)| format!("{topic:>7}: {line}\n"))
        .collect()
}

fn scan(scan: &Scan) -> String {
    let filter = match &scan.filter {
        Filter::None => return "attempts at each possible first byte, since no test is rare enough to pay for a scan".into(),
        Filter::Probes(probes) => {
            let offsets: Vec<usize> = probes.iter().map(|probe| probe.offset).collect();
            format!("a vector scan of the rarest byte sets, at offsets {offsets:?}")
        }
        Filter::Buckets(lanes) => {
            let offsets: Vec<usize> = lanes.iter().map(|lane| lane.offset).collect();
            format!("a shuffle scan at offsets {offsets:?}, since it keeps the alternatives apart")
        }
        Filter::Grams(grams) => {
            format!("a hashed scan of {} bytes in every {}, since the alternatives are many", grams.len, grams.stride)
        }
    };
    let inner = scan.leads.reach > 0 || !scan.leads.walks.is_empty();
    format!(
        "{filter}{}",
        if inner {
            "; it looks inside the match, where the text is rarer, and walks back"
        } else {
            ""
        }
    )
}

fn linear(linear: &Linear) -> &'static str {
    match linear {
        Linear::Tables(_) => "one table to find the end and one to read back to the start",
        Linear::Simulation => "a simulation of all starts at once",
    }
}

fn machine(machine: &Machine, small: bool) -> String {
    match machine {
        Machine::Code(how) => code(how),
        Machine::Table(how) if how.partial => format!(
            "{} near the start, then a simulation, since exploring passed its budget",
            table(how)
        ),
        Machine::Table(how) => format!(
            "{}, since {}",
            table(how),
            if small {
                "code would likely be larger"
            } else {
                "code would be slow to build"
            }
        ),
        Machine::Stride(Stride::Shifts { .. }) => {
            "a shift for each byte, since branches would be mispredicted".into()
        }
        Machine::Stride(Stride::Pairs { .. }) => {
            "a table step for each two bytes, since branches would be mispredicted".into()
        }
        Machine::Simulation if small => {
            "a simulation of the partial derivatives, since a table would be larger".into()
        }
        Machine::Simulation => {
            "a simulation of the partial derivatives, since exploring passed its budget".into()
        }
    }
}

fn code(code: &Code) -> String {
    let chains = code
        .blocks
        .values()
        .filter(|block| matches!(block.body, Body::Chain(_)))
        .count();
    let runs = code
        .blocks
        .values()
        .filter(|block| block.run.is_some())
        .count();
    format!(
        "code, since it is small (blocks: {}, chains: {chains}, runs: {runs}, registers: {})",
        code.blocks.len(),
        code.registers
    )
}

fn table(table: &Table) -> String {
    format!(
        "a table of {} states in {} bytes",
        table.states - 1,
        table.size()
    )
}
