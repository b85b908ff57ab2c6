//! Writes the macro invocations for the workloads.

#[path = "rig/src/workload.rs"]
#[allow(dead_code, reason = "the library reads the other fields")]
mod workload;

use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=WORKLOAD_FOLDER");
    println!("cargo::rerun-if-env-changed=WORKLOAD_FILTER");
    if let Some(folder) = workload::folder() {
        println!("cargo::rerun-if-changed={folder}/workloads.jsonl");
    }
    let (mut searches, mut validators) = (String::new(), String::new());
    for workload in workload::load() {
        let (model, side) = (
            workload.model.replace('-', "_"),
            if workload.unicode { "text" } else { "bytes" },
        );
        searches += &format!(
            "|haystack| rig::model!({model}, {}, haystack.{side}()),\n",
            workload.invocation()
        );
        if workload.group == "validate" {
            validators += &format!(
                "(|lines| lines.iter().filter(|line| {}.is_match(line)).count(), {}),\n",
                workload.invocation(),
                peer_validator(&workload.flagged())
            );
        }
    }
    let out = env::var("OUT_DIR").expect("Cargo sets OUT_DIR");
    for (name, source) in [
        ("searches", format!("&[{searches}]")),
        ("validators", format!("&[{validators}]")),
    ] {
        fs::write(format!("{out}/{name}.rs"), source).expect("OUT_DIR is writable");
    }
}

/// The validator of proc-macro-regex, unless a repeat has an upper bound of two digits. On a host
/// name, with its `{0,61}`, that macro had not finished after half an hour and 14 GiB.
fn peer_validator(pattern: &str) -> String {
    let has_long_repeat = pattern
        .as_bytes()
        .windows(4)
        .any(|part| matches!(part, [b',', b'1'..=b'9', b'0'..=b'9', b'}']));
    if has_long_repeat {
        return "None".into();
    }
    // It knows only the older way to name a group.
    format!(
        "Some(|lines| {{ proc_macro_regex::regex!(test {:?}); lines.iter().filter(|line| test(line)).count() }})",
        pattern.replace("(?<", "(?P<")
    )
}
