//! A version of regex-macro: the working tree, or a commit.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::digest;
use crate::options::refuse;
use crate::project::{output, write_if_changed};

/// What a user's build reads.
const SOURCES: [&str; 3] = ["Cargo.toml", "regex-core", "regex-macro"];

pub struct Version {
    pub label: String,
    /// The same for any two versions with the same sources.
    pub fingerprint: String,
    /// Where it is built. The working tree keeps its place as it changes, so Cargo redoes the least.
    pub workshop: PathBuf,
    files: Vec<(String, Vec<u8>)>,
}

impl Version {
    /// The working tree around the current folder, as it is now: it may be edited during the build.
    pub fn tree(cache: &Path) -> Version {
        let root = root();
        let names = git(
            &root,
            &[
                "ls-files",
                "-z",
                "--cached",
                "--others",
                "--exclude-standard",
            ],
            &SOURCES,
        );
        let files = names_in(&names)
            .filter_map(|name| Some((name.into(), fs::read(root.join(name)).ok()?)));
        let workshop = cache.join(format!("tree-{}", digest(&root)));
        Version::new("tree", workshop, files.collect())
    }

    pub fn commit(cache: &Path, name: &str) -> Version {
        let root = root();
        let id = git(
            &root,
            &["rev-parse", "--verify"],
            &[&format!("{name}^{{commit}}")],
        );
        let id = String::from_utf8_lossy(id.trim_ascii());
        let names = git(
            &root,
            &["ls-tree", "-z", "-r", "--name-only", &id],
            &SOURCES,
        );
        let files = names_in(&names).map(|name| {
            (
                name.into(),
                git(&root, &["cat-file", "blob"], &[&format!("{id}:{name}")]),
            )
        });
        Version::new(name, cache.join(format!("commit-{id}")), files.collect())
    }

    fn new(label: &str, workshop: PathBuf, mut files: Vec<(String, Vec<u8>)>) -> Version {
        files.sort();
        Version {
            label: label.into(),
            fingerprint: digest(&files),
            workshop,
            files,
        }
    }

    /// Makes `folder` a copy of the sources, and touches no file that is the same already.
    pub fn copy_to(&self, folder: &Path) {
        let list = folder.join("files");
        for old in fs::read_to_string(&list).unwrap_or_default().lines() {
            if self.files.iter().all(|(name, _)| name != old) {
                _ = fs::remove_file(folder.join(old));
            }
        }
        for (name, content) in &self.files {
            write_if_changed(&folder.join(name), content);
        }
        let names: Vec<&str> = self.files.iter().map(|(name, _)| &**name).collect();
        write_if_changed(&list, names.join("\n").as_bytes());
    }
}

fn root() -> PathBuf {
    let root = git(Path::new("."), &["rev-parse", "--show-toplevel"], &[]);
    String::from_utf8_lossy(root.trim_ascii())
        .into_owned()
        .into()
}

/// The code and the manifests in a list of Git's.
fn names_in(list: &[u8]) -> impl Iterator<Item = &str> {
    list.split(|&byte| byte == 0)
        .flat_map(str::from_utf8)
        .filter(|name| name.ends_with(".rs") || name.ends_with(".toml"))
}

fn git(folder: &Path, command: &[&str], operands: &[&str]) -> Vec<u8> {
    output(
        Command::new("git")
            .current_dir(folder)
            .args(command)
            .args(operands),
    )
    .unwrap_or_else(|log| {
        refuse(&format!(
            "git {} {}: {}",
            command[0],
            operands.join(" "),
            log.trim()
        ))
    })
}
