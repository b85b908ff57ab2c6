//! Lists the addresses, links, timestamps and identifiers in a file, which need not be UTF-8.
//!
//! ```sh
//! cargo run --release --example scan            # a bundled sample
//! cargo run --release --example scan -- FILE
//! ```

mod input;

use std::{
    borrow::Cow,
    env,
    io::{self, BufWriter, ErrorKind, Read, Write},
    path::PathBuf,
    process::ExitCode,
    time::Instant,
};

use regex_macro::bytes::{Match, Regex, regex};

const SAMPLE: &[u8] = include_bytes!("data/incident.txt");

/// Each of these is a state machine by the time the program is built.
const KINDS: [(&str, &Regex); 5] = [
    ("email", regex!(r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+")),
    (
        "url",
        regex!(r#"https?://[^\s\p{Cc}<>"]*[^\s\p{Cc}<>".,;:)]"#),
    ),
    (
        "ipv4",
        regex!(r"(?-u)\b(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d)\b"),
    ),
    ("time", regex!(r"(?-u)\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d")),
    (
        "uuid",
        regex!(r"(?i-u)[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
    ),
];

fn main() -> ExitCode {
    let mut text = Vec::new();
    let text = match env::args_os().nth(1).map(PathBuf::from) {
        None => Cow::Borrowed(SAMPLE),
        Some(path) => match input::open(&path).and_then(|mut file| file.read_to_end(&mut text)) {
            Ok(_) => Cow::Owned(text),
            Err(error) => {
                eprintln!("scan: cannot read {}: {error}", path.display());
                return ExitCode::FAILURE;
            }
        },
    };

    let started = Instant::now();
    let mut found = Vec::new();
    for (kind, pattern) in KINDS {
        found.extend(pattern.find_iter(&text).map(|item| (kind, item)));
    }
    let elapsed = started.elapsed();

    found.sort_by_key(|(_, item)| item.start());
    match print(&text, &found) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("scan: cannot write: {error}");
            ExitCode::FAILURE
        }
        _ => {
            eprintln!(
                "{} found in {} bytes, in {elapsed:.1?}",
                found.len(),
                text.len()
            );
            ExitCode::SUCCESS
        }
    }
}

/// Prints each match after its line number.
fn print(text: &[u8], found: &[(&str, Match<'_>)]) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut line, mut counted) = (1, 0);
    for (kind, item) in found {
        line += text[counted..item.start()]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        counted = item.start();
        writeln!(
            out,
            "{line:>5}  {kind:<5}  {}",
            String::from_utf8_lossy(item.as_bytes())
        )?;
    }
    out.flush()
}
