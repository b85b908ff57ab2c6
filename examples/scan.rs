//! Lists the addresses, links, timestamps and identifiers in a file of any size, in fixed memory.
//!
//! ```sh
//! cargo run --release --example scan            # a bundled sample
//! cargo run --release --example scan -- FILE    # or `-` for standard input
//! ```

mod input;

use std::{
    env,
    io::{self, ErrorKind, Read, Write},
    path::PathBuf,
    process::ExitCode,
};

use regex_macro::bytes::{Captures, Regex, regex};

const SAMPLE: &[u8] = include_bytes!("data/incident.txt");

/// The bytes of one read, and of the buffer that a possible match must fit in.
const ROOM: usize = 64 * 1024;

/// This is a state machine by the time the program is built.
static ITEM: &Regex = regex!(
    r#"(?x)
      (?<email> [\w.+-]+ @ [\w-]+ (?: \. [\w-]+ )+ )
    | (?<url>   https?:// [^\s\p{Cc}<>"]* [^\s\p{Cc}<>".,;:)] )
    | (?<ipv4>  (?-u) \b (?: (?:25[0-5]|2[0-4]\d|1?\d?\d) \. ){3} (?:25[0-5]|2[0-4]\d|1?\d?\d) \b )
    | (?<time>  (?-u) \d{4}-\d\d-\d\d [T\x20] \d\d:\d\d:\d\d )
    | (?<uuid>  (?i-u) [0-9a-f]{8} (?: -[0-9a-f]{4} ){3} -[0-9a-f]{12} )
    | (?<newline> \r\n? | \n )
    | [^\x00-\x7F]  # a whole character, so that its bytes are not taken for stray ones
    | (?<stray> (?-u) [\x80-\xFF] )
    "#
);

const KINDS: [&str; 5] = ["email", "url", "ipv4", "time", "uuid"];

/// Turns matches into lines of output.
struct Report {
    /// The lines that are yet to be written.
    pending: String,
    line: u64,
    found: u64,
    is_utf8: bool,
}

impl Report {
    fn add(&mut self, captures: &Captures<'_>) {
        if captures.name("newline").is_some() {
            self.line += 1;
        } else if let Some(kind) = KINDS.iter().find(|kind| captures.name(kind).is_some()) {
            let text = String::from_utf8_lossy(&captures[0]);
            self.pending += &format!("{:>5}  {kind:<5}  {text}\n", self.line);
            self.found += 1;
        } else if captures.name("stray").is_some() && self.is_utf8 {
            self.is_utf8 = false;
            eprintln!(
                "scan: line {} is not UTF-8, so an item with such a byte is cut short; \
                 if this is text, convert it with `iconv`",
                self.line
            );
        }
    }

    fn skip(&self, offset: u64) {
        let line = self.line;
        eprintln!("scan: line {line}: skipped a word at byte {offset} that is too long to keep");
    }

    fn write(&mut self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(std::mem::take(&mut self.pending).as_bytes())
    }
}

fn scan(mut input: impl Read) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let mut report = Report {
        pending: String::new(),
        line: 1,
        found: 0,
        is_utf8: true,
    };
    let (mut chunk, mut buffer) = (vec![0; ROOM], vec![0; ROOM]);
    let mut search = ITEM.chunked(&mut buffer);
    loop {
        let mut rest = match input.read(&mut chunk) {
            Ok(0) => break,
            Ok(len) => &chunk[..len],
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(error),
        };
        let end = search.position() + rest.len() as u64;
        while let Err(full) = search.feed(rest, |_, captures| report.add(captures)) {
            report.skip(full.offset());
            rest = &rest[rest.len() - (end - search.position()) as usize..];
        }
        report.write(&mut out)?;
    }
    let len = search.position();
    if let Err(full) = search.finish(|_, captures| report.add(captures)) {
        report.skip(full.offset());
    }
    report.write(&mut out)?;
    eprintln!("{} found in {len} bytes", report.found);
    Ok(())
}

fn main() -> ExitCode {
    let path = env::args_os().nth(1).map(PathBuf::from);
    match path
        .as_ref()
        .map_or_else(|| scan(SAMPLE), |path| input::open(path).and_then(scan))
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let name = path.unwrap_or("the sample".into());
            eprintln!("scan: cannot scan {}: {error}", name.display());
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
