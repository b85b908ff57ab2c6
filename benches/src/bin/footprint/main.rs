//! Flash and stack on a microcontroller, beside proc-macro-regex and a regex-automata DFA.
//!
//! It fails if an answer is wrong, or if the binaries break what the manual promises of them.

mod board;
mod derives;
mod probes;

use board::{Board, Cost, M0, M3};
use probes::{Everyday, Probe};
use serde::Deserialize;

const PATTERNS: [&str; 6] = [
    "iso_date",
    "uuid",
    "ipv4_cidr",
    "semver",
    "nmea_gga",
    "at_csq_reply",
];

/// The most flash that `is_match` may add for one of those or for the password rule, with `optimize = size`.
const FLASH_LIMIT: usize = 1024;

const UNICODE: [&str; 8] = [
    "^[0-9a-z]+$",
    "^.+$",
    "(?i)^kelvin$",
    "^[а-яё]+$",
    r"^\d+$",
    r"^\pL+$",
    r"^\w+$",
    r"\bok\b",
];

const PASSWORDS: [&str; 6] = [
    "Tea4two!",
    "9 lives of a Cat",
    "Tea4two",
    "tea4two!",
    "TEA4TWO!",
    "TeaForTwo",
];

#[derive(Deserialize)]
struct Case {
    name: String,
    pattern: String,
    yes: Vec<String>,
    no: Vec<String>,
}

fn main() {
    let cases: Vec<Case> = include_str!("../../../../tests/data/everyday.jsonl")
        .lines()
        .map(|line| serde_json::from_str(line).expect("a case on each line"))
        .filter(|case: &Case| PATTERNS.contains(&&*case.name))
        .collect();
    assert_eq!(cases.len(), PATTERNS.len());
    let inputs: Vec<&str> = cases
        .iter()
        .flat_map(|case| case.yes.iter().chain(&case.no).map(String::as_str))
        .chain(["Kelvin", "ёж", "ok 42", "٤٢", "é"])
        .collect();
    let (m0, m3) = (Board::new(M0, &inputs), Board::new(M3, &inputs));
    everyday(&cases, &m0, &m3);
    unicode(&m0);
    every_method(&m0);
    password();
    derives::print();
}

fn everyday(cases: &[Case], m0: &Board<'_>, m3: &Board<'_>) {
    println!(
        "Bytes of flash / of stack.\n\n\
         | pattern | `is_match`, size | speed | `captures`, size | speed | `stream`, size | `regex_fn!`, size | proc-macro-regex | regex-automata (M3) |\n\
         |---|--:|--:|--:|--:|--:|--:|--:|--:|"
    );
    for case in cases {
        let pattern = Everyday(&case.pattern);
        let mut costs = m0.measure(&[
            pattern.is_match("size"),
            pattern.is_match("speed"),
            pattern.captures("size"),
            pattern.captures("speed"),
            pattern.stream(),
            pattern.function(),
            pattern.proc_macro_regex(),
        ]);
        costs.extend(m3.measure(&[pattern.regex_automata()]));
        let cells: Vec<String> = costs.iter().map(Cost::to_string).collect();
        println!("| {} | {} |", case.name, cells.join(" | "));
        assert!(
            costs[0].flash <= FLASH_LIMIT,
            "{} passes {FLASH_LIMIT} bytes",
            case.name
        );
    }
}

fn unicode(board: &Board<'_>) {
    println!("\n| `is_match` on `str` | size | speed |\n|---|--:|--:|");
    for pattern in UNICODE {
        let costs = board.measure(&["size", "speed"].map(|goal| probes::any_of(&[pattern], goal)));
        println!("| `{pattern}` | {} | {} |", costs[0], costs[1]);
    }
    let several = [r"^\w+$", r"^\w+-[0-9]$", r"^x\w{2}$", r"^\w \w$"];
    let costs = board.measure(&[
        probes::any_of(&several, "size"),
        probes::any_of(&several, "speed"),
        probes::any_of(&several[..1], "size"),
    ]);
    println!("| four patterns with `\\w` | {} | {} |", costs[0], costs[1]);
    assert!(
        costs[0].flash < 2 * costs[2].flash,
        "the table of `\\w` is repeated"
    );
}

fn every_method(board: &Board<'_>) {
    let probes: Vec<Probe> = probes::every_method().collect();
    board.measure(&probes);
    println!(
        "\n{} programs that call every method have no panic, no formatting and no writable static.",
        probes.len()
    );
}

/// It has a board of its own, since the inputs bear on the stack that the other rows report.
fn password() {
    let costs = Board::new(M0, &PASSWORDS).measure(&["size", "speed"].map(probes::password));
    println!("\n| `is_match` with look-around | size | speed |\n|---|--:|--:|");
    println!(
        "| a password rule with three look-aheads | {} | {} |",
        costs[0], costs[1]
    );
    assert!(
        costs[0].flash < FLASH_LIMIT,
        "the password rule is not under {FLASH_LIMIT} bytes"
    );
}
