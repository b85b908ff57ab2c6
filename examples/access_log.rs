//! Parses a web server's access log into typed fields, and sums it by status.
//!
//! ```sh
//! cargo run --release --example access_log            # a bundled sample
//! cargo run --release --example access_log -- FILE    # Common or Combined Log Format
//! ```

mod column;
mod input;

use std::{collections::BTreeMap, env, io::Read, net::IpAddr, path::PathBuf, process::ExitCode};

use regex_macro::{FromRegex, FromRegexError, regex};

/// The text fields borrow from the line, so parsing allocates nothing.
#[derive(FromRegex)]
#[pattern(
    r#"(?x)
    (?<client>\S+) \x20 \S+ \x20 (?: - | (?<user>\S+) ) \x20 \[ [^\]]+ \] \x20
    " (?<method>[A-Z]+) \x20 (?<path>\S+) \x20 HTTP/[0-9.]+ " \x20
    (?<status>[0-9]{3}) \x20 (?: - | (?<size>[0-9]+) )
    (?: \x20 .* )?  # the referrer and the agent
    "#
)]
struct Request<'h> {
    client: IpAddr,
    user: Option<&'h str>,
    method: &'h str,
    path: &'h str,
    status: u16,
    size: Option<u32>,
}

fn main() -> ExitCode {
    let Some(path) = env::args_os().nth(1).map(PathBuf::from) else {
        summarize(include_str!("data/access.log"));
        return ExitCode::SUCCESS;
    };
    let mut log = Vec::new();
    match input::open(&path).and_then(|mut file| file.read_to_end(&mut log)) {
        Ok(_) => {
            summarize(&String::from_utf8_lossy(&log));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("access_log: cannot read {}: {error}", path.display());
            ExitCode::FAILURE
        }
    }
}

fn summarize(log: &str) {
    let mut totals = BTreeMap::<u16, (u64, u64)>::new();
    let lines = (1u64..).zip(regex!(r"\r\n?|\n").split(log).map(str::trim));
    for (number, line) in lines.filter(|(_, line)| !line.is_empty()) {
        match Request::from_regex(line) {
            Ok(Request {
                client,
                user,
                method,
                path,
                status,
                size,
            }) => {
                if status >= 500 {
                    let user = user.unwrap_or("anonymous");
                    println!("line {number}: {method} {path} failed for {user} at {client}");
                }
                let (requests, bytes) = totals.entry(status).or_default();
                *requests += 1;
                *bytes += u64::from(size.unwrap_or(0));
            }
            Err(error) => {
                let (offset, cause) = match (&error, Request::mismatch(line)) {
                    (FromRegexError::Field { span, .. }, _) => (span.start, error.to_string()),
                    (_, Some(why)) => (why.offset(), why.to_string()),
                    (_, None) => (0, error.to_string()),
                };
                println!(
                    "line {number}: skipped: {cause}\n{}",
                    column::point(line, offset)
                );
            }
        }
    }
    println!("status  requests       bytes");
    for (status, (requests, bytes)) in totals {
        println!("{status:>6}  {requests:>8}  {bytes:>10}");
    }
}
