//! Writes the macro invocations for the workloads.

#[path = "src/workload.rs"]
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
            "|haystack| benches::model!({model}, {}, haystack.{side}()),\n",
            workload.invocation()
        );
        if workload.group == "validate" {
            // proc-macro-regex knows only the older way to name a group.
            validators += &format!(
                "(|lines| lines.iter().filter(|line| {}.is_match(line)).count(), \
                 |lines| {{ proc_macro_regex::regex!(test {:?}); lines.iter().filter(|line| test(line)).count() }}),\n",
                workload.invocation(),
                workload.flagged().replace("(?<", "(?P<")
            );
        }
    }
    // Rules such as an intrusion detector has: a name, and what follows it.
    let rules = (0..300usize).map(|rule| {
        let name: String = (0..5)
            .map(|place| {
                char::from(
                    b'a' + (rule * 7919 / 26usize.pow(place) + rule * place as usize) as u8 % 26,
                )
            })
            .collect();
        format!(
            "{:?}, ",
            [
                "/{}/[0-9]+",
                r"{}\.(?:php|html)",
                "[?&]{}=[a-z]+",
                "(?i:{})-bot"
            ][rule % 4]
                .replace("{}", &name)
        )
    });
    let rules = format!("regex_macro::regex_set!({})", rules.collect::<String>());
    let out = env::var("OUT_DIR").expect("Cargo sets OUT_DIR");
    for (name, source) in [
        ("searches", format!("&[{searches}]")),
        ("validators", format!("&[{validators}]")),
        ("rules", rules),
    ] {
        fs::write(format!("{out}/{name}.rs"), source).expect("OUT_DIR is writable");
    }
}
