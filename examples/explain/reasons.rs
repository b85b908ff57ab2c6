//! A plan in words: each choice, and why it was made.

use regex_core::compiler::{
    Body, Captures, Code, Earliest, End, Filter, Find, Machine, Parts, Plan, Purpose, Role, Scan,
    Search, Stride, Table, Target, Units,
};

pub fn describe(plan: &Plan) -> String {
    let (parts, alphabet) = (&plan.parts, &plan.parts.alphabet);
    let units = match alphabet.units {
        Units::Bytes => "bytes, since nothing in the pattern is worth decoding",
        Units::Chars => {
            "characters, since its Unicode classes or assertions would multiply the states over bytes"
        }
    };
    let mut lines = vec![("reads", format!("{} classes of {units}", alphabet.len()))];
    if alphabet.contexts.deep {
        let how = match alphabet.contexts.depth {
            Some(depth) => format!("found from the last {depth} symbols"),
            None => "kept from the start of the haystack".into(),
        };
        lines.push((
            "behind",
            format!("{} contexts, {how}", alphabet.contexts.count()),
        ));
    }
    if parts.image.tails != 0 {
        lines.push((
            "ahead",
            "a match can wait for a look-ahead to be decided".into(),
        ));
    }
    lines.push(("search", find(plan).into()));
    if plan.find == Find::Search && makes_attempts(plan) {
        lines.extend(
            plan.search
                .scans
                .choices
                .iter()
                .map(|choice| ("scan", scan(choice))),
        );
        lines.push(("failure", failure(&plan.search)));
    }
    for (role, how) in &parts.machines {
        let topic = match role {
            Role::Prefix | Role::Longest | Role::Token => "match",
            Role::Tagged => "groups",
            Role::Whole => "whole",
            Role::WholeTagged => "whole groups",
        };
        lines.push((topic, machine(how, parts)));
    }
    if matches!(plan.captures, Captures::Retraced(..)) {
        lines.push((
            "groups",
            "recorded by a second run, once the match is found".into(),
        ));
    }
    if !parts.derived.is_empty() {
        let count = parts.derived.len();
        lines.push((
            "tags",
            format!("{count} need no register, since each is at a fixed distance from another"),
        ));
    }
    if !parts.nested.is_empty() {
        lines.push((
            "tags",
            format!(
                "{} look-arounds are run again for their groups",
                parts.nested.len()
            ),
        ));
    }
    let stream = match (plan.earliest, parts.sweep(Purpose::Earliest)) {
        (Earliest::Table, Some(sweep)) => table(&sweep.table),
        _ => machine(&Machine::Unordered(0), parts),
    };
    lines.push(("stream", stream));
    lines.push((
        "program",
        format!("{} nodes in {} bytes", parts.image.len, parts.image.size()),
    ));
    let memory = &parts.memory;
    let (large, small) = (Target::LARGE, Target::SMALL);
    lines.push((
        "memory",
        format!(
            "{} bytes on a 64-bit host, {} on a 32-bit microcontroller",
            memory.bytes(large),
            memory.bytes(small)
        ),
    ));
    lines.push((
        "stack",
        format!(
            "at most {} bytes on that host ({} in a debug build), {} on that microcontroller; \
             with `chunked`, {} and {}",
            memory.stack(large, true),
            memory.stack(large, false),
            memory.stack(small, true),
            memory.chunked_stack(large, true),
            memory.chunked_stack(small, true)
        ),
    ));
    lines
        .iter()
        .map(|(topic, line)| format!("{topic:>12}: {line}\n"))
        .collect()
}

fn makes_attempts(plan: &Plan) -> bool {
    let Parts {
        alphabet, image, ..
    } = &plan.parts;
    !alphabet.contexts.is_unbounded() && (plan.search.machine.is_some() || image.is_guarded())
}

fn find(plan: &Plan) -> &'static str {
    let search = &plan.search;
    match plan.find {
        Find::Search if !makes_attempts(plan) => {
            "all starts at once, by the lazy DFA and a simulation"
        }
        Find::Search if search.anchored => "one attempt at 0, if the scans allow it",
        Find::Search if search.scans.choices.is_empty() => {
            "attempts at each possible first byte, since no test is rare enough to pay for a scan"
        }
        Find::Search => {
            "attempts where the first scan allows; the others join in if it keeps missing"
        }
        Find::FromEnd => "backwards from the end, since every match ends there",
        Find::TwoPasses => {
            "one table to find the end and one to read back to the start, since a scan would add code"
        }
        Find::Simulation => "a simulation of all starts at once, since tables would be larger",
        Find::AtStart(..) | Find::Whole(_) => "one attempt at 0, since every match starts there",
    }
}

fn failure(search: &Search) -> String {
    let next = match search.resumable {
        true => "resumes where the attempt died, since no match can start in what it read",
        false => "tries the next position",
    };
    let last = if search.fallback {
        ", then a simulation"
    } else {
        ""
    };
    format!("{next}; if attempts waste too much, it turns to the lazy DFA{last}")
}

fn scan(scan: &Scan) -> String {
    let filter = match &scan.filter {
        Filter::Probes { probes, .. } => {
            let offsets: Vec<usize> = probes.iter().map(|probe| probe.offset).collect();
            format!("the rarest byte sets, at offsets {offsets:?}")
        }
        Filter::AtEnd { len, .. } => format!("a test of {len} bytes"),
        Filter::Row { len, chars, .. } => {
            let units = if *chars { "characters" } else { "bytes" };
            format!("{len} {units} of one set in a row")
        }
        Filter::Buckets { lanes, .. } => {
            let offsets: Vec<usize> = lanes.iter().map(|lane| lane.offset).collect();
            format!("shuffles at offsets {offsets:?}, since they keep the alternatives apart")
        }
        Filter::Grams(grams) => {
            format!(
                "a hash of {} bytes in every {}, since the alternatives are many",
                grams.len, grams.stride
            )
        }
    };
    let place = if scan.leads.behind > 0 {
        "; it starts in the look-behind"
    } else if scan.leads.reach > 0 || !scan.leads.walks.is_empty() {
        "; it looks inside the match, and walks back"
    } else {
        ""
    };
    let end = match scan.leads.end {
        End::Apart => "",
        End::Only => ", at the end of the haystack alone",
        End::Also => ", or the end of the haystack",
    };
    format!("{filter}{end}{place}")
}

fn machine(machine: &Machine, parts: &Parts) -> String {
    match machine {
        Machine::Code(how) => code(how),
        Machine::Untagged(_) => {
            "the code for groups, since its own would be nearly the same".into()
        }
        Machine::Table(how) if how.partial => {
            format!(
                "{} near the start, then the program, since exploring passed its budget",
                table(how)
            )
        }
        Machine::Table(how) => format!(
            "{}, since code would be larger or slow to build",
            table(how)
        ),
        Machine::Stride(Stride::Shifts { .. }) => {
            "a shift for each byte, since branches would be mispredicted".into()
        }
        Machine::Stride(Stride::Pairs { .. }) => {
            "a table step for each two bytes, since branches would be mispredicted".into()
        }
        Machine::Ordered if parts.image.is_guarded() => {
            "the program, by backtracking with fuel, since an automaton is not worth its bytes"
                .into()
        }
        Machine::Ordered | Machine::Unordered(_) | Machine::Waiting => {
            "a simulation of the program, since an automaton is not worth its bytes".into()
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
