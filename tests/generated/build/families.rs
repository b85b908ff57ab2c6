//! Random patterns of the kinds that get scans, chains, runs and the other shortcuts.

use fastrand::Rng;
use regex_core::compiler::Haystack;

use crate::random::pick;

const CLASSES: &[&str] = &[
    "[a-z]",
    "[0-9]",
    "[0-9a-f]",
    "[A-Za-z0-9_.-]",
    r"\w",
    r"\d",
    r"\s",
    "[^;]",
    ".",
    "[a-z ]",
    "[aeiou13579%+]",
    r"\p{L}",
];

fn word(rng: &mut Rng, letters: &str, lengths: std::ops::Range<usize>) -> String {
    let letters: Vec<char> = letters.chars().collect();
    (0..rng.usize(lengths))
        .map(|_| letters[rng.usize(..letters.len())])
        .collect()
}

fn words(rng: &mut Rng, count: usize, shortest: usize) -> String {
    let letters = pick(
        rng,
        &["abcdeksz", "etaoinshrdlu", "abcdeksz", "аборыя", "山田太郎"],
    );
    (0..count)
        .map(|_| word(rng, letters, shortest..shortest + 5))
        .collect::<Vec<String>>()
        .join("|")
}

fn run(rng: &mut Rng) -> String {
    let run = format!(
        "{}{}",
        pick(rng, CLASSES),
        pick(
            rng,
            &[
                "+", "+", "*", "*?", "+?", "{3}", "{1,3}", "{2,9}", "{0,20}", "{9,}"
            ]
        )
    );
    if rng.u8(..3) == 0 {
        format!("({run})")
    } else {
        run
    }
}

fn field(rng: &mut Rng) -> String {
    match rng.u8(..6) {
        0 => pick(
            rng,
            &[
                "(0[1-9]|1[0-2])",
                "(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])",
                "(GET|PUT|POST)",
                "(?:[01][0-9]|2[0-3])",
            ],
        )
        .into(),
        1 | 2 => format!("({}{{{}}})", pick(rng, &CLASSES[..4]), rng.usize(1..24)),
        3 => format!("(?:{})?", run(rng)),
        _ => format!(
            "{}{}",
            pick(rng, &CLASSES[..4]),
            pick(rng, &["+", "*", "{1,5}"])
        ),
    }
}

pub fn any(rng: &mut Rng, haystack: Haystack) -> String {
    let literal = word(rng, "aeszQ@=;5", 1..7);
    let mark = pick(rng, &["@", ";", "=", "Z", "-", "é"]);
    let pattern = match rng.u8(..14) {
        0 => word(rng, "abcks Qж", 1..30),
        1 => format!("{}{literal}{}", run(rng), run(rng)),
        2 => format!("{}{mark}{}{mark}", run(rng), run(rng)),
        3 => format!(
            "{}{literal}|{literal}{}|{}{mark}",
            run(rng),
            run(rng),
            run(rng)
        ),
        4 => {
            let (count, shortest) = (rng.usize(2..20), rng.usize(2..8));
            format!(
                r"{0}(?:{1}){0}",
                pick(rng, &["", r"\b"]),
                words(rng, count, shortest)
            )
        }
        5 => {
            let (count, shortest) = (rng.usize(100..200), rng.usize(4..12));
            words(rng, count, shortest)
        }
        6 => format!(r#"{}"((?:[^"\\]|\\.)*)""#, pick(rng, &["", "k="])),
        7 => format!(
            "(?m){}{}{literal}{}{}",
            pick(rng, &["^", ""]),
            run(rng),
            run(rng),
            pick(rng, &["$", ""])
        ),
        8..11 => {
            let fields: Vec<String> = (0..rng.usize(1..6)).map(|_| field(rng)).collect();
            format!("^{}$", fields.join(pick(rng, &["-", r"\.", ":"])))
        }
        11 => format!("{}{mark}{}$", run(rng), run(rng)),
        12 => format!(
            "(?:{} ){{3}}{}{}",
            pick(rng, &["[a-z]+", r"\w+"]),
            run(rng),
            pick(rng, &["[a-z]{2}", "x", r"\d"])
        ),
        _ => pick(
            rng,
            &[
                "([ab]*)a([ab]{20})",
                "a(.{0,100})b",
                "[ab]{18}a[ab]*",
                "(?s)a.*?b.{0,30}c",
                "[ab]*a[ab]{16}$",
                "(?:a+b){2}[ab]*c",
            ],
        )
        .into(),
    };
    let ascii = haystack == Haystack::Bytes && rng.bool();
    format!(
        "{}{}{pattern}",
        if ascii { "(?-u)" } else { "" },
        pick(rng, &["", "", "", "(?i)"])
    )
}
