//! Where cases run: how a program is built for each platform, and how it is started.

use std::path::{Path, PathBuf};
use std::process::Command;

use regex_core::compiler::{Memory, Target};
use rig::project::{ROOT, output, write_if_changed};

use crate::case::{Case, Fit};

/// A program that has had this many seconds of processor time is taken to hang.
const PATIENCE: u32 = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum Platform {
    /// The host, under Cargo's default release profile.
    Release,
    /// The host, under its default dev profile.
    Dev,
    M0,
    Msp430,
}

impl Platform {
    pub const ALL: [Platform; 4] = [
        Platform::Release,
        Platform::Dev,
        Platform::M0,
        Platform::Msp430,
    ];

    pub fn name(self) -> &'static str {
        ["release", "dev", "m0", "msp430"][self as usize]
    }

    pub fn fit(self, case: &Case) -> Fit {
        match self {
            Platform::Release => Fit::Builds,
            Platform::Dev => case.in_dev,
            Platform::M0 => case.on_m0,
            Platform::Msp430 => case.on_16_bits,
        }
    }

    pub fn target(self) -> Target {
        match self {
            Platform::Release | Platform::Dev => Target::LARGE,
            Platform::M0 => Target::SMALL,
            Platform::Msp430 => Target::TINY,
        }
    }

    /// The most stack that the planner says a method of the case takes here.
    pub fn figure(self, case: &Case, method: &str) -> usize {
        let stack = if method == "chunked" {
            Memory::chunked_stack
        } else {
            Memory::stack
        };
        stack(&case.memory, self.target(), self != Platform::Dev)
    }

    /// The code of all methods together would not leave 16 bits any room for a stack.
    pub fn methods(self, case: &Case) -> &'static [&'static str] {
        match (self, case.methods, case.for_size) {
            (Platform::Msp430, [], true) => &["is_match", "captures", "chunked", "matches"],
            (Platform::Msp430, [], false) => &["is_match", "captures", "find_iter", "tokens"],
            (_, methods, _) => methods,
        }
    }

    /// The target and the name of its files in the harness, unless it is the host.
    fn bare_metal(self) -> Option<(&'static str, &'static str)> {
        match self {
            Platform::Release | Platform::Dev => None,
            Platform::M0 => Some(("thumbv6m-none-eabi", "m0")),
            Platform::Msp430 => Some(("msp430-none-elf", "msp430")),
        }
    }

    /// The start of a program's source.
    pub fn prelude(self) -> String {
        let (file, attributes, main) = match self.bare_metal() {
            None => ("host", "", "fn main() { platform::start() }"),
            Some((_, "msp430")) => (
                "msp430",
                "#![no_std] #![no_main] #![feature(asm_experimental_arch)]",
                "",
            ),
            Some((_, file)) => (file, "#![no_std] #![no_main]", ""),
        };
        format!(
            "{attributes} #![allow(warnings)]\n\
             #[path = \"{HARNESS}/{file}.rs\"] mod platform;\n\
             #[path = \"{HARNESS}/probes.rs\"] #[macro_use] mod probes;\n\
             use probes::{{Digest, MATCHES}}; {main}\n"
        )
    }

    /// Builds a program, and gives its path or the compiler's errors.
    pub fn build(self, name: &str, source: &str) -> Result<PathBuf, String> {
        let root = Path::new(ROOT).join("benches/target/stack");
        let (folder, mut built) = (root.join(self.name()), root.join("target"));
        let name = format!("{}-{}", self.name(), name.replace(['/', ':'], "-"));
        let settings = self.bare_metal().map_or(" }", |_| {
            ", default-features = false }\n[profile.release]\ncodegen-units = 1\nlto = true\nopt-level = \"s\"\npanic = \"abort\""
        });
        let manifest = format!(
            "[workspace]\n[package]\nname = \"cases\"\nedition = \"2024\"\n[dependencies]\n\
             regex-macro = {{ path = \"{ROOT}/regex-macro\"{settings}\n"
        );
        write_if_changed(&folder.join("Cargo.toml"), manifest.as_bytes());
        write_if_changed(
            &folder.join("Cargo.lock"),
            include_bytes!("../../Cargo.lock"),
        );
        write_if_changed(
            &folder.join(format!("src/bin/{name}.rs")),
            source.as_bytes(),
        );
        let cross = self
            .bare_metal()
            .map(|_| format!("{ROOT}/.ci/debian-cargo"));
        let mut cargo = Command::new(cross.as_deref().unwrap_or(env!("CARGO")));
        cargo
            .args(["rustc", "--quiet", "--bin", &name])
            .args((self != Platform::Dev).then_some("--release"))
            .env("CARGO_TARGET_DIR", &built)
            .current_dir(folder);
        if let Some((target, file)) = self.bare_metal() {
            cargo.args([
                "--target",
                target,
                "--",
                "-Clinker=ld.lld",
                "-Clinker-flavor=ld",
            ]);
            cargo.args([
                format!("-Clink-arg=-T{HARNESS}/{file}.ld"),
                "-Clink-arg=--gc-sections".into(),
            ]);
            built.push(target);
        }
        output(&mut cargo)?;
        Ok(built
            .join(if self == Platform::Dev {
                "debug"
            } else {
                "release"
            })
            .join(name))
    }

    /// What the program prints, which stops short if it crashes or hangs.
    pub fn run(self, program: &Path) -> String {
        let mut command = Command::new("prlimit");
        command.args([&format!("--cpu={PATIENCE}"), "--core=0"]);
        match self {
            Platform::Release | Platform::Dev => command.arg(program),
            Platform::M0 => command
                .args([
                    "qemu-system-arm",
                    "-machine",
                    "microbit",
                    "-display",
                    "none",
                    "-nic",
                    "none",
                ])
                .args([
                    "-global",
                    "nrf51-soc.flash-size=8388608",
                    "-global",
                    "nrf51-soc.sram-size=2097152",
                ])
                .args([
                    "-chardev",
                    "stdio,id=out",
                    "-semihosting-config",
                    "enable=on,target=native,chardev=out",
                ])
                .arg("-kernel")
                .arg(program),
            Platform::Msp430 => command
                .args(["mspdebug", "-q", "-n", "sim", "simio add console out"])
                .current_dir(program.parent().expect("a file is in a folder"))
                .arg(format!(
                    "prog {}",
                    program.file_name().unwrap_or_default().display()
                ))
                .args(["setbreak 0x200", "run"]),
        };
        let output = command.output().expect("prlimit is installed");
        if !output.status.success() {
            eprintln!(
                "{}: {}\n{}",
                program.display(),
                output.status,
                String::from_utf8_lossy(&output.stderr)
            );
        }
        String::from_utf8_lossy(&output.stdout).into()
    }
}

const HARNESS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/harness");
