//! Scratch projects under `benches/target`, and what it costs to build them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of the repository.
pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The dependency on the regex crate.
pub const REGEX: &str = "regex = \"1.13.2\"";

/// The dependency on regex-macro.
pub fn ours() -> String {
    format!("regex-macro = {{ path = \"{ROOT}/regex-macro\" }}")
}

/// What a run of Cargo took.
pub struct Usage {
    /// User and system seconds, over all processes.
    pub cpu: f64,
    /// The peak of the largest process, in MB.
    pub memory: f64,
}

pub struct Project {
    name: String,
    folder: PathBuf,
    target: PathBuf,
}

impl Project {
    /// A project with a target folder of its own. Its manifest ends with `dependencies`, whose
    /// versions are those of the benchmarks' lock file.
    pub fn new(name: &str, dependencies: &str) -> Project {
        let folder = Path::new(ROOT).join("benches/target/scratch").join(name);
        let manifest = format!(
            "[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(folder.join("src"))
            .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
            .and_then(|()| {
                fs::copy(
                    format!("{ROOT}/benches/Cargo.lock"),
                    folder.join("Cargo.lock"),
                )
            })
            .expect("the target folder is writable");
        let project = Project {
            name: name.into(),
            target: folder.join("target"),
            folder,
        };
        if !project.file("src/main.rs").exists() {
            project.write("fn main() {}");
        }
        project.cargo(&["fetch"]);
        project
    }

    /// Builds in the benchmarks' own target folder, where the dependencies are built already.
    pub fn sharing_dependencies(self) -> Project {
        Project {
            target: Path::new(ROOT).join("benches/target"),
            ..self
        }
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// Makes `source` the program. If it is so already, Cargo has nothing to do.
    pub fn write(&self, source: &str) {
        write_if_changed(&self.file("src/main.rs"), source.as_bytes());
    }

    pub fn cargo(&self, arguments: &[&str]) -> Usage {
        self.try_cargo(arguments)
            .unwrap_or_else(|log| panic!("{log}"))
    }

    /// Runs Cargo under GNU `time`. The error is what it printed.
    pub fn try_cargo(&self, arguments: &[&str]) -> Result<Usage, String> {
        let output = Command::new("time")
            .args(["-f", "%U %S %M", env!("CARGO"), "--quiet"])
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &self.target)
            .output()
            .expect("GNU time is installed");
        let log = String::from_utf8_lossy(&output.stderr);
        let last = log.lines().last().unwrap_or_default();
        let numbers: Vec<f64> = last.split(' ').flat_map(str::parse).collect();
        match numbers[..] {
            [user, system, kilobytes] if output.status.success() => Ok(Usage {
                cpu: user + system,
                memory: kilobytes / 1024.0,
            }),
            _ => Err(log.into()),
        }
    }

    /// The release binary.
    pub fn binary(&self) -> PathBuf {
        self.target.join("release").join(&self.name)
    }

    /// The bytes of the release binary.
    pub fn size(&self) -> f64 {
        fs::metadata(self.binary())
            .expect("the program was built")
            .len() as f64
    }
}

/// Leaves a file alone that has the content already, so that Cargo has nothing to do.
pub fn write_if_changed(path: &Path, content: &[u8]) {
    if !fs::read(path).is_ok_and(|old| old == content) {
        fs::create_dir_all(path.parent().expect("a file is in a folder"))
            .and_then(|()| fs::write(path, content))
            .unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
    }
}

/// What a command prints, or its errors if it fails.
pub fn output(command: &mut Command) -> Result<Vec<u8>, String> {
    let output = command.output().map_err(|error| {
        format!(
            "error: cannot run {}: {error}",
            command.get_program().display()
        )
    })?;
    if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(format!(
            "{}{}",
            String::from_utf8_lossy(&output.stderr),
            output.status
        ))
    }
}
