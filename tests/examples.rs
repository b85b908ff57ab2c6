//! The examples, run as a user runs them, on files as other systems save them.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};
use std::sync::Once;

const INCIDENT: &str = include_str!("../examples/data/incident.txt");
const LOG: &str = include_str!("../examples/data/access.log");
const READERS: [(&str, &str); 2] = [("scan", INCIDENT), ("access_log", LOG)];

fn example(name: &str) -> Command {
    // `cargo test` builds the examples, but `cargo test --test examples` does not.
    static BUILD: Once = Once::new();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    BUILD.call_once(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--examples", "--target-dir"]);
        assert!(cargo.arg(target).status().unwrap().success());
    });
    Command::new(target.join("debug/examples").join(name))
}

/// Runs an example on `contents`, saved under a `label` that no other test uses.
fn run_on(name: &str, label: &str, contents: impl AsRef<[u8]>) -> Output {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{label}"));
    fs::write(&path, contents).unwrap();
    example(name).arg(path).output().unwrap()
}

fn printed(output: Output) -> String {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn complaint(output: &Output) -> &str {
    str::from_utf8(&output.stderr).unwrap()
}

#[test]
fn scan_lists_what_its_sample_holds() {
    assert_eq!(
        Vec::from_iter(printed(example("scan").output().unwrap()).lines()),
        [
            "    3  time   2031-07-04 09:12:45",
            "    3  ipv4   192.0.2.17",
            "    3  url    https://shop.example.com/cart",
            "    4  time   2031-07-04 09:14:02",
            "    4  email  oncall@example.com",
            "    4  email  zoë.müller+pager@ops.example.org",
            "    5  time   2031-07-04T09:20:31",
            "    5  uuid   3f2c9a10-7b4e-4d21-9c55-0e8a6b1d42f7",
            "    5  ipv4   198.51.100.240",
            "    6  time   2031-07-04T09:41:09",
            "    8  url    https://wiki.example.org/incidents?id=412#graphs",
        ]
    );
}

#[test]
fn a_byte_order_mark_and_line_endings_change_nothing() {
    for (name, sample) in READERS {
        let want = printed(example(name).output().unwrap());
        for (label, text) in [
            ("mark", format!("\u{FEFF}{sample}")),
            ("crlf", sample.replace('\n', "\r\n")),
            ("cr", sample.replace('\n', "\r")),
            ("unended", sample.trim_end().to_string()),
        ] {
            assert_eq!(printed(run_on(name, label, text)), want, "{name}: {label}");
        }
    }
}

#[test]
fn a_wide_encoding_is_named() {
    for (name, sample) in READERS {
        for text in [sample.to_string(), format!("\u{FEFF}{sample}")] {
            let (units, chars) = (text.encode_utf16(), text.chars().map(u32::from));
            let encodings: [(&str, Vec<u8>); 4] = [
                (
                    "UTF-16LE",
                    units.clone().flat_map(u16::to_le_bytes).collect(),
                ),
                ("UTF-16BE", units.flat_map(u16::to_be_bytes).collect()),
                (
                    "UTF-32LE",
                    chars.clone().flat_map(u32::to_le_bytes).collect(),
                ),
                ("UTF-32BE", chars.flat_map(u32::to_be_bytes).collect()),
            ];
            for (encoding, bytes) in encodings {
                let output = run_on(name, "wide", bytes);
                assert!(!output.status.success(), "{name}: {encoding}");
                assert!(complaint(&output).contains(encoding), "{output:?}");
            }
        }
    }
}

#[test]
fn scan_names_the_first_line_that_is_not_utf8() {
    let output = run_on(
        "scan",
        "latin1",
        b"\xC3\xBC \xE2\x98\x83\nzo\xEB.m@example.org\n\xEB",
    );
    assert!(
        complaint(&output).contains("line 2 is not UTF-8"),
        "{output:?}"
    );
    let output = run_on("scan", "utf8", "zoë ☃ 𝄞\n");
    assert!(!complaint(&output).contains("UTF-8"), "{output:?}");
}

#[test]
fn scan_reads_standard_input_that_is_larger_than_its_buffers() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scan-input");
    fs::write(&path, INCIDENT.repeat(500)).unwrap();
    let input = fs::File::open(path).unwrap();
    let found = printed(example("scan").arg("-").stdin(input).output().unwrap());
    assert_eq!(found.lines().count(), 11 * 500);
    assert!(found.lines().last().unwrap().starts_with(" 4000  url"));
}

#[test]
fn scan_goes_on_after_a_word_that_outgrows_its_buffer() {
    let output = run_on("scan", "word", "x".repeat(300_000) + "\n192.0.2.1\n");
    assert!(complaint(&output).contains("line 1: skipped"), "{output:?}");
    assert_eq!(printed(output), "    2  ipv4   192.0.2.1\n");
}

#[test]
fn the_lexer_goes_on_after_text_that_is_no_token() {
    let output = example("lexer").arg("if @@ iffy").output().unwrap();
    assert_eq!(output.stdout, b"  0 Keyword  if\n  6 Name     iffy\n");
    assert!(complaint(&output).contains("byte 3: @@"), "{output:?}");
    assert!(!output.status.success());
}

#[test]
fn the_lexer_has_a_mode_for_strings() {
    let source = r#"0x1F"if \"\u{e9}\q" if""#;
    let output = example("lexer").arg(source).output().unwrap();
    assert_eq!(
        Vec::from_iter(str::from_utf8(&output.stdout).unwrap().lines()),
        [
            "  0 Number   31",
            r#"  4 Text     "if \"éq""#,
            " 20 Keyword  if",
            r#" 22 Text     """#,
        ]
    );
    assert!(complaint(&output).contains("bad escape at byte 16"));
    assert!(complaint(&output).contains("unclosed string at byte 22"));
}

#[test]
fn a_bad_line_is_shown_with_its_column() {
    let log = "192.0.2.1 - zoë [now] \"GET / HTTP/1.1\" 2x0 -\n192.0.2.256 - - [now] \"GET / HTTP/1.1\" 200 -";
    let shown = printed(run_on("access_log", "column", log));
    let lines = Vec::from_iter(shown.lines());
    assert_eq!(
        lines[0],
        "line 1: skipped: expected `0` to `9` at byte 41, found `x`"
    );
    let above_caret = |line: usize| lines[line].chars().nth(lines[line + 1].len() - 1);
    assert_eq!((above_caret(1), above_caret(4)), (Some('x'), Some('1')));

    let shown = printed(example("nmea").output().unwrap());
    assert!(
        shown.contains("at byte 0, found `h`\n    hello\n    ^\n"),
        "{shown}"
    );
}
